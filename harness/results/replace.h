/* Saves results over an earlier file without losing the runs in it. The finished runs of both
 * are compared by a hash of their identity, in O(n log n), and the earlier file is kept as a
 * copy if it has one that the new results lack. */
#ifndef MKEC_HARNESS_REPLACE_H
#define MKEC_HARNESS_REPLACE_H

#include "results/results.h"

typedef struct {
    /* If set, a stored run is not lost when the new results have one from the same input, settings
     * and code, although its times differ. */
    bool new_times_will_do;
    /* Unless NULL, a flag for each run of the earlier file: true if the user asked to replace it.
     */
    const bool *waived;
    size_t waived_count;
} replace_rule;

/* As results_save. If the file at `path` has finished runs that `all` lacks, or is HDF5 that cannot
 * be read, it is first copied to PATH.old-N, and the user is told. What that file says was
 * certified is added to `all`. */
bool results_replace(const char *path, results *all, replace_rule rule, failure *why);

/* Copies the file to PATH.old-N, with a notice, unless saving `loaded` would give its very bytes.
 * So nothing is lost if it is in an earlier format, or has additions that mkec does not read. */
bool results_preserve_unread(const char *path, const results *loaded, failure *why);

#endif
