/* Runs the search in a worker, and deals with the ways in which that can end.
 *
 * A worker that fails leaves its last stream behind, which is examined in a process of its own. If
 * it fails there too, it is a finding. If not, the worker was stalled by a busy machine, or the
 * algorithm turned out to need bipartite streams, and the search starts again. Or else an earlier
 * stream has left damage behind, and a new worker goes on with the next round. */
#ifndef MKEC_WORST_SUPERVISION_H
#define MKEC_WORST_SUPERVISION_H

#include "worst/finding.h"
#include "worst/search.h"

typedef struct {
    uint64_t most_effort;
    double deadline; /* by clock_seconds; infinite for none */
    worker_limits limits;
} search_limits;

typedef struct {
    uint64_t effort; /* that repeats the search */
    witness_board *board;
    double unshrunk;    /* the value of a better stream that the search could not finish, or 0 */
    bool ended_waiting; /* the time ran out while the algorithm did not answer */
    finding fault;      /* if its kind is a fault */
    bool needs_earlier_streams; /* the fault showed only within the search */
} search_outcome;

void search_outcome_free(search_outcome *outcome);

/* False if no process can be started. The task's form may become bipartite. */
bool supervise_search(search_task *task, search_limits limits, search_outcome *outcome,
                      failure *why);

#endif
