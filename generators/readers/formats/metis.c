/* Reads METIS graphs: "VERTICES EDGES [FORMAT [WEIGHTS]]", and then one line for each vertex with
 * its neighbours, counted from 1. The three digits of FORMAT say whether there are vertex sizes,
 * vertex weights and edge weights.
 *
 * Every edge must be listed at both ends. A hash of the edge is added at one end and subtracted at
 * the other, so a sum of 0 checks this in one linear pass without storing the graph. The format has
 * no keyword, and that check is also how it is recognised. */
#include "readers/formats/formats.h"

/* Lines are ragged if their length changes at more than one in this many, and more often than the
 * two times that a single damaged row explains. */
#define RAGGED_ONE_IN 5
#define STRAY_CHANGES 2

typedef struct {
    uint64_t vertices, edges;
    uint64_t leading; /* the numbers on a line before the neighbours */
    bool edge_weights;
    uint64_t edges_found, loops;
    uint64_t imbalance; /* a sum of hashes, in which the two listings of an edge cancel */
} metis_file;

static bool parse_header(span line, metis_file *file) {
    uint64_t n[4] = {0, 0, 0, 1};
    size_t count = whole_numbers_of(line, n, 4);
    uint64_t format = n[2];
    *file = (metis_file){n[0], n[1], format / 100 + format / 10 % 10 * n[3],
                         .edge_weights = format % 10};
    return count >= 2 && format <= 111 && format % 100 <= 11 && format % 10 <= 1;
}

static bool read_neighbors(reader *in, metis_file *file, uint64_t vertex, span line, bool keep) {
    span rest = line;
    for (uint64_t i = 0; i < file->leading && take_word(&rest).length;) {
        i++;
    }
    for (span word; (word = take_word(&rest)).length;) {
        uint64_t other;
        if (!span_to_whole(word, &other) || !other || other > file->vertices ||
            other == UINT64_MAX) {
            return fail_here(in,
                             "'%s' is no METIS neighbour from 1 to %" PRIu64
                             "; if the file is a list of edges, give --format list, and for "
                             "adjacency lists --format adjlist",
                             SHOWN(word), file->vertices);
        }
        span weight = file->edge_weights ? take_word(&rest) : span_of("");
        if (file->edge_weights && !weight.length) {
            return fail_here(in, "the neighbour %s lacks the edge weight that the header announces",
                             SHOWN(word));
        }
        if (vertex < other) {
            file->imbalance += scramble(scramble(vertex) + other);
        } else if (other < vertex) {
            file->imbalance -= scramble(scramble(other) + vertex);
        }
        file->edges_found += vertex < other;
        file->loops += vertex == other;
        /* Under `set`, the second listing of an edge must agree with the first. */
        bool wanted = vertex <= other || in->two_sided || in->events.rule == WEIGHTS_SET;
        if (keep && wanted && !add_numbered_edge(in, vertex, other, weight)) {
            return false;
        }
    }
    return true;
}

/* Checks the whole file, and with `keep` also adds its edges. */
static bool scan(reader *in, metis_file *file, bool keep) {
    span line = span_of("");
    if (!lines_next_content(&in->lines, "%", &line) || !parse_header(line, file)) {
        return fail_here(in, "expected 'VERTICES EDGES [FORMAT]', but found '%s'", SHOWN(line));
    }
    if (keep && !declare_weights(in, file->edge_weights ? "the lists of neighbours" : NULL)) {
        return false;
    }
    /* A blank line is a vertex without neighbours. */
    for (uint64_t vertex = 1; lines_next(&in->lines, &line);) {
        line = span_trimmed(line);
        if (span_starts(line, "%")) {
            continue;
        }
        if (vertex > file->vertices && line.length) {
            return fail_here(in,
                             "this line is past the %" PRIu64
                             " vertices of the METIS header (a blank line is a vertex too); if the "
                             "file is a list of edges, give --format list, and for adjacency lists "
                             "--format adjlist",
                             file->vertices);
        }
        if (!read_neighbors(in, file, vertex++, line, keep)) {
            return false;
        }
    }
    return !file->imbalance ||
           fail_in(in, 0,
                   "METIS lists each edge at both ends, but this file does not: it is cut short, "
                   "has stray blank lines, or is a list of edges (--format list) or of adjacency "
                   "lists (--format adjlist)");
}

static bool has_ragged_head(const reader *in) {
    size_t widths[2] = {0, 0}, changes = 0, rows = 0;
    for (span line; (line = head_line(in, "%", rows + 1)).length; rows++) {
        for (widths[rows % 2] = 0; take_word(&line).length;) {
            widths[rows % 2]++;
        }
        changes += rows && widths[0] != widths[1];
    }
    return changes > STRAY_CHANGES && RAGGED_ONE_IN * changes > rows;
}

/* A list of edges does not pass the format's own checks, so a trial settles it. A damaged METIS
 * file does not pass them either. It is known by its name or its ragged lines, so that it gets this
 * reader's message. */
bool looks_like_metis(reader *in) {
    metis_file file;
    if (!parse_header(head_line(in, "%", 0), &file)) {
        return false;
    }
    if (reader_named(in, "graph metis chaco") || has_ragged_head(in)) {
        return true;
    }
    reader_rewind(in);
    return scan(in, &file, false) && file.edges_found && file.edges_found == file.edges;
}

bool read_metis(reader *in) {
    metis_file file;
    if (!count_time_in_records(in) || !scan(in, &file, true)) {
        return false;
    }
    /* Some writers count loops, or each edge twice. */
    bool explained =
        file.edges >= file.edges_found &&
        (file.edges <= file.edges_found + file.loops || file.edges == 2 * file.edges_found);
    return explained || check_count(in, file.edges, file.edges_found, "edges");
}
