/* Lists what differs between two sets of results, for `mkec compare`. */
#ifndef MKEC_REPORT_COMPARE_H
#define MKEC_REPORT_COMPARE_H

#include "results/results.h"

#include <stdio.h>

/* Numbers of runs. None of them depends on a time. */
typedef struct {
    size_t paired;       /* in both, on the same input */
    size_t finished;     /* of those, the ones that are ok in both */
    size_t changed;      /* of those, the ones whose quality differs */
    size_t contradicted; /* likewise, whose optima cannot both be right */
    size_t lost;         /* ok before, and afterwards not ok, absent or on other input */
} change_counts;

/* Lists the changes in status, in quality and in the baseline, and those in time that are more
 * than noise. With `lists_unpaired` it also lists the runs that were ok and have no partner. It
 * writes nothing if the two have no run in common. */
change_counts write_changes(FILE *out, const results *before, const results *after,
                            bool lists_unpaired);

#endif
