/* Writes known streams in random layouts. Each must be read as a plain model of the rules has it,
 * or be refused. MKEC_LAYOUTS sets their number, and MKEC_LAYOUT shows the one of that seed.
 *
 * One case is left out, since its bytes are those of a valid list "u v time" with unsorted times: a
 * file without known names that has evenly spread numbers in an extra column, and no sorted time.
 */
#include "support/test.h"

#include "random_layout.h"
#include "readers/read.h"
#include "util/alloc.h"

typedef struct {
    const test_case *one;
    const stream *found;
    size_t compared;
    bool same;
} comparison;

static void expect(comparison *at, const test_event *edge, bool insert) {
    at->same &= at->compared < at->found->update_count;
    if (at->same) {
        mkec_update update = at->found->updates[at->compared++];
        name_buffer buffers[2];
        const char *u = stream_vertex_name(at->found, update.u, &buffers[0]),
                   *v = stream_vertex_name(at->found, update.v, &buffers[1]);
        excerpt a = vertex_name(at->one, edge->ends[0]), b = vertex_name(at->one, edge->ends[1]);
        at->same = update.insert == insert && ((!strcmp(u, a.text) && !strcmp(v, b.text)) ||
                                               (!strcmp(u, b.text) && !strcmp(v, a.text)));
    }
}

static bool same_edge(const test_event *a, const test_event *b) {
    return edge_key(a->ends[0], a->ends[1]) == edge_key(b->ends[0], b->ends[1]);
}

/* Takes the first event of the least time, or end, off the list. */
static test_event take_least(test_event *list, size_t *count, bool by_end) {
    test_event *least = list;
    for (test_event *other = list; other < list + *count; other++) {
        least = (by_end ? other->end < least->end : other->time < least->time) ? other : least;
    }
    test_event taken = *least;
    memmove(least, least + 1, (size_t)(list + --*count - least) * sizeof *least);
    return taken;
}

static bool matches_model(const test_case *one, const stream *found) {
    comparison at = {one, found, 0, true};
    test_event waiting[MOST_ROWS], live[MOST_ROWS];
    size_t live_count = 0;
    for (unsigned i = 0; i < one->rows; i++) {
        waiting[i] = one->events[i];
        waiting[i].time = one->times ? waiting[i].time : i;
        waiting[i].end = one->has_ends ? waiting[i].end
                         : one->window ? waiting[i].time + one->window
                                       : UINT32_MAX;
    }
    for (size_t left = one->rows; left;) {
        test_event now = take_least(waiting, &left, false);
        for (size_t due = 0; due < live_count; due++) {
            if (live[due].end <= now.time) {
                test_event over = take_least(live, &live_count, true);
                expect(&at, &over, false);
                due = SIZE_MAX;
            }
        }
        size_t place = 0;
        while (place < live_count && !same_edge(&live[place], &now)) {
            place++;
        }
        if (now.ends[0] != now.ends[1] && now.deletes == (place < live_count)) {
            expect(&at, &now, !now.deletes);
        }
        if (place < live_count) {
            now.end = now.end > live[place].end ? now.end : live[place].end;
            memmove(live + place, live + place + 1, (--live_count - place) * sizeof *live);
        }
        live[live_count] = now;
        live_count += !now.deletes && now.ends[0] != now.ends[1];
    }
    return at.same && at.compared == found->update_count;
}

typedef enum {
    READ_RIGHT,
    REFUSED_WITH_CURE, /* one of the flags that it offers gives the stream */
    REFUSED,
    MISREAD, /* or offered a fixed word or number as a vertex */
    OUTCOMES
} outcome;

/* From 1. Between spaces, a date and its time of day are one cell. */
static column_kind kind_of_cell(const test_case *one, size_t number) {
    const column_kind *kind = one->columns;
    while ((*kind == CLOCK && one->separator == ' ') || --number) {
        kind++;
    }
    return *kind;
}

static outcome judge_offers(const test_case *one, const char *text, size_t size, settings *values,
                            const char *message) {
    outcome result = REFUSED;
    for (const char *at = strstr(message, "; give --"); at && (at = strstr(at + 1, " --"));) {
        char name[32], value[100], item[140];
        require(sscanf(at, " --%31s %99s", name, value) == 2, "%s", message);
        if (!strcmp(name, "columns")) {
            char *rest;
            size_t u = strtoul(value + strlen("u="), &rest, 10),
                   v = strtoul(rest + strlen(",v="), NULL, 10);
            column_kind first = kind_of_cell(one, u), second = kind_of_cell(one, v);
            if (first == WORD || first == CONSTANT || second == WORD || second == CONSTANT) {
                return MISREAD;
            }
        }
        snprintf(item, sizeof item, "%s=%s", name, value);
        failure why;
        require(settings_put(values, item, &why), "%s", why.message);
        origin source = origin_of_memory("input", text, size);
        stream found = {0};
        if (result == REFUSED && read_origin(&source, values, &found, &why) &&
            matches_model(one, &found)) {
            result = REFUSED_WITH_CURE;
        }
        stream_free(&found);
        free(values->text[setting_key_of(item)]);
        values->text[setting_key_of(item)] = NULL;
    }
    return result;
}

static outcome try_case(test_case *one, bool show) {
    char *text = NULL, window[32];
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    write_case(one, out);
    fclose(out);
    settings values = {0};
    failure why;
    snprintf(window, sizeof window, one->window ? "window=%u%s" : "window=none", one->window,
             one->times > TICKS ? "m" : "");
    require(settings_put(&values, "max-bytes=1G", &why) && settings_put(&values, window, &why),
            "%s", why.message);
    origin source = origin_of_memory("input", text, size);
    stream found = {0};
    outcome result = !read_origin(&source, &values, &found, &why) ? REFUSED
                     : matches_model(one, &found)                 ? READ_RIGHT
                                                                  : MISREAD;
    if (result == REFUSED) {
        result = judge_offers(one, text, size, &values, why.message);
    }
    if (show) {
        printf("%s\n%s: %s; %s\n", text, window, !found.updates ? why.message : found.notes.reading,
               found.notes.warning);
    }
    stream_free(&found);
    settings_free(&values);
    free(text);
    return result;
}

static void no_layout_is_misread(void **state) {
    (void)state;
    const char *wanted = getenv("MKEC_LAYOUTS"), *shown = getenv("MKEC_LAYOUT");
    uint64_t first = shown ? strtoull(shown, NULL, 10) : 0;
    uint64_t count = shown                       ? 1
                     : wanted                    ? strtoull(wanted, NULL, 10)
                     : getenv("MKEC_SLOW_TESTS") ? 10000
                                                 : 2000;
    unsigned tally[3][OUTCOMES] = {{0}}, misread = 0, needlessly_refused = 0;
    for (uint64_t seed = first; seed < first + count; seed++) {
        test_case one = draw_case(seed);
        outcome result = try_case(&one, shown);
        bool named = one.header == KNOWN_NAMES || one.header == COMMENTED_NAMES;
        tally[named ? 0 : one.usual_order ? 1 : 2][result]++;
        misread += result == MISREAD;
        needlessly_refused += named && result != READ_RIGHT && !date_order_is_open(&one);
        if (result == MISREAD) {
            printf("misread: MKEC_LAYOUT=%" PRIu64 "\n", seed);
        }
    }
    static const char *const groups[] = {"known names", "no such names, usual order",
                                         "no such names, any order"};
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        tally[i][REFUSED] += tally[i][REFUSED_WITH_CURE];
        printf("%-28s %5u read, %5u refused, %5u of these with a flag that reads it\n", groups[i],
               tally[i][READ_RIGHT], tally[i][REFUSED], tally[i][REFUSED_WITH_CURE]);
    }
    assert_int_equal(misread, 0);
    printf("%u with known names are refused although their dates are clear\n", needlessly_refused);
    /* To refuse everything would be no reader. Dates that read either way are rightly refused. */
    assert_true(shown || (tally[0][READ_RIGHT] > 99 * needlessly_refused &&
                          tally[1][READ_RIGHT] > tally[1][REFUSED]));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_layout_is_misread)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
