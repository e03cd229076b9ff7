/* Quality and recourse of a run, gathered from the verifier step by step. */
#ifndef MKEC_HARNESS_SCORE_H
#define MKEC_HARNESS_SCORE_H

#include "measure/schedule.h"
#include "measure/verifier.h"
#include "results/results.h"

typedef struct {
    const verifier *checker;
    const baseline_row *baseline; /* NULL for no ratios */
    run_row *run;
    schedule when;
    bool knows_changes; /* and so the colouring after every step */

    size_t stops;        /* that have been scored */
    checkpoint next;     /* gathers what happens until it is stored */
    double gained, lost; /* by all edges since the last stop */
    double ratio_sum, quality_sum, carried_sum, exact_stops;
    double stops_with_demand;
    long double served, demand; /* summed over the steps, in the stream's whole numbers */
    double changes, first_step_changes, most_changes;
} score;

/* The caller makes the checker follow the stream, and calls the functions below as it does. */
score score_create(const verifier *checker, uint64_t checkpoints, const baseline_row *baseline,
                   bool knows_changes, run_row *run);

bool score_is_complete(const score *tally);
/* The number of steps after which score_stop is due. */
size_t score_next_stop(const score *tally);

/* After each step. `colored` is the number of coloured edges, which may be a mere claim. */
void score_step(score *tally, size_t changes, uint32_t colored);

/* The checker must know the colouring. False if that exceeds the baseline's upper bound. The last
 * call sets the row's sizes, optima, ratios, served demand, recourse and coloring_hash. */
bool score_stop(score *tally, failure *why);

#endif
