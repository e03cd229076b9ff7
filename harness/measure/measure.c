#include "measure/measure.h"

#include "measure/attempts.h"
#include "measure/verified_pass.h"
#include "process/workers.h"
#include "util/alloc.h"
#include "util/clock.h"
#include "util/hash.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* With steps of this mean length, reading the clock after each adds under 1 ns to an update. */
    LONG_STEP = 64,
    /* Deferred work must show in so many replays, since an interrupt looks just like it. */
    QUERY_REPLAYS = 3
};

/* Below this share of the time of the updates, deferred work is lost in the noise of that time. */
static const double NEGLIGIBLE_SHARE = 0.05;

static void warn(run_row *run, const char *warning) {
    if (!strstr(run->reason, warning)) {
        text_append(&run->reason, "%s%s", *run->reason ? "; " : "", warning);
    }
}

/* Work that is still queued, or under way in another thread, must be done for this answer. */
static double time_backlog(const mkec_engine *engine, const edge_coloring *live) {
    uint64_t start = clock_ns();
    if (live->edge_count > 0) {
        mkec_color(engine, live->edges->u, live->edges->v);
    }
    return (double)(clock_ns() - start);
}

typedef struct {
    verifier *checker; /* holds the final graph */
    run_row *run;
} verified_run;

/* A time counts only if the pass that took it ends in a proper colouring too. */
static bool replay_and_check(const measurement *task, timed_replay *timed, void *context,
                             failure *why) {
    verifier *checker = ((verified_run *)context)->checker;
    run_row *run = ((verified_run *)context)->run;
    worker_doing("timing");
    mkec_engine *engine = engine_for(&task->tested, task->updates, why);
    bool valid = engine && timed_pass(engine, task, timed, why);
    timed->backlog_ns = valid ? time_backlog(engine, &checker->live) : 0;
    valid = valid && verify_final_coloring(task, engine, checker, why);
    if (valid) {
        read_counters(engine, task->updates, run);
    }
    if (valid &&
        !text_equal(run->coloring_hash, text_of_hash(coloring_hash(&checker->live)).text)) {
        warn(run, "one seed gave two colourings, so the figures will not repeat");
    }
    mkec_destroy(engine);
    return valid;
}

/* The verified pass again, for its times and hashes alone. The caller frees replay->times. */
static bool time_queries(const measurement *task, bool observe, verified_replay *replay,
                         failure *why) {
    measurement bare = *task;
    bare.baseline = NULL;
    bare.changes = NULL;
    free(replay->times);
    *replay = (verified_replay){.observe = observe, .times = allocate(1, sizeof(query_times))};
    results scratch = {0};
    verifier checker = verifier_create(task->updates, task->tested.parameters.k);
    bool valid = verified_pass(&bare, replay, &checker, results_add_run(&scratch), why);
    verifier_free(&checker);
    results_free(&scratch);
    return valid;
}

static query_excess excess_of(const measurement *task, const query_times *times) {
    return query_times_excess(times, task->updates, task->tested.parameters.k);
}

static bool queries_hide_work(const measurement *task, const query_times *times,
                              const timed_replay *timed) {
    query_excess excess = excess_of(task, times);
    return excess.is_beyond_noise &&
           excess.few_ns + excess.all_ns > NEGLIGIBLE_SHARE * (double)timed->spent.wall_ns;
}

/* Of an algorithm that is known to put work off: the higher of what two kinds of replay show. */
static double time_with_deferred_work(const measurement *task, const query_times *times,
                                      const timed_replay *timed) {
    double clock_ns = clock_cost();
    double in_steps = query_times_step_ns(times) - clock_ns * (double)task->updates->step_count;
    query_excess excess = excess_of(task, times);
    double in_queries =
        excess.all_ns + fmax(excess.few_ns, query_times_spread_excess(times, clock_ns));
    return fmax((double)timed->spent.wall_ns + timed->backlog_ns, fmax(0, in_steps) + in_queries);
}

/* The timed pass asks for no colours and has no changes reported, so a plugin could do less there
 * than its ratios rest on. If it does, *total_ns is taken from a replay that leaves out neither. */
static bool find_deferred_work(const measurement *task, const verified_replay *verified,
                               const timed_replay *timed, double *total_ns, run_row *run,
                               failure *why) {
    worker_doing("timing the queries");
    verified_replay least = {0}, other = {0};
    bool valid = time_queries(task, false, &least, why);
    bool needs_observer =
        valid && task->tested.algorithm->observe &&
        (least.claim_hash != verified->claim_hash || least.stop_hash != verified->stop_hash);
    valid = valid && (!needs_observer || time_queries(task, true, &least, why));
    bool differs = needs_observer || timed->claim_hash != verified->claim_hash;
    for (size_t replays = 1; valid && replays < QUERY_REPLAYS &&
                             (differs || queries_hide_work(task, least.times, timed));
         replays++) {
        valid = time_queries(task, needs_observer, &other, why);
        query_times_keep_least(least.times, other.times);
    }
    bool hides_work = queries_hide_work(task, least.times, timed);
    if (valid && (differs || hides_work)) {
        *total_ns = time_with_deferred_work(task, least.times, timed);
        warn(run, hides_work ? "it puts work off until colours are asked for, which is timed too"
                             : "its colourings differ in the timed pass, so it is timed while it "
                               "is verified");
    }
    free(least.times);
    free(other.times);
    return valid;
}

/* A pass whose colouring is not looked at. */
typedef struct {
    const char *activity;
    bool (*pass)(mkec_engine *engine, const measurement *task, timed_replay *timed, failure *why);
} unchecked_pass;

static bool replay_unchecked(const measurement *task, timed_replay *timed, void *context,
                             failure *why) {
    const unchecked_pass *which = context;
    worker_doing(which->activity);
    mkec_engine *engine = engine_for(&task->tested, task->updates, why);
    bool valid = engine && which->pass(engine, task, timed, why);
    mkec_destroy(engine);
    return valid;
}

static bool measure_latency(const measurement *task, run_row *run, failure *why) {
    timed_replay timed;
    pass_kind kind = {PASS_LATENCY, true, replay_unchecked,
                      &(unchecked_pass){"taking latencies", timed_pass}};
    bool valid = attempt_pass(task, &kind, &timed, run, why);
    if (valid) {
        store_step_times(timed.step_ns, task->updates, run);
    }
    free(timed.step_ns);
    return valid;
}

static bool measure_batch(const measurement *task, run_row *run, failure *why) {
    if (!task->tested.algorithm->prefetch || task->updates->demands) {
        return true;
    }
    timed_replay timed;
    pass_kind kind = {PASS_BATCH, false, replay_unchecked,
                      &(unchecked_pass){"timing a batch", batch_pass}};
    bool valid = attempt_pass(task, &kind, &timed, run, why);
    run->batch_ns_per_update = per_update((double)timed.spent.wall_ns, task->updates);
    return valid;
}

static bool verify_and_time(const measurement *task, bool times_steps, verified_replay *verified,
                            timed_replay *timed, run_row *run, failure *why) {
    worker_doing("verifying");
    verifier checker = verifier_create(task->updates, task->tested.parameters.k);
    bool valid = verified_pass(task, verified, &checker, run, why);
    if (valid && task->coloring) {
        coloring_write(&checker.live, task->coloring);
    }
    pass_kind kind = {PASS_TIMED, times_steps, replay_and_check, &(verified_run){&checker, run}};
    valid = valid && attempt_pass(task, &kind, timed, run, why);
    verifier_free(&checker);
    return valid;
}

/* `total_ns` is the time of the timed pass with any deferred work. */
static void store_times(const measurement *task, const timed_replay *timed, double total_ns,
                        run_row *run) {
    const stream *updates = task->updates;
    run->ns_per_update = per_update(total_ns, updates);
    run->ns_per_step = updates->step_count ? total_ns / (double)updates->step_count : NAN;
    run->deferred_ns_per_update = per_update(total_ns - (double)timed->spent.wall_ns, updates);
    run->cpu_ns_per_update = per_update((double)timed->spent.cpu_ns, updates);
    run->involuntary_switches = (double)timed->spent.involuntary_switches;
    *APPEND(run->timings, run->timing_count) =
        (timing){task->repetition, run->ns_per_update, timed->disturbed};
}

bool measure_run(const measurement *task, run_row *run, failure *why) {
    const stream *updates = task->updates;
    bool has_long_steps = updates->update_count >= LONG_STEP * updates->step_count;
    verified_replay verified = {.observe = true};
    timed_replay timed = {0};
    bool valid = verify_and_time(task, has_long_steps, &verified, &timed, run, why);
    double total_ns = (double)timed.spent.wall_ns;
    valid = valid &&
            (!task->is_plugin || find_deferred_work(task, &verified, &timed, &total_ns, run, why));
    store_times(task, &timed, total_ns, run);
    /* The other passes would leave deferred work out, so they give no figures then. */
    if (valid && task->repetition == 0 && total_ns <= (double)timed.spent.wall_ns) {
        if (has_long_steps) {
            store_step_times(timed.step_ns, updates, run);
        }
        valid =
            (has_long_steps || measure_latency(task, run, why)) && measure_batch(task, run, why);
    }
    free(timed.step_ns);
    return valid;
}
