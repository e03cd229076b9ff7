#include "suite/dependencies.h"

#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Editors, version control and Python write these without any change to the program. */
static int is_source(const struct dirent *entry) {
    return entry->d_name[0] != '.' && !text_equal(entry->d_name, "__pycache__");
}

static bool hash_path(const char *path, uint64_t *hash, failure *why);

static bool hash_folder(const char *path, uint64_t *hash, failure *why) {
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_source, alphasort);
    bool valid = count >= 0 || fail(why, "cannot read %s: %s", path, strerror(errno));
    for (int i = 0; i < count; i++) {
        AUTO_FREE char *inner = path_join(path, entries[i]->d_name);
        *hash = hash_text(*hash, entries[i]->d_name);
        valid = valid && hash_path(inner, hash, why);
        free(entries[i]);
    }
    free(entries);
    return valid;
}

static bool hash_path(const char *path, uint64_t *hash, failure *why) {
    struct stat facts;
    bool exists = stat(path, &facts) == 0;
    if (exists && S_ISDIR(facts.st_mode)) {
        return hash_folder(path, hash, why);
    }
    if (exists && !S_ISREG(facts.st_mode)) {
        return fail(why, "%s is neither a file nor a folder", path);
    }
    uint64_t content = 0;
    if (!exists || !hash_file(path, &content)) {
        return fail(why, "cannot read %s: %s", path, strerror(errno));
    }
    *hash = hash_word(*hash, content);
    return true;
}

static bool is_named_in(const added_algorithm *added, const char *entry) {
    size_t length = strlen(added->algorithm->name);
    return strncmp(entry, added->algorithm->name, length) == 0 && entry[length] == '=';
}

bool algorithm_set_add_dependency(algorithm_set *known, const char *entry, const char *folder,
                                  failure *why) {
    const added_algorithm *owner = NULL;
    for (size_t i = 0; i < known->added_count; i++) {
        owner = is_named_in(&known->added[i], entry) ? &known->added[i] : owner;
    }
    AUTO_FREE char *path =
        path_join(folder, entry + (owner ? strlen(owner->algorithm->name) + 1 : 0));
    uint64_t content = HASH_START;
    bool valid = hash_path(path, &content, why);
    for (size_t i = 0; valid && i < known->added_count; i++) {
        added_algorithm *added = &known->added[i];
        if (!owner || added == owner) {
            added->dependency_hash = hash_word(added->dependency_hash, content);
        }
    }
    return valid;
}
