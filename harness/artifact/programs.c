#include "artifact/programs.h"

#include "process/memory_limits.h"
#include "util/alloc.h"
#include "util/hash.h"

#include <mkec/mkec.h>

/* Format 1 stored no kind, and knew no other programs. */
static const char *kind_of(const run_row *row) {
    if (*row->algorithm_kind) {
        return row->algorithm_kind;
    }
    return mkec_algorithm_named(row->algorithm_name) ? ALGORITHM_BUILT_IN : ALGORITHM_PLUGIN;
}

static bool has_kind(const run_row *row, const char *kind) {
    return text_equal(kind_of(row), kind);
}

static const source_row *source_of(const artifact *made, const run_row *row) {
    return source_of_run(&made->stored, row, kind_of(row), row->algorithm_name);
}

static const char *flag_for(const run_row *row) {
    return has_kind(row, ALGORITHM_COMMAND)    ? "--command NAME=COMMAND"
           : has_kind(row, ALGORITHM_STEPWISE) ? "--stepwise NAME=COMMAND"
           : has_kind(row, ALGORITHM_CHANGES)  ? "--from-changes NAME=FILE"
                                               : "--plugin FILE.so";
}

size_t notice_programs(const artifact *made) {
    AUTO(text_list_free) text_list lines = {0};
    for (size_t i = 0; i < made->run_count; i++) {
        const run_row *row = made->runs[i].row;
        bool is_command = is_shell_command(kind_of(row));
        const source_row *source =
            is_command || has_kind(row, ALGORITHM_PLUGIN) ? source_of(made, row) : NULL;
        if (source && !added_named(&made->plan.known, row->algorithm_name)) {
            AUTO_FREE char *line =
                is_command ? text_format("%s would run, in %s, the command: %s", source->name,
                                         source->path, source->text)
                           : text_format("%s would load the plugin %s, whose hash is %s",
                                         source->name, source->path, source->hash);
            text_list_add_once(&lines, line);
        }
    }
    /* A notice has a limit on its length, and no part of a command may be hidden. */
    for (size_t i = 0; i < lines.count; i++) {
        text_blank_controls(lines.items[i]);
        fprintf(stderr, "mkec: %s\n", lines.items[i]);
    }
    return lines.count;
}

static bool add_change_list(algorithm_set *known, const char *definition, failure *why) {
    return algorithm_set_add_change_list(known, definition,
                                         (read_limits){.mebibytes = default_memory_limit()}, why);
}

bool add_named_programs(algorithm_set *known, const rebuild_request *request, failure *why) {
    bool valid = algorithm_set_add_plugins(known, &request->plugins, why) &&
                 algorithm_set_add_stepwise_programs(known, &request->stepwise, why) &&
                 algorithm_set_add_commands(known, &request->commands, why);
    for (size_t i = 0; valid && i < request->change_lists.count; i++) {
        valid = add_change_list(known, request->change_lists.items[i], why);
    }
    return valid;
}

/* The hash that the source would have in this place, found without running it. */
static hash_digits hash_at(const source_row *source, const char *place) {
    uint64_t hash = 0;
    if (is_shell_command(source->kind)) {
        hash = hash_command(source->text, place);
    } else if (text_equal(source->kind, ALGORITHM_PLUGIN)) {
        hash_file(place, &hash);
    } else {
        size_t size = 0;
        failure unused;
        AUTO_FREE char *content = file_content_within(
            place, (read_limits){.mebibytes = default_memory_limit()}, &size, &unused);
        hash = content ? hash_text(HASH_START, content) : 0;
    }
    return text_of_hash(hash);
}

static bool add_from(algorithm_set *known, const source_row *source, const char *place,
                     failure *why) {
    if (text_equal(source->kind, ALGORITHM_PLUGIN)) {
        return algorithm_set_add_plugin(known, place, why);
    }
    bool is_command = is_shell_command(source->kind);
    AUTO_FREE char *definition =
        text_format("%s=%s", source->name, is_command ? source->text : place);
    if (text_equal(source->kind, ALGORITHM_STEPWISE)) {
        return algorithm_set_add_stepwise(known, definition, place, why);
    }
    return is_command ? algorithm_set_add_command(known, definition, place, why)
                      : add_change_list(known, definition, why);
}

static bool add_stored(artifact *made, const run_row *row, const rebuild_request *request,
                       failure *why) {
    const source_row *source = source_of(made, row);
    bool is_command = is_shell_command(kind_of(row));
    /* Only these kinds have been weighed against the user's trust. */
    if (!source ||
        !(is_command || has_kind(row, ALGORITHM_PLUGIN) || has_kind(row, ALGORITHM_CHANGES))) {
        return fail(why,
                    "the results do not say where the algorithm %s is; name it with %s or --suite "
                    "FILE.yaml, or leave it out with -a",
                    row->algorithm_name, flag_for(row));
    }
    AUTO(text_list_free)
    text_list places = is_command ? places_of_folder(request, source->path)
                                  : places_of_file(request, source->path);
    for (size_t i = 0; i < places.count; i++) {
        if (text_equal(hash_at(source, places.items[i]).text, source->hash)) {
            return add_from(&made->plan.known, source, places.items[i], why);
        }
    }
    if (places.count > 0 && (!is_command || is_folder(source->path))) {
        return fail(why, "%s has changed: %s%s has the hash %s, and the runs were made with %s",
                    source->name, is_command ? "with the files that it names in " : "",
                    places.items[0], hash_at(source, places.items[0]).text, source->hash);
    }
    return fail(why, "%s needs %s, which is gone; say where it is with --search DIR or %s",
                source->name, source->path, flag_for(row));
}

/* The run's hash includes the files under `depends`, which only a suite file adds, and the source's
 * does not. Early results have neither, so that only the replay can tell. So it is with a command
 * that the user has typed, whose text may differ because its files have moved. */
static bool check_hash(const artifact *made, const run_row *row, const rebuild_request *request,
                       failure *why) {
    const added_algorithm *added = added_named(&made->plan.known, row->algorithm_name);
    if (!added) {
        return fail(why, "the stored plugin is not named %s", row->algorithm_name);
    }
    const source_row *source = source_of(made, row);
    hash_digits own = text_of_hash(added->code_hash),
                whole = text_of_hash(added_algorithm_hash(added));
    bool is_retyped = source && request->commands.count + request->stepwise.count > 0 &&
                      is_shell_command(added->kind) && has_kind(row, added->kind) &&
                      !text_equal(added->source, source->text);
    return !*row->algorithm_hash || is_retyped || text_equal(whole.text, row->algorithm_hash) ||
           (source && text_equal(own.text, source->hash)) ||
           fail(why, "%s has changed: %s has the hash %s, and its runs on %s were made with %s",
                row->algorithm_name, added->source ? added->source : added->path,
                source ? own.text : whole.text, row->workload,
                source ? source->hash : row->algorithm_hash);
}

bool add_stored_programs(artifact *made, const rebuild_request *request, failure *why) {
    if (!request->trusts_stored && notice_programs(made) > 0) {
        return fail(why,
                    "a plugin or command can do whatever you can, so none is run unasked; allow "
                    "these with --trust, "
                    "name them with --suite, --plugin, --stepwise or --command, or leave them "
                    "out with -a");
    }
    bool valid = true;
    for (size_t i = 0; valid && i < made->run_count; i++) {
        const run_row *row = made->runs[i].row;
        valid = has_kind(row, ALGORITHM_BUILT_IN) ||
                ((added_named(&made->plan.known, row->algorithm_name) ||
                  add_stored(made, row, request, why)) &&
                 check_hash(made, row, request, why));
    }
    return valid;
}
