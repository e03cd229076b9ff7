/* The figures of the tables, unrounded. All CSV tables share their columns. */
#ifndef MKEC_REPORT_CSV_H
#define MKEC_REPORT_CSV_H

#include "report/summary/comparison.h"

void write_csv_header(FILE *out);
void write_comparison_csv(FILE *out, const comparison *compared);
void write_workloads_csv(FILE *out, const run_grid *grid);

#endif
