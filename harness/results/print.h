/* Prints runs as JSON lines and as CSV. Both go through the list in run_columns.h, so they have
 * the same columns under the same names. */
#ifndef MKEC_HARNESS_PRINT_H
#define MKEC_HARNESS_PRINT_H

#include "results/results.h"
#include "util/output_line.h"

#include <stdio.h>

struct table_layout; /* of layout.h */

/* Adds to a line the columns of a row of any table, but for those that are only stored. */
void line_cells(output_line *line, const struct table_layout *layout, const void *row);

/* A whole line of those. */
void row_print(FILE *out, line_format format, const struct table_layout *layout, const void *row);

/* Prints to standard output. A value that is absent or infinite is null. */
void run_print_json(const run_row *run);

/* A value that is absent is an empty field, and an infinite one is "inf". */
void results_print_csv(FILE *out, const results *all);

#endif
