/* Writes some rows of a panel as a tabular, with the rules of booktabs. A cell of several lines
 * takes several of LaTeX's rows, so that TeX breaks nothing and the layout's widths hold. */
#ifndef MKEC_REPORT_LATEX_TABULAR_H
#define MKEC_REPORT_LATEX_TABULAR_H

#include "report/render/latex/layout.h"

/* The rows from `first` up to `end`. If they go on with a section, its heading is repeated. */
void write_tabular(FILE *out, const text_table *table, const panel *part, size_t first, size_t end);

/* In points: of a tabular that starts at this row, before it has any; and of one row. */
double height_before_rows(const text_table *table, const panel *part, size_t first);
double height_of_row(const text_table *table, const panel *part, const table_row *row);

#endif
