/* The tables of a report. Each holds one objective, which also chooses its columns. Only the
 * table of runs without a result has both. The caller frees each table. */
#ifndef MKEC_REPORT_TABLES_H
#define MKEC_REPORT_TABLES_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

/* The paper's Table 1 with measured columns, or its like for weights. */
text_table table1(const comparison *compared);

/* The same with fewer columns. The bipartite graphs have rows of their own in place of columns. */
text_table table1_for_paper(const comparison *compared);

/* The paper's rows of that table, or all rows if it has none of those, in two parts that each
 * fit a terminal. */
typedef struct {
    text_table costs, ratios;
} brief_table;
brief_table table1_in_brief(const comparison *compared);

text_table ranking_table(const comparison *compared);

/* A row for each two variants that share a case. */
text_table pair_table(const comparison *compared);
/* The same without the worst cases, whose names take several lines each. */
text_table pair_table_for_paper(const comparison *compared);

/* Of the grid's workload at this position. The last has the notes that hold for all. */
text_table workload_table(const run_grid *grid, size_t index);
/* The rows of all those tables in one, with their workload and k. */
text_table all_workloads_table(const run_grid *grid);
/* A workload's size and settings, or NULL if no run on it finished. The caller frees it. */
char *describe_workload(const run_grid *grid, const char *workload);

/* The workloads that were skipped, and below them the runs that failed or ran out of time. Under
 * rules, those of an algorithm that cannot keep them are listed too, since only its reason tells.
 */
text_table skipped_table(const skipped_row *rows, size_t count);
void add_failed_runs(text_table *table, const run_grid *grid);
bool is_problem(const run_grid *grid, const run_row *run);

#endif
