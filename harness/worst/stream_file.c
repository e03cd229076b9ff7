#include "worst/stream_file.h"

#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"
#include "workload.h"

#include <inttypes.h>

const char *reading_setting(draft_form form) {
    return form.weighted ? "weights=set" : form.in_steps ? "step=1" : NULL;
}

static bool write_plainly(const draft *shape, const char *path, failure *why) {
    AUTO(stream_free) stream updates = draft_as_stream(shape);
    new_file file = new_file_open(path);
    stream_write_with_column_names(&updates, file.stream);
    return new_file_publish(&file, why);
}

static bool write_csv(const draft *shape, const char *path, failure *why) {
    new_file file = new_file_open(path);
    fputs("u,v,weight,step\n", file.stream);
    for (const draft_update *at = shape->updates; at < shape->updates + shape->count; at++) {
        fprintf(file.stream, "%u,%u,%" PRIu64 ",%u\n", at->u, at->v, at->weight, at->step + 1);
    }
    return new_file_publish(&file, why);
}

static bool reads_back(const draft *shape, const char *path) {
    AUTO_FREE char *file = text_format("file=%s", path);
    const char *settings[] = {file, reading_setting(shape->form)};
    failure why;
    workload *source = workload_new(settings, settings[1] ? 2 : 1, NULL, NULL, &why);
    AUTO(stream_free) stream updates = {0};
    bool is_same = source && workload_load(source, 1, NULL, &updates, &why);
    workload_free(source);
    AUTO(draft_free) draft read = draft_of_stream(&updates, shape->form);
    return is_same && drafts_are_equal(&read, shape);
}

bool write_stream_file(const draft *shape, const char *path, failure *why) {
    if (!write_plainly(shape, path, why)) {
        return false;
    }
    if (is_read_once(path) || reads_back(shape, path)) {
        return true;
    }
    if (shape->form.in_steps && !write_csv(shape, path, why)) {
        return false;
    }
    return reads_back(shape, path) ||
           fail_at(why, path, 0,
                   "the stream is written, but under this name it is read as another format; give "
                   "it a name that ends in %s",
                   shape->form.in_steps ? ".txt" : ".seq");
}
