/* Turns each figure into its data, its script and its LaTeX, as NAME.csv, NAME.gp and NAME.tex, and
 * runs gnuplot once on each script. */
#ifndef MKEC_REPORT_GNUPLOT_H
#define MKEC_REPORT_GNUPLOT_H

#include "report/summary/figures/figure.h"

/* Writes all data and scripts, draws them, and removes the figures of an earlier report that this
 * one lacks. Sets is_drawn on each figure whose pictures are there. */
bool draw_figures(figure_list *all, const char *folder, failure *why);

/* Removes the figures of an earlier report, which would otherwise pass for part of this one. A
 * script whose first line names another file is a user's copy, and stays. */
void remove_earlier_figures(const char *folder);

#endif
