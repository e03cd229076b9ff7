/* Brings a data set of the catalogue onto this machine. A download is checked against the
 * catalogue's SHA-256 in memory, and only then published in the cache by an atomic rename. So the
 * cache never holds a partial file, or one that nobody has accepted. Time and memory are linear in
 * the file. */
#include "fetch.h"

#include "catalogue/datasets.h"
#include "catalogue/download.h"
#include "catalogue/sha256.h"
#include "core/phrases.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <signal.h>
#include <string.h>
#include <strings.h>

static const dataset *dataset_named(const char *name, failure *why) {
    char names[512] = "";
    for (size_t i = 0; dataset_at(i); i++) {
        if (!strcasecmp(dataset_at(i)->name, name)) {
            return dataset_at(i);
        }
        append_phrase(names, sizeof names, " ", "%s", dataset_at(i)->name);
    }
    fail_usage(why, "unknown data set '%s'; did you mean '%s'? There are: %s", name,
               nearest_word(names, name).text, names);
    return NULL;
}

bool is_dataset_name(const char *name) {
    failure unused;
    return dataset_named(name, &unused) != NULL;
}

static bool check_hash(const dataset *set, const fetch_request *request, sha256_text hash,
                       const char *source, bool on_disk, failure *why) {
    return !strcmp(hash.text, set->sha256) ||
           (request->accepted && !strcasecmp(hash.text, request->accepted)) ||
           fail(why,
                "%.300s has the SHA-256 %s, but the catalogue has %s; %sif you trust it, repeat "
                "the command with --accept %s",
                source, hash.text, set->sha256,
                on_disk ? "remove it to download the file, or " : "", hash.text);
}

/* Signals wait while the temporary file exists, so an interrupt leaves none behind. */
static bool store(const download_buffer *content, const char *folder, const char *path,
                  failure *why) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool done =
        folder_create(folder, why) && file_publish(path, content->bytes, content->size, why);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return done;
}

static bool download_to(const char *folder, const char *path, const dataset *set,
                        const fetch_request *request, failure *why) {
    const char *mirror = request->mirror;
    AUTO_FREE char *url =
        mirror ? path_join(mirror, base_name(set->address)) : text_copy(set->address);
    download_buffer content = {allocate(1, 1), 0, 1, request->progress, request->context};
    bool done = download(url, &content, why);
    origin source = origin_of_memory(url, content.bytes, content.size);
    sha256_text hash;
    done = done && sha256_of(&source, &hash, why) &&
           check_hash(set, request, hash, url, false, why) && store(&content, folder, path, why);
    free(content.bytes);
    return done;
}

bool fetch_dataset(const fetch_request *request, fetch_result *result, failure *why) {
    const dataset *set = dataset_named(request->name, why);
    if (!set) {
        return false;
    }
    *result = (fetch_result){dataset_find(set), set->citation, false};
    AUTO_FREE char *cache = cache_folder();
    if (cache && set->address) {
        remove_abandoned_temporaries(cache, WRITER_IS_GONE);
    }
    bool done = true;
    sha256_text hash;
    if (result->path) {
        done = sha256_of_file(result->path, &hash, why) &&
               check_hash(set, request, hash, result->path, true, why);
    } else if (set->address && !cache) {
        done = fail(why, "there is no cache to download to; set HOME or XDG_CACHE_HOME");
    } else if (set->address) {
        result->path = text_format("%s/%s", cache, base_name(set->address));
        done = result->downloaded = download_to(cache, result->path, set, request, why);
    }
    if (!done) {
        free(result->path);
        result->path = NULL;
    }
    return done;
}
