/* Writes a table for a paper: a float with a caption, the best values in bold, and footnotes. It
 * needs booktabs alone. A table that fits a column takes one; another spans the page's columns.
 * One that is higher than a page goes on in further floats. */
#ifndef MKEC_REPORT_LATEX_TABLE_H
#define MKEC_REPORT_LATEX_TABLE_H

#include "report/style/style.h"
#include "report/summary/table.h"

#define LATEX_NEEDS "% It needs \\usepackage{booktabs}.\n"

typedef enum {
    LATEX_FLOAT,
    /* The same, unless it is read inside the user's own float or box, where none can be. */
    LATEX_FLOAT_IF_OUTSIDE,
    LATEX_BARE /* the tabular alone, however high it is */
} latex_frame;

/* Starts with its first three members. */
typedef struct {
    FILE *out;
    const report_style *style;
    latex_frame frame;
    size_t floats; /* that have been written */
} latex_file;

/* The table must have its caption. The label must be one that LaTeX takes as it is. */
void write_latex_table(latex_file *file, const text_table *table, const char *label);

#endif
