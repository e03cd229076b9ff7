/* A dynamic graph with a proper partial colouring, for the algorithms that recolour locally.
 *
 * There are no edge records and no table of all edges. A vertex keeps its coloured neighbours in
 * a row, in the order of their colours, and its uncoloured neighbours apart. An update thus reads
 * two vertices and then their lists: at most two rounds of cache misses.
 *
 * A function that returns false or MKEC_OUT_OF_MEMORY has changed nothing. */
#ifndef MKEC_CORE_COLORED_GRAPH_H
#define MKEC_CORE_COLORED_GRAPH_H

#include <mkec/algorithm.h>

#include "core/color_masks.h"
#include "core/pool.h"
#include "core/random.h"

/* Up to 2^6 uncoloured neighbours are a plain list. More are a hash table, 1/8 to 1/2 full. */
enum {
    MKEC_LIST_ORDER = 6
};

/* Up to this k, all rows lie in one table and have a place for each colour. Wider rows would be
 * mostly empty, so they are packed, and the mask tells which entry has which colour. */
enum {
    MKEC_WIDEST_TABLE = 32
};

typedef struct {
    uint32_t *uncolored;
    uint32_t uncolored_count;
    uint16_t colored_count;
    uint8_t colored_order, uncolored_order; /* of the pool blocks */
} mkec_neighbors;

typedef struct {
    mkec_memory memory;
    mkec_neighbors *vertices;
    uint32_t *table;        /* or NULL */
    uint32_t **packed_rows; /* if there is no table */
    uint32_t row_order;     /* a row of the table has 2^row_order places */
    mkec_color_masks masks;
    /* Fills the empty slots of hash tables. It is one past the last vertex and uses all colours,
     * so that a search for a free colour passes over it with no test of its own. */
    uint32_t nobody;
    uint32_t k;
    uint32_t edge_count, colored_count;
    /* Counted work is the sum. The searches of `augment` are budgeted by the first alone. */
    uint64_t work, colors_examined;
    mkec_observer *observer;
    void *observer_context;
    mkec_pool pool;
} mkec_colored_graph;

/* An empty graph at the start of a zeroed object of `size` bytes; see mkec_create_owner. */
void *mkec_graph_create(const mkec_parameters *parameters, size_t size);

/* Adds an edge with a colour that is free at both ends, or with none. */
mkec_status mkec_graph_insert(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t color);

/* Deletes an edge, and tells the colour that it had. */
mkec_status mkec_graph_remove(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t *color);

/* MKEC_UNCOLORED also for an absent edge. */
int32_t mkec_graph_color(const mkec_colored_graph *graph, uint32_t u, uint32_t v);

bool mkec_graph_has_uncolored(const mkec_colored_graph *graph, uint32_t u, uint32_t v);

/* Gives an uncoloured edge a colour that is free at both ends. */
bool mkec_graph_paint(mkec_colored_graph *graph, uint32_t u, uint32_t v, uint32_t color);

/* Uncolours v's edge of this colour. */
bool mkec_graph_unpaint(mkec_colored_graph *graph, uint32_t v, uint32_t color);

/* Exchanges two colours on the alternating path that leaves `start` in colour `used`. The colour
 * `unused` is free at `start`. */
void mkec_graph_flip_path(mkec_colored_graph *graph, uint32_t start, uint32_t used,
                          uint32_t unused);

static inline uint32_t *mkec_graph_row(const mkec_colored_graph *graph, uint32_t v) {
    return MKEC_UNLIKELY(!graph->table) ? graph->packed_rows[v]
                                        : graph->table + ((size_t)v << graph->row_order);
}

/* Long paths run through full vertices, where a colour is its own rank. */
static inline uint32_t *mkec_graph_mate_entry(const mkec_colored_graph *graph, uint32_t v,
                                              uint32_t color) {
    bool has_gaps = MKEC_UNLIKELY(!graph->table) && graph->vertices[v].colored_count < graph->k;
    return mkec_graph_row(graph, v) + (has_gaps ? mkec_color_rank(&graph->masks, v, color) : color);
}

/* The other end of v's edge of this colour, which v uses. */
static inline uint32_t mkec_graph_mate(const mkec_colored_graph *graph, uint32_t v,
                                       uint32_t color) {
    return *mkec_graph_mate_entry(graph, v, color);
}

/* mkec_first_fit, with its work counted. */
static inline int32_t mkec_graph_first_fit(mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    int32_t color = mkec_first_fit(&graph->masks, u, v);
    graph->colors_examined += mkec_colors_tried(color, graph->k);
    return color;
}

static inline bool mkec_graph_is_full(const mkec_colored_graph *graph, uint32_t v) {
    return graph->vertices[v].colored_count == graph->k;
}

/* How many entries of `uncolored` to read; some may be `nobody`. */
static inline size_t mkec_uncolored_slots(const mkec_neighbors *vertex) {
    return vertex->uncolored_order > MKEC_LIST_ORDER ? (size_t)1 << vertex->uncolored_order
                                                     : vertex->uncolored_count;
}

/* A uniformly random uncoloured neighbour of v, which has one. */
static inline uint32_t mkec_graph_draw_uncolored(const mkec_colored_graph *graph, uint32_t v,
                                                 mkec_random *random) {
    const mkec_neighbors *vertex = &graph->vertices[v];
    for (;;) {
        uint32_t neighbor =
            vertex->uncolored[vertex->uncolored_order > MKEC_LIST_ORDER
                                  ? mkec_random_next(random) >> (64 - vertex->uncolored_order)
                                  : mkec_random_below(random, vertex->uncolored_count)];
        if (neighbor != graph->nobody) {
            return neighbor;
        }
    }
}

/* An uncoloured neighbour of v at which the colour is free, or `nobody`. */
static inline uint32_t mkec_graph_find_taker(mkec_colored_graph *graph, uint32_t v,
                                             uint32_t color) {
    const uint32_t *list = graph->vertices[v].uncolored;
    const uint32_t nobody = graph->nobody;
    uint32_t seen = 0;
    for (size_t at = 0, slots = mkec_uncolored_slots(&graph->vertices[v]); at < slots; at++) {
        seen += list[at] != nobody;
        if (!mkec_uses(&graph->masks, list[at], color)) {
            graph->work += seen;
            return list[at];
        }
    }
    graph->work += seen;
    return nobody;
}

#endif
