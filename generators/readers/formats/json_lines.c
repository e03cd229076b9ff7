/* Reads one JSON object from each line into records, as Zeek and Suricata write them. Jansson
 * parses each line by itself, so the time is linear and only one parsed object is held. A nested
 * field is named by its path, as "flow.src", and an array counts as empty. */
#include "readers/formats/formats.h"

#include <jansson.h>

bool looks_like_json_lines(reader *in) {
    span first = head_line(in, "#", 0), second = head_line(in, "#", 1);
    return span_starts(first, "{") && span_starts(span_trimmed(span_after(first, 1)), "\"") &&
           (first.text[first.length - 1] == '}'
                ? !second.length || span_starts(second, "{")
                : first.length == HEAD_LINE_BYTES && span_starts(second, "{"));
}

/* Jansson's memory follows the line's length and its stack follows the nesting, so both are checked
 * before it sees the line. */
static bool check_limits(reader *in, span line) {
    if (line.length > MAX_VALUE_BYTES) {
        return fail_here(in, "the line is longer than the limit of 1 MiB for JSON");
    }
    bool quoted = false;
    for (size_t i = 0, depth = 0; line.length > MAX_NESTING && i < line.length; i++) {
        char c = line.text[i];
        i += quoted && c == '\\';
        quoted ^= c == '"';
        depth += !quoted && (c == '{' || c == '[');
        depth -= !quoted && (c == '}' || c == ']') && depth;
        if (depth > MAX_NESTING) {
            return refuse_nesting(in);
        }
    }
    return true;
}

/* A real number gets the fewest digits that give it back, so a time such as 0.1 stays exact. */
static span text_of(const json_t *value, number_text *buffer) {
    if (json_is_string(value)) {
        return span_trimmed((span){json_string_value(value), json_string_length(value)});
    }
    if (json_is_integer(value)) {
        snprintf(buffer->text, sizeof buffer->text, "%" JSON_INTEGER_FORMAT,
                 json_integer_value(value));
        return span_of(buffer->text);
    }
    if (json_is_real(value)) {
        *buffer = text_of_number(json_real_value(value));
        return span_of(buffer->text);
    }
    return span_of(json_is_true(value) ? "true" : json_is_false(value) ? "false" : "");
}

static bool put_fields(reader *in, records *stored, json_t *object, const char *prefix) {
    for (void *field = json_object_iter(object); field;
         field = json_object_iter_next(object, field)) {
        json_t *value = json_object_iter_value(field);
        const char *name = json_object_iter_key(field);
        char path[256];
        if (*prefix) {
            snprintf(path, sizeof path, "%s.%s", prefix, name);
            name = path;
        }
        number_text buffer;
        if (json_is_array(value) &&
            span_among(span_of(name), "links edges elements.edges graph.edges")) {
            return fail_here(in, "this is %s", JSON_DOCUMENT);
        }
        if (!(json_is_object(value)
                  ? put_fields(in, stored, value, name)
                  : records_put(in, stored, span_of(name), text_of(value, &buffer)))) {
            return false;
        }
    }
    return true;
}

static bool read_line(reader *in, records *stored, span line) {
    json_error_t error;
    json_t *object = json_loadb(line.text, line.length, JSON_REJECT_DUPLICATES, &error);
    bool done;
    if (json_is_object(object)) {
        records_start(stored, in->lines.number);
        done = put_fields(in, stored, object, "");
    } else {
        done = fail_here(in, "this line is no JSON object (%s)",
                         object ? "it is an array" : SHOWN(span_of(error.text))) ||
               skip_bad_row(in);
    }
    json_decref(object);
    return done;
}

bool read_json_lines(reader *in) {
    records *stored = records_new(false);
    bool parsed = true;
    for (span line; parsed && lines_next_content(&in->lines, "#", &line);) {
        parsed = check_limits(in, line) && read_line(in, stored, line);
    }
    return read_records(in, stored, parsed);
}
