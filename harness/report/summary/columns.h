/* The columns that tables of summaries are made of. Each has one title, one meaning and one way of
 * rounding in all tables. */
#ifndef MKEC_REPORT_COLUMNS_H
#define MKEC_REPORT_COLUMNS_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

typedef enum {
    END_OF_COLUMNS,
    WORKLOAD,
    COLOR_COUNT,
    ALGORITHM,
    RANK,
    SEEDS,
    QUOTED_TIME,
    QUOTED_RATIO,
    PROVEN_RATIO,
    PROVEN_AT_K,
    DETERMINISTIC,
    ADVERSARY,
    COLORED,
    COLORED_WEIGHT,
    MEAN_RATIO,
    WORST_SEEN,
    TRUE_WORST,
    EXACT_SHARE,
    QUALITY,
    CARRIED,
    BEST_SHARE,
    RECOURSE,
    LATER_RECOURSE,
    RECOURSE_PER_STEP,
    CASE_TIME,
    REPEATED_TIME,
    STEP_TIME,
    SLOWDOWN,
    TAIL_LATENCY,
    STEP_TAIL,
    BYTES_PER_EDGE,
    PARETO,
    BIPARTITE_MEAN,
    BIPARTITE_WORST,
    BIPARTITE_TIME
} column_id;

/* An algorithm's name and guarantees, which are the same on any graphs. */
extern const column_id GUARANTEE_COLUMNS[];

/* Follows a time that a busy machine has raised. */
#define DISTURBED_MARK " ‡"

/* A row needs only the members that its columns show. */
typedef struct {
    const run_grid *grid;
    const summary *result;       /* NULL for a variant that ran on bipartite graphs alone */
    const summary *on_bipartite; /* for BIPARTITE_...; may be NULL */
    const char *label;
    const run_row *any_run; /* for WORKLOAD and COLOR_COUNT */
    size_t rank, seeds;
    bool is_pareto_optimal;
    bool has_disturbed_rival; /* on which SLOWDOWN rests too */
} row_facts;

/* Each list of columns ends with END_OF_COLUMNS. */
text_table table_with_columns(const char *title, const column_id *columns);
bool has_column(const column_id *columns, column_id wanted);
void add_row(text_table *table, const column_id *columns, const row_facts *row);
void add_class_heading(text_table *table, const char *before, const graph_class *part);

/* Says what the objective is, and what the columns mean. */
void add_legend(text_table *table, const run_grid *grid, const column_id *columns);

#endif
