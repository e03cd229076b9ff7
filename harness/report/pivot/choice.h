/* Chooses the runs of `mkec table`. A filter takes or leaves a whole variant, or a whole case, and
 * never looks at a measurement, so what is left can still be compared like with like. */
#ifndef MKEC_REPORT_PIVOT_CHOICE_H
#define MKEC_REPORT_PIVOT_CHOICE_H

#include "report/select/common_cases.h"

typedef enum {
    BY_ALGORITHM,
    BY_EPSILON,
    BY_FORECAST,
    BY_WORKLOAD,
    BY_GROUP,
    BY_K,
    BY_SEED,
    FILTER_COUNT
} filter_kind;

typedef struct {
    /* Each item is a name, a pattern as in the shell, or several between commas. An empty list
     * takes all. */
    text_list names[FILTER_COUNT];
    bool is_bipartite;
    const char *objective, *rules; /* or NULL */
} run_filters;

/* The grids of all objectives and sets of rules, in the order of a report. */
typedef struct {
    parted_results views;
    impossible_figures impossible[2];
    machine_list machines[2];
    run_grid *grids;
    size_t count;
} grid_list;

/* Afterwards `all` is only fit to be freed, and must outlive the list, which must not move. */
void grid_list_build(grid_list *list, results *all, const report_style *style);
void grid_list_free(grid_list *list);

typedef struct {
    common_cases taken;
    bool names_algorithms; /* so a reader expects each of them */
    /* For each filter, and each variant or case of the grid: which of the names took it. */
    size_t *places[FILTER_COUNT];
} chosen_runs;

/* Takes the runs of the first grid that has all that the filters name, and gives notice of any
 * other such grid. Free the choice also after a failure. */
bool choose_runs(const grid_list *list, const run_filters *filters, chosen_runs *choice,
                 failure *why);
void chosen_runs_free(chosen_runs *choice);

#endif
