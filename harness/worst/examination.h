/* Tells whether a draft shows a fault. It makes all passes of an ordinary run, by the code of
 * `mkec run`, which also supplies the proven ratio. In place of that run's baseline, only the steps
 * that could exceed the proven ratio are solved. */
#ifndef MKEC_WORST_EXAMINATION_H
#define MKEC_WORST_EXAMINATION_H

#include "suite/stepwise.h"
#include "worst/fresh_seeds.h"

typedef enum {
    FAULT_NONE,
    FAULT_NOT_APPLICABLE, /* no fault: the algorithm takes only bipartite streams */
    FAULT_COLORING,
    FAULT_STATUS,
    FAULT_RATIO,
    FAULT_MEAN_RATIO,
    /* Only the parent of a worker can see the rest, but for the crash of a stepwise program. */
    FAULT_CRASH,
    FAULT_TIMEOUT,
    FAULT_MEMORY
} fault_kind;

static inline bool is_fault(fault_kind kind) {
    return kind > FAULT_NOT_APPLICABLE;
}

static inline bool is_breach(fault_kind kind) {
    return kind == FAULT_RATIO || kind == FAULT_MEAN_RATIO;
}

typedef struct {
    fault_kind kind;
    char reason[sizeof(failure)];                /* with any details, on lines of their own */
    char cause[sizeof(stepwise_fault){0}.cause]; /* of a stepwise program's error; else empty */
    uint32_t count;                              /* of a breach: the updates that lead to it */
    seed_mean mean;                              /* of FAULT_MEAN_RATIO */
    double proven_ratio;                         /* NaN for none */
    bool is_deterministic;
} diagnosis;

/* The passes of a run alone, which see no breach. They stay under the worker's limits. */
diagnosis examine_passes(replayer *self, const draft *played);

/* Follows examine_passes, if those found no fault. */
void examine_ratio(replayer *self, const draft *played, diagnosis *found);

#endif
