/* The tables of a report. */
#ifndef MKEC_REPORT_TABLES_H
#define MKEC_REPORT_TABLES_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

/* The paper's Table 1 with measured columns. */
text_table table1(const comparison *compared);
text_table ranking_table(const comparison *compared);
text_table workload_table(const run_grid *grid, const char *workload);
/* The runs that failed or ran out of time, and the workloads that were skipped. */
text_table problem_table(const run_grid *grid);

/* What the columns of every workload_table mean. */
extern const char workload_table_legend[];

#endif
