#include "suite/failed_streams.h"

#include "cli/messages.h"
#include "measure/fabric_room.h"
#include "util/alloc.h"
#include "util/files.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool has_game(const worker_outcome *outcome) {
    return outcome->journal_size >= sizeof(mkec_parameters);
}

/* Its seed is not the run's if the game was to be replayed obliviously. */
static mkec_parameters parameters_of_game(const worker_outcome *outcome) {
    mkec_parameters parameters = {0};
    if (has_game(outcome)) {
        memcpy(&parameters, outcome->journal, sizeof parameters);
    }
    return parameters;
}

size_t write_recorded_game(const worker_outcome *outcome, FILE *out) {
    size_t count = has_game(outcome)
                       ? (outcome->journal_size - sizeof(mkec_parameters)) / sizeof(mkec_update)
                       : 0;
    fprintf(out, "# %u %zu\n", parameters_of_game(outcome).vertex_count, count);
    for (size_t i = 0; i < count; i++) {
        mkec_update update;
        memcpy(&update, outcome->journal + sizeof(mkec_parameters) + i * sizeof update,
               sizeof update);
        fprintf(out, "%d %u %u\n", update.insert, update.u, update.v);
    }
    return count;
}

static bool prepare_folder(char **folder, failure *why) {
    if (*folder) {
        return folder_create(*folder, why);
    }
    AUTO_FREE char *parent = temporary_folder();
    AUTO_FREE char *name = path_join(parent, "mkec-failed-XXXXXX");
    if (!mkdtemp(name)) {
        return fail(why, "cannot make a folder in %s: %s", parent, strerror(errno));
    }
    *folder = text_copy(name);
    return true;
}

/* A command is beyond `mkec shrink`, and so are the rules of a fabric. `flags` say how to
 * read the stream, and give any rules. */
static void tell_of_stream(const planned_run *run, const run_row *row, const char *path,
                           const char *flags, uint64_t seed) {
    if (algorithm_choice_gives_list(&run->choice)) {
        notice("its stream is kept as %s%s%s", path, run->rules.apply ? ", to be run with" : "",
               run->rules.apply ? flags : "");
        return;
    }
    AUTO_FREE char *command = text_copy(run->rules.apply ? "mkec run" : "mkec shrink");
    text_append_shell_word(&command, " ", path);
    text_append_shell_word(&command, " -a ", run->choice.label);
    text_append(&command, "%s -k %u --seed %" PRIu64, flags, run->parameters.k, seed);
    if (row->uses_epsilon) {
        text_append(&command, " --epsilon %s", text_of_number(row->epsilon).text);
    }
    if (run->workload->settings.limits.mebibytes > 0) {
        text_append(&command, " --memory-limit %" PRIu64, run->workload->settings.limits.mebibytes);
    }
    if (run->choice.added) {
        append_algorithm_flag(&command, run->choice.added);
    }
    if (run->rules.apply) {
        notice("its stream is kept, and this repeats the run: %s", command);
    } else {
        notice("its stream is kept, and this makes it small: %s -o small%s", command,
               strrchr(path, '.'));
    }
}

static bool keep_game(const planned_run *run, const run_row *row, const worker_outcome *outcome,
                      const char *folder, failure *why) {
    bool is_whole = *row->workload_hash;
    AUTO_FREE char *path =
        text_format("%s/%s.seq", folder, is_whole ? row->workload_hash : row->run_key);
    new_file file = new_file_open(path);
    write_recorded_game(outcome, file.stream);
    bool kept = new_file_publish(&file, why);
    if (kept) {
        tell_of_stream(run, row, path, "", is_whole ? row->seed : parameters_of_game(outcome).seed);
    }
    return kept;
}

/* Adds the run's rules to the flags. Its files are written anew, since a kept stream has numbers
 * in place of the input's names. */
static bool keep_rules(const planned_run *run, const run_row *row, const stream *updates,
                       const char *folder, char **flags, failure *why) {
    const run_rules *rules = &run->rules;
    AUTO(fabric_room_free) fabric_room input = {0};
    AUTO_FREE char *ports = text_format("%s/%s-ports.txt", folder, row->run_key);
    AUTO_FREE char *start = text_format("%s/%s-start.txt", folder, row->run_key);
    for (rule_list which = 0; which < RULE_LIST_COUNT; which++) {
        text_append(flags, " --%s %s", (const char *[]){RULE_KEYS}[which],
                    text_of_rule(which, rules).text);
    }
    if (rules->ports.path) {
        text_append_shell_word(flags, " --ports ", ports);
    }
    if (rules->start.path) {
        text_append_shell_word(flags, " --start ", start);
    }
    return fabric_room_fill(&input, updates, rules, run->parameters.k, why) &&
           (!rules->ports.path || fabric_save_ports(input.rules, ports, why)) &&
           (!rules->start.path || fabric_save_start(input.rules, start, why));
}

static bool keep_loaded(const planned_run *run, const run_row *row, const char *folder,
                        failure *why) {
    AUTO(stream_free) stream room = {0};
    const stream *updates = planned_stream(run->workload, row->seed, NULL, &room, why);
    if (!updates) {
        return false;
    }
    AUTO_FREE char *path =
        text_format("%s/%s.%s", folder, updates->hash, updates->demands ? "txt" : "seq");
    if (!file_exists(path)) {
        new_file file = new_file_open(path);
        stream_write_with_column_names(updates, file.stream);
        if (!new_file_publish(&file, why)) {
            return false;
        }
    }
    bool has_idle_parts = stream_idle_step_count(updates) > 0 || updates->idle_rack_count > 0;
    AUTO_FREE char *flags = text_format("%s%s",
                                        updates->weighted  ? " --weights set"
                                        : updates->demands ? " --step 1"
                                                           : "",
                                        has_idle_parts ? " --idle-steps" : "");
    if (run->rules.apply && !keep_rules(run, row, updates, folder, &flags, why)) {
        return false;
    }
    tell_of_stream(run, row, path, flags, row->seed);
    return true;
}

void keep_failed_stream(const planned_run *run, const run_row *row, const worker_outcome *outcome,
                        char **folder) {
    bool is_adaptive = workload_kind_of(run->workload->source) == WORKLOAD_ADAPTIVE;
    bool has_stream = is_adaptive ? has_game(outcome) : *row->workload_hash != '\0';
    /* A list of changes was made for the user's own input, whose names a kept stream would lack. */
    if (!run_has_failed(row) || row->interrupted || !has_stream ||
        text_equal(row->algorithm_kind, ALGORITHM_CHANGES)) {
        return;
    }
    failure why;
    if (!prepare_folder(folder, &why) || !(is_adaptive ? keep_game(run, row, outcome, *folder, &why)
                                                       : keep_loaded(run, row, *folder, &why))) {
        notice("its stream could not be kept: %s", why.message);
    }
}
