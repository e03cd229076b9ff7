#include "results/replace.h"

#include "cli/messages.h"
#include "results/certification.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/hash.h"

#include <stdlib.h>
#include <string.h>

static const char HDF5_SIGNATURE[] = "\x89HDF";

static bool is_hdf5_file(const char *path) {
    char start[sizeof HDF5_SIGNATURE] = "";
    FILE *file = is_read_once(path) ? NULL : fopen(path, "rbe");
    if (file) {
        start[fread(start, 1, sizeof start - 1, file)] = '\0';
        fclose(file);
    }
    return text_equal(start, HDF5_SIGNATURE);
}

/* Unless new times will do, the identity includes the command that made the run and its first
 * timing, which tell two measurements of it apart. */
static uint64_t identity_of(const results *all, const run_row *run, replace_rule rule) {
    uint64_t identity = hash_text(HASH_START, run->run_key);
    if (!rule.new_times_will_do && run->provenance < all->provenance_count) {
        const provenance_row *origin = &all->provenance[run->provenance];
        identity = hash_text(hash_text(identity, origin->started), origin->command);
    }
    if (!rule.new_times_will_do && run->timing_count > 0) {
        identity = hash_text(identity, text_of_number(run->timings[0].ns_per_update).text);
    }
    return identity;
}

/* Only a run that is ok has measurements that could be lost. */
static size_t count_lost_runs(const results *stored, const results *all, replace_rule rule) {
    AUTO_FREE uint64_t *present = allocate(all->run_count, sizeof *present);
    size_t count = 0;
    for (size_t i = 0; i < all->run_count; i++) {
        if (run_is_ok(&all->runs[i])) {
            present[count++] = identity_of(all, &all->runs[i], rule);
        }
    }
    qsort(present, count, sizeof *present, compare_hashes);
    size_t lost = 0;
    for (size_t i = 0; i < stored->run_count; i++) {
        uint64_t identity = identity_of(stored, &stored->runs[i], rule);
        bool is_waived = i < rule.waived_count && rule.waived[i];
        lost += run_is_ok(&stored->runs[i]) && !is_waived &&
                !bsearch(&identity, present, count, sizeof *present, compare_hashes);
    }
    return lost;
}

/* The name does not end in .h5, so that `mkec report *.h5` does not take the copy. */
static char *unused_copy_path(const char *path) {
    for (size_t number = 1;; number++) {
        char *copy = text_format("%s.old-%zu", path, number);
        if (!file_exists(copy)) {
            return copy;
        }
        free(copy);
    }
}

/* Returns the path of the copy, or NULL on failure. */
static char *keep_copy(const char *path, failure *why) {
    size_t size = 0;
    AUTO_FREE char *content = file_content(path, &size, why);
    char *copy = unused_copy_path(path);
    if (!content || !file_publish(copy, content, size, why)) {
        free(copy);
        return NULL;
    }
    file_copy_permissions(path, copy);
    return copy;
}

static bool preserve_stored(const char *path, results *all, replace_rule rule, failure *why) {
    results stored = {0};
    failure unreadable;
    bool is_readable = results_load(path, &stored, &unreadable);
    size_t lost = count_lost_runs(&stored, all, rule);
    certification_copy(all, &stored, FILL_GAPS);
    results_free(&stored);
    if (is_readable && lost == 0) {
        return true;
    }
    AUTO_FREE char *copy = keep_copy(path, why);
    if (copy && is_readable) {
        notice("%zu stored run%s replaced; the earlier file is kept as %s", lost,
               lost == 1 ? " is" : "s are", copy);
    } else if (copy) {
        notice("%s; it is kept as %s", unreadable.message, copy);
    }
    return copy != NULL;
}

bool results_replace(const char *path, results *all, replace_rule rule, failure *why) {
    return (!is_hdf5_file(path) || preserve_stored(path, all, rule, why)) &&
           results_save(path, all, why);
}

bool results_preserve_unread(const char *path, const results *loaded, failure *why) {
    size_t size = 0, image_size = 0;
    AUTO_FREE char *content = file_content(path, &size, why);
    AUTO_FREE void *image = results_image(loaded, &image_size);
    if (!content || (image && size == image_size && memcmp(content, image, size) == 0)) {
        return content != NULL;
    }
    AUTO_FREE char *copy = keep_copy(path, why);
    if (copy) {
        notice("another program or version has written to %s; that file is kept as %s", path, copy);
    }
    return copy != NULL;
}
