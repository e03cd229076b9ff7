/* Turns each figure into NAME.csv and NAME.gp, and runs gnuplot once on each script. A script
 * consists of the figure's variables, plots/style.gp and the template of its kind, so it needs
 * only its CSV file to be drawn again. */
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
