#include "commands/loading.h"

#include "util/alloc.h"
#include "util/files.h"

#include <mkec/mkec.h>

#include <string.h>

static bool choose_opponent(const load_request *request, opponent *against, failure *why) {
    if (!request->algorithm || request->k < 1 || request->k > MKEC_MAX_K) {
        return fail_usage(
            why, "an adversary plays against an algorithm: give -a NAME, and -k K from 1 to %u",
            MKEC_MAX_K);
    }
    if (!(request->epsilon > 0 && request->epsilon <= 1.0 / 3)) {
        return fail_usage(why, "epsilon must lie in (0, 1/3]");
    }
    size_t length = strcspn(request->algorithm, ":");
    AUTO_FREE char *name = text_copy_part(request->algorithm, length);
    *against = (opponent){mkec_algorithm_named(name),
                          request->algorithm + length + (request->algorithm[length] == ':'),
                          {0, (uint32_t)request->k, request->epsilon, request->seed}};
    uint32_t values[MKEC_MAX_OPTIONS];
    return (against->algorithm &&
            mkec_parse_options(against->algorithm, against->options, values, NULL) == MKEC_OK) ||
           fail_usage(why, "unknown algorithm or option in '%s'; 'mkec list' has them",
                      request->algorithm);
}

bool load_stream(const workload *source, const load_request *request, stream *updates,
                 failure *why) {
    if (workload_kind_of(source) != WORKLOAD_ADAPTIVE) {
        return request->algorithm || request->k
                   ? fail_usage(why, "-a and -k are for an adversary, and there is none here")
                   : workload_load(source, request->seed, NULL, updates, why);
    }
    opponent against;
    return choose_opponent(request, &against, why) &&
           workload_load(source, request->seed, &against, updates, why);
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

static bool save(const char *path, void (*write)(const stream *, FILE *), const stream *updates,
                 failure *why) {
    if (!is_file(path)) {
        write(updates, stdout);
        return true;
    }
    new_file file = new_file_open(path);
    write(updates, file.stream);
    return new_file_publish(&file, why);
}

bool save_workload(workload *source, const load_request *request, const char *path,
                   const char *names_path, failure *why) {
    AUTO(stream_free) stream updates = {0};
    bool done =
        source &&
        (path ||
         fail_usage(why, "name the output with -o FILE.seq, or -o - for standard output")) &&
        (!is_file(path) || file_check_writable(path, why)) &&
        (!is_file(names_path) || file_check_writable(names_path, why)) &&
        load_stream(source, request, &updates, why);
    if (done) {
        input_announce(source, &updates);
        done = save(path, stream_write, &updates, why) &&
               (!names_path || save(names_path, write_names, &updates, why));
    }
    if (done && is_file(path)) {
        notice("wrote %zu updates on %u vertices to %s", updates.update_count, updates.vertex_count,
               path);
    }
    workload_free(source);
    return done;
}
