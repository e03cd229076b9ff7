#include "measure/measure.h"

#include "measure/baseline.h"
#include "measure/verifier.h"
#include "util/alloc.h"
#include "util/hash.h"
#include "util/workers.h"

#include <math.h>
#include <string.h>

/* The verified pass while it runs. */
typedef struct {
    const measurement *task;
    mkec_engine *engine;
    verifier *judge;
    bool tracked;
    size_t applied;
    checkpoint next; /* gathers the minimum and the worst ratio */
    double ratio_sum, worst_ratio, exact_stops;
    double changes, most_changes;
} replay;

static bool wrong_coloring(size_t applied, failure *why) {
    return fail(why, "wrong colouring after update %zu: %s", applied, why->message);
}

static bool advance_to(replay *pass, size_t target, failure *why) {
    while (pass->applied < target) {
        mkec_update update = pass->task->updates->updates[pass->applied];
        worker_at_update(pass->applied + 1);
        mkec_status status = engine_update(pass->engine, update);
        if (pass->task->answer) {
            *pass->task->answer = status;
        }
        if (status != MKEC_OK) {
            return update_refused(pass->applied, status, why);
        }
        pass->applied++;
        if (!verifier_follow(pass->judge, pass->engine, update, pass->tracked, why)) {
            return wrong_coloring(pass->applied, why);
        }
        size_t changes = 0;
        if (pass->tracked) {
            mkec_changes(pass->engine, &changes);
        }
        pass->changes += (double)changes;
        pass->most_changes = fmax(pass->most_changes, (double)changes);
        pass->next.min_colored = fmin(pass->next.min_colored, mkec_colored_count(pass->engine));
    }
    return true;
}

static bool look_at_stop(replay *pass, size_t stop, failure *why) {
    if (!verifier_check(pass->judge, pass->engine, pass->tracked, why)) {
        return wrong_coloring(pass->applied, why);
    }
    checkpoint *point = &pass->next;
    point->update = (double)pass->applied;
    point->edges = pass->judge->live.edge_count;
    point->colored = mkec_colored_count(pass->engine);
    point->min_colored = fmin(point->min_colored, point->colored);
    if (!pass->task->baseline) {
        return true;
    }
    const optimum_row *optimum = &pass->task->baseline->optima[stop];
    point->opt_lower = optimum->opt_lower;
    point->opt_upper = optimum->opt_upper;
    point->ratio = ratio_of(point->opt_upper, point->colored);
    point->worst_ratio = fmax(point->worst_ratio, point->ratio);
    pass->worst_ratio = fmax(pass->worst_ratio, point->ratio);
    pass->ratio_sum += point->ratio;
    pass->exact_stops += point->opt_lower == point->opt_upper;
    return point->colored <= point->opt_upper ||
           fail(why, "the baseline is wrong after update %zu: %.0f coloured edges exceed its bound",
                pass->applied, point->colored);
}

static void summarize(const replay *pass, const checkpoint *last, size_t stops, run_row *run) {
    run->edges = last->edges;
    run->colored = last->colored;
    run->opt_lower = last->opt_lower;
    run->opt_upper = last->opt_upper;
    run->ratio = last->ratio;
    run->ratio_is_bound = last->opt_lower < last->opt_upper;
    if (pass->task->baseline) {
        run->compared = (double)stops;
        run->mean_ratio = pass->ratio_sum / run->compared;
        run->worst_ratio = pass->worst_ratio;
        run->exact_share = pass->exact_stops / run->compared;
    }
    if (pass->tracked && pass->applied > 0) {
        run->recourse_per_update = pass->changes / (double)pass->applied;
        run->max_recourse = pass->most_changes;
    }
    text_set(&run->coloring_hash, text_of_hash(coloring_hash(&pass->judge->live)).text);
}

/* Leaves the final graph with the judge. */
static bool verify_stream(const measurement *task, verifier *judge, run_row *run, failure *why) {
    static const checkpoint blank = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    worker_doing("verifying");
    replay pass = {.task = task, .judge = judge, .next = blank};
    pass.engine = engine_for(&task->player, task->updates, why);
    if (!pass.engine) {
        return false;
    }
    pass.tracked = mkec_track_changes(pass.engine, true) == MKEC_OK;
    schedule when = schedule_for(task->updates, task->checkpoints);
    bool valid = true;
    for (size_t stop = 0; stop < when.stop_count && valid; stop++) {
        valid =
            advance_to(&pass, schedule_stop(&when, stop), why) && look_at_stop(&pass, stop, why);
        if (valid && stop + 1 == when.stop_count) {
            summarize(&pass, &pass.next, when.stop_count, run);
        }
        if (valid && pass.applied == schedule_checkpoint(&when, run->checkpoint_count)) {
            *APPEND(run->checkpoints, run->checkpoint_count) = pass.next;
            pass.next = blank;
        }
    }
    mkec_destroy(pass.engine);
    if (valid && task->coloring) {
        coloring_write(&judge->live, task->coloring);
    }
    return valid;
}

bool verified_pass(const measurement *task, run_row *run, failure *why) {
    verifier judge = verifier_create(task->updates, task->player.parameters.k);
    bool valid = verify_stream(task, &judge, run, why);
    verifier_free(&judge);
    return valid;
}

/* A time counts only if the pass that took it ends in a proper colouring too. */
static bool measure_time(const measurement *task, verifier *judge, run_row *run, failure *why) {
    worker_doing("timing");
    mkec_engine *engine = engine_for(&task->player, task->updates, why);
    bool valid = engine && timed_pass(engine, task->updates, &run->ns_per_update, why);
    if (valid) {
        read_counters(engine, task->updates, run);
        valid = verifier_check(judge, engine, false, why) ||
                wrong_coloring(task->updates->update_count, why);
    }
    if (valid && strcmp(run->coloring_hash, text_of_hash(coloring_hash(&judge->live)).text) != 0) {
        text_set(&run->reason, "one seed gave two colourings, so the figures will not repeat");
    }
    mkec_destroy(engine);
    return valid;
}

static bool measure_latency(const measurement *task, run_row *run, failure *why) {
    worker_doing("taking latencies");
    mkec_engine *engine = engine_for(&task->player, task->updates, why);
    bool valid = engine && latency_pass(engine, task->updates, run, why);
    mkec_destroy(engine);
    return valid;
}

static bool measure_batch(const measurement *task, run_row *run, failure *why) {
    if (!task->player.algorithm->prefetch) {
        return true;
    }
    worker_doing("timing a batch");
    mkec_engine *engine = engine_for(&task->player, task->updates, why);
    bool valid = engine && batch_pass(engine, task->updates, &run->batch_ns_per_update, why);
    mkec_destroy(engine);
    return valid;
}

bool measure_run(const measurement *task, run_row *run, failure *why) {
    verifier judge = verifier_create(task->updates, task->player.parameters.k);
    bool valid = verify_stream(task, &judge, run, why) && measure_time(task, &judge, run, why);
    verifier_free(&judge);
    return valid &&
           (task->time_only || (measure_latency(task, run, why) && measure_batch(task, run, why)));
}
