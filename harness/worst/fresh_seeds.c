#include "worst/fresh_seeds.h"

#include "util/alloc.h"
#include "util/hash.h"

enum {
    REPORTED_SEEDS = 100,
    SCREENING_SEEDS = 32, /* choose the step to test; the test has other seeds */
    FIRST_TEST_SEEDS = 64,
    /* The test gives up beyond either of these, which is after some seconds at most. */
    MOST_TEST_SEEDS = 1 << 16,
    MOST_TEST_UPDATES = 1 << 24
};

/* exp(-24) is below a billionth even when the eleven sample sizes of a test each get a chance. */
static const double DECISIVE_EXPONENT = 24;

seed_mean mean_over_fresh_seeds(replayer *self, const draft *played) {
    replay(self, played, self->run->parameters.seed + 1, REPORTED_SEEDS);
    return (seed_mean){self->readings[played->step_count - 1], REPORTED_SEEDS};
}

static bool mean_is_above(replayer *self, const draft *played, interval optimum, double bound,
                          seed_mean *mean) {
    /* The shares are of the upper bound, so that they are at most 1. */
    const double promised = (double)optimum.lower / (double)optimum.upper / bound;
    const uint32_t affordable = MOST_TEST_UPDATES / played->count;
    const uint32_t most = affordable < MOST_TEST_SEEDS ? affordable : MOST_TEST_SEEDS;
    double sum = 0;
    for (uint32_t done = 0, count = FIRST_TEST_SEEDS; count <= most; done = count, count *= 2) {
        replay(self, played, self->run->parameters.seed + 1 + done, count - done);
        sum += self->readings[played->step_count - 1] * (count - done);
        *mean = (seed_mean){sum / count, count};
        double shortfall = promised - mean->colored / (double)optimum.upper;
        double exponent_per_seed = shortfall * shortfall / (2 * promised);
        if (shortfall <= 0 || most * exponent_per_seed < DECISIVE_EXPONENT) {
            return false;
        }
        if (count * exponent_per_seed >= DECISIVE_EXPONENT) {
            return true;
        }
    }
    return false;
}

peak find_mean_above(replayer *self, const draft *played, double bound, seed_mean *mean) {
    replay(self, played, hash_word(HASH_START, self->run->parameters.seed), SCREENING_SEEDS);
    peak suspect = find_peak(self, played, bound, PROOF_IF_NEEDED);
    if (suspect.count == 0) {
        return suspect;
    }
    AUTO(draft_free) draft prefix = {0};
    draft_copy(&prefix, played);
    draft_cut(&prefix, suspect.count);
    draft_pairs_after(&prefix, prefix.count, &self->graph);
    interval optimum = optimum_with_colors(&self->optima, &self->graph, PROOF_IF_NEEDED, NULL);
    bool is_above = mean_is_above(self, &prefix, optimum, bound, mean);
    return is_above ? (peak){ratio_of((double)optimum.lower, mean->colored), suspect.count}
                    : (peak){0};
}
