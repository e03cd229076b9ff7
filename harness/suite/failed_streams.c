#include "suite/failed_streams.h"

#include "cli/messages.h"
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

/* Another program is beyond `mkec shrink`. */
static void tell_of_stream(const planned_run *run, const run_row *row, const char *path,
                           const char *reading_flags, uint64_t seed) {
    if (run_is_external(row)) {
        notice("its stream is kept as %s", path);
        return;
    }
    AUTO_FREE char *command = text_copy("mkec shrink");
    text_append_shell_word(&command, " ", path);
    text_append_shell_word(&command, " -a ", run->choice.label);
    text_append(&command, "%s -k %u --seed %" PRIu64, reading_flags, run->parameters.k, seed);
    if (row->uses_epsilon) {
        text_append(&command, " --epsilon %s", text_of_number(row->epsilon).text);
    }
    if (run->workload->settings.limits.mebibytes > 0) {
        text_append(&command, " --memory-limit %" PRIu64, run->workload->settings.limits.mebibytes);
    }
    if (run->choice.added) {
        text_append_shell_word(&command, " --plugin ", run->choice.added->path);
    }
    notice("its stream is kept, and this makes it small: %s -o small%s", command,
           strrchr(path, '.'));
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
    const char *flags = updates->weighted ? " --weights set" : updates->demands ? " --step 1" : "";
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
