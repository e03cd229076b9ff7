/* All that a report shows, as the writers of its files and of its page get it. */
#ifndef MKEC_REPORT_CONTENT_H
#define MKEC_REPORT_CONTENT_H

#include "report/summary/figures/figure.h"
#include "report/summary/leaderboard/leaderboard.h"

typedef struct objective_report {
    comparison overall;
    comparison *groups; /* none unless the workloads fall into several */
    size_t group_count;
    track_list tracks;
    leaderboard *leaderboards; /* one for each track */

    /* If several machines took the times, the same for the runs of each, from which the figures of
     * time are made. Else NULL. */
    run_grid *machine_grids;
    struct objective_report *by_machine;
} objective_report;

typedef struct {
    run_grid grids[OBJECTIVE_COUNT]; /* of the objectives that have runs; edges come first */
    objective_report parts[OBJECTIVE_COUNT];
    size_t count;
    figure_list figures;
    bool omits_figures; /* they are still planned, for the findings that come from them */
    impossible_figures impossible;
    machine_list machines;
} report;

/* Each says whether an objective has something to show in some file or section. */
typedef bool content_test(const objective_report *part);
bool has_cases(const objective_report *part); /* beside its witnesses */
bool has_groups(const objective_report *part);
bool has_leaderboards(const objective_report *part);
bool has_witnesses(const objective_report *part);

bool any_objective(const report *content, content_test *test);

#endif
