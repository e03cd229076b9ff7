/* Fills the rows of a table from summaries. A column is a metric, so its title, its legend and
 * its cells all come from one entry of metrics/metric_table.h. Lists of columns end with
 * NO_METRIC. */
#ifndef MKEC_REPORT_COLUMNS_H
#define MKEC_REPORT_COLUMNS_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

/* Follows a time that a busy machine may have raised. */
#define DISTURBED_MARK " ‡"

/* Follows the time of a program that got its steps through pipes. */
#define STEPWISE_MARK " §"

/* Follows a time if there are several machines, as in " [B]". plots/sorting.js sorts by it. */
number_text mark_of_machine(const run_grid *grid, const summary *result);

/* What the cells of a row are made from. A row needs only the members that its columns show. */
typedef struct {
    const run_grid *grid;
    const summary *result;       /* NULL for a variant that is compared on bipartite graphs alone */
    const summary *on_bipartite; /* for the bipartite columns; may be NULL if `result` is not */
    const char *label;
    const run_row *any_run; /* for WORKLOAD, COLOR_COUNT and RATE */
    size_t cases; /* any number; the rows that have the same one compete for the best values */
    size_t rank, seeds;
    bool omits_ranges; /* to keep the table narrow */
    bool is_pareto_optimal, is_timed_apart;
    bool has_disturbed_rival; /* a relative time depends on the others' times too */
} row_facts;

/* Of a member of the class's ranking. */
row_facts facts_in_class(const graph_class *part, const summary *result);

void add_row(text_table *table, const metric_id *columns, const row_facts *row);

/* A proven ratio of the run's algorithm, with its mark if it holds in expectation. The caller frees
 * it. */
char *text_of_bound(double ratio, const run_row *run);

/* Adds a heading that consists of `before` and the title of the class. */
void add_class_heading(text_table *table, const char *before, const graph_class *part);

/* Says what the objective is, and what the columns mean. */
void add_legend(text_table *table, const run_grid *grid, const metric_id *columns);
/* The latter alone. */
void add_meanings(text_table *table, const metric_id *columns);

#endif
