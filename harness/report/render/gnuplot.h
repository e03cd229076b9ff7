/* From figures to files: NAME.csv, NAME.gp, and what gnuplot makes of them. */
#ifndef MKEC_REPORT_GNUPLOT_H
#define MKEC_REPORT_GNUPLOT_H

#include "report/summary/figures/figure.h"

/* Writes all data and scripts, draws them, and removes the figures of an earlier report that this
 * one lacks. Sets is_drawn on each figure whose pictures are there. */
bool draw_figures(figure_list *all, const char *folder, failure *why);

/* The text of a file in plots/, or NULL. The caller frees it. */
char *read_template(const char *name, failure *why);

/* The whole of a text file, or NULL. The caller frees it. */
char *read_text(const char *path, failure *why);

#endif
