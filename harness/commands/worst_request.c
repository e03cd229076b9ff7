#include "commands/worst_request.h"

#include "process/memory_limits.h"
#include "util/alloc.h"
#include "util/clock.h"

#include <inttypes.h>
#include <math.h>

enum {
    /* A draft counts its updates and twice its vertices in 32 bits. */
    MOST_UPDATES = 1 << 29,
    /* An interpreter can take a second to start, and is slow, which must not pass for a hang. */
    STEPWISE_TIME_FACTOR = 4
};

static bool read_run(worst_request *request, const char *command, grid *settings, failure *why) {
    algorithm_set *known = &request->known;
    if (!algorithm_set_add_plugins(known, &request->plugins, why) ||
        !algorithm_set_add_stepwise_programs(known, &request->stepwise, why) ||
        !grid_set_flags(settings, known, &request->settings, why)) {
        return false;
    }
    if (settings->algorithms.count == 0 && known->added_count == 1) {
        text_list_add(&settings->algorithms, known->added->algorithm->name);
    }
    if (settings->algorithms.count != 1) {
        return fail_usage(why, "%s needs one algorithm, as in -a greedy; 'mkec list' shows all",
                          command);
    }
    if (settings->ks.count != 1) {
        return fail_usage(why, "%s needs one number of colours, as in -k 2", command);
    }
    if (settings->epsilons.count != 1 || settings->seeds.count != 1) {
        return fail_usage(why, "%s takes one epsilon and one seed", command);
    }
    mkec_parameters *parameters = &request->run.parameters;
    text_to_number(settings->epsilons.items[0], &parameters->epsilon);
    text_to_count(settings->seeds.items[0], &parameters->seed);
    return parse_k(settings->ks.items[0], &parameters->k, why) &&
           grid_check(settings, known, why) &&
           algorithm_choice_parse(known, settings->algorithms.items[0], &request->run.choice, why);
}

char *worst_request_picture_path(const worst_request *request) {
    return text_format("%s.svg", request->output);
}

static bool check_outputs(const worst_request *request, const char *input, failure *why) {
    if (!request->output || text_equal(request->output, "-")) {
        return fail_usage(why, "name a file for the stream with -o FILE");
    }
    for (size_t i = 0; i < request->plugins.count; i++) {
        if (files_are_same(request->output, request->plugins.items[i])) {
            return fail_usage(why, "-o and --plugin name the same file");
        }
    }
    AUTO_FREE char *picture = worst_request_picture_path(request);
    return file_check_output(request->output, input, why) &&
           (is_read_once(request->output) || file_check_output(picture, input, why));
}

bool worst_request_read(worst_request *request, const char *command, const char *input,
                        double time_limit, failure *why) {
    request->started = clock_seconds();
    double seconds = INFINITY;
    if (request->seconds && !(text_to_number(request->seconds, &seconds) && seconds > 0)) {
        return fail_usage(why, "--seconds needs a positive number, not '%s'", request->seconds);
    }
    request->deadline = request->started + seconds;
    AUTO(grid_free) grid settings = grid_default();
    time_limit *= request->stepwise.count > 0 ? STEPWISE_TIME_FACTOR : 1;
    settings.limits = (worker_limits){time_limit, default_memory_limit()};
    bool valid = read_run(request, command, &settings, why) && check_outputs(request, input, why);
    request->limits = settings.limits;
    return valid;
}

bool worst_request_load(const worst_request *request, const char *input, stream *updates,
                        failure *why) {
    workload *source = input_workload(&request->input, input, why);
    bool valid = source &&
                 (workload_kind_of(source) != WORKLOAD_ADAPTIVE ||
                  fail_usage(why, "an adversary's stream must be written to a file first; a run "
                                  "that fails keeps it, and 'mkec generate' writes one")) &&
                 workload_load(source, request->run.parameters.seed, NULL, updates, why);
    if (valid) {
        input_announce(source, updates);
    }
    workload_free(source);
    return valid && (updates->update_count > 0 || fail_at(why, input, 0, "it has no updates")) &&
           (updates->update_count <= MOST_UPDATES ||
            fail_at(why, input, 0, "it is past the limit of %d updates", MOST_UPDATES));
}

char *worst_request_flags(const worst_request *request, uint64_t seed) {
    const planned_run *run = &request->run;
    AUTO_FREE char *label = text_shell_word(run->choice.label);
    char *flags = text_format(" -a %s -k %u --epsilon %s --seed %" PRIu64, label, run->parameters.k,
                              text_of_number(run->parameters.epsilon).text, seed);
    /* The plugins stand first in the set, as on the command line, unless one was given twice. */
    const added_algorithm *added = run->choice.added;
    if (added && !added->source &&
        request->plugins.count + request->stepwise.count == request->known.added_count) {
        text_append_shell_word(&flags, " --plugin ",
                               request->plugins.items[added - request->known.added]);
    } else if (added) {
        append_algorithm_flag(&flags, added);
    }
    return flags;
}

void worst_request_free(worst_request *request) {
    algorithm_choice_free(&request->run.choice);
    algorithm_set_free(&request->known);
}
