/* Repeats a timed pass that a busy machine has disturbed, and records every attempt. A disturbance
 * can only add time, so an undisturbed attempt, or else the shortest, is nearest to the truth. */
#ifndef MKEC_HARNESS_ATTEMPTS_H
#define MKEC_HARNESS_ATTEMPTS_H

#include "measure/passes.h"

typedef struct {
    const char *name; /* one of PASS_... */
    bool times_steps; /* each attempt gets a `step_ns` */
    /* Makes one attempt with a fresh engine. */
    bool (*replay)(const measurement *task, timed_replay *timed, void *context, failure *why);
    void *context;
} pass_kind;

/* *used becomes the first undisturbed attempt, or else the shortest, and then the row is marked.
 * The attempts are added to the row's `passes`. The caller frees used->step_ns in any case. */
bool attempt_pass(const measurement *task, const pass_kind *kind, timed_replay *used, run_row *run,
                  failure *why);

#endif
