/* The description of one run that all passes share: the algorithm, the stream, and where results
 * go. */
#ifndef MKEC_HARNESS_MEASUREMENT_H
#define MKEC_HARNESS_MEASUREMENT_H

#include "measure/fabric.h"
#include "results/results.h"
#include "workload.h"

typedef struct {
    opponent tested;
    const stream *updates;        /* what the algorithm is given */
    const fabric *rules;          /* NULL for none; else `updates` is its given stream */
    uint64_t checkpoints;         /* 0 for the default */
    const baseline_row *baseline; /* made with the same `checkpoints`; NULL for no ratios */
    bool is_plugin;               /* its queries may hide work */
    uint64_t repetition;          /* from 0; a later one has no latency pass and no batch pass */
    FILE *coloring;               /* unless NULL, gets the final colouring */
    FILE *changes;                /* unless NULL, gets the net changes of each step */
    bool with_step_times;         /* each line of `changes` ends with its step's time */
    bool needs_changes;           /* so that they are derived, if the algorithm reports none */
    bool is_replay;      /* only the verified pass is made, and `changes` has vertex numbers */
    bool is_untimed;     /* only the verified pass is made */
    bool keeps_program;  /* a stepwise program goes on running, for later instances */
    mkec_status *answer; /* unless NULL, gets the status of the last verified step */
} measurement;

/* The demand that is to be served. Figures per update count its updates, whatever the forecast. */
static inline const stream *true_stream(const measurement *task) {
    return task->rules ? task->rules->demand : task->updates;
}

/* Whether the algorithm runs by its table's `fabric`, and so may give a pair several circuits. */
static inline bool runs_as_fabric(const measurement *task) {
    return task->rules && task->rules->binds_algorithm && mkec_keeps_rules(task->tested.algorithm);
}

static inline bool claims_weight(const measurement *task) {
    return runs_as_fabric(task) || mkec_uses_weights(task->tested.algorithm);
}

#endif
