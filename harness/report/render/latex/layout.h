/* Fits a table into a width without making its type smaller. It tries, in this order: narrower gaps
 * between the columns; breaking the widest text into lines; and parting the columns into several
 * tabulars, one below the other, each of which repeats the columns that name a row. */
#ifndef MKEC_REPORT_LATEX_LAYOUT_H
#define MKEC_REPORT_LATEX_LAYOUT_H

#include "report/render/latex/latex_text.h"
#include "report/summary/table.h"

/* In points. Without it, the second line of a name would look like a row of its own. */
#define CELL_INDENT 4

typedef struct {
    size_t index;  /* in the table */
    double width;  /* in points; no line of its title or cells is wider */
    bool is_split; /* it takes two of LaTeX's, so that its numbers align whatever follows them */
} fitted_column;

/* One tabular. */
typedef struct {
    fitted_column *columns;
    size_t count;
    double gap, width; /* between two columns, and of all */
} panel;

typedef struct {
    panel *panels;
    size_t count;
    bool is_squeezed; /* a number or a short name had to be broken */
} table_layout;

table_layout fit_table(const text_table *table, double width);
void table_layout_free(table_layout *layout);

/* The lines of a cell, or with a NULL row of a title. The caller frees them. */
text_list lines_of_cell(const text_table *table, const table_row *row, const fitted_column *column);

/* The position after the panel's columns that share their span with the one at `first`. */
size_t end_of_span(const text_table *table, const panel *part, size_t first);
text_list lines_of_span(const text_table *table, const panel *part, size_t first);

#endif
