/* The figures of the tables, unrounded. All but the pairs share their columns. */
#ifndef MKEC_REPORT_CSV_H
#define MKEC_REPORT_CSV_H

#include "report/summary/comparison.h"

void write_csv_header(FILE *out);
void write_comparison_csv(FILE *out, const comparison *compared);
void write_workloads_csv(FILE *out, const run_grid *grid);

void write_pairs_header(FILE *out);
void write_pairs_csv(FILE *out, const comparison *compared);

#endif
