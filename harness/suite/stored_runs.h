/* Carries the runs of a folder's old results file over into the new one, so that writing it loses
 * no run. The old file can be the only place that has them, since DIR/finished may have been
 * deleted, and the folder may be shared with other suites. Runs are matched by name, in O(r log r)
 * for r runs. */
#ifndef MKEC_HARNESS_STORED_RUNS_H
#define MKEC_HARNESS_STORED_RUNS_H

#include "suite/plan.h"

/* Which stored runs the user has allowed to be dropped. */
typedef struct {
    bool prune;         /* the outdated and the foreign ones */
    const bool *forced; /* by the plan's runs: those that are done again */
    bool retime;        /* the disturbed ones that are done again */
} stored_wishes;

typedef struct {
    /* Of the runs that no finished one replaces: */
    size_t current;  /* runs of the plan */
    size_t outdated; /* they have the name of one, but come from other input, settings or code */
    size_t foreign;  /* the plan has no run of their name */

    bool *waived; /* for each run of the file, as in replace_rule; the caller frees it */
    size_t count;
} stored_runs;

/* Adds to `all`, the plan's finished runs, each run at `path` that none of them replaces and that
 * is not pruned. An unreadable file has no runs. */
stored_runs add_stored_runs(const char *path, const run_plan *plan, stored_wishes wishes,
                            results *all);

/* A flag for each run of the plan, which the caller frees: whether the plan's reference has that
 * run of a built-in algorithm, on the same stream, and not as a failure. */
bool *runs_in_reference(const run_plan *plan);

#endif
