/* What a randomised algorithm colours on average, over seeds that the search has not used.
 *
 * A stream that was chosen for one seed says little about the mean. So a bound in expectation is
 * refuted only by a test on fresh seeds. The coloured weight is a share of the optimum between 0
 * and 1, which the bound says has a mean of at least p = 1 / bound. By Chernoff's inequality, n
 * seeds then average p - d or less with a probability of at most exp(-n d^2 / 2p), whatever the
 * distribution. The test doubles n until that is below one in a billion, or cannot get there. */
#ifndef MKEC_WORST_FRESH_SEEDS_H
#define MKEC_WORST_FRESH_SEEDS_H

#include "worst/value.h"

typedef struct {
    double colored; /* the mean weight at the end */
    uint32_t seed_count;
} seed_mean;

/* Over the seeds that follow the run's own. */
seed_mean mean_over_fresh_seeds(replayer *self, const draft *played);

/* Looks for a step whose mean ratio is above `bound` beyond doubt. If there is one, the result has
 * that ratio, and *mean what it rests on. */
peak find_mean_above(replayer *self, const draft *played, double bound, seed_mean *mean);

#endif
