/* The figures from which plots/pairs.js compares two algorithms, as JSON that is safe in a page. */
#ifndef MKEC_REPORT_PAIR_DATA_H
#define MKEC_REPORT_PAIR_DATA_H

#include "report/summary/comparison.h"

void write_pair_data(FILE *out, const comparison *compared);

#endif
