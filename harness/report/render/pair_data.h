/* Writes the data from which the page's scripts compare two algorithms, as JSON that is safe inside
 * a page. It has each run's paired metrics, their descriptions from the table of metrics, and
 * Student's quantiles from GSL, so the script needs no statistics library. */
#ifndef MKEC_REPORT_PAIR_DATA_H
#define MKEC_REPORT_PAIR_DATA_H

#include "report/summary/comparison.h"

void write_pair_data(FILE *out, const comparison *compared);

#endif
