/* Writes the gnuplot script of a figure. It consists of the figure's variables, plots/style.gp and
 * the template of its kind, so it needs only its CSV file to be drawn again. */
#ifndef MKEC_REPORT_FIGURE_SCRIPT_H
#define MKEC_REPORT_FIGURE_SCRIPT_H

#include "report/summary/figures/figure.h"

/* `common` is the text of plots/style.gp, and `body` that of the template. */
void write_figure_script(FILE *out, const figure *plot, const report_style *style,
                         const char *common, const char *body);

#endif
