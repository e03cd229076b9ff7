#include "commands/loading.h"

#include "cli/messages.h"
#include "suite/failed_streams.h"
#include "suite/stepwise.h"
#include "util/alloc.h"
#include "util/files.h"

#include <string.h>

static bool adds_algorithm(const load_request *request) {
    return request->plugins.count + request->stepwise.count > 0;
}

static bool play_adversary(const workload *source, const load_request *request,
                           const algorithm_set *known, stream *updates, failure *why) {
    /* One plugin or program needs no -a. */
    const char *label = !request->algorithm && known->added_count == 1
                            ? known->added->algorithm->name
                            : request->algorithm;
    if (!label || request->k < 1 || request->k > MKEC_MAX_K) {
        return fail_usage(
            why, "an adversary plays against an algorithm: give -a NAME, and -k K from 1 to %u",
            MKEC_MAX_K);
    }
    if (!(request->epsilon > 0 && request->epsilon <= 1.0 / 3)) {
        return fail_usage(why, "epsilon must lie in (0, 1/3]");
    }
    algorithm_choice choice;
    if (!algorithm_choice_parse(known, label, &choice, why)) {
        return false;
    }
    opponent against = algorithm_choice_opponent(
        &choice, (mkec_parameters){0, (uint32_t)request->k, request->epsilon, request->seed});
    against.record = worker_journal;
    worker_doing("playing the adversary");
    bool played =
        stepwise_finish(workload_load(source, request->seed, &against, updates, why), why);
    algorithm_choice_free(&choice);
    return played;
}

bool load_stream(const workload *source, const load_request *request, stream *updates,
                 failure *why) {
    if (workload_kind_of(source) != WORKLOAD_ADAPTIVE) {
        return request->algorithm || request->k || adds_algorithm(request)
                   ? fail_usage(why, "%s for an adversary, and there is none here",
                                request->plugins.count > 0    ? "--plugin is"
                                : request->stepwise.count > 0 ? "--stepwise is"
                                                              : "-a and -k are")
                   : workload_load(source, request->seed, NULL, updates, why);
    }
    AUTO(algorithm_set_free) algorithm_set known = {0};
    return algorithm_set_add_plugins(&known, &request->plugins, why) &&
           algorithm_set_add_stepwise_programs(&known, &request->stepwise, why) &&
           play_adversary(source, request, &known, updates, why);
}

static void write_names(const stream *updates, FILE *out) {
    for (uint32_t v = 0; v < updates->vertex_count; v++) {
        name_buffer buffer;
        fprintf(out, "%u\t%s\n", v, stream_vertex_name(updates, v, &buffer));
    }
}

static bool is_file(const char *path) {
    return path && strcmp(path, "-") != 0;
}

/* What to load, and where to save it. */
typedef struct {
    const workload *source;
    const load_request *request;
    const char *path, *names_path;
} save_task;

static bool save(const char *path, void (*write)(const stream *, FILE *), const stream *updates,
                 FILE *standard_output, failure *why) {
    if (!is_file(path)) {
        write(updates, standard_output);
        return true;
    }
    new_file file = new_file_open(path);
    write(updates, file.stream);
    return new_file_publish(&file, why);
}

static bool load_and_save(const save_task *task, FILE *standard_output, failure *why) {
    AUTO(stream_free) stream updates = {0};
    if (!load_stream(task->source, task->request, &updates, why)) {
        return false;
    }
    input_announce(task->source, &updates);
    bool done =
        save(task->path, stream_write, &updates, standard_output, why) &&
        (!task->names_path || save(task->names_path, write_names, &updates, standard_output, why));
    if (done && is_file(task->path)) {
        notice("wrote %zu updates on %u vertices to %s", updates.update_count, updates.vertex_count,
               task->path);
        if (stream_idle_step_count(&updates)) {
            notice(
                "each idle step is written as a loop at vertex 0; read the file with --idle-steps");
        }
        if (updates.idle_rack_count > 0) {
            notice(
                "each idle rack is written as a loop in step 1; read the file with --idle-steps");
        }
        const char *extension = strrchr(task->path, '.');
        if (updates.demands && extension && text_equal(extension, ".seq")) {
            notice("warning: its lines are 'u v weight step', but under a name that ends in .seq "
                   "they would be read as inserts and deletes; rename it to .txt");
        }
    }
    return done;
}

/* What a worker sends last, after what is meant for standard output. */
typedef struct {
    bool done;
    failure why;
} save_answer;

static void save_in_worker(void *context, size_t job, FILE *out) {
    (void)job;
    save_answer answer = {0};
    answer.done = load_and_save(context, out, &answer.why);
    fwrite(&answer, sizeof answer, 1, out);
}

/* Saves the game up to the failure that `why` has, and adds that to its message. */
static bool save_lost_game(const char *path, const worker_outcome *outcome, failure *why) {
    if (!is_file(path)) {
        write_recorded_game(outcome, stdout);
        return false;
    }
    new_file file = new_file_open(path);
    size_t count = write_recorded_game(outcome, file.stream);
    failure unused, cause = *why;
    if (new_file_publish_if(&file, count > 0, &unused)) {
        (void)fail(why, "%s; the %zu updates up to there are in %s", cause.message, count, path);
        memcpy(why->details, cause.details, sizeof why->details);
    }
    return false;
}

static bool finish_saving(void *context, size_t job, const worker_outcome *outcome, failure *why) {
    (void)job;
    const save_task *task = context;
    save_answer answer = {0};
    if (outcome->finished && outcome->output_size >= sizeof answer) {
        size_t size = outcome->output_size - sizeof answer;
        fwrite(outcome->output, 1, size, stdout);
        memcpy(&answer, outcome->output + size, sizeof answer);
    } else {
        fail(&answer.why, "the plugin %s", outcome->reason);
    }
    *why = answer.why;
    return answer.done || (outcome->journal_size > 0 && save_lost_game(task->path, outcome, why));
}

bool save_workload(workload *source, const load_request *request, const char *path,
                   const char *names_path, failure *why) {
    save_task task = {source, request, path, names_path};
    /* A plugin may crash or print, so it gets a worker. A stepwise program needs one too. */
    job_list apart = {
        .count = 1, .context = &task, .work = save_in_worker, .finish = finish_saving};
    bool done =
        source &&
        (path ||
         fail_usage(why, "name the output with -o FILE.seq, or -o - for standard output")) &&
        (!is_file(path) || file_check_writable(path, why)) &&
        (!is_file(names_path) || file_check_writable(names_path, why)) &&
        (adds_algorithm(request) ? workers_run(&apart, 1, why) : load_and_save(&task, stdout, why));
    workload_free(source);
    return done;
}
