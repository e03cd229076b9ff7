#include "measure/baseline.h"

#include "results/provenance.h"
#include "util/alloc.h"
#include "util/hash.h"
#include "util/text.h"
#include "util/workers.h"

#include <mkec/exact.h>

enum {
    SMALL_EDGES = 500,
    SMALL_EDGES_TIMES_UPDATES = 10000000,
    /* After so many intervals have stayed open, more search is unlikely to close the others. */
    PATIENCE = 20,
    EFFORT_CUT = 100,
    FINAL_EFFORT_GAIN = 5
};

schedule schedule_for(const stream *updates, uint64_t checkpoints) {
    size_t count = updates->update_count;
    if (checkpoints == 0) {
        checkpoints = updates->peak_edges <= 10000 ? 40 : updates->peak_edges <= 100000 ? 20 : 5;
    }
    size_t most = count ? count : 1;
    checkpoints = checkpoints < most ? checkpoints : most;
    bool small = updates->peak_edges <= SMALL_EDGES &&
                 count * updates->peak_edges <= SMALL_EDGES_TIMES_UPDATES;
    return (schedule){count, checkpoints, small ? most : checkpoints};
}

size_t schedule_checkpoint(const schedule *when, size_t index) {
    return (index + 1) * when->update_count / when->checkpoint_count;
}

size_t schedule_stop(const schedule *when, size_t index) {
    return (index + 1) * when->update_count / when->stop_count;
}

static uint64_t effort_at(const schedule *when, size_t stop, size_t open_intervals) {
    if (stop + 1 == when->stop_count) {
        return MKEC_EFFORT_QUICK * FINAL_EFFORT_GAIN;
    }
    return open_intervals < PATIENCE ? MKEC_EFFORT_QUICK : MKEC_EFFORT_QUICK / EFFORT_CUT;
}

static mkec_status solve_stops(mkec_exact_stream *solver, const stream *updates,
                               const schedule *when, baseline_row *baseline) {
    mkec_status status = MKEC_OK;
    size_t applied = 0;
    size_t open_intervals = 0;
    for (size_t stop = 0; stop < when->stop_count && status == MKEC_OK; stop++) {
        for (; applied < schedule_stop(when, stop) && status == MKEC_OK; applied++) {
            mkec_update update = updates->updates[applied];
            status = update.insert ? mkec_exact_stream_insert(solver, update.u, update.v)
                                   : mkec_exact_stream_delete(solver, update.u, update.v);
        }
        worker_at_update(applied);
        mkec_exact_result found = {0};
        if (status == MKEC_OK) {
            mkec_exact_limits limits = {.effort = effort_at(when, stop, open_intervals)};
            status = mkec_exact_stream_solve(solver, &limits, &found);
        }
        open_intervals += found.lower < found.upper;
        *APPEND(baseline->optima, baseline->optimum_count) =
            (optimum_row){(double)applied, found.lower, found.upper};
    }
    return status;
}

bool baseline_compute(const stream *updates, uint32_t k, uint64_t checkpoints, results *into,
                      failure *why) {
    schedule when = schedule_for(updates, checkpoints);
    uint64_t key = hash_text(hash_text(HASH_START, provenance_code_hash()), updates->hash);
    key = hash_word(hash_word(key, k), when.stop_count);
    baseline_row *baseline = APPEND(into->baselines, into->baseline_count);
    *baseline = (baseline_row){.workload_hash = text_copy(updates->hash),
                               .k = k,
                               .solvers = text_copy(""),
                               .baseline_key = text_copy(text_of_hash(key).text)};
    worker_doing("solving");
    mkec_exact_stream *solver = NULL;
    mkec_status status = mkec_exact_stream_create(updates->vertex_count, k, &solver);
    if (status == MKEC_OK) {
        status = solve_stops(solver, updates, &when, baseline);
    }
    mkec_exact_stream_destroy(solver);
    return status == MKEC_OK || fail(why, "%s", mkec_status_text(status));
}
