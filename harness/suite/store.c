#include "suite/store.h"

#include "results/packet.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"
#include "util/text.h"

#include <dirent.h>
#include <fcntl.h>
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
    AUTO_FREE char *inner = path_of(folder, "");
    bool opened = folder_create(folder, why) && folder_create(inner, why);
    remove_abandoned_files(folder);
    remove_abandoned_files(inner);
    return opened;
}

bool store_put(const char *folder, uint64_t key, const results *finished, failure *why) {
    AUTO_FREE char *path = path_of(folder, text_of_hash(key).text);
    new_file file = new_file_open(path);
    results_pack(finished, file.stream);
    return new_file_publish(&file, why);
}

bool store_get(const char *folder, uint64_t key, results *finished) {
    AUTO_FREE char *path = path_of(folder, text_of_hash(key).text);
    failure unused;
    size_t size = 0;
    AUTO_FREE char *content = file_content(path, &size, &unused);
    const char *bytes = content;
    return content && results_unpack(&bytes, &size, finished);
}

bool store_remove(const char *folder, uint64_t key) {
    AUTO_FREE char *path = path_of(folder, text_of_hash(key).text);
    return unlink(path) == 0;
}

int store_lock(const char *folder) {
    AUTO_FREE char *inner = path_of(folder, "");
    int lock = folder_lock(inner);
    return lock;
}
