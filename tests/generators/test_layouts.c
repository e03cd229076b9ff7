/* Writes known streams in random layouts. Each must be read as a plain model of the rules has it,
 * or be refused. MKEC_LAYOUTS sets their number, and MKEC_LAYOUT shows the one of that seed.
 *
 * One case is left out, since its bytes are those of a valid list "u v time" with unsorted times: a
 * file without known names that has evenly spread numbers in an extra column, and no sorted time.
 */
#include "support/test.h"

#include "core/heap_memory.h"
#include "readers/read.h"
#include "synthetic/dice.h"

#include <time.h>

enum {
    MOST_ROWS = 160,
    MOST_COLUMNS = 10
};

typedef enum {
    U,
    V,
    TIME,
    CLOCK,
    END,
    OP,
    RATING,
    SHARE,
    WORD,
    CONSTANT,
    CATEGORY,
    KEY,
    SIZE, /* extra columns */
    COUNTER,
    BYTES,
    PORT, /* those that could pass for the time */
    COLUMN_KINDS
} column_kind;

typedef enum {
    NO_TIME,
    TICKS,
    UNIX,
    UNIX_FRACTION,
    ISO,
    DAY_FIRST,
    MONTH_FIRST,
    MONTH_NAME,
    DATE_AND_CLOCK,
    TIME_FORMS
} time_form;
typedef enum {
    NO_HEADER,
    KNOWN_NAMES,
    COMMENTED_NAMES,
    UNKNOWN_NAMES,
    HEADER_KINDS
} header_kind;

typedef struct {
    unsigned ends[2], time, end;
    bool deletes;
} test_event;

typedef struct {
    dice random;
    test_event events[MOST_ROWS];
    size_t rows, width;
    column_kind columns[MOST_COLUMNS];
    time_form times;
    header_kind header;
    unsigned vertex_form, window;
    char separator;
    bool has_ends, has_operations, shuffled_rows, usual_order;
} test_case;

static unsigned draw(test_case *one, unsigned bound) {
    return (unsigned)dice_below(&one->random, bound);
}

static void draw_events(test_case *one) {
    unsigned vertices = 8 + draw(one, draw(one, 2) ? 20 : 300),
             second_side = draw(one, 5) ? 0 : 4 + draw(one, 40);
    bool loops = !draw(one, 4), skewed = !draw(one, 3);
    one->rows = 30 + draw(one, MOST_ROWS - 30);
    for (unsigned i = 0, time = 0; i < one->rows; i++) {
        test_event *now = &one->events[i];
        do {
            for (int end = 0; end < 2; end++) {
                unsigned size = end && second_side ? second_side : vertices;
                now->ends[end] = (end && second_side ? vertices : 0) +
                                 draw(one, skewed ? 1 + draw(one, size) : size);
            }
        } while (!loops && now->ends[0] == now->ends[1]);
        /* No two ends fall together, so their order is defined. */
        time += one->has_ends ? MOST_ROWS * (1 + draw(one, 3)) : draw(one, 200);
        now->time = time;
        now->end = time + MOST_ROWS * draw(one, 12) + i;
        if (one->has_operations && i && !draw(one, 3)) {
            memcpy(now->ends, one->events[i - 1 - draw(one, i < 3 ? i : 3)].ends, sizeof now->ends);
            now->deletes = true;
        }
    }
    for (unsigned i = (unsigned)one->rows - 1; one->shuffled_rows && i; i--) {
        test_event moved = one->events[i], *other = &one->events[draw(one, i + 1)];
        one->events[i] = *other;
        *other = moved;
    }
}

static void draw_columns(test_case *one) {
    bool time_first = !draw(one, 3);
    const struct {
        column_kind kind;
        bool wanted;
    } order[] = {{U, !time_first},     {V, !time_first},
                 {TIME, one->times},   {CLOCK, one->times == DATE_AND_CLOCK},
                 {END, one->has_ends}, {U, time_first},
                 {V, time_first},      {OP, one->has_operations}};
    for (size_t i = 0; i < LENGTH_OF(order); i++) {
        one->columns[one->width] = order[i].kind;
        one->width += order[i].wanted;
    }
    bool named = one->header == KNOWN_NAMES || one->header == COMMENTED_NAMES;
    bool plain_time = one->times > TICKS || (one->times == TICKS && !one->shuffled_rows);
    unsigned taken = 0;
    for (unsigned extras = draw(one, 4); extras; extras--) {
        column_kind kind =
            RATING + draw(one, (named || plain_time ? COLUMN_KINDS : COUNTER) - RATING);
        one->columns[one->width] = kind;
        one->width += !(taken >> kind & 1);
        taken |= 1U << kind;
    }
    /* A date and its time of day stay together, as do a start and its end. */
    for (unsigned swaps = one->usual_order ? 0 : 20; swaps; swaps--) {
        column_kind *a = &one->columns[draw(one, (unsigned)one->width)],
                    *b = &one->columns[draw(one, (unsigned)one->width)], moved = *a;
        bool bound = one->has_ends || one->times == DATE_AND_CLOCK;
        if (!bound || !((*a >= TIME && *a <= END) || (*b >= TIME && *b <= END))) {
            *a = *b;
            *b = moved;
        }
    }
}

static test_case draw_case(uint64_t seed) {
    test_case one = {dice_seeded(seed), .rows = 0};
    one.times = draw(&one, 3) ? draw(&one, TIME_FORMS) : TICKS;
    one.header = draw(&one, 3) ? draw(&one, HEADER_KINDS) : NO_HEADER;
    one.separator = ",,;\t| "[draw(&one, 6)];
    one.vertex_form = draw(&one, 7);
    one.has_ends = one.times && one.times != DATE_AND_CLOCK && !draw(&one, 8);
    one.has_operations = !one.has_ends && !draw(&one, 8);
    one.shuffled_rows = one.times && !draw(&one, 4);
    one.usual_order = draw(&one, 2);
    one.window = one.has_ends || draw(&one, 2) ? 0 : one.times ? 1000 + draw(&one, 2000) : 20;
    draw_events(&one);
    draw_columns(&one);
    return one;
}

static excerpt vertex_name(const test_case *one, unsigned vertex) {
    static const char *const forms[] = {"%u",     "%u",        "%u",           "70%03u",
                                        "host%u", "10.0.%u.7", "rack %u, left"};
    excerpt name;
    snprintf(name.text, sizeof name.text, forms[one->vertex_form],
             (vertex + (one->vertex_form == 1)));
    if (one->vertex_form == 5) {
        snprintf(name.text, sizeof name.text, "10.0.%u.%u", vertex / 200, vertex % 200);
    }
    return name;
}

/* A tick is a minute, so that dates pass the 12th of a month only in some files. */
static excerpt time_text(const test_case *one, unsigned ticks, bool clock) {
    static const char *const forms[] = {[ISO] = "%Y-%m-%dT%H:%M:%SZ",
                                        "%d.%m.%Y %H:%M",
                                        "%m/%d/%Y %I:%M %p",
                                        "%d %b %Y %H:%M:%S",
                                        "%Y-%m-%d"};
    excerpt shown;
    time_t seconds = 1709510400 + 60 * (time_t)ticks;
    if (one->times >= ISO) {
        strftime(shown.text, sizeof shown.text, clock ? "%H:%M:%S" : forms[one->times],
                 gmtime_r(&seconds, &(struct tm){0}));
    } else {
        snprintf(shown.text, sizeof shown.text, "%lld%s",
                 one->times == TICKS ? ticks : (long long)seconds,
                 one->times != UNIX_FRACTION ? ""
                 : one->separator == ';'     ? ",25"
                                             : ".25");
    }
    return shown;
}

static excerpt cell_text(test_case *one, column_kind kind, size_t index) {
    static const char *const words[] = {"tcp", "udp", "icmp", "sctp"};
    const test_event *now = &one->events[index];
    excerpt cell;
    unsigned numbers[] = {[RATING] = 1 + draw(one, 5),
                          [CONSTANT] = 1,
                          [SIZE] = index == 7 ? 900000 : 40 + 4000 / (1 + draw(one, 100)),
                          [COUNTER] = (unsigned)index + 1,
                          [BYTES] = 40 + draw(one, 1460),
                          [PORT] = 32768 + draw(one, 28000)};
    switch (kind) {
    case U:
    case V:
        return vertex_name(one, now->ends[kind]);
    case TIME:
    case CLOCK:
    case END:
        return time_text(one, kind == END ? now->end : now->time, kind == CLOCK);
    case OP:
    case WORD:
    case CATEGORY:
        snprintf(cell.text, sizeof cell.text, "%s",
                 kind == WORD       ? "flow"
                 : kind == CATEGORY ? words[draw(one, 4)]
                 : now->deletes     ? "remove"
                                    : "add");
        return cell;
    default:
        snprintf(cell.text, sizeof cell.text,
                 kind == SHARE ? "0.%04u"
                 : kind == KEY ? "C%x"
                               : "%u",
                 kind == SHARE ? draw(one, 10000)
                 : kind == KEY ? draw(one, 1U << 30)
                               : numbers[kind]);
        return cell;
    }
}

static void write_cell(const test_case *one, size_t column, const char *text, FILE *out) {
    bool quoted = strchr(text, one->separator);
    fprintf(out, quoted ? "\"%s\"%c" : "%s%c", text,
            column + 1 < one->width ? one->separator : '\n');
}

static void write_file(test_case *one, FILE *out) {
    static const char *const names[][COLUMN_KINDS] = {
        {"source", "target", "date", "time", "end", "op", "rating", "share", "kind", "version",
         "proto", "uid", "size", "seq", "bytes", "port"},
        {"Src IP", "Dst IP", "Start", "Start time", "Stop", "Action", "Stars", "P", "Tag", "Rev",
         "Service", "Key", "Length", "No", "Octets", "Src Port"},
        {"von", "nach", "zeit", "uhr", "bis", "aktion", "note", "anteil", "art", "fassung",
         "dienst", "kennung", "umfang", "zeile", "menge", "anschluss"}};
    static const char *const titles[] = {"Exported flows", "Run number 3",
                                         "# made by a script, on Monday",
                                         "Traffic from racks to hosts\n"};
    size_t style = one->header == UNKNOWN_NAMES ? 2 : one->separator == ' ' ? 0 : draw(one, 2);
    if (!draw(one, 4)) {
        fprintf(out, "%s\n",
                titles[one->header == COMMENTED_NAMES ? 2 : draw(one, LENGTH_OF(titles))]);
    }
    fputs(one->header == COMMENTED_NAMES ? "# " : "", out);
    for (size_t i = 0; one->header && i < one->width; i++) {
        bool plain_time = !style && one->columns[i] == TIME && one->times < ISO;
        write_cell(one, i, plain_time ? "time" : names[style][one->columns[i]], out);
    }
    for (size_t index = 0; index < one->rows; index++) {
        for (size_t i = 0; i < one->width; i++) {
            write_cell(one, i, cell_text(one, one->columns[i], index).text, out);
        }
    }
}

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
    write_file(one, out);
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
    unsigned tally[3][OUTCOMES] = {{0}}, misread = 0;
    for (uint64_t seed = first; seed < first + count; seed++) {
        test_case one = draw_case(seed);
        outcome result = try_case(&one, shown);
        bool named = one.header == KNOWN_NAMES || one.header == COMMENTED_NAMES;
        tally[named ? 0 : one.usual_order ? 1 : 2][result]++;
        misread += result == MISREAD;
        if (result == MISREAD) {
            printf("misread: MKEC_LAYOUT=%" PRIu64 "\n", seed);
        }
    }
    static const char *const groups[] = {"known names", "no such names, usual order",
                                         "no such names, any order"};
    for (size_t i = 0; i < LENGTH_OF(groups); i++) {
        tally[i][REFUSED] += tally[i][REFUSED_WITH_CURE];
        printf("%-28s %5u read, %5u refused, %5u of these with a flag that reads it\n", groups[i],
               tally[i][READ_RIGHT], tally[i][REFUSED], tally[i][REFUSED_WITH_CURE]);
    }
    assert_int_equal(misread, 0);
    /* To refuse everything would be no reader. */
    assert_true(shown || (tally[0][READ_RIGHT] > 9 * tally[0][REFUSED] &&
                          tally[1][READ_RIGHT] > tally[1][REFUSED]));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_layout_is_misread)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
