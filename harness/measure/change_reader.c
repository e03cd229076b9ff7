#include "measure/change_reader.h"

#include "util/alloc.h"
#include "util/text.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    STEP,
    FIRST_END,
    SECOND_END,
    BEFORE,
    AFTER,
    FIELD_COUNT
};

/* The longest line has room for two names, each doubled in length by quoting, and this many bytes
 * more. The limit keeps a file without line breaks from filling the memory. */
static const size_t LINE_ALLOWANCE = 1 << 20;

change_reader change_reader_create(const change_list *list, const stream *updates) {
    vertex_finder vertices = vertex_finder_create(updates, list->dense_ids);
    return (change_reader){.list = list,
                           .vertices = vertices,
                           .longest_line = LINE_ALLOWANCE + 4 * vertices.longest_name};
}

void change_reader_free(change_reader *from) {
    vertex_finder_free(&from->vertices);
    free(from->line);
}

/* A line ends in LF, CR LF or CR, or once it is too long. False at the end of the file. */
static bool read_line(change_reader *from, size_t *length) {
    FILE *file = from->list->file;
    int next = 0;
    for (*length = 0;; ++*length) {
        RESERVE(from->line, from->line_capacity, *length + 1);
        next = getc_unlocked(file);
        if (next == EOF || next == '\n' || next == '\r' || *length > from->longest_line) {
            break;
        }
        from->line[*length] = (char)next;
    }
    from->line[*length] = '\0';
    if (next == '\r' && (next = getc_unlocked(file)) != '\n') {
        ungetc(next, file);
    }
    bool found = next != EOF || *length > 0;
    from->line_number += found;
    return found;
}

/* A name may contain a comma, a semicolon or a space, but never a tab. So a line with a tab is
 * split at tabs, and any other at the character that follows its first field, which is a number. */
static char separator_of(const char *line) {
    const char *first = strchr(line, '\t') ? "\t" : strpbrk(line + strspn(line, " "), ",; ");
    return *(first ? first : " ");
}

static char *trim(char *field) {
    field += strspn(field, " ");
    char *end = field + strlen(field);
    while (end > field && end[-1] == ' ') {
        end--;
    }
    *end = '\0';
    return field;
}

/* Cuts the next field off *rest, which is NULL after the last. Between tabs it keeps the spaces
 * around it, since they can be part of a name. */
static char *take_field(char **rest, char separator) {
    char *field = *rest + (separator == '\t' ? 0 : strspn(*rest, " "));
    char *end = field;
    bool may_quote = *field == '"' && separator != '\t';
    for (bool quoted = false; *end && (quoted || *end != separator); end++) {
        quoted ^= may_quote && *end == '"';
    }
    *rest = *end ? end + 1 : NULL;
    *end = '\0';
    return separator == '\t' ? field : trim(field);
}

/* Returns the number of fields, without empty ones at the end. */
static size_t split_fields(char *line, char *fields[FIELD_COUNT]) {
    char separator = separator_of(line);
    size_t filled = 0;
    for (size_t count = 0; line; count++) {
        char *field = take_field(&line, separator);
        filled = field[strspn(field, " ")] ? count + 1 : filled;
        if (count < FIELD_COUNT) {
            fields[count] = count == FIRST_END || count == SECOND_END ? field : trim(field);
        }
    }
    return filled;
}

static char *unquote(char *field) {
    size_t length = strlen(field);
    if (length >= 2 && field[0] == '"' && field[length - 1] == '"') {
        size_t kept = 0;
        for (size_t i = 1; i < length - 1; i += field[i] == '"' ? 2 : 1) {
            field[kept++] = field[i];
        }
        field[kept] = '\0';
    }
    return field;
}

/* A whole number may be written as 3.0 or 3e+00, as programs do when they save a matrix. */
static bool parse_whole(char *field, double least, double most, double *value) {
    return text_to_number(unquote(field), value) && *value == floor(*value) && *value >= least &&
           *value <= most;
}

static bool parse_color(char *field, int32_t *color, failure *why) {
    double value = 0;
    if (!parse_whole(field, MKEC_UNCOLORED, INT32_MAX, &value)) {
        return fail(why, "a colour is a whole number from 0, or -1 for none, not '%.40s'", field);
    }
    *color = (int32_t)value;
    return true;
}

static bool parse_step(change_reader *from, char *field, failure *why) {
    size_t step_count = from->vertices.updates->step_count;
    double step = 0;
    if (!parse_whole(field, 1, (double)step_count, &step)) {
        return fail(why, "the stream has the steps 1 to %zu, and no step '%.40s'", step_count,
                    field);
    }
    if ((uint64_t)step < from->step) {
        return fail(why, "step %s comes after a later one; the lines must be in order", field);
    }
    from->step = (uint64_t)step;
    return true;
}

/* A name may itself have spaces, quotes or a decimal point. So the field is first looked up as it
 * stands, and only then trimmed, unquoted, or read as a number. */
static bool parse_vertex(const change_reader *from, char *field, bool first, uint32_t *vertex,
                         failure *why) {
    const vertex_finder *vertices = &from->vertices;
    double number = 0;
    if (vertex_finder_find(vertices, field, first, vertex)) {
        return true;
    }
    field = trim(field);
    return vertex_finder_find(vertices, field, first, vertex) ||
           vertex_finder_find(vertices, unquote(field), first, vertex) ||
           (parse_whole(field, 0, UINT32_MAX, &number) &&
            vertex_finder_find(vertices, text_of_number(number).text, first, vertex)) ||
           fail(why, "the stream has no vertex '%.90s'", field);
}

static bool parse_change(change_reader *from, char **fields, size_t count, failure *why) {
    if (count != FIELD_COUNT) {
        return fail(why, "expected the five fields 'step u v before after', and found %zu", count);
    }
    mkec_change *change = &from->change;
    return parse_step(from, fields[STEP], why) &&
           parse_vertex(from, fields[FIRST_END], true, &change->u, why) &&
           parse_vertex(from, fields[SECOND_END], false, &change->v, why) &&
           parse_color(fields[BEFORE], &change->before, why) &&
           parse_color(fields[AFTER], &change->after, why) &&
           (change->before != change->after ||
            fail(why, "the colour is %d before and after, which is no change", change->after));
}

bool change_reader_next(change_reader *from, failure *why) {
    const change_list *list = from->list;
    for (size_t length = 0; read_line(from, &length);) {
        if (strlen(from->line) != length) {
            return fail_at(why, list->name, from->line_number,
                           "this is not plain text in UTF-8; a packed list can come by a pipe");
        }
        if (length > from->longest_line) {
            return fail_at(why, list->name, from->line_number,
                           "the line is longer than %zu bytes, which no change needs",
                           from->longest_line);
        }
        char *line = from->line + (strncmp(from->line, "\xef\xbb\xbf", 3) == 0 ? 3 : 0);
        char *fields[FIELD_COUNT] = {line};
        size_t count = *line == '#' ? 0 : split_fields(line, fields);
        bool is_header = from->step == 0 && strcasecmp(unquote(fields[STEP]), "step") == 0;
        if (count > 0 && !is_header) {
            return parse_change(from, fields, count, why) ||
                   fail_at(why, list->name, from->line_number, "%s", why->message);
        }
    }
    from->step = UINT64_MAX;
    return !ferror(list->file) || fail(why, "cannot read %s: %s", list->name, strerror(errno));
}
