#include "suite/job.h"

#include "measure/baseline.h"
#include "measure/measure.h"
#include "results/migration.h"
#include "results/packet.h"
#include "util/alloc.h"
#include "util/hash.h"

#include <math.h>
#include <stdlib.h>

void baseline_job(const planned_instance *instance, FILE *out) {
    const planned_workload *planned = instance->workload;
    results found = {0};
    failure why;
    stream room = {0};
    worker_doing("loading");
    const stream *updates = planned_stream(planned, instance->seed, NULL, &room, &why);
    if (!updates ||
        !baseline_compute(updates, instance->k, planned->settings.checkpoints, &found, &why)) {
        results_free(&found);
        results_add_skipped(&found, planned->name, why.message);
    }
    results_pack(&found, out);
    results_free(&found);
    stream_free(&room);
}

results baseline_job_result(const worker_outcome *outcome) {
    results found = {0};
    const char *bytes = outcome->output;
    size_t size = outcome->output_size;
    if (!results_unpack(&bytes, &size, &found)) {
        results_add_skipped(&found, "", outcome->reason);
    }
    return found;
}

void run_row_label(const planned_run *run, run_row *row) {
    const planned_workload *planned = run->workload;
    text_set(&row->workload_settings, workload_settings(planned->source));
    text_set(&row->group, planned->group);
    text_set(&row->sweep, planned->sweep);
    text_set(&row->sweep_key, planned->sweep_key);
    row->sweep_value = planned->sweep_value;
    row->position = run->position;
    row->epsilon = run->parameters.epsilon;
}

/* All that is known without running the algorithm's code. `updates` may be NULL. */
static run_row *add_row(results *into, const planned_run *run, const stream *updates) {
    static const char *const kinds[] = {[WORKLOAD_FILE] = "file",
                                        [WORKLOAD_GENERATED] = "generated",
                                        [WORKLOAD_ADAPTIVE] = "adaptive"};
    const mkec_algorithm *algorithm = run->entry.algorithm;
    run_row *row = results_add_run(into);
    run_row_label(run, row);
    text_set(&row->workload, run->workload->name);
    text_set(&row->workload_kind, kinds[workload_kind_of(run->workload->source)]);
    text_set(&row->algorithm, run->entry.label);
    text_set(&row->algorithm_name, algorithm->name);
    text_set(&row->algorithm_options, run->entry.options);
    text_set(&row->ratio_text, algorithm->ratio_text);
    text_set(&row->update_time_text, algorithm->update_time_text);
    text_set(&row->adversary_text, algorithm->adversary_text);
    text_set(&row->run_key, text_of_hash(run->key).text);
    text_set(&row->objective, OBJECTIVE_EDGES);
    text_set(&row->algorithm_kind, run->entry.code_hash ? ALGORITHM_PLUGIN : ALGORITHM_BUILT_IN);
    row->k = run->parameters.k;
    row->seed = run->parameters.seed;
    row->ratio_in_expectation = algorithm->flags & MKEC_RATIO_IN_EXPECTATION;
    row->deterministic = algorithm->flags & MKEC_DETERMINISTIC;
    row->uses_epsilon = algorithm->flags & MKEC_USES_EPSILON;
    row->bipartite_only = algorithm->flags & MKEC_BIPARTITE_ONLY;
    if (updates) {
        text_set(&row->workload_hash, updates->hash);
        row->updates = (double)updates->update_count;
        row->edges = updates->final_edges;
        row->vertices = updates->vertex_count;
        row->peak_edges = updates->peak_edges;
        row->max_degree = updates->max_degree;
        row->bipartite = updates->bipartite;
    }
    return row;
}

static void send_bare_row(const planned_run *run, const stream *updates, const char *status,
                          const char *reason, FILE *out) {
    results bare = {0};
    run_row *row = add_row(&bare, run, updates);
    text_set(&row->status, status);
    text_set(&row->reason, reason);
    results_pack(&bare, out);
    results_free(&bare);
}

static void add_proven_ratio(run_row *row, const planned_run *run, const stream *updates) {
    const mkec_algorithm *algorithm = run->entry.algorithm;
    mkec_parameters parameters = run->parameters;
    parameters.vertex_count = updates->vertex_count;
    uint32_t defaults[MKEC_MAX_OPTIONS];
    if (!algorithm->proven_ratio ||
        mkec_parse_options(algorithm, NULL, defaults, NULL) != MKEC_OK) {
        return;
    }
    double ratio = algorithm->proven_ratio(&parameters, run->entry.values);
    row->proven_ratio = ratio > 0 ? ratio : NAN;
    /* The formula is that of the default options, and must not be credited to others. */
    if (ratio != algorithm->proven_ratio(&parameters, defaults)) {
        text_set(&row->ratio_text, "");
    }
}

/* An adaptive stream's baseline is made here, and goes into `own`. */
static bool find_baseline(const run_job *job, measurement *task, results *own, failure *why) {
    const planned_run *run = job->run;
    const results *source = job->baseline;
    if (!source && run->workload->settings.baseline && job->repetition == 0) {
        source = own;
        if (!baseline_compute(task->updates, run->parameters.k, task->checkpoints, own, why)) {
            return fail(why, "the baseline failed: %s", why->message);
        }
    }
    if (!source) {
        return true;
    }
    if (source->baseline_count == 0) {
        return fail(why, "the baseline failed: %s", source->skipped->reason);
    }
    task->baseline = source->baselines;
    return text_equal(task->baseline->workload_hash, task->updates->hash) ||
           fail(why, "the input has changed since the command started");
}

static bool measure_and_send(const run_job *job, const stream *updates, FILE *out,
                             mkec_status *answer, failure *why) {
    const planned_run *run = job->run;
    char *coloring = NULL;
    size_t coloring_size = 0;
    measurement task = {
        .player = run_opponent(run),
        .updates = updates,
        .checkpoints = run->workload->settings.checkpoints,
        .answer = answer,
        .time_only = job->repetition > 0,
        .coloring = job->wants_coloring ? open_memstream(&coloring, &coloring_size) : NULL,
    };
    results found = {0};
    run_row *row = add_row(&found, run, updates);
    bool measured = find_baseline(job, &task, &found, why);
    worker_limits_apply(true);
    measured = measured && measure_run(&task, row, why);
    add_proven_ratio(row, run, updates);
    worker_limits_apply(false);
    if (job->wants_coloring && (!task.coloring || fclose(task.coloring) != 0)) {
        measured = fail(why, "out of memory");
    }
    if (measured) {
        text_set(&row->status, RUN_OK);
        *APPEND(row->timings, row->timing_count) = (timing){job->repetition, row->ns_per_update};
        results_migrate(&found, 1);
        results_pack(&found, out);
        fwrite(coloring ? coloring : "", 1, coloring_size, out);
    }
    free(coloring);
    results_free(&found);
    return measured;
}

/* Writes two packets. The first describes the stream, in case the worker does not live to write the
 * second. */
void run_job_work(const run_job *job, FILE *out) {
    const planned_run *run = job->run;
    bool adaptive = workload_kind_of(run->workload->source) == WORKLOAD_ADAPTIVE;
    opponent player = run_opponent(run);
    failure why;
    stream room = {0};
    worker_doing(adaptive ? "playing the adversary" : "loading");
    worker_limits_apply(adaptive);
    const stream *updates =
        planned_stream(run->workload, run->parameters.seed, &player, &room, &why);
    worker_limits_apply(false);
    send_bare_row(run, updates, RUN_FAILED, "", out);
    bool general = updates && !updates->bipartite;
    mkec_status answer =
        general && player.algorithm->flags & MKEC_BIPARTITE_ONLY ? MKEC_NOT_BIPARTITE : MKEC_OK;
    bool sent = updates && answer == MKEC_OK && measure_and_send(job, updates, out, &answer, &why);
    if (general && answer == MKEC_NOT_BIPARTITE) {
        fail(&why, "the stream is not bipartite; an odd cycle is %s",
             stream_odd_cycle_text(updates).text);
        send_bare_row(run, updates, RUN_NOT_APPLICABLE, why.message, out);
    } else if (!sent) {
        send_bare_row(run, updates, RUN_FAILED, why.message, out);
    }
    stream_free(&room);
}

results run_job_result(const run_job *job, worker_outcome *outcome) {
    results found = {0};
    if (!results_unpack(&outcome->output, &outcome->output_size, &found)) {
        add_row(&found, job->run, NULL);
    }
    if (!outcome->finished || !results_unpack(&outcome->output, &outcome->output_size, &found)) {
        text_set(&found.runs->status, outcome->timed_out ? RUN_TIMEOUT : RUN_FAILED);
        text_set(&found.runs->reason,
                 outcome->finished ? "its result is damaged" : outcome->reason);
    }
    return found;
}
