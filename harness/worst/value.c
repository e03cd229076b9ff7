#include "worst/value.h"

#include <math.h>

enum {
    /* Listing the graph of a moment reads all updates before it, and so many make one unit of
     * effort. */
    LISTED_UPDATES_PER_EFFORT = 8,
    /* A long stream could need a solve at every step. Once the steps of the solved moments add up
     * to this many, which takes about a second, only evenly spaced moments are solved. */
    MOST_LISTED_UPDATES = 30000000,
    SPACED_MOMENTS = 40
};

/* A product of doubles is rounded. A target is lowered by this factor, lest a tie be missed. */
static const double BELOW_ROUNDING = 1 - 1e-12;

static interval optimum_after(replayer *self, const draft *played, uint32_t count, double ratio,
                              double colored, thoroughness care) {
    watch_spend(self->budget, 1 + count / LISTED_UPDATES_PER_EFFORT);
    draft_pairs_after(played, count, &self->graph);
    double target = colored > 0 ? ratio * colored * BELOW_ROUNDING : 0;
    return optimum_toward(&self->optima, &self->graph, target, care);
}

double final_value(replayer *self, const draft *played, double least, double padding,
                   thoroughness care) {
    if (played->count == 0) {
        return 0;
    }
    double reading = self->readings[played->step_count - 1];
    if (self->maximized != MAXIMIZE_RATIO) {
        return reading;
    }
    double colored = reading + padding;
    interval optimum = optimum_after(self, played, played->count, least, colored, care);
    return optimum.upper > 0 ? ratio_of((double)optimum.lower, colored) : 0;
}

static bool next_step_is_as_bad(const replayer *self, const draft *played, uint32_t next) {
    if (next == played->count) {
        return false;
    }
    uint32_t step = played->updates[next].step;
    bool loses = false;
    for (uint32_t i = next; i < played->count && played->updates[i].step == step; i++) {
        loses |= played->updates[i].weight < played->updates[i].weight_before;
    }
    return !loses && self->readings[step] <= self->readings[step - 1];
}

static peak find_peak_ratio(replayer *self, const draft *played, double to_beat,
                            thoroughness care) {
    peak best = {to_beat, 0};
    double upper = 0;
    uint64_t listed = 0;
    uint32_t last_solved = 0;
    for (uint32_t count = 1; count <= played->count && !isinf(best.value); count++) {
        draft_update update = played->updates[count - 1];
        upper += fmax(0, (double)update.weight - (double)update.weight_before);
        double colored = self->readings[update.step];
        bool is_due = listed < MOST_LISTED_UPDATES || count == played->count ||
                      count - last_solved >= played->count / SPACED_MOMENTS;
        if (!draft_ends_step(played, count - 1) || ratio_of(upper, colored) <= best.value ||
            !is_due || next_step_is_as_bad(self, played, count)) {
            continue;
        }
        interval optimum = optimum_after(self, played, count, best.value, colored, care);
        listed += count;
        last_solved = count;
        upper = (double)optimum.upper;
        double ratio = optimum.lower > 0 ? ratio_of((double)optimum.lower, colored) : 0;
        best = ratio > best.value ? (peak){ratio, count} : best;
    }
    return best;
}

peak find_peak(replayer *self, const draft *played, double to_beat, thoroughness care) {
    if (self->maximized == MAXIMIZE_RATIO) {
        return find_peak_ratio(self, played, to_beat, care);
    }
    /* Work and recourse are those of one update, so each update is a step. */
    peak best = {to_beat, 0};
    for (uint32_t step = 0; step < played->step_count; step++) {
        best = self->readings[step] > best.value ? (peak){self->readings[step], step + 1} : best;
    }
    return best;
}
