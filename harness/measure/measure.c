#include "measure/measure.h"

#include "measure/attempts.h"
#include "measure/deferred_work.h"
#include "process/workers.h"
#include "util/alloc.h"
#include "util/hash.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* If steps have this many updates on average, reading the clock after each adds under 1 ns to
     * an update. The timed pass can then take the latencies too. */
    LONG_STEP_UPDATES = 64
};

/* Adds a warning to the reason of a run that is ok. An attempt that is repeated adds it once. */
static void warn(run_row *run, const char *warning) {
    if (!strstr(run->reason, warning)) {
        text_append(&run->reason, "%s%s", *run->reason ? "; " : "", warning);
    }
}

typedef struct {
    verifier *checker; /* holds the final graph */
    run_row *run;
} verified_run;

/* One attempt at the timed pass. Its time counts only if it too ends in a proper colouring. */
static bool replay_and_check(const measurement *task, timed_replay *timed, void *context,
                             failure *why) {
    verifier *checker = ((verified_run *)context)->checker;
    run_row *run = ((verified_run *)context)->run;
    worker_doing("timing");
    mkec_engine *engine = engine_for(task, why);
    bool valid = engine && timed_pass(engine, task, timed, why);
    timed->backlog_ns = valid ? time_backlog(engine, &checker->live) : 0;
    valid = valid && verify_final_coloring(task, engine, checker, why);
    if (valid) {
        read_counters(engine, task, run);
    }
    if (valid &&
        !text_equal(run->coloring_hash, text_of_hash(verifier_coloring_hash(checker)).text)) {
        warn(run, "one seed gave two colourings, so the figures will not repeat");
    }
    mkec_destroy(engine);
    return valid;
}

/* The latency pass or the batch pass. Neither checks the colouring, since the timed pass has. */
typedef struct {
    const char *activity;
    bool (*pass)(mkec_engine *engine, const measurement *task, timed_replay *timed, failure *why);
} unchecked_pass;

static bool replay_unchecked(const measurement *task, timed_replay *timed, void *context,
                             failure *why) {
    const unchecked_pass *which = context;
    worker_doing(which->activity);
    mkec_engine *engine = engine_for(task, why);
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

/* A batch only helps an algorithm that can prefetch, and a stream with steps is in batches already.
 */
static bool measure_batch(const measurement *task, run_row *run, failure *why) {
    if (!task->tested.algorithm->prefetch || task->updates->demands) {
        return true;
    }
    timed_replay timed;
    pass_kind kind = {PASS_BATCH, false, replay_unchecked,
                      &(unchecked_pass){"timing a batch", batch_pass}};
    bool valid = attempt_pass(task, &kind, &timed, run, why);
    run->batch_ns_per_update = per_update((double)timed.spent.wall_ns, task);
    return valid;
}

static bool is_only_verified(const measurement *task) {
    return task->is_replay || task->is_untimed;
}

static bool verify_and_time(const measurement *task, bool times_steps, verified_replay *verified,
                            timed_replay *timed, run_row *run, failure *why) {
    worker_doing("verifying");
    AUTO(verifier_free) verifier checker = verifier_for(task);
    bool valid = verified_pass(task, verified, &checker, run, why);
    if (valid && task->coloring) {
        verifier_write_coloring(&checker, task->coloring);
    }
    pass_kind kind = {PASS_TIMED, times_steps, replay_and_check, &(verified_run){&checker, run}};
    return valid && (is_only_verified(task) || attempt_pass(task, &kind, timed, run, why));
}

/* `total_ns` is the time of the timed pass with any deferred work. */
static void store_times(const measurement *task, const timed_replay *timed, double total_ns,
                        run_row *run) {
    const stream *updates = task->updates;
    run->ns_per_update = per_update(total_ns, task);
    run->ns_per_step = updates->step_count ? total_ns / (double)updates->step_count : NAN;
    run->deferred_ns_per_update = per_update(total_ns - (double)timed->spent.wall_ns, task);
    run->cpu_ns_per_update = per_update((double)timed->spent.cpu_ns, task);
    run->involuntary_switches = (double)timed->spent.involuntary_switches;
    *APPEND(run->timings, run->timing_count) =
        (timing){task->repetition, run->ns_per_update, timed->disturbed};
}

bool measure_run(const measurement *task, run_row *run, failure *why) {
    const stream *updates = task->updates;
    bool has_long_steps = updates->update_count >= LONG_STEP_UPDATES * updates->step_count;
    verified_replay verified = {.observe = true};
    timed_replay timed = {0};
    bool valid = verify_and_time(task, has_long_steps, &verified, &timed, run, why);
    if (is_only_verified(task)) {
        return valid;
    }
    deferred_work deferred = {.total_ns = (double)timed.spent.wall_ns};
    valid =
        valid && (!task->is_plugin || find_deferred_work(task, &verified, &timed, &deferred, why));
    if (deferred.warning) {
        warn(run, deferred.warning);
    }
    store_times(task, &timed, deferred.total_ns, run);
    /* Latencies and the batch time would lack the deferred work, so there are none if any was
     * found. */
    if (valid && task->repetition == 0 && deferred.total_ns <= (double)timed.spent.wall_ns) {
        if (has_long_steps) {
            store_step_times(timed.step_ns, updates, run);
        }
        valid =
            (has_long_steps || measure_latency(task, run, why)) && measure_batch(task, run, why);
    }
    free(timed.step_ns);
    return valid;
}
