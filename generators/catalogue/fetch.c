#include "fetch.h"

#include "catalogue/datasets.h"
#include "catalogue/download.h"
#include "catalogue/sha256.h"
#include "core/phrases.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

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

static bool cannot_write(const char *path, failure *why) {
    return fail(why, "cannot write %s: %s", path, strerror(errno));
}

static FILE *create_beside(char *temporary) {
    for (char *slash = temporary; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(temporary, 0777); /* a failure shows when the file is opened */
        *slash = '/';
    }
    return fopen(temporary, "wb");
}

/* Removes "PATH.PID.part" where that process is gone: one that is killed outright leaves it. */
static void remove_leftovers(const char *folder, const char *name) {
    DIR *entries = opendir(folder);
    size_t length = strlen(name);
    for (struct dirent *entry; entries && (entry = readdir(entries));) {
        if (!strncmp(entry->d_name, name, length) && entry->d_name[length] == '.') {
            char *rest;
            long owner = strtol(entry->d_name + length + 1, &rest, 10);
            if (!strcmp(rest, ".part") && owner > 0 && kill((pid_t)owner, 0) && errno == ESRCH) {
                unlinkat(dirfd(entries), entry->d_name, 0);
            }
        }
    }
    if (entries) {
        closedir(entries);
    }
}

/* The temporary file lives only while signals wait, so an interrupt leaves none. */
static bool store(const download_buffer *content, const char *path, failure *why) {
    char suffix[32];
    snprintf(suffix, sizeof suffix, "%ld.part", (long)getpid());
    char *temporary = text_format("%s.%s", path, suffix);
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    FILE *out = create_beside(temporary);
    bool done = (out && fwrite(content->bytes, 1, content->size, out) == content->size &&
                 !fflush(out) && !fsync(fileno(out)) && !rename(temporary, path)) ||
                cannot_write(path, why);
    if (out) {
        fclose(out);
    }
    if (!done) {
        unlink(temporary);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    free(temporary);
    return done;
}

static bool download_to(const char *path, const dataset *set, const fetch_request *request,
                        failure *why) {
    const char *mirror = request->mirror;
    char *url = mirror ? path_join(mirror, base_name(set->address)) : text_copy(set->address);
    download_buffer content = {allocate(1, 1), 0, 1, request->progress, request->context};
    bool done = download(url, &content, why);
    origin source = origin_of_memory(url, content.bytes, content.size);
    sha256_text hash;
    done = done && sha256_of(&source, &hash, why) &&
           check_hash(set, request, hash, url, false, why) && store(&content, path, why);
    free(content.bytes);
    free(url);
    return done;
}

bool fetch_dataset(const fetch_request *request, fetch_result *result, failure *why) {
    const dataset *set = dataset_named(request->name, why);
    if (!set) {
        return false;
    }
    *result = (fetch_result){dataset_find(set), set->citation, false};
    char *cache = cache_folder();
    if (cache && set->address) {
        remove_leftovers(cache, base_name(set->address));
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
        done = result->downloaded = download_to(result->path, set, request, why);
    }
    free(cache);
    if (!done) {
        free(result->path);
        result->path = NULL;
    }
    return done;
}
