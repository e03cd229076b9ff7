/* A dynamic graph without weights and with a proper partial colouring, for the algorithms that
 * recolour locally: Greedy and its variants, `kec` and `augment`.
 *
 * The coloured edges are in the rows. The uncoloured neighbours of a vertex are a set of their own
 * (core/uncolored_set.h). Adding, deleting, colouring or uncolouring an edge costs one operation on
 * a row and expected O(1) time on a set, at each end. A function that returns false or
 * MKEC_OUT_OF_MEMORY has changed nothing. */
#ifndef MKEC_CORE_COLORED_GRAPH_H
#define MKEC_CORE_COLORED_GRAPH_H

#include "core/rows.h"

/* Up to 2^6 uncoloured neighbours are a plain list, which one scan of four cache lines searches.
 * More are a hash table, 1/8 to 1/2 full. */
#define MKEC_LIST_ORDER 6U

/* mkec_rows_create makes an empty one. */
typedef struct {
    mkec_rows rows;
} mkec_colored_graph;

/* Adds an edge with a colour that is free at both ends, or with none. */
mkec_status mkec_graph_insert(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t color);

/* Deletes an edge, and tells the colour that it had: MKEC_UNCOLORED also if it is absent. */
mkec_status mkec_graph_remove(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t *color);

bool mkec_graph_has_uncolored(const mkec_colored_graph *graph, uint32_t u, uint32_t v);

/* Gives an uncoloured edge a colour that is free at both ends. */
bool mkec_graph_paint(mkec_colored_graph *graph, uint32_t u, uint32_t v, uint32_t color);

/* Uncolours v's edge of this colour. */
bool mkec_graph_unpaint(mkec_colored_graph *graph, uint32_t v, uint32_t color);

/* Exchanges two colours on the alternating path that leaves `start` in colour `used`. The colour
 * `unused` is free at `start`. Takes time in proportion to the path. */
void mkec_graph_flip_path(mkec_colored_graph *graph, uint32_t start, uint32_t used,
                          uint32_t unused);

/* The slots that hold the uncoloured neighbours of a vertex. An empty one holds the sentinel. */
typedef struct {
    const uint32_t *neighbors;
    size_t count;
} mkec_slots;

static inline mkec_slots mkec_uncolored_slots(const mkec_colored_graph *graph, uint32_t v) {
    const mkec_vertex *vertex = &graph->rows.vertices[v];
    const uint32_t order = vertex->uncolored_order;
    return (mkec_slots){vertex->uncolored,
                        order > MKEC_LIST_ORDER ? (size_t)1 << order : vertex->uncolored_count};
}

/* A *taker* of a colour at v is an uncoloured neighbour at which that colour is free. This finds
 * the first one in O(degree) time, or returns MKEC_NO_VERTEX. */
static inline uint32_t mkec_graph_find_taker(mkec_colored_graph *graph, uint32_t v,
                                             uint32_t color) {
    const mkec_slots slots = mkec_uncolored_slots(graph, v);
    uint32_t seen = 0;
    for (size_t at = 0; at < slots.count; at++) {
        seen += slots.neighbors[at] != mkec_sentinel(&graph->rows);
        if (!mkec_uses(&graph->rows.masks, slots.neighbors[at], color)) {
            graph->rows.work += seen;
            return slots.neighbors[at];
        }
    }
    graph->rows.work += seen;
    return MKEC_NO_VERTEX;
}

#endif
