/* Arranges chosen runs in the shape that was asked for. The dimensions other than the algorithm cut
 * the cases into slices. Each slice is compared as all cases are in a report, so its values cover
 * the same cases for every algorithm, and only they compete for the best. */
#ifndef MKEC_REPORT_PIVOT_H
#define MKEC_REPORT_PIVOT_H

#include "report/pivot/choice.h"
#include "report/pivot/shape.h"
#include "report/summary/comparison.h"
#include "report/summary/table.h"

/* Where a variant or a case stands along one dimension: by the name that took it, and then in a
 * report's order. */
typedef struct {
    uint64_t place, order;
} coordinate;

/* One variant on one slice. */
typedef struct {
    coordinate at[MOST_DIMENSIONS]; /* in the order of the shape's dimensions */
    size_t slice;
    const graph_class *compared;
    const summary *result;
} pivot_entry;

typedef struct {
    table_shape shape;
    const chosen_runs *choice;
    comparison *slices;
    size_t slice_count;
    pivot_entry *entries; /* row by row */
    size_t entry_count;
    index_list columns; /* an entry for each value of the columns' dimension; or for none, one */
    common_cases shown; /* all that is in some entry */
} pivot;

/* The choice must outlive it. It has no entries if nothing can be compared. */
pivot pivot_build(const chosen_runs *choice, const table_shape *shape);
void pivot_free(pivot *table);

/* How many dimensions tell its rows apart. */
size_t row_dimensions(const pivot *table);

/* The entry after those of the row that starts at `first`, and the one of that row in a column,
 * which is NULL if it has none there. */
size_t end_of_row(const pivot *table, size_t first);
const pivot_entry *entry_in(const pivot *table, size_t first, size_t column);

/* The entry's value of a dimension, as it is stored or as it is shown. The caller frees it. */
char *stored_value(const pivot_entry *entry, metric_id dimension);
char *shown_value(const pivot *table, const pivot_entry *entry, metric_id dimension);
char *shown_value_of_case(const run_grid *grid, const run_row *run, metric_id dimension);

/* With `has_spans`, a title above several columns stands apart, and is not repeated in each. */
text_table pivot_table(const pivot *source, bool has_spans);

void write_pivot_csv(FILE *out, const pivot *source, bool has_header);

#endif
