#include "readers/table/doubts.h"

#include <math.h>

static bool explains_counts(const evidence *at) {
    const survey *seen = at->seen;
    double largest = fmax(seen->columns[0].most, seen->columns[1].most);
    for (size_t i = 0; i < 3; i++) {
        uint64_t count = at->list->counts[i];
        bool vertices = !at->list->counts[1] && (double)count >= largest;
        if (count && (count == seen->rows || 2 * count == seen->rows || vertices)) {
            return true;
        }
    }
    return false;
}

/* In "u v / v w / w u", the first row is an edge too. */
static bool header_recurs(const evidence *at) {
    bool recurs = false;
    for (size_t i = 0; i < 2; i++) {
        span name = name_of(at, i);
        recurs |= name.length == 1 &&
                  key_table_get(&at->seen->columns[1 - i].distinct, hash_of_bytes(name.text, 1));
    }
    return recurs;
}

bool check_first_row(const evidence *at) {
    const table *list = at->list;
    const survey *seen = at->seen;
    if (list->all_text && !at->in->values->text[KEY_HEADER] && header_recurs(at)) {
        WARN(at->in, "the header's names recur as vertices; if it is an edge, give --header no");
    }
    if (list->marked_line && holds_kind(&seen->columns[0], CELL_TEXT)) {
        WARN(at->in,
             "line %" PRIu64 " and its like are skipped as comments; if they are rows, put their "
             "first cell in quotes",
             list->marked_line);
    }
    if (list->counts_line && !explains_counts(at)) {
        return fail_in(
            at->in, list->counts_line,
            "this row has other columns than the %zu below, and is not their count of %" PRIu64
            "; to skip it, put # before it",
            list->least, seen->rows);
    }
    if (list->has_header || list->counts_line || at->in->values->text[KEY_HEADER] ||
        seen->rows < 3) {
        return true;
    }
    const uint64_t *first = seen->first_row;
    bool counts =
        seen->width <= 3 && first[seen->width - 1] == seen->rows - 1 &&
        (double)first[0] == seen->columns[0].most &&
        (seen->width == 2 ? seen->columns[1].most <= fmax((double)first[0], (double)first[1])
                          : (double)first[1] == seen->columns[1].most && seen->columns[2].descents);
    bool names =
        list->all_text && !seen->first_row_recurs && (list->separator != ' ' || seen->rows >= 20);
    return !(counts || names) ||
           fail_in(at->in, list->first_line,
                   "this row could be an edge, or a header with %s; say which with --header no or "
                   "--header yes",
                   counts ? "the counts of vertices and edges" : "the columns' names");
}

bool check_vertices(const evidence *at) {
    const column_profile *ends[2] = {&at->seen->columns[at->plan->columns[ROLE_U]],
                                     &at->seen->columns[at->plan->columns[ROLE_V]]};
    uint64_t whole = ends[0]->kinds[CELL_WHOLE] + ends[1]->kinds[CELL_WHOLE];
    uint64_t others = ends[0]->cells + ends[1]->cells - whole;
    if (!others || whole < 3 || (others > 1 && 10 * others > whole)) {
        return true;
    }
    const example *stray = NULL;
    for (size_t end = 0; end < 2; end++) {
        for (cell_kind kind = CELL_NUMBER; kind < CELL_KINDS; kind++) {
            const example *candidate = &ends[end]->first_of_kind[kind];
            stray =
                candidate->line && (!stray || candidate->line < stray->line) ? candidate : stray;
        }
    }
    return !stray || fail_in(at->in, stray->line,
                             "'%s' stands among vertices that are whole numbers; if it is a vertex "
                             "too, give --columns %s",
                             stray->shown.text, layout_flag(at->plan).text);
}

/* Whether a column is like the one to its left and never less, as an end beside its start. */
static bool could_end_interval(const evidence *at, size_t column) {
    const column_profile *end = &at->seen->columns[column], *start = end - 1;
    size_t time = at->plan->columns[ROLE_TIME];
    bool available = time == NO_COLUMN ? is_unused(at, column - 1) && is_unused(at, column)
                                       : (time == column - 1 && is_unused(at, column)) ||
                                             (time == column && is_unused(at, column - 1));
    return available && could_be_times(start) && could_be_times(end) &&
           holds_numbers(start) == holds_numbers(end) && !end->below_left &&
           end->equal_left < end->cells && start->least < start->most &&
           log_ratio(start->most, end->most) < 0.7 &&
           !roles_of_name(name_of(at, column)).quantity &&
           !roles_of_name(name_of(at, column - 1)).quantity;
}

void warn_of_ignored(const evidence *at) {
    const layout *plan = at->plan;
    bool edges_leave = has_role(plan, ROLE_END) || has_role(plan, ROLE_OP) || has_window(at->in);
    bool dated =
        has_role(plan, ROLE_TIME) && !has_role(plan, ROLE_CLOCK) &&
        holds_kind(&at->seen->columns[plan->columns[ROLE_TIME]], CELL_DATE) &&
        !strchr(at->seen->columns[plan->columns[ROLE_TIME]].first_of_kind[CELL_DATE].shown.text,
                ':');
    for (size_t i = 0; i < at->seen->width; i++) {
        span name = name_of(at, i);
        column_label label = label_of(at->list, i);
        layout other = *plan;
        if (dated && span_among(name, "hour")) {
            WARN(at->in, "%s is ignored, so all events of a day have one time", label.text);
        } else if (edges_leave) {
            continue;
        } else if (span_starts(name, "duration")) {
            WARN(at->in, "%s is ignored, so no edge leaves; that takes a column 'end', or --window",
                 label.text);
        } else if (i && could_end_interval(at, i)) {
            other.columns[ROLE_TIME] = i - 1;
            other.columns[ROLE_END] = i;
            WARN(at->in, "no edge leaves; if %s says when one does, give --columns %s", label.text,
                 layout_flag(&other).text);
        } else if (is_unused(at, i) && span_among(name, "type status state delta active present") &&
                   could_be_operations(&at->seen->columns[i]) &&
                   at->seen->columns[i].distinct.count == 2) {
            other.columns[ROLE_OP] = i;
            WARN(at->in, "%s is ignored; if it says which rows delete, give --columns %s",
                 label.text, layout_flag(&other).text);
        }
    }
}

static unsigned styles_asked_for(const settings *values) {
    static const char *const words[] = {[STYLE_POINT] = "point",
                                        [STYLE_COMMA] = "comma",
                                        [STYLE_DMY] = "dmy",
                                        [STYLE_MDY] = "mdy",
                                        [STYLE_YMD] = "ymd"};
    unsigned styles = 0;
    for (time_style style = 0; style <= STYLE_YMD; style++) {
        setting_key key = style <= STYLE_COMMA ? KEY_DECIMAL : KEY_DATE_ORDER;
        styles |= (unsigned)(words[style] && setting_is(values, key, words[style])) << style;
    }
    return styles;
}

/* Drops the readings that the file's own habits speak against. */
static unsigned customary(const evidence *at, const column_profile *column, unsigned styles) {
    const example *number = &column->differences[STYLE_POINT][STYLE_COMMA];
    if (styles == NUMBER_STYLES && number->line) {
        bool has_comma = strchr(number->shown.text, ','), semicolons = at->list->separator == ';';
        return has_comma == semicolons ? 1U << (has_comma ? STYLE_COMMA : STYLE_POINT) : styles;
    }
    /* Short years stand first only between dashes. */
    if (styles & (1U << STYLE_DMY | 1U << STYLE_MDY) &&
        !strchr(column->first_of_kind[CELL_DATE].shown.text, '-')) {
        styles &= ~(1U << STYLE_YMD);
    }
    return styles & 1U << STYLE_COMPACT ? 1U << STYLE_COMPACT : styles;
}

/* `shared` holds the styles that read the other time column too. */
static bool choose_style(const evidence *at, role r, unsigned shared) {
    const column_profile *column = &at->seen->columns[at->plan->columns[r]];
    unsigned family = holds_kind(column, CELL_DATE)    ? DATE_STYLES
                      : holds_kind(column, CELL_CLOCK) ? 1U << STYLE_CLOCK
                                                       : NUMBER_STYLES | 1U << STYLE_COMPACT;
    unsigned styles =
        column->styles & family ? column->styles & family : family & ~(1U << STYLE_COMPACT);
    unsigned asked = styles_asked_for(at->in->values) & family;
    styles = asked ? asked : customary(at, column, styles & shared ? styles & shared : styles);
    time_style first = at->plan->styles[r] = (time_style)__builtin_ctz(styles);
    for (time_style other = first + 1; other < STYLE_COUNT; other++) {
        const example *cell = &column->differences[first][other];
        if (!(styles >> other & 1) || !cell->line) {
            continue;
        }
        if (first == STYLE_POINT) {
            return fail_in(at->in, cell->line,
                           "'%s' could have a decimal mark or a thousands separator; name the "
                           "decimal mark with --decimal point or --decimal comma",
                           cell->shown.text);
        }
        return fail_in(at->in, cell->line,
                       "in '%s' day and %s could be swapped, and no row settles it; give "
                       "--date-order %s or --date-order %s",
                       cell->shown.text, other == STYLE_MDY ? "month" : "year",
                       first == STYLE_DMY ? "dmy" : "mdy", other == STYLE_MDY ? "mdy" : "ymd");
    }
    if (r == ROLE_TIME && first >= STYLE_DMY &&
        (column->differences[STYLE_DMY][STYLE_MDY].line || (styles & DATE_STYLES) != DATE_STYLES) &&
        first <= STYLE_YMD && !(styles & (styles - 1))) {
        NOTE_READING(at->in, "%s first",
                     first == STYLE_DMY   ? "day"
                     : first == STYLE_MDY ? "month"
                                          : "year");
    }
    return true;
}

static bool settle_window(const evidence *at) {
    size_t index = at->plan->columns[ROLE_TIME];
    const column_profile *column = &at->seen->columns[index];
    time_style style = at->plan->styles[ROLE_TIME];
    if (style == STYLE_CLOCK && column->descents && 20 * column->descents < column->cells) {
        WARN(at->in, "the times of day step back, and are sorted as those of one day; if they pass "
                     "midnight, add the date");
    }
    if (style > STYLE_COMMA) {
        at->in->out.notes.dated = style != STYLE_CLOCK;
        return set_time_unit(at->in, 1, NULL);
    }
    span name = name_of(at, index);
    int64_t unit = roles_of_name(name).per_second;
    if (unit > 0) {
        return set_time_unit(at->in, unit, NULL);
    }
    if (unit < 0 || (span_among(name, "date datetime") && column->most < 1e5)) {
        return set_time_unit(at->in, 0,
                             "the time column counts in another unit; give the window as a plain "
                             "number in that unit");
    }
    return set_time_unit(at->in, column->most < 1e11,
                         "these times are too large for that; give the window as a plain number in "
                         "their unit, such as 86400000 for a day of milliseconds");
}

bool settle_times(const evidence *at) {
    const layout *plan = at->plan;
    if (!has_role(plan, ROLE_TIME)) {
        return count_time_in_records(at->in);
    }
    const column_profile *time = &at->seen->columns[plan->columns[ROLE_TIME]];
    if (!has_role(plan, ROLE_END)) {
        return choose_style(at, ROLE_TIME, ~0U) && settle_window(at);
    }
    if (has_window(at->in)) {
        layout events = *plan;
        events.columns[ROLE_END] = NO_COLUMN;
        return fail_in(
            at->in, 0,
            "both --window and %s say when an edge leaves; drop --window, or give --columns %s",
            label_of(at->list, plan->columns[ROLE_END]).text, layout_flag(&events).text);
    }
    const column_profile *end = &at->seen->columns[plan->columns[ROLE_END]];
    if (end->cells && holds_numbers(time) != holds_numbers(end)) {
        return fail_in(at->in, 0,
                       "of the columns for time and end, one holds numbers and the other does not");
    }
    return choose_style(at, ROLE_TIME, end->styles) && choose_style(at, ROLE_END, time->styles) &&
           settle_window(at);
}
