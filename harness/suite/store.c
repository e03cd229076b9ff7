#include "suite/store.h"

#include "results/packet.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"
#include "util/text.h"

#include <unistd.h>

static char *path_of(const char *folder, const char *name) {
    return text_format("%s/finished/%s", folder, name);
}

bool store_open(const char *folder, failure *why) {
    AUTO_FREE char *inner = path_of(folder, "");
    bool opened = folder_create(folder, why) && folder_create(inner, why);
    remove_abandoned_temporaries(folder, AN_HOUR_OLD);
    remove_abandoned_temporaries(inner, AN_HOUR_OLD);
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
