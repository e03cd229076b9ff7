#include "suite/job.h"

#include "measure/baseline.h"
#include "measure/certificates.h"
#include "measure/change_list.h"
#include "measure/fabric_room.h"
#include "measure/measure.h"
#include "measure/passes.h"
#include "measure/rotor.h"
#include "results/packet.h"
#include "suite/external_program.h"
#include "suite/run_labels.h"
#include "suite/stepwise.h"
#include "util/alloc.h"

#include <mkec/mkec.h>
#include <stdlib.h>
#include <string.h>

static bool solve_baseline(const grid *settings, const fabric_room *input, uint32_t k,
                           results *into, failure *why) {
    return settings->baseline == BASELINE_CERTIFIED
               ? baseline_certify(input->updates, input->rules, k, settings->checkpoints, NULL,
                                  into, why)
               : baseline_compute(input->updates, input->rules, k, settings->checkpoints, NULL,
                                  into, why);
}

void baseline_job(const planned_case *solved, const reference_results *reference, FILE *out) {
    const planned_workload *planned = solved->workload;
    results found = {0};
    failure why;
    stream room = {0};
    worker_doing("loading");
    const stream *updates = planned_stream(planned, solved->seed, NULL, &room, &why);
    fabric_room input = {0};
    bool is_loaded = updates && fabric_room_fill(&input, updates, &solved->rules, solved->k, &why);
    baseline_row *known = is_loaded ? reference_baseline(reference, input.updates, input.rules,
                                                         solved->k, &planned->settings)
                                    : NULL;
    if (!known &&
        (!is_loaded || !solve_baseline(&planned->settings, &input, solved->k, &found, &why))) {
        results_free(&found);
        results_add_skipped(&found, planned->name, why.message);
    }
    results_pack(known ? &(results){.baselines = known, .baseline_count = 1} : &found, out);
    results_free(&found);
    fabric_room_free(&input);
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

/* Why a run is not ok. */
typedef struct {
    const char *status;
    failure why;
    bool interrupted;
} run_problem;

static void send_bare_row(const planned_run *run, const stream *updates, const run_problem *problem,
                          FILE *out) {
    AUTO(results_free) results bare = {0};
    run_row *row = add_labeled_row(&bare, run, updates);
    text_set(&row->status, problem->status);
    free(row->reason);
    row->reason = algorithm_choice_is_stepwise(&run->choice) ? failure_with_details(&problem->why)
                                                             : text_copy(problem->why.message);
    row->interrupted = problem->interrupted;
    results_pack(&bare, out);
}

/* An adaptive stream's baseline is made here, and goes into `own`. */
static bool find_baseline(const run_job *job, const fabric_room *input, measurement *task,
                          results *own, failure *why) {
    const planned_run *run = job->run;
    const results *source = job->baseline;
    if (!source && run->workload->settings.baseline != BASELINE_NONE && job->repetition == 0) {
        source = own;
        if (!solve_baseline(&run->workload->settings, input, run->parameters.k, own, why)) {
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
    return text_equal(task->baseline->workload_hash,
                      task->rules ? task->rules->hash : task->updates->hash) ||
           fail(why, "the input has changed since the command started");
}

static bool score_change_list(const added_algorithm *added, const measurement *task, run_row *row,
                              failure *why) {
    /* Not every C library opens an empty buffer. */
    change_list list = {added->content_size ? fmemopen(added->content, added->content_size, "r")
                                            : fopen("/dev/null", "re"),
                        added->source, false};
    if (!list.file) {
        return fail(why, "out of memory");
    }
    bool valid = change_list_score(&list, task, row, why);
    fclose(list.file);
    return valid;
}

/* A stepwise program is timed in the verified pass, where the clock runs only while it has a step.
 * It reports all changes at once, so no work can be put off, and more passes would tell no more. */
static bool measure_stepwise(measurement task, run_row *row, failure *why) {
    task.is_untimed = true;
    worker_limits_apply(true);
    bool measured = measure_run(&task, row, why);
    worker_limits_apply(false);
    measured = (task.keeps_program ? stepwise_explain : stepwise_finish)(measured, why);
    row->stepwise_ns_per_update = per_update((double)stepwise_last_ns(), &task);
    row->interrupted = stepwise_last_fault()->is_temporary;
    return measured;
}

bool run_measure(const planned_run *run, const measurement *task, run_row *row, failure *why) {
    const algorithm_choice *choice = &run->choice;
    if (algorithm_choice_is_stepwise(choice)) {
        return measure_stepwise(*task, row, why);
    }
    if (algorithm_choice_gives_list(choice)) {
        return text_equal(choice->added->kind, ALGORITHM_COMMAND)
                   ? external_program_run(choice->added->source, choice->added->path, task, row,
                                          why)
                   : score_change_list(choice->added, task, row, why);
    }
    worker_limits_apply(true);
    bool measured = measure_run(task, row, why);
    add_proven_ratio(row, run, task->updates);
    worker_limits_apply(false);
    return measured;
}

/* A file that is kept in memory until the run is known to be ok. */
typedef struct {
    FILE *stream;
    char *bytes;
    size_t size;
} pending_file;

static bool measure_and_send(const run_job *job, const stream *updates, FILE *out,
                             mkec_status *answer, run_problem *problem) {
    const planned_run *run = job->run;
    AUTO(fabric_room_free) fabric_room input = {0};
    if (!fabric_room_fill(&input, updates, &run->rules, run->parameters.k, &problem->why)) {
        return false;
    }
    pending_file files[RUN_FILE_COUNT] = {0};
    for (size_t i = 0; i < RUN_FILE_COUNT; i++) {
        files[i].stream =
            job->wants_file[i] ? open_memstream(&files[i].bytes, &files[i].size) : NULL;
    }
    measurement task = {
        .tested = run_opponent(run),
        .updates = input.updates,
        .rules = input.rules,
        .checkpoints = run->workload->settings.checkpoints,
        .is_plugin = run->choice.added != NULL,
        .repetition = job->repetition,
        .coloring = files[FINAL_COLORING].stream,
        .changes = files[STEP_CHANGES].stream,
        .with_step_times = job->wants_step_times,
        .needs_changes = job->wants_file[STEP_CHANGES],
        .answer = answer,
    };
    AUTO(results_free) results found = {0};
    run_row *row = add_labeled_row(&found, run, updates);
    /* A baseline that failed is not the algorithm's fault. */
    row->interrupted = !find_baseline(job, &input, &task, &found, &problem->why);
    bool measured = !row->interrupted && run_measure(run, &task, row, &problem->why) &&
                    stepwise_check_repetition(&problem->why);
    problem->interrupted = row->interrupted;
    for (size_t i = 0; i < RUN_FILE_COUNT; i++) {
        bool is_whole = files[i].stream && !ferror(files[i].stream);
        is_whole = files[i].stream && fclose(files[i].stream) == 0 && is_whole;
        measured =
            is_whole || !job->wants_file[i] ? measured : fail(&problem->why, "out of memory");
    }
    if (measured && input.rules) {
        text_set(&row->fabric_hash, input.rules->hash);
        row->rotor_share = rotor_share(input.rules, run->parameters.k);
    }
    if (measured) {
        text_set(&row->status, RUN_OK);
        results_pack(&found, out);
    }
    for (size_t i = 0; i < RUN_FILE_COUNT; i++) {
        if (measured) {
            fwrite(&files[i].size, sizeof files[i].size, 1, out);
            fwrite(files[i].bytes ? files[i].bytes : "", 1, files[i].size, out);
        }
        free(files[i].bytes);
    }
    return measured;
}

const char *rules_refusal(const planned_run *run) {
    const run_rules *rules = &run->rules;
    const mkec_algorithm *algorithm = run->choice.algorithm;
    if (rules->apply && workload_kind_of(run->workload->source) == WORKLOAD_ADAPTIVE) {
        return "an adversary plays without the rules of a fabric, so its stream would not answer "
               "what the algorithm does under them";
    }
    if (algorithm_choice_gives_list(&run->choice)) {
        return NULL;
    }
    if (rules->ports.path && !(mkec_keeps_rules(algorithm) && algorithm->fabric->set_port)) {
        return "the algorithm knows no ports, so it cannot keep off those that are down";
    }
    if (rules->start.path && !(mkec_keeps_rules(algorithm) && algorithm->fabric->load)) {
        return "the algorithm cannot take over circuits that are up at the start";
    }
    return NULL;
}

/* Writes two packets, and then the files of a run that is ok, each after its size. The first packet
 * describes the stream, in case the worker does not live to write the second. */
void run_job_work(const run_job *job, FILE *out) {
    const planned_run *run = job->run;
    bool adaptive = workload_kind_of(run->workload->source) == WORKLOAD_ADAPTIVE;
    const char *refusal = adaptive && algorithm_choice_gives_list(&run->choice)
                              ? "an adversary cannot watch another program, unless that is stepwise"
                              : rules_refusal(run);
    opponent tested = run_opponent(run);
    tested.record = worker_journal;
    run_problem problem = {.status = RUN_FAILED};
    AUTO(stream_free) stream room = {0};
    const stream *updates = NULL;
    if (!adaptive || !refusal) {
        worker_doing(adaptive ? "playing the adversary" : "loading");
        worker_limits_apply(adaptive);
        updates = planned_stream(run->workload, run->parameters.seed, &tested, &room, &problem.why);
        worker_limits_apply(false);
        /* The input could be read when the command started, so this failure may be temporary. */
        problem.interrupted = !updates && (adaptive ? stepwise_last_fault()->is_temporary
                                                    : run->workload->reads_input);
    }
    if (refusal) {
        problem = (run_problem){.status = RUN_NOT_APPLICABLE};
        fail(&problem.why, "%s", refusal);
    }
    send_bare_row(run, updates, &problem, out);
    bool can_run = updates && !refusal;
    bool general = can_run && !updates->bipartite;
    mkec_status answer =
        general && tested.algorithm->flags & MKEC_BIPARTITE_ONLY ? MKEC_NOT_BIPARTITE : MKEC_OK;
    bool sent =
        can_run && answer == MKEC_OK && measure_and_send(job, updates, out, &answer, &problem);
    if (general && answer == MKEC_NOT_BIPARTITE) {
        problem.status = RUN_NOT_APPLICABLE;
        fail(&problem.why, "the stream is not bipartite; an odd cycle is %s",
             stream_odd_cycle_text(updates).text);
    }
    if (!sent) {
        send_bare_row(run, updates, &problem, out);
    }
}

static bool take_files(file_bytes rest, file_bytes *files) {
    for (size_t i = 0; i < RUN_FILE_COUNT; i++) {
        size_t size = 0;
        if (rest.size < sizeof size) {
            return false;
        }
        memcpy(&size, rest.bytes, sizeof size);
        if (rest.size - sizeof size < size) {
            return false;
        }
        files[i] = (file_bytes){rest.bytes + sizeof size, size};
        rest = (file_bytes){files[i].bytes + size, rest.size - sizeof size - size};
    }
    return true;
}

results run_job_result(const run_job *job, const worker_outcome *outcome,
                       file_bytes files[RUN_FILE_COUNT]) {
    file_bytes rest = {outcome->output, outcome->output_size};
    results bare = {0}, found = {0};
    if (!results_unpack(&rest.bytes, &rest.size, &bare)) {
        add_labeled_row(&bare, job->run, NULL);
    }
    if (outcome->finished && results_unpack(&rest.bytes, &rest.size, &found) &&
        (!run_is_ok(found.runs) || take_files(rest, files))) {
        results_free(&bare);
        return found;
    }
    results_free(&found);
    text_set(&bare.runs->status, outcome->timed_out ? RUN_TIMEOUT : RUN_FAILED);
    text_set(&bare.runs->reason, outcome->finished ? "its result is damaged" : outcome->reason);
    /* The default memory limit depends on the machine, so passing it counts as temporary. */
    bare.runs->interrupted =
        outcome->killed || (outcome->over_memory && !job->run->workload->settings.limits.mebibytes);
    return bare;
}
