/* The CSV files of a report, with unrounded values in their stored units. The files of summaries
 * have a column for each key in metrics/metric_table.h. The others have columns of their own. */
#ifndef MKEC_REPORT_CSV_H
#define MKEC_REPORT_CSV_H

#include "report/summary/comparison.h"
#include "util/output_line.h"

/* A variant on the cases of a class of graphs, or on the seeds of one workload and k. */
typedef struct {
    const run_grid *grid;
    bool is_in_group;          /* all its cases have the track and group of `any_run` */
    const graph_class *graphs; /* NULL for a row of one workload, which compares nothing */
    const run_row *any_run;
    const summary *result;
} summary_row;

/* A column holds either text or a number. The text is NULL for the latter. */
const char *summary_text(const summary_row *row, metric_id id);
double summary_number(const summary_row *row, metric_id id);

void write_summary_header(FILE *out);
void write_comparison_csv(FILE *out, const comparison *compared);
void write_workloads_csv(FILE *out, const run_grid *grid);

void write_witnesses_header(FILE *out);
void write_witnesses_csv(FILE *out, const run_grid *grid);

/* The runs without a result in the grids, after the workloads that `source` skipped, if it is not
 * NULL. */
void write_problems_header(FILE *out);
void write_problems_csv(FILE *out, const run_grid *grids, size_t count, const results *source);

/* Under rules, a last column has those. */
void write_pairs_header(FILE *out, bool has_rules);
void write_pairs_csv(FILE *out, const comparison *compared);

#endif
