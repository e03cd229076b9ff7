#include "worst/replay.h"

#include "measure/passes.h"
#include "measure/verified_pass.h"
#include "util/alloc.h"

#include <string.h>

enum {
    /* A built-in algorithm is verified in one of so many replays, which adds about a tenth. */
    VERIFICATION_PERIOD = 64,
    STEPS_PER_BEAT = 32,          /* so that reading the clock adds little to a step */
    STEPS_BEFORE_SLOW_ONES = 256, /* later steps may be slow, and each gets a beat */
    /* What is counted besides the updates: for making an instance and a draft, and for each update
     * of a verified pass. */
    EFFORT_PER_REPLAY = 10,
    EFFORT_PER_VERIFIED_UPDATE = 6,
    /* All passes of a run take less than so many plain loops, unless they hang. */
    LOOPS_PER_RUN = 200,
    /* A stepwise program has one pass, and its loops are far slower. */
    LOOPS_PER_STEPWISE_RUN = 4
};

replayer replayer_create(const planned_run *run, quantity maximized, bool weighted, watch *budget) {
    return (replayer){.run = run,
                      .maximized = maximized,
                      .budget = budget,
                      .optima = {.k = run->parameters.k, .weighted = weighted, .budget = budget},
                      .verifies_all =
                          run->choice.added && !algorithm_choice_is_stepwise(&run->choice)};
}

void replayer_free(replayer *self) {
    optimum_finder_free(&self->optima);
    pair_list_free(&self->graph);
    free(self->readings);
    free(self->colors);
}

/* Asks for the colours after the first `count` updates. Returns how many differ from the last
 * answers, and sets *weight to the coloured weight. */
static uint32_t ask_colors(replayer *self, const mkec_engine *engine, const draft *played,
                           size_t count, uint64_t *weight) {
    draft_pairs_after(played, (uint32_t)count, &self->graph);
    uint32_t changes = 0;
    *weight = 0;
    for (uint32_t i = 0; i < self->graph.count; i++) {
        mkec_demand pair = self->graph.pairs[i];
        int32_t color = pair.weight ? mkec_color(engine, pair.u, pair.v) : MKEC_UNCOLORED;
        changes += color != self->colors[i];
        *weight += color != MKEC_UNCOLORED ? pair.weight : 0;
        self->colors[i] = color;
    }
    return changes;
}

static uint64_t work_so_far(const mkec_engine *engine) {
    uint64_t work = 0;
    mkec_count(engine, MKEC_COUNT_WORK, &work);
    return work;
}

/* Adds one seed's readings to the sums. */
static bool play(replayer *self, mkec_engine *engine, const draft *played, const stream *updates) {
    const bool uses_weights = mkec_uses_weights(self->run->choice.algorithm);
    const bool is_recourse = self->maximized == MAXIMIZE_RECOURSE;
    const bool reports = is_recourse && mkec_track_changes(engine, true) == MKEC_OK;
    const bool is_blind = updates->weighted && !uses_weights;
    uint64_t work = self->maximized == MAXIMIZE_WORK ? work_so_far(engine) : 0;
    for (size_t step = 0; step < updates->step_count; step++) {
        if (engine_step(engine, updates, step) != MKEC_OK) {
            return false;
        }
        claimed_size claimed = ask_size(engine, uses_weights);
        uint64_t reading = uses_weights ? claimed.weight : claimed.count;
        if (self->maximized == MAXIMIZE_WORK) {
            reading = work_so_far(engine) - work;
            work += reading;
        } else if (reports) {
            size_t changes = 0;
            mkec_changes(engine, &changes);
            reading = changes;
        } else if (is_recourse || is_blind) {
            uint32_t changes =
                ask_colors(self, engine, played, stream_step_end(updates, step), &reading);
            reading = is_recourse ? changes : reading;
        }
        self->readings[step] += (double)reading;
        if ((step + 1) % STEPS_PER_BEAT == 0 || step >= STEPS_BEFORE_SLOW_ONES) {
            watch_beat(self->budget, 0);
        }
    }
    return true;
}

void allow_for_passes(replayer *self) {
    bool is_stepwise = algorithm_choice_is_stepwise(&self->run->choice);
    watch_beat(self->budget,
               (is_stepwise ? LOOPS_PER_STEPWISE_RUN : LOOPS_PER_RUN) * self->last_seconds);
}

static bool verify(replayer *self, const measurement *task) {
    watch_spend(self->budget, EFFORT_PER_VERIFIED_UPDATE * task->updates->update_count);
    allow_for_passes(self);
    AUTO(results_free) results unused = {0};
    AUTO(verifier_free) verifier checker = verifier_create(task->updates, self->optima.k);
    failure why;
    return verified_pass(task, &(verified_replay){.observe = true}, &checker,
                         results_add_run(&unused), &why);
}

/* A plugin may go wrong only when nobody observes it, which the verified pass would not see. */
static bool ends_properly(const measurement *task, mkec_engine *engine) {
    AUTO(verifier_free)
    verifier checker = verifier_create(task->updates, task->tested.parameters.k);
    while (checker.steps < task->updates->step_count) {
        verifier_step_unreported(&checker);
    }
    failure why;
    return verify_final_coloring(task, engine, &checker, &why);
}

static void replay_seed(replayer *self, const draft *played, const measurement *task,
                        bool keeps_colors) {
    watch_spend(self->budget, EFFORT_PER_REPLAY + played->count);
    watch_note_replay(self->budget, played, task->tested.parameters.seed);
    double start = watch_beat(self->budget, 0);
    RESERVE(self->colors, self->color_capacity, played->pair_count);
    memset(self->colors, 0xff, played->pair_count * sizeof *self->colors);
    failure why;
    mkec_engine *engine = engine_for(task, &why);
    if (engine && keeps_colors) {
        /* A run takes its figures from a pass that is observed, and so must a witness. */
        mkec_track_changes(engine, true);
    }
    const bool verifies = self->verifies_all || ++self->replays % VERIFICATION_PERIOD == 0;
    if (!engine || !play(self, engine, played, task->updates) ||
        (verifies && !ends_properly(task, engine))) {
        watch_end(self->budget, WORKER_SAW_FAULT);
    }
    if (keeps_colors) {
        ask_colors(self, engine, played, played->count, &(uint64_t){0});
    }
    mkec_destroy(engine);
    self->last_seconds = watch_beat(self->budget, 0) - start;
    if (verifies && !verify(self, task)) {
        watch_end(self->budget, WORKER_SAW_FAULT);
    }
}

static void replay_seeds(replayer *self, const draft *played, uint64_t first_seed,
                         uint32_t seed_count, bool keeps_colors) {
    RESERVE(self->readings, self->reading_capacity, played->step_count);
    memset(self->readings, 0, played->step_count * sizeof *self->readings);
    AUTO(stream_free) stream updates = draft_as_stream(played);
    measurement task = {.tested = run_opponent(self->run), .updates = &updates, .checkpoints = 1};
    for (uint32_t i = 0; i < seed_count; i++) {
        task.tested.parameters.seed = first_seed + i;
        replay_seed(self, played, &task, keeps_colors);
    }
    for (uint32_t step = 0; seed_count > 1 && step < played->step_count; step++) {
        self->readings[step] /= seed_count;
    }
}

void replay(replayer *self, const draft *played, uint64_t first_seed, uint32_t seed_count) {
    replay_seeds(self, played, first_seed, seed_count, false);
}

void replay_for_colors(replayer *self, const draft *played) {
    replay_seeds(self, played, self->run->parameters.seed, 1, true);
}
