/* Reads the native form: "# VERTICES UPDATES", then "1 u v" to insert and "0 u v" to delete. The
 * header's counts only give warnings, since real files have wrong ones. The lines are in order, so
 * one linear pass hands them straight to the player. */
#include "readers/formats/formats.h"

#include <math.h>
#include <stdlib.h>

static bool find_header(const reader *in, uint64_t *numbers) {
    for (size_t i = 0; i < in->head.count && !is_digit(in->head.lines[i].text[0]); i++) {
        if (in->head.lines[i].text[0] == '#' &&
            whole_numbers_of(span_after(in->head.lines[i], 1), numbers, 2) == 2) {
            return true;
        }
    }
    return false;
}

/* With the header or the extension, it is enough that lines have the right form. Without either, "1
 * u v" could be any three numbers, so there must be deletions, and each must find its edge
 * present. */
bool looks_like_seq(reader *in) {
    size_t rows = 0, updates = 0, deletes = 0, effective = 0;
    key_table live = {0};
    for (span line; (line = head_line(in, "#%", rows)).length; rows++) {
        uint64_t n[4];
        if (whole_numbers_of(line, n, 4) >= 3 && n[0] <= 1) {
            bool present = key_table_set(&live, scramble(n[1]) + scramble(n[2]), n[0]);
            updates++;
            deletes += !n[0];
            effective += !n[0] && present;
        }
    }
    key_table_free(&live);
    uint64_t numbers[3];
    if (find_header(in, numbers)) {
        return reader_named(in, "seq") || 2 * updates >= rows;
    }
    if (reader_named(in, "seq")) {
        return updates > 0 || rows < 2;
    }
    return updates == rows && deletes > 0 && effective == deletes &&
           whole_numbers_of(head_line(in, "#%", 0), numbers, 3);
}

/* Lines whose vertices are looked up together, so that the cache misses overlap. */
typedef struct {
    uint64_t numbers[LOOKUP_BATCH][2];
    bool deletes[LOOKUP_BATCH];
    size_t count;
    uint64_t largest;
} batch;

static void flush(reader *in, batch *lines) {
    mkec_edge edges[LOOKUP_BATCH];
    const size_t count = lines->count;
    for (size_t i = 0; i < count; i++) {
        edges[i].u = reader_vertex(in, 0, lines->numbers[i][0]);
        edges[i].v = reader_vertex(in, 1, lines->numbers[i][1]);
    }
    for (size_t i = 0; i < count; i++) {
        player_add_record(&in->play, edges[i].u, edges[i].v, lines->deletes[i]);
    }
    lines->count = 0;
}

static bool read_update(reader *in, span rest, span *weight, batch *lines) {
    uint64_t operation, *numbers = lines->numbers[lines->count];
    if (!take_whole(&rest, &operation) || operation > 1) {
        return false;
    }
    span ends = rest;
    if (!take_whole(&rest, &numbers[0]) || !take_whole(&rest, &numbers[1])) {
        return false;
    }
    if (weight) {
        *weight = take_word(&rest);
    }
    if (rest.length) {
        return false;
    }
    lines->largest = numbers[1] > lines->largest ? numbers[1] : lines->largest;
    if (numbers[0] == UINT64_MAX || numbers[1] == UINT64_MAX) {
        flush(in, lines);
        uint32_t u = 0, v = 0;
        take_vertex(in, &ends, 0, &numbers[0], &u);
        take_vertex(in, &ends, 1, &numbers[1], &v);
        player_add_record(&in->play, u, v, !operation);
        return true;
    }
    lines->deletes[lines->count++] = !operation;
    if (lines->count == LOOKUP_BATCH || in->events.rule) {
        flush(in, lines);
    }
    return true;
}

bool read_seq(reader *in) {
    /* The tools for weighted matchings write a weight after the ends. */
    uint64_t numbers[4];
    span first = head_line(in, "#%", 0), weight = span_of("");
    for (int word = 0; word < 4; word++) {
        weight = take_word(&first);
    }
    bool weighted = parse_decimal(weight, STYLE_POINT, &(decimal){.count = 0});
    if (!count_time_in_records(in) || !declare_weights(in, weighted ? "column 4" : NULL)) {
        return false;
    }
    batch lines = {.count = 0};
    double first_fourth = NAN, last_fourth = 0;
    bool sorted = true;
    for (span line; lines_next_content(&in->lines, "#%", &line);) {
        if (!read_update(in, line, weighted ? &weight : NULL, &lines)) {
            if (fail_here(in, "expected '1 u v' or '0 u v', but found '%s'", SHOWN(line)) ||
                skip_bad_row(in)) {
                continue;
            }
            return false;
        }
        double fourth = weighted ? strtod(weight.text, NULL) : 0;
        first_fourth = isnan(first_fourth) ? fourth : first_fourth;
        sorted &= fourth >= last_fourth;
        last_fourth = fourth;
        if (weighted && !weigh_event(in, in->lines.number, weight, STYLE_POINT)) {
            return false;
        }
    }
    flush(in, &lines);
    if (sorted && last_fourth > first_fourth && measures_time(in)) {
        return fail_in(
                   in, 0,
                   "the fourth numbers are sorted, as times are, but the lines would be counted") ||
               offer(in, KEY_COLUMNS, "op=1,u=2,v=3,time=4") ||
               offer(in, KEY_COLUMNS, "op=1,u=2,v=3,time=none");
    }
    if (weighted && !timeline_needs_amounts(&in->events)) {
        WARN(in, "the fourth number of a line is taken as a weight and ignored; if it is the time, "
                 "give --columns op=1,u=2,v=3,time=4");
    }
    if (!find_header(in, numbers)) {
        return true;
    }
    if (numbers[1] > in->out.notes.events) {
        WARN(in,
             "the header announces %" PRIu64 " updates, but there are %" PRIu64
             "; is the file whole?",
             numbers[1], in->out.notes.events);
    }
    if (lines.largest > numbers[0] && !reader_named(in, "seq") && !in->values->text[KEY_FORMAT]) {
        WARN(in,
             "there are vertices past the header's %" PRIu64
             "; if the lines are 'u v time', give --format snap",
             numbers[0]);
    }
    return true;
}
