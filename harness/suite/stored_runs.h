/* Carries the runs of a folder's results file over into the next one. DIR/finished may have been
 * deleted, and the folder may hold other suites, so that file can be the only place that has them.
 */
#ifndef MKEC_HARNESS_STORED_RUNS_H
#define MKEC_HARNESS_STORED_RUNS_H

#include "suite/plan.h"

typedef struct {
    size_t current;  /* runs of the plan */
    size_t outdated; /* they have the name of one, but come from other input, settings or code */
    size_t foreign;  /* the plan has no run of their name */
} stored_counts;

/* Adds to `all`, the plan's finished runs, each run at `path` that none of them replaces. With
 * `prune`, outdated and foreign runs are counted and left out. An unreadable file has no runs. */
stored_counts add_stored_runs(const char *path, const run_plan *plan, bool prune, results *all);

#endif
