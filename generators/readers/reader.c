#include "readers/reader.h"

#include "readers/words.h"

#include <stdarg.h>

void add_offer(reader *in, setting_key key, const char *format, ...) {
    excerpt value;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value.text, sizeof value.text, format, arguments);
    va_end(arguments);
    offers_add(&in->offers, key, value);
}

bool skip_bad_row(reader *in) {
    if (!setting_is(in->values, KEY_BAD_ROWS, "skip")) {
        return offer(in, KEY_BAD_ROWS, "skip");
    }
    if (!in->out.notes.bad_rows++) {
        /* The message starts "FILE:LINE: ". */
        snprintf(in->first_bad_row, sizeof in->first_bad_row, "line %.300s",
                 in->why->message + strnlen(in->name, 400) + 1);
    }
    return true;
}

void reader_rewind(reader *in) {
    lines_rewind(&in->lines);
    in->out.notes.bad_rows = 0;
    span line;
    for (uint64_t left = setting_or(in->values, KEY_SKIP_ROWS, 0);
         left && lines_next(&in->lines, &line);) {
        left--;
    }
}

bool format_is(const reader *in, const char *names) {
    return span_among(span_of(in->out.notes.format), names);
}

size_t wanted_graph(const reader *in) {
    return setting_or(in->values, KEY_GRAPH, 1);
}

bool check_graph_count(reader *in, size_t count, const char *titles) {
    if (count < wanted_graph(in)) {
        return fail_in(in, 0, "the file holds %zu graph%s", count, count == 1 ? "" : "s");
    }
    return count == 1 || in->values->text[KEY_GRAPH] ||
           fail_in(in, 0, "the file holds several graphs, numbered from 1 to %zu%s%s", count,
                   *titles ? ": " : "", titles) ||
           offer(in, KEY_GRAPH, "1") || offer(in, KEY_GRAPH, "2");
}

bool reader_named(const reader *in, const char *extensions) {
    const char *dot = strrchr(in->lines.plan->inner_name, '.');
    return dot && span_among(span_of(dot + 1), extensions);
}

span head_line(const reader *in, const char *comment_marks, size_t index) {
    for (size_t i = 0; i < in->head.count; i++) {
        if (!strchr(comment_marks, in->head.lines[i].text[0]) && index-- == 0) {
            return in->head.lines[i];
        }
    }
    return span_of("");
}

size_t whole_numbers_of(span line, uint64_t *numbers, size_t most) {
    size_t count = 0;
    for (span word; (word = take_word(&line)).length; count++) {
        if (count == most || !span_to_whole(word, &numbers[count])) {
            return 0;
        }
    }
    return count;
}

uint32_t reader_named_vertex(reader *in, unsigned end, span name) {
    uint64_t number;
    return parse_vertex_number(name, &number)
               ? reader_vertex(in, end, number)
               : vertex_named(in->out.names, end & in->two_sided, name.text, name.length);
}

span without_unwanted_port(const reader *in, span name) {
    return setting_is(in->values, KEY_VERTICES, "hosts") ? host_of(name) : name;
}

bool reader_endpoint(reader *in, uint64_t line, unsigned end, span name, uint32_t *vertex) {
    *vertex = reader_named_vertex(in, end, without_unwanted_port(in, name));
    if (name.length <= 4 && (name.text[0] | 0x20) == 'n' && !*in->out.notes.warning &&
        span_among(name, "na n/a nan null none")) {
        WARN(in, "'%s' in line %" PRIu64 " is read as a vertex, but may mark a missing value",
             SHOWN(name), line);
    }
    span host = host_of(name);
    if (host.length == name.length || in->values->text[KEY_VERTICES]) {
        return true;
    }
    uint64_t before = key_table_set(
        &in->endpoints, hash_of_bytes(host.text, host.length) + (end & in->two_sided), *vertex + 1);
    return !before || before == *vertex + 1 ||
           fail_in(in, line,
                   "the host %s has several ports, so the vertices could be hosts or address:port",
                   SHOWN(host)) ||
           offer(in, KEY_VERTICES, "hosts") || offer(in, KEY_VERTICES, "endpoints");
}

bool take_vertex(reader *in, span *rest, unsigned end, uint64_t *number, uint32_t *vertex) {
    span word = take_word(rest);
    if (!span_to_whole(word, number)) {
        return false;
    }
    if (*number < UINT64_MAX) {
        *vertex = reader_vertex(in, end, *number);
        return true;
    }
    while (word.text[0] == '0') {
        word = span_after(word, 1);
    }
    *vertex = vertex_named(in->out.names, end & in->two_sided, word.text, word.length);
    return true;
}

bool check_count(reader *in, uint64_t announced, uint64_t found, const char *items) {
    if (found < announced && !in->values->text[KEY_FORMAT]) {
        return fail_in(in, 0,
                       "the header announces %" PRIu64 " %s, but there are %" PRIu64
                       ", so the file may be cut short, and is read only if its format is named",
                       announced, items, found) ||
               offer(in, KEY_FORMAT, "%s", in->out.notes.format);
    }
    if (found != announced) {
        WARN(in, "the header announces %" PRIu64 " %s, but there are %" PRIu64, announced, items,
             found);
    }
    return true;
}

bool parse_duration(const char *text, moment *length, int64_t *seconds) {
    static const char suffixes[] = "smhd";
    static const int64_t lengths[] = {1, 60, 3600, 86400};
    span number = span_of(text);
    const char *suffix = number.length ? strchr(suffixes, text[number.length - 1]) : NULL;
    *seconds = suffix ? lengths[suffix - suffixes] : 0;
    number.length -= suffix != NULL;
    return !strchr(text, ',') && parse_moment(number, STYLE_POINT, length) &&
           moment_before((moment){0, 0}, *length);
}

bool has_window(const reader *in) {
    return setting_is_given(in->values, KEY_WINDOW);
}

bool measures_time(const reader *in) {
    return has_window(in) || setting_is_given(in->values, KEY_STEP);
}

static moment scaled(moment length, int64_t factor) {
    if (moment_value(length) * (double)factor >= (double)MOMENT_LIMIT) {
        return (moment){MOMENT_LIMIT, 0};
    }
    moment product = {0, 0};
    for (; factor; factor /= 2) {
        product = factor % 2 ? moment_sum(product, length) : product;
        length = factor > 1 ? moment_sum(length, length) : length;
    }
    return product;
}

static bool read_duration(reader *in, setting_key key, int64_t per_second,
                          const char *unknown_because, moment *length) {
    const char *text = in->values->text[key];
    int64_t seconds;
    if (!text || !parse_duration(text, length, &seconds)) {
        return true;
    }
    if (seconds && !per_second) {
        return fail_in(in, 0, "--%s %s needs dates or times in seconds, but %s", setting_name(key),
                       text, unknown_because);
    }
    *length = seconds ? scaled(*length, seconds * per_second) : *length;
    NOTE_READING(in, "%s %s%s", setting_name(key), text, in->counts_records ? " records" : "");
    return true;
}

bool set_time_unit(reader *in, int64_t per_second, const char *unknown_because) {
    in->events.has_window = has_window(in);
    return read_duration(in, KEY_WINDOW, per_second, unknown_because, &in->events.window) &&
           read_duration(in, KEY_STEP, per_second, unknown_because, &in->events.step);
}

bool count_time_in_records(reader *in) {
    in->counts_records = true;
    return set_time_unit(
        in, 0,
        "there is no time column; give a number of records, or name the column with --columns");
}

bool declare_weights(reader *in, const char *where) {
    if (where && !in->events.rule) {
        NOTE(in->out.notes.notice,
             "the weights in %s are not used; to use them, give --weights set or --weights sum",
             where);
    }
    return where || !timeline_needs_amounts(&in->events) ||
           fail_in(
               in, 0,
               "--weights %s needs weights, but none were found; the events can be counted instead",
               in->values->text[KEY_WEIGHTS]) ||
           offer(in, KEY_WEIGHTS, "count");
}

bool read_amount(reader *in, uint64_t line, span cell, time_style style, amount *value) {
    const char *fault = parse_amount(cell, style, value);
    value->line = line <= UINT32_MAX ? (uint32_t)line : 0;
    return !fault || (cell.length ? fail_in(in, line, "the weight '%s' %s", SHOWN(cell), fault)
                                  : fail_in(in, line, "the weight %s", fault));
}

bool weigh_event(reader *in, uint64_t line, span cell, time_style style) {
    timeline *events = &in->events;
    if (!timeline_needs_amounts(events)) {
        return true;
    }
    const event *latest = &events->events[events->count - 1 - events->has_ends];
    amount value = {0};
    if (latest->u != latest->v && !latest->deletes && !read_amount(in, line, cell, style, &value)) {
        return false;
    }
    timeline_weigh(events, value);
    return true;
}

bool add_static_edge(reader *in, uint32_t u, uint32_t v, span weight) {
    in->events.is_static = true;
    timeline_add_record(&in->events, u, v, false);
    return weigh_event(in, in->lines.number, weight, STYLE_POINT);
}

void marks_observe(number_marks *marks, span cell, uint64_t line) {
    if (marks->excluded ||
        !(memchr(cell.text, '.', cell.length) || memchr(cell.text, ',', cell.length))) {
        return;
    }
    decimal number;
    bool point = parse_decimal(cell, STYLE_POINT, &number);
    bool comma = parse_decimal(cell, STYLE_COMMA, &number);
    if (point != comma) {
        marks->excluded = 1U << (point ? STYLE_COMMA : STYLE_POINT);
    } else if (point && !marks->doubtful_line) {
        marks->doubtful_line = line;
        marks->doubtful = excerpt_of(cell.text, cell.length);
    }
}

bool refuse_decimal_mark(reader *in, uint64_t line, const char *number) {
    return fail_in(in, line, "'%s' could have a decimal mark or a thousands separator", number) ||
           offer(in, KEY_DECIMAL, "point") || offer(in, KEY_DECIMAL, "comma");
}

bool choose_decimal_mark(reader *in, const number_marks *marks, char separator, time_style *style) {
    bool comma = strchr(marks->doubtful.text, ',');
    if (in->values->text[KEY_DECIMAL]) {
        comma = setting_is(in->values, KEY_DECIMAL, "comma");
    } else if (marks->excluded) {
        comma = marks->excluded & 1U << STYLE_POINT;
    } else if (marks->doubtful_line && comma != (separator == ';')) {
        return refuse_decimal_mark(in, marks->doubtful_line, marks->doubtful.text);
    }
    *style = comma ? STYLE_COMMA : STYLE_POINT;
    return true;
}
