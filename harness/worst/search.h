/* The search for a worst case, as a worker runs it: rounds without end, until its watch stops it.
 *
 * A round tries known families, or random streams, or anneals, or takes copies of an earlier
 * result. The best result of each size is kept for later rounds, since a small one that is not the
 * worst may give the worst copies. Each round's result is examined for faults. One that beats the
 * witness is shrunk, and only then replaces it, so the witness is minimal whenever the search is
 * stopped. Rounds and streams grow with the effort spent, and never depend on the effort left. */
#ifndef MKEC_WORST_SEARCH_H
#define MKEC_WORST_SEARCH_H

#include "worst/mutation.h"
#include "worst/witness.h"

enum {
    FAMILY_UPDATES_PER_SQUARE = 3, /* the known families have up to so many updates times k^2 */
    /* A longer stream can take minutes to shrink. It is made the witness before that too, since a
     * minimal one with a far lower value would mislead. */
    MOST_UPDATES_ALWAYS_SHRUNK = 1000
};

typedef struct {
    planned_run run;
    quantity maximized;
    draft_form form;
    size_bounds bounds;
    const draft *start; /* the user's own, within the bounds; or NULL */
} search_task;

/* Begins with the round and the effort in the watch's notes. */
_Noreturn void search(const search_task *task, watch *budget, witness_board *board);

#endif
