#include "suite/store.h"

#include "results/packet.h"
#include "util/files.h"
#include "util/hash.h"
#include "util/text.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* No write takes this long, so an older temporary file is that of a command that was killed. */
static const double ABANDONED_SECONDS = 3600;

static char *path_of(const char *folder, const char *name) {
    return text_format("%s/finished/%s", folder, name);
}

static void remove_abandoned_files(const char *folder) {
    DIR *listing = opendir(folder);
    if (!listing) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(listing));) {
        struct stat facts;
        if (is_temporary_name(entry->d_name) &&
            fstatat(dirfd(listing), entry->d_name, &facts, 0) == 0 &&
            difftime(time(NULL), facts.st_mtime) > ABANDONED_SECONDS) {
            unlinkat(dirfd(listing), entry->d_name, 0);
        }
    }
    closedir(listing);
}

bool store_open(const char *folder, failure *why) {
    char *inner = path_of(folder, "");
    bool opened = folder_create(folder, why) && folder_create(inner, why);
    remove_abandoned_files(folder);
    remove_abandoned_files(inner);
    free(inner);
    return opened;
}

bool store_put(const char *folder, uint64_t key, const results *finished, failure *why) {
    char *path = path_of(folder, text_of_hash(key).text);
    new_file file = new_file_open(path);
    free(path);
    results_pack(finished, file.stream);
    return new_file_publish(&file, why);
}

bool store_get(const char *folder, uint64_t key, results *finished) {
    char *path = path_of(folder, text_of_hash(key).text);
    failure unused;
    size_t size = 0;
    char *content = file_content(path, &size, &unused);
    free(path);
    const char *bytes = content;
    bool found = content && results_unpack(&bytes, &size, finished);
    free(content);
    return found;
}

bool store_remove(const char *folder, uint64_t key) {
    char *path = path_of(folder, text_of_hash(key).text);
    bool removed = unlink(path) == 0;
    free(path);
    return removed;
}

int store_lock(const char *folder) {
    char *inner = path_of(folder, "");
    int lock = folder_lock(inner);
    free(inner);
    return lock;
}
