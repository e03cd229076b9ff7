#include "random_layout.h"

#include "support/test.h"
#include "util/alloc.h"

#include <time.h>

static unsigned draw(test_case *one, unsigned bound) {
    return (unsigned)rng_below(&one->random, bound);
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
    for (size_t i = 0; i < COUNT_OF(order); i++) {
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

test_case draw_case(uint64_t seed) {
    test_case one = {rng_seeded(seed), .rows = 0};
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

excerpt vertex_name(const test_case *one, unsigned vertex) {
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
static time_t unix_time(unsigned ticks) {
    return 1709510400 + 60 * (time_t)ticks;
}

static bool day_could_be_month(unsigned ticks) {
    time_t seconds = unix_time(ticks);
    return gmtime_r(&seconds, &(struct tm){0})->tm_mday <= 12;
}

bool date_order_is_open(const test_case *one) {
    bool open = one->times == DAY_FIRST || one->times == MONTH_FIRST;
    for (const test_event *row = one->events; row < one->events + one->rows; row++) {
        open &= day_could_be_month(row->time);
        open &= !one->has_ends || day_could_be_month(row->end);
    }
    return open;
}

static excerpt time_text(const test_case *one, unsigned ticks, bool clock) {
    static const char *const forms[] = {[ISO] = "%Y-%m-%dT%H:%M:%SZ",
                                        "%d.%m.%Y %H:%M",
                                        "%m/%d/%Y %I:%M %p",
                                        "%d %b %Y %H:%M:%S",
                                        "%Y-%m-%d"};
    excerpt shown;
    time_t seconds = unix_time(ticks);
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

void write_case(test_case *one, FILE *out) {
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
                titles[one->header == COMMENTED_NAMES ? 2 : draw(one, COUNT_OF(titles))]);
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
