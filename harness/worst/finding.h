/* Examines and shrinks a stream on which an algorithm fails, without being harmed by it.
 *
 * Each trial is a run in a new process, as it is under `mkec run`. So neither damaged memory nor a
 * plugin's global state carries over, and the result fails by itself. That costs a millisecond or
 * two for each trial. A smaller stream is kept only if it fails in the same way: a crash by the
 * same signal, an error with the same status, and so on. */
#ifndef MKEC_WORST_FINDING_H
#define MKEC_WORST_FINDING_H

#include "worst/witness.h"

typedef struct {
    planned_run run; /* its seed becomes the one under which the stream fails */
    worker_limits limits;
    double deadline; /* by clock_seconds */

    draft failing;
    diagnosis found;
    bool is_out_of_time; /* before the examination or the shrinking was complete */
    bool is_minimal;
    witness_board *board; /* has the figures of a breach; else NULL */
} finding;

void finding_free(finding *self);

/* Sets `found`, and shrinks the stream if that is a fault. False if no process can be started. */
bool finding_pursue(finding *self, failure *why);

/* The diagnosis of a worker that did not end by itself. */
diagnosis diagnosis_of_death(const worker_outcome *outcome);

#endif
