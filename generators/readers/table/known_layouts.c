/* Finds the layout of a table without names. Each pair of columns is tried as the vertices, which
 * gives the other columns their letters. A reading stands if the letters spell a known layout, and
 * no other pair makes a better case. Exactly one reading must stand. */
#include "readers/table/announced.h"
#include "readers/table/layout.h"

#include "util/alloc.h"

#include <regex.h>

/* The letters of a signature, one for each column:
 *   u v  the vertices; U V if no other columns could be
 *   d    dates or Unix times     t  sorted numbers, if there is no d
 *   x    other numbers that can be times, if there is neither d nor t
 *   e    an end, never before the time to its left
 *   i    a count of the rows     .  numbers or text that cannot be the time
 * Some columns have no letter: empty ones, those with one word throughout, the time of day behind
 * a date, and one with words such as "add" and "delete". */
static const struct {
    const char *signature; /* an extended regular expression, or NULL if it takes --format */
    const char *format;    /* that sets the roles below without a look at the content, or NULL */
    size_t needed;         /* of these roles */
    role roles[4];
} LAYOUTS[] = {
    {"^uv[.i]*([dtx][.i]*)?$", "snap", 2, {ROLE_U, ROLE_V, ROLE_TIME, ROLE_COUNT}},
    {"^[dt]uv[.i]*$", "sociopatterns", 3, {ROLE_TIME, ROLE_U, ROLE_V, ROLE_COUNT}},
    {"^uv[.i]*de[.i]*$", "intervals", 4, {ROLE_U, ROLE_V, ROLE_TIME, ROLE_END}},
    {NULL, "dydj", 4, {ROLE_U, ROLE_V, ROLE_WEIGHT, ROLE_TIME}},
    {NULL, "konect", 2, {ROLE_U, ROLE_V, ROLE_WEIGHT, ROLE_TIME}},
    {NULL, "konect-dynamic", 3, {ROLE_U, ROLE_V, ROLE_OP, ROLE_TIME}},
    {.signature = "^deuv[.i]*$"},                   /* start end u v */
    {.signature = "^i(duv[.]*|uv[.]*de?[.]*)$"},    /* numbered rows */
    {.signature = "^[UV.i]*(([dtx]|de)[UV.i]*)?$"}, /* flow logs, and columns in any order */
};

#define TRIED_COLUMNS 16 /* that could be vertices */

/* Distances of two columns. */
#define ALIKE 1.5   /* up to which they can number the same things */
#define MARGIN 0.5  /* by which one pair is clearly more alike than another */
#define UNRELATED 4 /* of numbers and names */

typedef struct {
    layout plan;
    double shared;   /* the share of the vertex columns' values that both have */
    double distance; /* 1 less that share, and 1 more for each factor e between their sizes */
    size_t loops;    /* sampled rows with the same value in both */
    int odd_ends;    /* vertex columns whose values never recur, or are only a handful */
    evidence time;
    bool known; /* its signature is in the table */
} reading;

typedef struct {
    reading items[TRIED_COLUMNS * (TRIED_COLUMNS - 1) / 2];
    size_t count;
} reading_list;

static bool use_layout(table *t, const char *format) {
    size_t index = 0;
    while (strcmp(LAYOUTS[index].format, format) != 0) {
        index++;
    }
    t->plan = empty_layout();
    for (size_t i = 0; i < 4 && i < t->rows.least && LAYOUTS[index].roles[i] < ROLE_COUNT; i++) {
        t->plan.columns[LAYOUTS[index].roles[i]] = i;
    }
    return t->rows.least >= LAYOUTS[index].needed ||
           fail_in(t->in, t->rows.first_row_line,
                   "this format needs %zu columns, but there are %zu", LAYOUTS[index].needed,
                   t->rows.least);
}

bool layout_from_format(table *t) {
    bool dynamic = konect_says(t->in, "dynamic") && format_is(t->in, "konect");
    t->zero_deletes = format_is(t->in, "dydj");
    return use_layout(t, dynamic ? "konect-dynamic" : t->in->out.notes.format);
}

static reading reading_with(const table *t, size_t u, size_t v) {
    const column_facts *a = &t->facts.columns[u], *b = &t->facts.columns[v];
    reading one = {.plan = layout_with(layout_with(empty_layout(), ROLE_U, u), ROLE_V, v)};
    size_t shared = 0, sampled = t->facts.sampled;
    for (size_t i = 0; a->values.slots && i <= a->values.mask; i++) {
        shared += a->values.slots[i].value && key_table_get(&b->values, a->values.slots[i].key);
    }
    for (size_t i = 0; i < sampled * t->facts.width; i += t->facts.width) {
        one.loops += t->facts.sample[i + u] == t->facts.sample[i + v];
    }
    one.shared = (double)shared / fmax(1, (double)(a->values.count + b->values.count - shared));
    bool sized = holds_numbers(a) && isfinite(a->most) && isfinite(b->most);
    one.distance = holds_numbers(a) != holds_numbers(b)
                       ? UNRELATED
                       : 1 - one.shared + (sized ? log_ratio(a->most, b->most) : 0);
    one.odd_ends = (a->values.count == sampled || a->values.count <= 5) +
                   (b->values.count == sampled || b->values.count <= 5);
    /* Under a name that is not a time's, mere numbers are the time only before the vertices. */
    evidence least = t->nameless || (u && t->facts.width == 3) ? EVIDENCE_POSSIBLE : EVIDENCE_PLAIN;
    for (role r = ROLE_TIME; r <= ROLE_OP; r++) {
        assign_role(t, &one.plan, r, least);
    }
    size_t time = one.plan.columns[ROLE_TIME];
    one.time = time == NO_COLUMN ? EVIDENCE_NONE : time_evidence_in_content(t, &one.plan, time);
    return one;
}

static bool has_known_signature(const table *t, const reading *one, bool only_pair) {
    char letters[MAX_COLUMNS + 1] = "", *next = letters;
    size_t other_time = rival_for(t, &one->plan, ROLE_TIME);
    for (size_t i = 0; i < t->facts.width; i++) {
        const column_facts *column = &t->facts.columns[i];
        role r = role_of(&one->plan, i);
        if (r <= ROLE_V) {
            *next++ = (only_pair ? "UV" : "uv")[r];
        } else if (r == ROLE_TIME || i == other_time) {
            *next++ = ".xtd"[one->time];
        } else if (r == ROLE_END) {
            *next++ = 'e';
        } else if (r == ROLE_COUNT && column->cells && !is_row_index(t, i) &&
                   (column->varies || column->kind < CELL_OPERATION)) {
            *next++ = counts_rows(column) && column->cells >= FEW_ROWS ? 'i' : '.';
        }
    }
    bool known = false;
    for (size_t i = 0; i < COUNT_OF(LAYOUTS) && !known; i++) {
        regex_t pattern;
        if (LAYOUTS[i].signature &&
            !regcomp(&pattern, LAYOUTS[i].signature, REG_EXTENDED | REG_NOSUB)) {
            known = !regexec(&pattern, letters, 0, NULL, 0);
            regfree(&pattern);
        }
    }
    /* A list that is sorted by its first vertex rises too, and long ids pass for Unix times. But
     * the columns after those are not alike. */
    bool rated = letters[0] == 'd' && holds_numbers(t->facts.columns) &&
                 !is_sorted(t->facts.columns) &&
                 t->facts.columns[one->plan.columns[ROLE_V]].most <= 10;
    bool needs_likeness = letters[0] == 't' || rated;
    /* In a wide table, the first two columns need more than their place. */
    return known && (only_pair || ((!needs_likeness || one->distance < ALIKE) &&
                                   (next - letters <= 12 || one->shared > 0)));
}

static bool is_arrow(const table *t, size_t column) {
    return column < t->facts.width &&
           span_among(span_of(t->facts.columns[column].first.shown.text), "-> --> <-> => -- >");
}

/* The columns that could be vertices. Two of addresses or around an arrow rule out all others. A
 * fixed word or flags are vertices only among three columns, as the hub of a star. */
static size_t find_candidates(const table *t, size_t *found) {
    layout none = empty_layout();
    size_t plain[TRIED_COLUMNS], plain_count = 0, count = 0;
    for (size_t i = 0; i < t->facts.width && count < TRIED_COLUMNS; i++) {
        const column_facts *column = &t->facts.columns[i];
        evidence own = holds_ids(column) ? evidence_for(t, &none, i, ROLE_U) : EVIDENCE_NONE;
        if (own && !(holds_flags(column) && column->cells >= FEW_ROWS)) {
            plain[plain_count] = found[count++] = i;
            plain_count += column->kind == CELL_ADDRESS || is_arrow(t, i - 1) || is_arrow(t, i + 1);
        }
    }
    const column_facts *columns = t->facts.columns;
    bool unpaired = count < 2 || (count == 2 && holds_numbers(&columns[found[0]]) !=
                                                    holds_numbers(&columns[found[1]]));
    if (plain_count == 2) {
        memcpy(found, plain, 2 * sizeof *found);
        return 2;
    }
    if (unpaired && t->facts.width <= 3 && holds_ids(&columns[0]) && holds_ids(&columns[1])) {
        found[0] = 0, found[1] = 1;
        return 2;
    }
    return count;
}

static void list_readings(const table *t, reading_list *all) {
    size_t found[TRIED_COLUMNS], count = find_candidates(t, found);
    const column_facts *columns = t->facts.columns;
    all->count = 0;
    for (size_t second = 1; second < count; second++) {
        for (size_t first = 0; first < second; first++) {
            size_t u = found[first], v = found[second];
            reading *one = &all->items[all->count];
            *one = reading_with(t, u, v);
            /* Long ids pass for Unix times, but such times do not pair with short ids. */
            bool has_times =
                holds_calendar_times(&columns[u]) != holds_calendar_times(&columns[v]) &&
                one->distance > ALIKE;
            /* Mostly equal cells are the zeros of a matrix, or the classes of two vertices. */
            bool mostly_loops = t->facts.width > 4 && 2 * one->loops > t->facts.sampled;
            if (mostly_loops || (has_times && t->facts.width > 2 &&
                                 (is_sorted(&columns[u]) || holds_calendar_times(&columns[v])))) {
                continue;
            }
            /* In the middle of a row, a sorted column is more often a time than a vertex. */
            one->distance += first && is_sorted(&columns[v]) ? MARGIN : 0;
            all->count++;
        }
    }
    for (reading *one = all->items; one < all->items + all->count; one++) {
        bool only_pair = all->count == 1 && (count == 2 || one->distance < ALIKE);
        one->known = has_known_signature(
            t, one,
            only_pair &&
                (one->distance < ALIKE || columns[one->plan.columns[ROLE_U]].kind == CELL_ADDRESS));
    }
}

/* Whether the rival's vertices make a better case. The two ends of edges draw on the same values,
 * and yet are seldom equal in a row; other columns with the same values often are. */
static bool beats(const table *t, const reading *rival, const reading *one) {
    size_t u = one->plan.columns[ROLE_U], v = one->plan.columns[ROLE_V],
           time = one->plan.columns[ROLE_TIME];
    bool sure_time = one->time >= EVIDENCE_LIKELY, few = t->facts.rows < FEW_ROWS;
    bool takes_ratings =
        !few && !one->odd_ends && rival->odd_ends == 1 && rival->loops > one->loops;
    if (!rival->known && ((sure_time && role_of(&rival->plan, time) <= ROLE_V) || takes_ratings)) {
        return false;
    }
    bool apart = role_of(&rival->plan, u) > ROLE_V && role_of(&rival->plan, v) > ROLE_V;
    bool by_chance = few ? !rival->known : rival->loops > one->loops;
    double lead = one->distance - rival->distance;
    bool unproven = one->shared < 0.25 || (one->odd_ends == 1 && one->loops && !rival->loops) ||
                    (t->facts.width > 3 &&
                     (counts_rows(&t->facts.columns[u]) || counts_rows(&t->facts.columns[v])));
    if (!few && unproven && rival->odd_ends < one->odd_ends && rival->distance < UNRELATED) {
        return true;
    }
    if (by_chance || few) {
        return lead > (by_chance && apart ? ALIKE : by_chance && few && sure_time ? 1 : MARGIN);
    }
    return lead > (rival->distance >= 1 ? MARGIN : rival->loops ? 0.1 : one->loops ? -MARGIN : 0);
}

static bool stands(const table *t, const reading_list *all, const reading *one) {
    for (const reading *rival = all->items; rival < all->items + all->count; rival++) {
        if (rival != one && beats(t, rival, one)) {
            return false;
        }
    }
    return true;
}

/* An end could also be the time, and flags before the vertices could be operations. */
static void offer_variants(const table *t, layout plan) {
    size_t before = plan.columns[ROLE_U] - 1, end = plan.columns[ROLE_END];
    size_t other_time =
        end != NO_COLUMN && !has_role(&plan, ROLE_OP) ? end : rival_for(t, &plan, ROLE_TIME);
    if (before != NO_COLUMN && holds_flags(&t->facts.columns[before]) && end == NO_COLUMN) {
        layout timeless = layout_with(plan, ROLE_TIME, NO_COLUMN);
        offer_layout(
            t, layout_with(plan.columns[ROLE_TIME] == before ? timeless : plan, ROLE_OP, before));
    }
    offer_layout(t, end != NO_COLUMN ? layout_with(plan, ROLE_OP, NO_COLUMN) : plan);
    plan.columns[ROLE_END] = plan.columns[ROLE_END_CLOCK] = NO_COLUMN;
    offer_layout(t, other_time == NO_COLUMN ? plan
                                            : layout_with(layout_with(plan, ROLE_CLOCK, NO_COLUMN),
                                                          ROLE_TIME, other_time));
}

/* Those that stand; then known ones whose numbers could be two sides. */
bool offer_readings(const table *t) {
    reading_list all;
    list_readings(t, &all);
    for (size_t turn = 0; turn < 2 * all.count; turn++) {
        const reading *one = &all.items[turn % all.count];
        const column_facts *u = &t->facts.columns[one->plan.columns[ROLE_U]],
                           *v = &t->facts.columns[one->plan.columns[ROLE_V]];
        if (u->varies && v->varies &&
            (turn < all.count ? one->distance < UNRELATED && stands(t, &all, one)
                              : one->known && holds_numbers(u) && holds_numbers(v))) {
            offer_variants(t, one->plan);
        }
    }
    if (!t->in->offers.count) {
        NOTE(t->in->why->message, "name them with --columns, as in u=COLUMN,v=COLUMN,time=COLUMN");
    }
    return false;
}

/* DyDJ-Match's "u v weight time", where the time may never change. It is known by its zeros, or,
 * where weights or steps are asked for, by a last column that numbers the steps. */
static bool has_weights_and_steps(const table *t) {
    const column_facts *columns = t->facts.columns, *steps = &columns[3];
    if (t->facts.width != 4 || !strchr(" \t", t->rows.separator) || !holds_numbers(&columns[2]) ||
        steps->kind != CELL_WHOLE) {
        return false;
    }
    return (!steps->varies && columns[2].least == 0 && columns[2].varies &&
            !holds_calendar_times(columns) && t->plan.columns[ROLE_V] == 1) ||
           (t->in->events.in_steps && steps->least <= 1 &&
            steps->repeats + steps->unit_rises + 1 == steps->cells && columns->kind == CELL_WHOLE &&
            !holds_calendar_times(columns));
}

/* The first column numbers the rows, and the others hold just these numbers. */
static bool could_list_neighbors(const table *t) {
    const column_facts *first = t->facts.columns;
    double least = INFINITY, most = 0;
    for (const column_facts *column = first + 1; column < first + t->facts.width; column++) {
        least = column->kind == CELL_WHOLE ? fmin(least, column->least) : -1;
        most = fmax(most, column->most);
    }
    return t->facts.width > 2 && t->facts.rows > 3 && counts_rows(first) && most == first->most &&
           least >= first->least && !is_sorted(&first[t->facts.width - 1]);
}

bool layout_from_content(table *t) {
    reading_list all;
    list_readings(t, &all);
    const reading *chosen = NULL;
    size_t standing = 0;
    for (const reading *one = all.items; one < all.items + all.count; one++) {
        if (one->known && stands(t, &all, one)) {
            chosen = one;
            standing++;
        }
    }
    t->plan = standing == 1 ? chosen->plan : empty_layout();
    if (has_weights_and_steps(t)) {
        return use_layout(t, "dydj");
    }
    if (could_list_neighbors(t)) {
        return fail_in(t->in, 0, "this could be an adjacency list, or a list of edges") ||
               offer(t->in, KEY_FORMAT, "adjlist") || offer_readings(t);
    }
    size_t with_zeros = 0;
    for (size_t i = 0; i < t->facts.width; i++) {
        with_zeros += holds_numbers(&t->facts.columns[i]) && t->facts.columns[i].least == 0;
    }
    if (t->facts.width > 8 && (with_zeros == t->facts.width ||
                               (standing != 1 && with_zeros && t->facts.columns->most == 0))) {
        return fail_in(t->in, 0,
                       "the %zu columns fit no known layout, but could be those of a matrix",
                       t->facts.width) ||
               offer(t->in, KEY_FORMAT, "matrix") || offer(t->in, KEY_FORMAT, "adjacency");
    }
    if (standing != 1) {
        fail_in(t->in, 0, "%s",
                standing ? "the columns fit more than one known layout"
                : all.count
                    ? "no known layout accounts for all columns"
                    : "found no two columns of whole numbers or names that could be the vertices");
        return offer_readings(t);
    }
    const column_facts *time = chosen->time == EVIDENCE_POSSIBLE ? facts_of(t, ROLE_TIME) : NULL;
    if (time && (time->most < 1e5 || 4 * time->falls > time->cells) &&
        !timeline_needs_amounts(&t->in->events)) {
        layout timeless = layout_with(t->plan, ROLE_TIME, NO_COLUMN);
        WARN(t->in,
             "column %zu is taken as the time, though it is not sorted; if it holds weights, give "
             "--columns %s",
             t->plan.columns[ROLE_TIME] + 1, layout_flag(&timeless).text);
    }
    return true;
}
