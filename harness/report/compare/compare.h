/* What differs between two sets of results. */
#ifndef MKEC_REPORT_COMPARE_H
#define MKEC_REPORT_COMPARE_H

#include "results/results.h"

#include <stdio.h>

/* Lists the changes in status and quality, and those in time beyond the noise. False if the two
 * have no run in common. */
bool write_changes(FILE *out, const results *before, const results *after);

#endif
