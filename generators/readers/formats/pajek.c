/* Reads Pajek's networks and projects into records, in one linear pass. A line that starts with "*"
 * opens a section: first "*Vertices N", then edges, lists of neighbours or a matrix. Vertices go by
 * their numbers, which are held against N. All relations of a network are read as one, and a
 * project's partitions and vectors are passed over. */
#include "readers/formats/formats.h"

/* How much of each network's title a refusal shows, so that about ten fit. */
#define TITLE_BYTES 30

bool looks_like_pajek(reader *in) {
    for (size_t index = 0; index < PREAMBLE_LINES; index++) {
        if (span_starts(head_line(in, "%", index), "*vertices")) {
            return true;
        }
    }
    return false;
}

typedef enum {
    SECTION_OTHER, /* a title, a partition, a vector, or a network that is not wanted */
    SECTION_VERTICES,
    SECTION_EDGES,
    SECTION_LISTS,
    SECTION_MATRIX
} pajek_section;

typedef struct {
    reader *in;
    records *stored;
    pajek_section section;
    bool in_annex; /* a partition or vector, which has a line "*Vertices" too */
    bool timed_vertices, timed_edges;
    size_t networks;
    char titles[400];
    uint64_t vertices, first_mode; /* the latter is 0 in a network with one mode */
    uint64_t entries;              /* of the matrix so far */
} pajek_parser;

static void add_edge(pajek_parser *at, uint64_t u, uint64_t v, span weight) {
    char number[24];
    records_start(at->stored, at->in->lines.number);
    snprintf(number, sizeof number, "%" PRIu64, u);
    records_put(at->in, at->stored, span_of("source"), span_of(number));
    snprintf(number, sizeof number, "%" PRIu64, v);
    records_put(at->in, at->stored, span_of("target"), span_of(number));
    if (weight.length) {
        records_put(at->in, at->stored, span_of("weight"), weight);
    }
}

static bool take_pajek_vertex(pajek_parser *at, span *rest, uint64_t *vertex) {
    span word = take_word(rest);
    span digits = span_after(word, at->section == SECTION_LISTS && span_starts(word, "-"));
    return (span_to_whole(digits, vertex) && *vertex && *vertex <= at->vertices) ||
           fail_here(at->in, "expected a vertex from 1 to %" PRIu64 ", but found '%s'",
                     at->vertices, SHOWN(word));
}

/* The content of "[1-3,7,9-*]" outside quotes; its text is NULL if there is none. */
static span time_marks_of(span rest) {
    bool quoted = false;
    for (; rest.length && (quoted || rest.text[0] != '['); rest = span_after(rest, 1)) {
        quoted ^= rest.text[0] == '"';
    }
    size_t length = rest.length ? strspn(rest.text + 1, "0123456789,-* \t") : 0;
    return rest.length && rest.text[1 + length] == ']' ? (span){rest.text + 1, length}
                                                       : (span){NULL, 0};
}

/* Pajek's intervals include their last time point, so the edge leaves at the one after. Each
 * interval is a record. */
static bool add_timed_edge(pajek_parser *at, uint64_t u, uint64_t v, span weight, span marks) {
    at->timed_edges = true;
    for (marks = span_trimmed(marks); marks.length;) {
        size_t length = strcspn(marks.text, ",]"), dash = strcspn(marks.text, "-,]");
        span from = span_trimmed((span){marks.text, dash});
        span to =
            dash < length ? span_trimmed((span){marks.text + dash + 1, length - dash - 1}) : from;
        uint64_t last = 0;
        if (!span_to_whole(from, &last) ||
            (!span_among(to, "*") && (!span_to_whole(to, &last) || last == UINT64_MAX))) {
            return fail_here(at->in, "'%s' is no time point or interval",
                             SHOWN(((span){marks.text, length})));
        }
        char end[24];
        snprintf(end, sizeof end, "%" PRIu64, last + 1);
        add_edge(at, u, v, weight);
        records_put(at->in, at->stored, span_of("start"), from);
        records_put(at->in, at->stored, span_of("end"), span_of(span_among(to, "*") ? "" : end));
        marks = span_after(marks, length < marks.length ? length + 1 : marks.length);
    }
    return true;
}

static bool parse_edges(pajek_parser *at, span rest) {
    span ahead = rest, relation = take_word(&ahead); /* as "3:" */
    rest = relation.text[relation.length - 1] == ':' ? ahead : rest;
    uint64_t u, v;
    if (!take_pajek_vertex(at, &rest, &u)) {
        return false;
    }
    while (at->section == SECTION_LISTS && rest.length) {
        if (!take_pajek_vertex(at, &rest, &v)) {
            return false;
        }
        add_edge(at, u, v, span_of(""));
    }
    if (at->section == SECTION_LISTS || !take_pajek_vertex(at, &rest, &v)) {
        return at->section == SECTION_LISTS;
    }
    span marks = time_marks_of(rest), weight = take_word(&rest);
    weight.length *= weight.length && (is_digit(weight.text[0]) ||
                                       strchr("+-.", weight.text[0])); /* else a drawing hint */
    if (!marks.text) {
        add_edge(at, u, v, weight);
    }
    return !marks.text || add_timed_edge(at, u, v, weight, marks);
}

static bool parse_matrix_row(pajek_parser *at, span rest) {
    uint64_t width = at->vertices - at->first_mode;
    for (span entry; (entry = take_word(&rest)).length; at->entries++) {
        decimal number;
        if (!width || at->entries / width >= (at->first_mode ? at->first_mode : width)) {
            return fail_here(at->in, "the matrix has more entries than its vertices allow");
        }
        if (!parse_decimal(entry, STYLE_POINT, &number)) {
            return fail_here(at->in, "the matrix holds '%s', which is no number", SHOWN(entry));
        }
        if (!decimal_is_zero(&number)) {
            add_edge(at, 1 + at->entries / width, 1 + at->first_mode + at->entries % width, entry);
        }
    }
    return true;
}

static bool end_section(const pajek_parser *at) {
    uint64_t width = at->vertices - at->first_mode;
    return at->section != SECTION_MATRIX || !width ||
           at->entries / width == (at->first_mode ? at->first_mode : width) ||
           fail_here(at->in,
                     "the matrix ends after %" PRIu64 " whole rows, so the file may be cut short",
                     at->entries / width);
}

static bool start_section(pajek_parser *at, span rest) {
    span line = rest,
         keyword = {rest.text, 1 + strspn(rest.text + 1,
                                          "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")};
    rest = span_trimmed(span_after(rest, keyword.length));
    at->section = SECTION_OTHER;
    if (span_among(keyword, "*network *partition *vector *permutation *cluster *hierarchy")) {
        at->in_annex = !span_among(keyword, "*network");
        if (!at->in_annex) {
            append_phrase(at->titles, sizeof at->titles, ", ", "%zu %s", at->networks + 1,
                          excerpt_within(rest.text, rest.length, TITLE_BYTES).text);
        }
        return true;
    }
    bool vertices = span_among(keyword, "*vertices");
    at->networks += vertices && !at->in_annex;
    if (at->in_annex || at->networks != wanted_graph(at->in)) {
        return true;
    }
    if (vertices) {
        at->section = SECTION_VERTICES;
        bool valid = take_whole(&rest, &at->vertices) && at->vertices < UINT64_MAX;
        at->first_mode = take_whole(&rest, &at->first_mode) ? at->first_mode : 0;
        return (valid && at->first_mode <= at->vertices) ||
               fail_here(at->in, "expected '*Vertices N', but found '%s'", SHOWN(line));
    }
    at->section = span_among(keyword, "*arcs *edges")           ? SECTION_EDGES
                  : span_among(keyword, "*arcslist *edgeslist") ? SECTION_LISTS
                                                                : SECTION_MATRIX;
    at->stored->undirected =
        at->section == SECTION_MATRIX ? at->first_mode : span_starts(keyword, "*edges");
    at->entries = 0;
    return at->section != SECTION_MATRIX || span_among(keyword, "*matrix") ||
           fail_here(at->in,
                     "Pajek's section '%s' is not read; save the network with *Edges or *Arcs",
                     SHOWN(keyword));
}

bool read_pajek(reader *in) {
    pajek_parser at = {in, .stored = records_new(true)};
    at.stored->open_starts = true;
    bool parsed = true;
    for (span line; parsed && lines_next_content(&in->lines, "%", &line);) {
        if (line.text[0] == '*') {
            parsed = end_section(&at) && start_section(&at, line);
        } else if (at.section == SECTION_VERTICES) {
            at.timed_vertices |= time_marks_of(line).length > 0;
        } else if (at.section != SECTION_OTHER) {
            parsed = at.section == SECTION_MATRIX ? parse_matrix_row(&at, line)
                                                  : parse_edges(&at, line) || skip_bad_row(in);
        }
    }
    if (at.timed_vertices && !at.timed_edges) {
        WARN(in, "the vertices have times, which are not read, and the edges have none");
    }
    records_set_default(at.stored, span_of("weight"), span_of("1"));
    return read_records(
        in, at.stored, parsed && end_section(&at) && check_graph_count(in, at.networks, at.titles));
}
