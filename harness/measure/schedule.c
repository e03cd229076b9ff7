#include "measure/schedule.h"

enum {
    SMALL_EDGES = 500,
    SMALL_EDGES_TIMES_STEPS = 10000000,
    /* A step can move a weighted optimum anywhere, so each solve costs about as much as a first. */
    SMALL_EDGES_TIMES_WEIGHTED_STEPS = 250000
};

static bool is_small(const stream *updates) {
    return updates->peak_edges <= SMALL_EDGES &&
           updates->step_count * updates->peak_edges <=
               (updates->weighted ? SMALL_EDGES_TIMES_WEIGHTED_STEPS : SMALL_EDGES_TIMES_STEPS);
}

static uint64_t default_checkpoints(const stream *updates) {
    if (updates->weighted) {
        return updates->peak_edges <= SMALL_EDGES ? 40 : 10;
    }
    return updates->peak_edges <= 10000 ? 40 : updates->peak_edges <= 100000 ? 20 : 5;
}

schedule schedule_for(const stream *updates, uint64_t checkpoints) {
    size_t most = updates->step_count ? updates->step_count : 1;
    checkpoints = checkpoints ? checkpoints : default_checkpoints(updates);
    checkpoints = checkpoints < most ? checkpoints : most;
    return (schedule){updates->step_count, checkpoints, is_small(updates) ? most : checkpoints,
                      updates->demands != NULL};
}

static size_t spaced(const schedule *when, size_t index, size_t count) {
    return ((index + 1) * when->step_count + (when->rounds_up ? count - 1 : 0)) / count;
}

size_t schedule_checkpoint(const schedule *when, size_t index) {
    return spaced(when, index, when->checkpoint_count);
}

size_t schedule_stop(const schedule *when, size_t index) {
    return spaced(when, index, when->stop_count);
}

step_text text_of_step(const stream *updates, size_t steps) {
    step_text out;
    snprintf(out.text, sizeof out.text, "%s %zu", updates->demands ? "step" : "update", steps);
    return out;
}
