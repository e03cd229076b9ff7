/* Saves results over an earlier file without losing the runs in it. */
#ifndef MKEC_HARNESS_REPLACE_H
#define MKEC_HARNESS_REPLACE_H

#include "results/results.h"

typedef enum {
    KEEP_EACH_RUN,        /* a run may be measured again from the same input, settings and code */
    KEEP_EACH_MEASUREMENT /* even then, the earlier times are worth a copy */
} replace_rule;

/* As results_save. If the file at `path` has figures that `all` lacks, or is HDF5 that cannot be
 * read, it is first copied to PATH.old-N, and the user is told. */
bool results_replace(const char *path, const results *all, replace_rule rule, failure *why);

#endif
