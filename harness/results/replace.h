/* Saves results over an earlier file without losing the runs in it. */
#ifndef MKEC_HARNESS_REPLACE_H
#define MKEC_HARNESS_REPLACE_H

#include "results/results.h"

typedef struct {
    /* Whether a run that was measured again from the same input, settings and code is no loss. */
    bool new_times_will_do;
    /* Unless NULL, a flag for each run of the earlier file: the user has asked for it to go. */
    const bool *waived;
    size_t waived_count;
} replace_rule;

/* As results_save. If the file at `path` has figures that `all` lacks, or is HDF5 that cannot be
 * read, it is first copied to PATH.old-N, and the user is told. */
bool results_replace(const char *path, const results *all, replace_rule rule, failure *why);

#endif
