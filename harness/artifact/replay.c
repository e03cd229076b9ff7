#include "artifact/replay.h"

#include "artifact/rebuild.h"
#include "cli/messages.h"
#include "measure/certificates.h"
#include "measure/fabric_room.h"
#include "measure/rotor.h"
#include "measure/schedule.h"
#include "process/memory_limits.h"
#include "results/certification.h"
#include "suite/job.h"
#include "util/alloc.h"
#include "util/output_line.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* Machines differ in the precision of the sums of served demand, by far less than this share. */
static const double SUM_TOLERANCE = 1e-12;

/* Each stage has a job for each run, but only a baseline's first run is certified. */
typedef struct {
    artifact *made;
    const char *folder;
    bool certifies;
    progress meter;
    size_t done;
} replay_stage;

/* What a worker sends back. One that certifies sends the bounds of all moments after it. */
typedef struct {
    bool succeeded;
    failure why;
    stream_shape shape;
} job_answer;

/* What the certificate of one moment shows, in the input's unit. */
typedef struct {
    double lower, upper;
} certified_bounds;

static bool write_updates(const stream *updates, const char *path, failure *why) {
    new_file file = new_file_open(path);
    fputs("# step\tu\tv\tweight\n", file.stream);
    for (uint32_t rack = stream_touched_count(updates); rack < updates->vertex_count; rack++) {
        fprintf(file.stream, "1\t%u\t%u\t0\n", rack, rack);
    }
    for (size_t i = 0, step = 0; i < updates->update_count; i++) {
        mkec_demand update = stream_demand(updates, i);
        while (i == stream_step_end(updates, step)) {
            step++;
        }
        fprintf(file.stream, "%zu\t%u\t%u\t%" PRIu64 "\n", step + 1, update.u, update.v,
                update.weight);
    }
    return new_file_publish(&file, why);
}

static bool write_vertex_names(const stream *updates, const char *folder, const run_row *row,
                               failure *why) {
    AUTO_FREE char *path = text_format("%s/streams/%s-names.csv", folder, run_baseline_hash(row));
    new_file file = new_file_open(path);
    fputs("vertex,name\n", file.stream);
    for (uint32_t vertex = 0; vertex < updates->vertex_count; vertex++) {
        name_buffer buffer;
        output_line line = {.out = file.stream, .format = LINE_CSV};
        line_count(&line, "vertex", vertex);
        line_text(&line, "name", stream_vertex_name(updates, vertex, &buffer));
        line_end(&line);
    }
    return new_file_publish(&file, why);
}

/* The checker reads neither file. With the changes, they let a reader work out what is served. */
static bool write_demand_and_ports(const fabric *rules, const char *folder, const run_row *row,
                                   failure *why) {
    AUTO_FREE char *demand = text_format("%s/streams/%s-demand.txt", folder, row->workload_hash);
    AUTO_FREE char *ports = text_format("%s/streams/%s-ports.txt", folder, row->fabric_hash);
    if (!file_exists(demand)) {
        new_file file = new_file_open(demand);
        stream_write_with_column_names(rules->demand, file.stream);
        if (!new_file_publish(&file, why)) {
            return false;
        }
    }
    return rules->port_count == 0 || fabric_save_ports(rules, ports, why);
}

/* The checker cannot work these out under every rule, so they are compared here. */
static bool check_service(const run_row *replayed, const run_row *stored, failure *why) {
    const struct {
        const char *column;
        double replayed, stored;
    } figures[] = {{"served_total", replayed->served_total, stored->served_total},
                   {"demand_total", replayed->demand_total, stored->demand_total},
                   {"served_share", replayed->served_share, stored->served_share},
                   {"setups_per_step", replayed->setups_per_step, stored->setups_per_step},
                   {"rotor_share", replayed->rotor_share, stored->rotor_share}};
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        double found = figures[i].replayed;
        if (isnan(found) ? !isnan(figures[i].stored)
                         : !(fabs(figures[i].stored - found) <= SUM_TOLERANCE * found)) {
            return fail(why, "its %s is %s, and the stored one %s", figures[i].column,
                        text_of_number(found).text, text_of_number(figures[i].stored).text);
        }
    }
    return true;
}

static bool write_coloring(const replay_stage *stage, size_t index, const fabric_room *input,
                           failure *why) {
    const run_row *stored = stage->made->runs[index].row;
    const planned_run *planned = &stage->made->plan.runs[index];
    AUTO_FREE char *path =
        artifact_path(stage->made, &stage->made->runs[index], stage->folder, COLORING_FILE);
    new_file file = new_file_open(path);
    fputs("# step\tu\tv\tbefore\tafter\n", file.stream);
    const fabric *rules = input->rules;
    for (size_t i = 0; rules && i < rules->start_count; i++) {
        mkec_circuit circuit = rules->start[i];
        fprintf(file.stream, "0\t%u\t%u\t-1\t%u\n", circuit.u, circuit.v, circuit.color);
    }
    measurement task = {.tested = run_opponent(planned),
                        .updates = input->updates,
                        .rules = rules,
                        .checkpoints = stored->checkpoint_count,
                        .changes = file.stream,
                        .needs_changes = !isnan(stored->recourse_per_update) &&
                                         text_equal(stored->verification, VERIFIED_EVERY_STEP),
                        .is_replay = true};
    AUTO(results_free) results replayed = {0};
    run_row *row = results_add_run(&replayed);
    bool valid = run_measure(planned, &task, row, why) &&
                 (text_equal(row->coloring_hash, stored->coloring_hash) ||
                  fail(why,
                       "it ends in a colouring with the hash %s, and the stored one has %s: the "
                       "algorithm has changed, or its seed does not fix its colouring",
                       row->coloring_hash, stored->coloring_hash));
    if (valid && rules) {
        row->rotor_share = rotor_share(rules, planned->parameters.k);
        valid = check_service(row, stored, why);
    }
    return new_file_publish_if(&file, valid, why);
}

static bool replay_run(const replay_stage *stage, size_t index, const fabric_room *input,
                       job_answer *answer) {
    const stream *updates = input->updates;
    const artifact_run *run = &stage->made->runs[index];
    failure *why = &answer->why;
    size_t moments = schedule_for(updates, input->rules, run->row->checkpoint_count).moment_count;
    answer->shape =
        (stream_shape){moments, (uint64_t)-updates->weight_exponent, updates->demands != NULL,
                       input->rules ? input->rules->rules.rate : 0};
    if (run->baseline && run->baseline->optimum_count != moments) {
        return fail(why, "it has %zu compared moments, but the results have %zu optima for it",
                    moments, run->baseline->optimum_count);
    }
    AUTO_FREE char *path = artifact_path(stage->made, run, stage->folder, STREAM_FILE);
    bool has_names = stage->made->plan.runs[index].workload->reads_input;
    return (run->first_on_stream != run ||
            (write_updates(updates, path, why) &&
             (!has_names || write_vertex_names(updates, stage->folder, run->row, why)))) &&
           (!input->rules || write_demand_and_ports(input->rules, stage->folder, run->row, why)) &&
           write_coloring(stage, index, input, why);
}

/* Results keep the bounds of the optima but no colourings, so the baseline is solved once more. */
static bool certify_baseline(const replay_stage *stage, const artifact_run *run,
                             const fabric_room *input, certified_bounds *bounds, failure *why) {
    AUTO_FREE char *path = artifact_path(stage->made, run, stage->folder, CERTIFICATES_FILE);
    new_file file = new_file_open(path);
    AUTO(results_free) results solved = {0};
    bool valid = baseline_certify(input->updates, input->rules, (uint32_t)run->row->k,
                                  run->row->checkpoint_count, file.stream, &solved, why);
    for (size_t i = 0; valid && i < run->baseline->optimum_count; i++) {
        const optimum_row *shown = &solved.baselines->optima[i];
        bounds[i] = (certified_bounds){shown->certified_lower, shown->certified_upper};
    }
    return new_file_publish_if(&file, valid, why);
}

/* The number of bounds that follow a job's answer. */
static size_t bound_count(const replay_stage *stage, size_t job) {
    return stage->certifies ? stage->made->runs[job].baseline->optimum_count : 0;
}

static bool rebuild_fabric(const planned_run *planned, const run_row *row, const stream *updates,
                           fabric_room *input, failure *why) {
    const char *refusal = rules_refusal(planned);
    if (refusal) {
        return fail(why, "%s", refusal);
    }
    return fabric_room_fill(input, updates, &planned->rules, planned->parameters.k, why) &&
           (!input->rules || text_equal(input->rules->hash, row->fabric_hash) ||
            fail(why,
                 "its forecast, rate and ports have the hash %s, and the stored one is %s: this "
                 "mkec forecasts in another way",
                 input->rules->hash, row->fabric_hash));
}

static void do_job(void *context, size_t job, FILE *out) {
    const replay_stage *stage = context;
    const artifact_run *run = &stage->made->runs[job];
    const planned_run *planned = &stage->made->plan.runs[job];
    job_answer answer = {0};
    AUTO_FREE certified_bounds *bounds = allocate(bound_count(stage, job), sizeof *bounds);
    AUTO(stream_free) stream room = {0};
    opponent tested = run_opponent(planned);
    bool is_adaptive = workload_kind_of(planned->workload->source) == WORKLOAD_ADAPTIVE;
    const stream *updates = NULL;
    if (is_adaptive && algorithm_choice_gives_list(&planned->choice)) {
        fail(&answer.why, "an adversary cannot watch another program");
    } else {
        worker_doing("loading");
        worker_limits_apply(is_adaptive);
        updates = planned_stream(planned->workload, run->row->seed, &tested, &room, &answer.why);
        worker_limits_apply(false);
    }
    AUTO(fabric_room_free) fabric_room input = {0};
    answer.succeeded = updates && check_stream(planned->workload, updates, run->row, &answer.why) &&
                       rebuild_fabric(planned, run->row, updates, &input, &answer.why) &&
                       (stage->certifies ? certify_baseline(stage, run, &input, bounds, &answer.why)
                                         : replay_run(stage, job, &input, &answer));
    fwrite(&answer, sizeof answer, 1, out);
    fwrite(bounds, sizeof *bounds, bound_count(stage, job), out);
}

static bool prepare_job(void *context, size_t job, worker_limits *limits) {
    const replay_stage *stage = context;
    *limits = stage->made->plan.runs[job].workload->settings.limits;
    limits->mebibytes = limits->mebibytes ? limits->mebibytes : default_memory_limit();
    return !stage->certifies || stage->made->runs[job].is_first_on_baseline;
}

static void take_bounds(artifact *made, const artifact_run *first, const char *bytes) {
    baseline_row *baseline = first->baseline;
    size_t contradicted = 0;
    for (size_t i = 0; i < baseline->optimum_count; i++) {
        certified_bounds shown;
        memcpy(&shown, bytes + i * sizeof shown, sizeof shown);
        optimum_row *optimum = &baseline->optima[i];
        optimum->certified_lower = shown.lower;
        optimum->certified_upper = shown.upper;
        contradicted += shown.lower > optimum->opt_upper || shown.upper < optimum->opt_lower;
    }
    const size_t certified = baseline_certified_count(baseline);
    made->certified_count += certified;
    if (run_rule_text(first->row, SOURCE_PORTS)) {
        made->certified_with_ports += certified;
    }
    for (size_t i = 0; i < made->run_count; i++) {
        if (made->runs[i].baseline == baseline) {
            made->runs[i].row->certified_share = baseline_certified_share(baseline);
        }
    }
    if (contradicted > 0) {
        notice("warning: %s, k = %" PRIu64
               ": the certificates contradict %zu of the stored optima, so mkec-check will fail",
               first->row->workload, baseline->k, contradicted);
    }
}

static bool finish_job(void *context, size_t job, const worker_outcome *outcome, failure *why) {
    replay_stage *stage = context;
    artifact_run *run = &stage->made->runs[job];
    job_answer answer = {0};
    if (outcome->finished && outcome->output_size == sizeof answer + bound_count(stage, job) *
                                                                         sizeof(certified_bounds)) {
        memcpy(&answer, outcome->output, sizeof answer);
    } else {
        fail(&answer.why, "%s", outcome->finished ? "its result is damaged" : outcome->reason);
    }
    if (!answer.succeeded) {
        AUTO_FREE char *name = text_of_row(run->row);
        return fail(why, "cannot %s %s: %s", stage->certifies ? "certify the optima for" : "replay",
                    name, answer.why.message);
    }
    if (stage->certifies) {
        take_bounds(stage->made, run, outcome->output + sizeof answer);
    } else {
        run->shape = answer.shape;
    }
    stage->done++;
    return true;
}

static void show_job(void *context, size_t job, const char *activity) {
    replay_stage *stage = context;
    const run_row *row = stage->made->runs[job].row;
    progress_show(&stage->meter, stage->done, "%s: %s, k = %" PRIu64 ": %s",
                  stage->certifies ? "certificates" : row->algorithm, row->workload, row->k,
                  activity);
}

static bool run_stage(replay_stage stage, uint64_t parallel, failure *why) {
    size_t count = 0;
    for (size_t i = 0; i < stage.made->run_count; i++) {
        count += !stage.certifies || stage.made->runs[i].is_first_on_baseline;
    }
    stage.meter = progress_start(count);
    job_list jobs = {stage.made->run_count, &stage, prepare_job, do_job, finish_job, show_job};
    bool finished = workers_run(&jobs, parallel, why);
    progress_clear();
    return finished;
}

bool artifact_replay(artifact *made, const char *folder, uint64_t parallel, failure *why) {
    return run_stage((replay_stage){.made = made, .folder = folder}, parallel, why) &&
           run_stage((replay_stage){.made = made, .folder = folder, .certifies = true}, parallel,
                     why);
}
