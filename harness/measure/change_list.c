#include "measure/change_list.h"

#include "measure/score.h"
#include "measure/vertex_finder.h"
#include "util/alloc.h"
#include "util/text.h"
#include "util/workers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIELD_COUNT = 5
};

void change_list_write(const stream *updates, size_t step, const mkec_change *changes, size_t count,
                       FILE *out) {
    for (size_t i = 0; i < count; i++) {
        name_buffer u, v;
        fprintf(out, "%zu\t%s\t%s\t%d\t%d\n", step, stream_vertex_name(updates, changes[i].u, &u),
                stream_vertex_name(updates, changes[i].v, &v), changes[i].before, changes[i].after);
    }
}

typedef struct {
    const change_list *list;
    const stream *updates;
    vertex_finder vertices;
    char *line;
    size_t line_capacity;
    uint64_t line_number;

    /* The line that has been read ahead. */
    uint64_t next_step; /* UINT64_MAX at the end of the file */
    mkec_change next;

    /* Of the present step. */
    mkec_change *changes;
    uint64_t *lines;
    size_t count, capacity;
} list_reader;

/* At tabs, since names may hold spaces; a line without any is split at runs of spaces. */
static size_t split_fields(char *line, char **fields) {
    bool has_tabs = strchr(line, '\t');
    size_t count = 0;
    for (char *field; (field = strsep(&line, has_tabs ? "\t" : " "));) {
        if (has_tabs || *field) {
            fields[count < FIELD_COUNT ? count : FIELD_COUNT - 1] = field;
            count++;
        }
    }
    return count;
}

static bool parse_color(const char *text, int32_t *color, failure *why) {
    uint64_t value = 0;
    bool valid = text_to_count(text, &value) && value <= INT32_MAX;
    *color = valid ? (int32_t)value : MKEC_UNCOLORED;
    return valid || text_equal(text, "-1") ||
           fail(why, "a colour is a whole number from 0, or -1 for none, not '%.40s'", text);
}

static bool parse_step(list_reader *from, const char *text, failure *why) {
    uint64_t step = 0;
    if (!text_to_count(text, &step) || step < 1 || step > from->updates->step_count) {
        return fail(why, "the stream has the steps 1 to %zu, and no step '%.40s'",
                    from->updates->step_count, text);
    }
    if (step < from->next_step) {
        return fail(why, "step %s comes after a later one; the lines must be in order", text);
    }
    from->next_step = step;
    return true;
}

static bool parse_change(list_reader *from, char *line, failure *why) {
    char *fields[FIELD_COUNT];
    size_t count = split_fields(line, fields);
    if (count != FIELD_COUNT) {
        return fail(why, "expected the five fields 'step u v before after', and found %zu", count);
    }
    mkec_edge edge;
    mkec_change *change = &from->next;
    if (!parse_step(from, fields[0], why) ||
        !vertex_finder_edge(&from->vertices, fields[1], fields[2], &edge, why) ||
        !parse_color(fields[3], &change->before, why) ||
        !parse_color(fields[4], &change->after, why)) {
        return false;
    }
    change->u = edge.u;
    change->v = edge.v;
    return change->before != change->after ||
           fail(why, "the colour is %d before and after, which is no change", change->after);
}

static bool read_ahead(list_reader *from, failure *why) {
    const change_list *list = from->list;
    for (ssize_t length; (length = getline(&from->line, &from->line_capacity, list->file)) >= 0;) {
        bool first = ++from->line_number == 1;
        if (strlen(from->line) != (size_t)length) {
            return fail_at(why, list->name, from->line_number, "this is not plain text in UTF-8");
        }
        while (length > 0 && strchr("\r\n", from->line[length - 1])) {
            from->line[--length] = '\0';
        }
        char *line = from->line + (first && strncmp(from->line, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
        bool is_header = first && strncmp(line, "step", 4) == 0;
        if (line[strspn(line, " \t")] && *line != '#' && !is_header) {
            return parse_change(from, line, why) ||
                   fail_at(why, list->name, from->line_number, "%s", why->message);
        }
    }
    from->next_step = UINT64_MAX;
    return feof(list->file) || fail(why, "cannot read %s: %s", list->name, strerror(errno));
}

static bool read_step(list_reader *from, size_t step, failure *why) {
    for (from->count = 0; from->next_step == step;) {
        if (from->count == from->capacity) {
            from->capacity = 2 * from->capacity + 16;
            from->changes = reallocate(from->changes, from->capacity, sizeof *from->changes);
            from->lines = reallocate(from->lines, from->capacity, sizeof *from->lines);
        }
        from->changes[from->count] = from->next;
        from->lines[from->count++] = from->line_number;
        if (!read_ahead(from, why)) {
            return false;
        }
    }
    return true;
}

static bool follow_step(list_reader *from, const measurement *task, verifier *checker,
                        failure *why) {
    size_t step = checker->steps + 1;
    size_t culprit = 0;
    worker_at_update(updates_in_steps(task->updates, step));
    if (!read_step(from, step, why)) {
        return false;
    }
    if (!verifier_step(checker, from->changes, from->count, &culprit, why)) {
        /* A change that is missing belongs before the line that has been read ahead. */
        return fail_at(why, from->list->name,
                       culprit < from->count ? from->lines[culprit] : from->line_number,
                       "in step %zu, %s", step, why->message);
    }
    if (task->changes) {
        change_list_write(task->updates, step, from->changes, from->count, task->changes);
    }
    return true;
}

bool change_list_score(const change_list *list, const measurement *task, run_row *run,
                       failure *why) {
    worker_doing("verifying");
    list_reader from = {.list = list,
                        .updates = task->updates,
                        .vertices = vertex_finder_create(task->updates, list->dense_ids)};
    verifier checker = verifier_create(task->updates, task->player.parameters.k);
    score tally = score_create(&checker, task->checkpoints, task->baseline, true, run);
    text_set(&run->verification, VERIFIED_CHANGES);
    bool valid = read_ahead(&from, why);
    while (valid && !score_is_complete(&tally)) {
        if (checker.steps == score_next_stop(&tally)) {
            valid = score_stop(&tally, why);
        } else if (follow_step(&from, task, &checker, why)) {
            score_step(&tally, from.count, checker.colored_count);
        } else {
            valid = false;
        }
    }
    if (valid && task->coloring) {
        coloring_write(&checker.live, task->coloring);
    }
    verifier_free(&checker);
    vertex_finder_free(&from.vertices);
    free(from.line);
    free(from.changes);
    free(from.lines);
    return valid;
}
