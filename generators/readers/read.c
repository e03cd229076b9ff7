#include "readers/read.h"

#include "core/heap_memory.h"
#include "readers/demands.h"
#include "readers/table/layout.h"

/* In the order in which they are tried. */
static const file_format FORMATS[] = {
    {"mtx", "Matrix Market, coordinate form", looks_like_matrix_market, read_matrix_market},
    {"graphml", "GraphML", looks_like_graphml, read_graphml},
    {"gml", "Graph Modelling Language", looks_like_gml, read_gml},
    {"pajek", "Pajek network", looks_like_pajek, read_pajek},
    {"dimacs", "DIMACS graph", looks_like_dimacs, read_dimacs},
    {"konect", "KONECT list: u v weight time", looks_like_konect, read_table},
    {"coflow", "coflow trace", looks_like_coflow, read_coflow},
    {"seq", "update sequence: 1 u v inserts, 0 u v deletes", looks_like_seq, read_seq},
    {"metis", "METIS adjacency lists", looks_like_metis, read_metis},
    {"list", "list of events; separator and columns are detected", NULL, read_table},
    {"csv", "the same, separated by commas or semicolons", NULL, read_table},
    {"tsv", "the same, separated by tabs", NULL, read_table},
    {"snap", "list of u v time, or u v", NULL, read_table},
    {"sociopatterns", "list of time u v", NULL, read_table},
    {"intervals", "list of u v start end", NULL, read_table},
    {"dydj", "list of u v weight time, where weight 0 deletes", NULL, read_table},
    {"matrix", "traffic matrices", NULL, read_traffic_matrices},
};

const file_format *format_at(size_t index) {
    return index < LENGTH_OF(FORMATS) ? &FORMATS[index] : NULL;
}

bool reading_check(const settings *values, setting_key *culprit, failure *why) {
    const setting_key durations[] = {KEY_WINDOW, KEY_STEP};
    for (size_t i = 0; i < LENGTH_OF(durations); i++) {
        const char *text = values->text[ *culprit = durations[i]];
        moment length;
        int64_t seconds;
        if (text && !setting_is(values, *culprit, "none") &&
            !parse_duration(text, &length, &seconds)) {
            return fail_usage(
                why,
                "%s is '%s', but must be a positive number, perhaps with the suffix s, m, h or d",
                setting_name(*culprit), text);
        }
    }
    span wanted[ROLE_COUNT];
    *culprit = KEY_COLUMNS;
    return !values->text[KEY_COLUMNS] || parse_columns(values->text[KEY_COLUMNS], wanted, why);
}

static void read_head(reader *in) {
    const size_t longest = 1 << 14, most_comments = 20;
    lines_rewind(&in->lines);
    size_t comments = 0;
    for (span line; in->head.count < HEAD_LINES && lines_next_content(&in->lines, "", &line);) {
        bool comment = strchr("#%", line.text[0]) ||
                       (line.text[0] == 'c' && (line.length == 1 || is_space(line.text[1])));
        if (!comment || comments++ < most_comments) {
            line.length = line.length < longest ? line.length : longest;
            line.text = memcpy(zeroed_array(line.length + 1, 1), line.text, line.length);
            in->head.lines[in->head.count++] = line;
        }
    }
}

/* What people end up with in place of the data. Each would pass for a list of names. */
static bool refuse_non_data(reader *in) {
    span first = head_line(in, "", 0), second = head_line(in, "", 1);
    span after = first.length > 1 ? span_trimmed(span_after(first, 1)) : second;
    const char *kind = NULL;
    if (span_starts(first, "<!doctype html") || span_starts(first, "<html")) {
        kind = "a web page; download the raw file";
    } else if (span_starts(first, "version https://git-lfs")) {
        kind = "a Git LFS pointer; get the file itself with 'git lfs pull'";
    } else if (span_starts(first, "<") &&
               (span_starts(after, "?") || first.text[first.length - 1] == '>')) {
        kind = "XML, but not GraphML; export it as GraphML or CSV";
    } else if (span_starts(first, "{")
                   ? span_starts(after, "\"")
                   : span_starts(first, "[") && (span_starts(after, "{") ||
                                                 span_starts(after, "[") || first.length == 1)) {
        kind = "JSON; export it as CSV";
    } else if (span_among(first, "dl") || span_starts(first, "dl n") ||
               span_starts(first, "dl, n")) {
        kind = "a UCINET DL file; export it as Pajek or CSV";
    } else if (first.length && span_among(take_word(&first), "digraph graph strict") &&
               strchr(first.text, '{')) {
        kind = "a Graphviz file; convert it with gv2gml";
    }
    if (!kind && reader_named(in, "tgf lgl gdf hgr")) {
        kind = "a graph format that is not read; export it as GraphML or CSV";
    }
    return !kind || fail_in(in, 0, "this is %s", kind);
}

static const file_format *choose_format(reader *in) {
    const char *given = in->values->text[KEY_FORMAT];
    for (const file_format *format = FORMATS; format < FORMATS + LENGTH_OF(FORMATS); format++) {
        /* --columns says that the file is a table, whatever else it resembles. */
        bool possible = format->read == read_table || !in->values->text[KEY_COLUMNS];
        if (given ? setting_is(in->values, KEY_FORMAT, format->name)
                  : possible && (format->recognise ? format->recognise(in) : true)) {
            return given || format->recognise || refuse_non_data(in) ? format : NULL;
        }
    }
    return NULL;
}

static void warn_of_oddities(reader *in) {
    const char *one, *other;
    if (vertex_names_find_lookalikes(in->out.names, &one, &other)) {
        WARN(in, "'%s' and '%s' look alike, but are different vertices", SHOWN(span_of(one)),
             SHOWN(span_of(other)));
    }
    const stream_notes *notes = &in->out.notes;
    if (!notes->events) {
        WARN(in, "there are no edges");
    }
    double span_of_time = notes->last_time - notes->first_time;
    if (in->events.has_window && notes->timed && !notes->dated && !in->events.expired) {
        WARN(in,
             "the times span only %.6g units, so no edge leaves the window; is it in their unit?",
             span_of_time);
    }
}

static bool read_events(reader *in) {
    read_head(in);
    if (!in->head.count) {
        return fail_in(in, 0, "the file is empty");
    }
    if (*in->lines.plan->summary) {
        NOTE_READING(in, "%s", in->lines.plan->summary);
    }
    if (in->lines.unit > 1) {
        NOTE_READING(in, "UTF-%u", 8 * in->lines.unit);
    }
    const file_format *format = choose_format(in);
    if (!format) {
        return false;
    }
    if (format->read != read_table && in->values->text[KEY_COLUMNS]) {
        return fail_usage(in->why, "--columns applies to lists, and not to --format %s",
                          format->name);
    }
    NOTE(in->out.notes.format, "%s", format->name);
    if (format->read != read_table) {
        NOTE_READING(in, "%s", format->summary);
    }
    lines_rewind(&in->lines);
    if (!format->read(in) || in->lines.failed) {
        return false;
    }
    if (in->two_sided) {
        NOTE_READING(in, "two-sided");
    }
    if (in->events.rule) {
        static const char *const rules[] = {"", "records set weights", "weights add up",
                                            "events are counted"};
        NOTE_READING(in, "%s%s", rules[in->events.rule],
                     in->events.directed ? ", for each direction" : "");
    }
    if (!in->events.in_steps) {
        timeline_play(&in->events);
    } else if (!play_demands(in)) {
        return false;
    }
    warn_of_oddities(in);
    return true;
}

weight_rule weight_rule_of(const settings *values) {
    return setting_is(values, KEY_WEIGHTS, "sum")     ? WEIGHTS_SUM
           : setting_is(values, KEY_WEIGHTS, "count") ? WEIGHTS_COUNT
           : setting_is(values, KEY_WEIGHTS, "set") || setting_is(values, KEY_FORMAT, "matrix")
               ? WEIGHTS_SET
               : WEIGHTS_NONE;
}

bool read_origin(origin *source, const settings *values, stream *result, failure *why) {
    unpacking plan;
    if (!unpacking_plan(&plan, source, values->text[KEY_MEMBER],
                        setting_or(values, KEY_MAX_BYTES, 0), why)) {
        return false;
    }
    reader in = {source->name,
                 values,
                 .lines = {.plan = &plan},
                 .out = builder_start(),
                 .two_sided = setting_on(values, KEY_TWO_SIDED),
                 .why = why};
    in.events = (timeline){&in.out, .directed = setting_on(values, KEY_DIRECTED),
                           .rule = weight_rule_of(values)};
    in.events.in_steps = in.events.rule || setting_is_given(values, KEY_STEP);
    bool done = read_events(&in);
    if (in.lines.failed) {
        /* To a format's reader, a damaged file looks like one that ends early. */
        *why = in.lines.problem;
    }
    for (size_t i = 0; i < in.head.count; i++) {
        free((char *)in.head.lines[i].text);
    }
    lines_close(&in.lines);
    timeline_free(&in.events);
    if (!done) {
        builder_discard(&in.out);
        return false;
    }
    if (!builder_finish(&in.out, result, why)) {
        return false;
    }
    if (result->weight_exponent) {
        NOTE(result->notes.reading, "weights in units of 1e%d", result->weight_exponent);
    }
    return true;
}

bool read_file(const char *path, const settings *values, stream *result, failure *why) {
    origin source;
    if (!origin_open(&source, path, why)) {
        return false;
    }
    bool done = read_origin(&source, values, result, why);
    origin_close(&source);
    return done;
}
