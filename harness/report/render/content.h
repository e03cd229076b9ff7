/* All that a report shows, as the writers of its files and of its page get it. */
#ifndef MKEC_REPORT_CONTENT_H
#define MKEC_REPORT_CONTENT_H

#include "report/summary/fabric/fabric.h"
#include "report/summary/leaderboard/leaderboard.h"

/* The runs of one objective, or of one set of rules. */
typedef struct objective_report {
    comparison overall;
    comparison *groups; /* none unless the workloads fall into several */
    size_t group_count;
    track_list tracks;
    leaderboard *leaderboards; /* one for each track */
    study_list studies;        /* under rules */

    /* If several machines took the times, the same for the runs of each, from which the figures of
     * time are made. Else NULL. */
    run_grid *machine_grids;
    struct objective_report *by_machine;
} objective_report;

/* Either the runs without rules, or those under rules. The two share no table, warning or label. */
typedef struct {
    run_grid *grids; /* of the objectives or sets that have runs; edges come first */
    objective_report *parts;
    size_t count;
    impossible_figures impossible;
    machine_list machines;
} report_half;

typedef struct {
    report_half plain, fabric;
    figure_list figures;
    struct listed_table *tables; /* see table_list.h */
    size_t table_count;
    const report_style *style; /* NULL for the default */
    bool omits_figures;        /* they are still planned, for the findings that come from them */
} report;

/* Each says whether an objective has something to show in some file or section. */
typedef bool content_test(const objective_report *part);
bool has_cases(const objective_report *part); /* beside its witnesses */
bool has_groups(const objective_report *part);
bool has_leaderboards(const objective_report *part);
bool has_witnesses(const objective_report *part);

bool any_objective(const report_half *content, content_test *test);

#endif
