/* Lists what differs between two sets of results, for `mkec compare`. */
#ifndef MKEC_REPORT_COMPARE_H
#define MKEC_REPORT_COMPARE_H

#include "results/results.h"

#include <stdio.h>

/* Lists the changes in status, in quality and in the baseline, and those in time that are more
 * than noise. Returns false, having written nothing, if the two have no run in common. */
bool write_changes(FILE *out, const results *before, const results *after);

#endif
