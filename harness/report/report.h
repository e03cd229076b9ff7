/* Writes everything that `mkec report` produces, from results alone. There are three stages:
 * select/ finds the runs that can be compared, summary/ makes numbers, tables, figures and
 * sentences of them, and render/ writes those as files. Each objective goes through the stages
 * by itself, so no mean can mix two. What is shown is described in metrics/. */
#ifndef MKEC_REPORT_REPORT_H
#define MKEC_REPORT_REPORT_H

#include "report/summary/figures/figure.h"

typedef struct {
    comparison overall;
    comparison *groups; /* none unless the workloads fall into several */
    size_t group_count;
} objective_report;

typedef struct {
    run_grid grids[OBJECTIVE_COUNT]; /* of the objectives that have runs; edges come first */
    objective_report parts[OBJECTIVE_COUNT];
    size_t count;
    figure_list figures;
} report;

/* Writes the tables, figures and index.html into an existing folder, and prints Table 1, in
 * full or on one screen. If the figures fail, the rest is still written. May rename workloads in
 * `all`. */
bool report_write(results *all, const char *folder, bool is_brief, failure *why);

#endif
