/* Reads nauty's graph6, digraph6 and sparse6. Each line is a graph, in characters that carry six
 * bits each. The bits give the number of vertices, and then the adjacency matrix or, in sparse6, a
 * list of edges. In the dense forms the line's length must fit that number exactly, which ordinary
 * text seldom does. The time is linear in the line. */
#include "readers/formats/formats.h"

/* The characters for the values 0 and 63. They are printable, and so are all between them. */
#define ZERO_BITS '?'
#define ALL_BITS '~'

typedef struct {
    char kind; /* ':' for sparse6, '&' for digraph6, else 0 */
    uint64_t vertices;
    span body;
    uint64_t position; /* in bits */
} packed_graph;

static uint64_t bits_left(const packed_graph *graph) {
    return 6 * (uint64_t)graph->body.length - graph->position;
}

static uint64_t take_bits(packed_graph *graph, unsigned count) {
    uint64_t value = 0;
    for (; count; count--, graph->position++) {
        int six_bits = graph->body.text[graph->position / 6] - ZERO_BITS;
        value = value << 1 | (uint64_t)(six_bits >> (5 - graph->position % 6) & 1);
    }
    return value;
}

static span without_header(span line) {
    const char *end = span_starts(line, ">>") ? strstr(line.text, "6<<") : NULL;
    return span_after(line, end ? (size_t)(end + 3 - line.text) : 0);
}

/* Whether the line has the right characters, and as many as its number of vertices takes. */
static bool open_graph(span line, packed_graph *graph) {
    line = without_header(line);
    bool marked = line.length && strchr(":&", line.text[0]);
    *graph = (packed_graph){(char)(marked ? line.text[0] : 0), .body = span_after(line, marked)};
    for (size_t i = 0; i < graph->body.length; i++) {
        if (graph->body.text[i] < ZERO_BITS || graph->body.text[i] > ALL_BITS) {
            return false;
        }
    }
    /* The number of vertices has 6 bits, or 18 after "~", or 36 after "~~". */
    unsigned marks = span_starts(graph->body, "~~") ? 2 : span_starts(graph->body, "~"),
             size_bits = marks ? 18 * marks : 6;
    if (bits_left(graph) < 6 * marks + size_bits) {
        return false;
    }
    graph->position = 6 * (uint64_t)marks;
    uint64_t n = graph->vertices = take_bits(graph, size_bits);
    return graph->kind == ':' ||
           (n < 1U << 31 &&
            ((graph->kind ? n * n : n * (n - !!n) / 2) + 5) / 6 * 6 == bits_left(graph));
}

bool looks_like_graph6(reader *in) {
    span first = head_line(in, "", 0);
    packed_graph graph;
    return without_header(first).length < first.length ||
           reader_named(in, "g6 s6 d6 graph6 sparse6") ||
           (first.length > 1 && open_graph(first, &graph));
}

/* The upper triangle column by column, or for digraph6 the whole matrix row by row. */
static void read_dense(reader *in, packed_graph *graph) {
    for (uint64_t i = 0; i < graph->vertices; i++) {
        for (uint64_t j = 0; j < (graph->kind ? graph->vertices : i); j++) {
            if (take_bits(graph, 1)) {
                add_numbered_edge(in, graph->kind ? i : j, graph->kind ? j : i, span_of(""));
            }
        }
    }
}

/* The bits come in groups of a flag and a vertex number. A set flag moves on to the next vertex. A
 * number above the current vertex jumps there, and any other is a neighbour of it. */
static void read_sparse(reader *in, packed_graph *graph) {
    unsigned width = 1;
    while (graph->vertices > (uint64_t)1 << width) {
        width++;
    }
    for (uint64_t current = 0; bits_left(graph) > width;) {
        current += take_bits(graph, 1);
        uint64_t other = take_bits(graph, width);
        if (other >= graph->vertices || current >= graph->vertices) {
            return; /* the padding */
        }
        if (other <= current) {
            add_numbered_edge(in, other, current, span_of(""));
        }
        current = other > current ? other : current;
    }
}

bool read_graph6(reader *in) {
    if (!count_time_in_records(in) || !declare_weights(in, NULL)) {
        return false;
    }
    size_t graphs = 0;
    for (span line; lines_next_content(&in->lines, "", &line);) {
        packed_graph graph;
        if (!without_header(line).length) {
            continue;
        }
        if (!open_graph(line, &graph)) {
            return fail_here(
                in,
                "'%s' is no graph in graph6 or sparse6: it has other characters, or is cut short",
                SHOWN(line));
        }
        if (++graphs == wanted_graph(in)) {
            (graph.kind == ':' ? read_sparse : read_dense)(in, &graph);
        }
    }
    return check_graph_count(in, graphs, "");
}
