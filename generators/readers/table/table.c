/* Lists of events, one to a row: SNAP, KONECT, SocioPatterns, CSV and their like. */
#include "readers/formats.h"
#include "readers/table/doubts.h"

#include "core/heap_memory.h"

/* The words after the "%" of a line such as "% bip positive"; empty if there is none. */
static span konect_header(const reader *in) {
    for (size_t i = 0; i < in->head.count && in->head.lines[i].text[0] == '%'; i++) {
        span words = span_after(in->head.lines[i], 1), rest = words;
        if (span_among(take_word(&rest), "sym asym bip")) {
            return words;
        }
    }
    return span_of("");
}

bool looks_like_konect(reader *in) {
    return konect_header(in).length > 0;
}

static bool konect_says(const reader *in, const char *wanted) {
    span rest = konect_header(in), word;
    while ((word = take_word(&rest)).length && !span_among(word, wanted)) {
    }
    return word.length > 0;
}

static bool format_is(const reader *in, const char *names) {
    return span_among(span_of(in->out.notes.format), names);
}

/* The formats that fix their columns. */
static bool layout_from_format(const evidence *at) {
    static const struct {
        const char *format;
        size_t needed;
        role roles[4];
    } layouts[] = {
        {"snap", 2, {ROLE_U, ROLE_V, ROLE_TIME, ROLE_COUNT}},
        {"sociopatterns", 3, {ROLE_TIME, ROLE_U, ROLE_V, ROLE_COUNT}},
        {"intervals", 4, {ROLE_U, ROLE_V, ROLE_TIME, ROLE_END}},
        {"dydj", 4, {ROLE_U, ROLE_V, ROLE_WEIGHT, ROLE_TIME}},
        {"konect", 2, {ROLE_U, ROLE_V, ROLE_WEIGHT, ROLE_TIME}},
    };
    size_t index = 0;
    while (index + 1 < LENGTH_OF(layouts) && !format_is(at->in, layouts[index].format)) {
        index++;
    }
    bool dynamic = konect_says(at->in, "dynamic");
    size_t needed = dynamic && layouts[index].needed < 3 ? 3 : layouts[index].needed;
    if (at->list->least < needed) {
        return fail_in(at->in, at->list->first_line,
                       "this format needs %zu columns, but there are %zu", needed, at->list->least);
    }
    for (size_t i = 0; i < 4 && i < at->list->least && layouts[index].roles[i] < ROLE_COUNT; i++) {
        role r = layouts[index].roles[i];
        at->plan->columns[r == ROLE_WEIGHT && dynamic ? ROLE_OP : r] = i;
    }
    at->plan->zero_deletes = format_is(at->in, "dydj");
    return true;
}

/* Signs, flags and "up" or "down" can as well be ratings or votes; "add" and "delete" cannot. */
static bool surely_operations(const evidence *at, size_t column) {
    span text = span_of(at->seen->columns[column].first_of_kind[CELL_TEXT].shown.text);
    return roles_of_name(name_of(at, column)).certain & 1U << ROLE_OP ||
           (text.length && !at->list->has_header && column == 0) ||
           (text.length && !span_among(text, "+ - up down on off true false"));
}

static bool detect_layout(const evidence *at) {
    layout *plan = at->plan;
    bool by_content = lacks_names(at);
    if (by_content && at->seen->width == 4 && at->in->events.rule == WEIGHTS_SET) {
        for (size_t i = 0; i < 4; i++) {
            plan->columns[(role[]){ROLE_U, ROLE_V, ROLE_WEIGHT, ROLE_TIME}[i]] = i;
        }
        return true;
    }
    if (by_content ? !guess_vertices(at) || !guess_time(at) : !layout_from_header(at)) {
        return false;
    }
    for (size_t i = 0; i < at->seen->width && !has_role(plan, ROLE_OP); i++) {
        if (is_unused(at, i) && holds_operations(&at->seen->columns[i]) &&
            at->seen->columns[i].distinct.count > 1 && !roles_of_name(name_of(at, i)).quantity) {
            plan->columns[ROLE_OP] = i;
        }
    }
    plan->op_is_guess = has_role(plan, ROLE_OP) && !surely_operations(at, plan->columns[ROLE_OP]);
    if (has_role(plan, ROLE_OP) && has_role(plan, ROLE_END)) {
        layout one = *plan, other = *plan;
        one.columns[ROLE_OP] = other.columns[ROLE_END] = NO_COLUMN;
        return refuse_between(at, &one, &other,
                              "both an end and an operation could say when an edge leaves");
    }
    if (!by_content) {
        warn_of_ignored(at);
    }
    size_t third = 2 + is_row_index(at, 0);
    if (by_content && at->seen->width > third && is_unused(at, third) &&
        holds_numbers(&at->seen->columns[third]) && plan->columns[ROLE_V] + 1 == third) {
        plan->columns[ROLE_WEIGHT] = third;
    }
    return check_vertices(at);
}

/* A weight that nobody asked for matters only if its zeros may delete. */
static void review_weights(const evidence *at) {
    layout *plan = at->plan;
    plan->zero_deletes |= timeline_needs_amounts(&at->in->events);
    if (!has_role(plan, ROLE_WEIGHT) || plan->zero_deletes) {
        return;
    }
    const column_profile *weights = &at->seen->columns[plan->columns[ROLE_WEIGHT]];
    bool zeros_may_delete = weights->zeros && weights->zeros < weights->cells &&
                            weights->least == 0 && has_role(plan, ROLE_TIME) &&
                            !has_role(plan, ROLE_END) && !has_role(plan, ROLE_OP);
    if (zeros_may_delete) {
        return;
    }
    layout other = *plan;
    if ((weights->least == -1 || weights->least == 0) && weights->most == 1 &&
        weights->distinct.count == 2 && !has_role(plan, ROLE_OP) &&
        !konect_says(at->in, "signed multisigned")) {
        other.columns[ROLE_OP] = plan->columns[ROLE_WEIGHT];
        WARN(at->in,
             "a weight of %.0f is read as an edge like any other; if it deletes, give --columns %s",
             weights->least, layout_flag(&other).text);
    } else if (!has_role(plan, ROLE_TIME) && holds_calendar_times(weights)) {
        other.columns[ROLE_TIME] = plan->columns[ROLE_WEIGHT];
        WARN(at->in, "the weights look like times; if they are, give --columns %s",
             layout_flag(&other).text);
    }
    plan->columns[ROLE_WEIGHT] = NO_COLUMN;
}

static bool choose_layout(const evidence *at) {
    for (role r = 0; r < ROLE_COUNT; r++) {
        at->plan->columns[r] = NO_COLUMN;
    }
    bool chosen = at->in->values->text[KEY_COLUMNS] ? layout_from_flag(at)
                  : format_is(at->in, "list csv tsv")
                      ? detect_layout(at)
                      : layout_from_format(at) && check_vertices(at);
    if (chosen) {
        review_weights(at);
    }
    return chosen;
}

static void describe(const evidence *at) {
    static const char separators[] = ",;\t|: ";
    static const char *const words[] = {"commas", "semicolons",    "tabs",
                                        "bars",   "double colons", "spaces"};
    const table *list = at->list;
    char roles[300] = "";
    for (role r = 0; r < ROLE_COUNT; r++) {
        size_t column = at->plan->columns[r];
        if (column != NO_COLUMN) {
            const char *name = list->names[column];
            append_phrase(roles, sizeof roles, ", ", "%s=%zu", role_name(r), column + 1);
            append_phrase(roles, sizeof roles, name ? " " : "", name ? "(%.40s)" : "%s",
                          SHOWN(span_of(name ? name : "")));
        }
    }
    NOTE_READING(at->in, "%s of %zu columns between %s; %s%s",
                 format_is(at->in, "konect") ? "KONECT list" : "list", list->least,
                 words[strchr(separators, list->separator) - separators], roles,
                 has_role(at->plan, ROLE_TIME) ? "" : ", no time");
    if (list->titles || list->counts_line) {
        NOTE_READING(at->in, "data from line %" PRIu64, list->first_line);
    }
    if (list->titles && list->all_text && !list->has_header) {
        WARN(at->in,
             "the lines above line %" PRIu64
             " have other columns than the rest, and are taken as a title",
             list->first_line);
    }
}

static bool refuse_cell(const evidence *at, role r, const char *expected) {
    const row *now = &at->list->current;
    size_t column = at->plan->columns[r];
    if (column >= now->count || !now->cells[column].length) {
        return fail_in(at->in, now->line, "%s is empty, but must hold %s",
                       label_of(at->list, column).text, expected);
    }
    return fail_in(at->in, now->line, "%s holds '%s', which is not %s",
                   label_of(at->list, column).text, SHOWN(now->cells[column]), expected);
}

static span cell_of(const evidence *at, role r) {
    const row *now = &at->list->current;
    return at->plan->columns[r] < now->count ? now->cells[at->plan->columns[r]] : span_of("");
}

static bool read_time(const evidence *at, role r, moment *time) {
    time_style style = r >= ROLE_CLOCK ? STYLE_CLOCK : at->plan->styles[r];
    return parse_moment(cell_of(at, r), style, time) ||
           refuse_cell(at, r,
                       style <= STYLE_COMMA ? "a time (a number or a date, in one form throughout)"
                       : style == STYLE_CLOCK ? "a time of day"
                                              : "a valid date in the form of the others");
}

static bool read_deletes(const evidence *at, bool *deletes) {
    *deletes = false;
    if (has_role(at->plan, ROLE_OP)) {
        operation kind = operation_of(cell_of(at, ROLE_OP));
        *deletes = kind == OPERATION_DELETE;
        if (kind == OPERATION_UNKNOWN) {
            return refuse_cell(at, ROLE_OP, "an operation such as 1, +, add, 0, -1, - or delete");
        }
    }
    if (has_role(at->plan, ROLE_WEIGHT) && !timeline_needs_amounts(&at->in->events)) {
        span cell = cell_of(at, ROLE_WEIGHT);
        moment weight;
        if (!parse_moment(cell, STYLE_POINT, &weight) &&
            !parse_moment(cell, STYLE_COMMA, &weight)) {
            return !at->plan->zero_deletes || refuse_cell(at, ROLE_WEIGHT, "a weight");
        }
        /* A moment would round a tiny weight to 0. */
        size_t zeros = 0;
        while (zeros < cell.length && strchr("0.,+-", cell.text[zeros])) {
            zeros++;
        }
        *deletes |= zeros == cell.length || !is_digit(cell.text[zeros]);
    }
    return true;
}

static bool read_row(const evidence *at) {
    reader *in = at->in;
    uint32_t ends[2];
    for (unsigned end = 0; end < 2; end++) {
        span name = cell_of(at, ROLE_U + end);
        if (!name.length) {
            return refuse_cell(at, ROLE_U + end, "a vertex");
        }
        ends[end] = reader_named_vertex(in, end, name);
    }
    bool deletes;
    if (!read_deletes(at, &deletes)) {
        return false;
    }
    if (!has_role(at->plan, ROLE_TIME)) {
        timeline_add_record(&in->events, ends[0], ends[1], deletes);
        return true;
    }
    moment time, clock = {0, 0},
                 end = {INT64_MAX, 0}; /* an interval without an end is still open */
    if (!read_time(at, ROLE_TIME, &time) ||
        (has_role(at->plan, ROLE_CLOCK) && !read_time(at, ROLE_CLOCK, &clock))) {
        return false;
    }
    event happening = event_of(moment_sum(time, clock), ends[0], ends[1], deletes);
    if (!has_role(at->plan, ROLE_END)) {
        timeline_add_event(&in->events, happening);
        return true;
    }
    bool open =
        at->plan->columns[ROLE_END] < at->list->current.count &&
        (!cell_of(at, ROLE_END).length || span_among(cell_of(at, ROLE_END), "inf infinity"));
    if (!open && !read_time(at, ROLE_END, &end)) {
        return false;
    }
    if (!open && has_role(at->plan, ROLE_END_CLOCK)) {
        if (!read_time(at, ROLE_END_CLOCK, &clock)) {
            return false;
        }
        end = moment_sum(end, clock);
    } else if (!open && at->plan->styles[ROLE_END] == STYLE_CLOCK &&
               has_role(at->plan, ROLE_CLOCK)) {
        end = moment_sum(time, end); /* on the day of the start */
    }
    if (moment_before(end, happening.time)) {
        return refuse_cell(at, ROLE_END, "an end at or after the start");
    }
    timeline_add_interval(&in->events, happening, end);
    return true;
}

/* The rows with weight 0 were taken as deletions. That stands if they meet live edges, as those of
 * DyDJ-Match do, and not if they are first contacts, as ratings of 0 are. */
static bool settle_zero_weights(const evidence *at) {
    reader *in = at->in;
    double share = timeline_share_of_effective_deletes(&in->events);
    bool usual_form = !at->list->has_header && at->seen->width == 4 &&
                      strchr(" \t", at->list->separator) && !looks_like_konect(in);
    layout deleting = *at->plan;
    deleting.zero_deletes = true;
    if (share >= 0.9 && (usual_form || !lacks_names(at))) {
        NOTE_READING(in, "weight 0 deletes");
        return true;
    }
    if (share > 0.1 || usual_form) {
        return refuse_between(at, &deleting, at->plan,
                              "a weight of 0 could delete the edge, as for DyDJ-Match, or be a "
                              "weight like any other");
    }
    timeline_make_all_inserts(&in->events);
    WARN(in, "a weight of 0 is read as an edge like any other; if it deletes, give --columns %s",
         layout_flag(&deleting).text);
    return true;
}

/* A log with both directions of each edge deletes twice, so half is as many as can be asked for. */
static bool settle_operations(const evidence *at) {
    layout plain = *at->plan;
    plain.columns[ROLE_OP] = NO_COLUMN;
    char doubt[300];
    snprintf(doubt, sizeof doubt,
             "%s could say which rows delete, but few of those meet a live edge",
             label_of(at->list, at->plan->columns[ROLE_OP]).text);
    return timeline_share_of_effective_deletes(&at->in->events) >= 0.45 ||
           refuse_between(at, at->plan, &plain, doubt);
}

static bool read_rows(const evidence *at, table *list) {
    describe(at);
    at->in->events.holds_records = at->plan->op_is_guess && !has_role(at->plan, ROLE_TIME);
    time_style style = STYLE_POINT;
    if (!settle_times(at) ||
        (timeline_needs_amounts(&at->in->events) &&
         !declare_weights(at->in, has_role(at->plan, ROLE_WEIGHT) ? "" : NULL))) {
        return false;
    }
    lines_rewind(&at->in->lines);
    while (next_data_row(at->in, list)) {
        if (!read_row(at) ||
            !weigh_event(at->in, list->current.line, cell_of(at, ROLE_WEIGHT), style)) {
            return false;
        }
    }
    if (has_role(at->plan, ROLE_WEIGHT) && at->plan->zero_deletes) {
        NOTE_READING(at->in, "weight 0 deletes");
    }
    return !list->failed && (!at->plan->op_is_guess || settle_operations(at)) &&
           (!has_role(at->plan, ROLE_WEIGHT) || at->plan->zero_deletes || settle_zero_weights(at));
}

bool read_table(reader *in) {
    table *list = zeroed_array(1, sizeof *list);
    survey seen = {0};
    layout plan = {.zero_deletes = false};
    const evidence at = {in, list, &seen, &plan};
    in->two_sided |= konect_says(in, "bip");
    bool done = find_shape(in, list) &&
                take_survey(in, list, in->values->text[KEY_COLUMNS], &seen) &&
                (looks_like_konect(in) || check_first_row(&at)) && choose_layout(&at) &&
                read_rows(&at, list);
    survey_free(&seen);
    for (size_t i = 0; i < MAX_COLUMNS; i++) {
        free(list->names[i]);
    }
    free(list);
    return done;
}
