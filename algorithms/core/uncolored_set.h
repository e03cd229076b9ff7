/* The uncoloured neighbours of one vertex of a coloured graph; only colored_graph.c uses these
 * functions. A small set is a plain list. A large one is a hash table with linear probing, whose
 * empty slots hold the sentinel. Finding, adding and removing take expected amortised O(1) time,
 * and a table is never so empty that reading all its slots costs more than O(1) for each
 * neighbour. */
#ifndef MKEC_CORE_UNCOLORED_SET_H
#define MKEC_CORE_UNCOLORED_SET_H

#include "core/colored_graph.h"

#define MKEC_NO_SLOT SIZE_MAX

/* This hash is not keyed, since Greedy scans in the order of the slots and its colouring must
 * repeat. Chosen neighbours can make a look-up take O(degree) time, as a deletion's scan does
 * anyway. */
static inline size_t mkec_set_home(uint32_t order, uint32_t neighbor) {
    return (size_t)(neighbor * 0x9e3779b97f4a7c15U >> (64 - order));
}

/* In a hash table, the slot that holds the neighbour, or the empty one that would. */
static inline size_t mkec_set_probe(const mkec_colored_graph *graph, const mkec_vertex *vertex,
                                    uint32_t neighbor) {
    size_t mask = ((size_t)1 << vertex->uncolored_order) - 1;
    size_t at = mkec_set_home(vertex->uncolored_order, neighbor);
    while (vertex->uncolored[at] != neighbor &&
           vertex->uncolored[at] != mkec_sentinel(&graph->rows)) {
        at = (at + 1) & mask;
    }
    return at;
}

MKEC_INLINE size_t mkec_set_find(const mkec_colored_graph *graph, const mkec_vertex *vertex,
                                 uint32_t neighbor) {
    if (vertex->uncolored_order > MKEC_LIST_ORDER) {
        size_t at = mkec_set_probe(graph, vertex, neighbor);
        return vertex->uncolored[at] == neighbor ? at : MKEC_NO_SLOT;
    }
    uint32_t at = mkec_scan(vertex->uncolored, vertex->uncolored_count, neighbor);
    return at < vertex->uncolored_count ? at : MKEC_NO_SLOT;
}

/* Needs room; see mkec_set_reserve. */
MKEC_INLINE void mkec_set_add(const mkec_colored_graph *graph, mkec_vertex *vertex,
                              uint32_t neighbor) {
    MKEC_ASSERT(mkec_set_find(graph, vertex, neighbor) == MKEC_NO_SLOT);
    size_t at = vertex->uncolored_order > MKEC_LIST_ORDER ? mkec_set_probe(graph, vertex, neighbor)
                                                          : vertex->uncolored_count;
    vertex->uncolored[at] = neighbor;
    vertex->uncolored_count++;
}

bool mkec_set_grow(mkec_colored_graph *graph, mkec_vertex *vertex);
void mkec_set_remove_hashed(mkec_colored_graph *graph, mkec_vertex *vertex, size_t slot);

/* Makes room for one more neighbour. */
MKEC_INLINE bool mkec_set_reserve(mkec_colored_graph *graph, mkec_vertex *vertex) {
    uint32_t order = vertex->uncolored_order;
    size_t room = ((size_t)1 << (order - (order > MKEC_LIST_ORDER))) & ~(size_t)1;
    return !MKEC_UNLIKELY(vertex->uncolored_count == room) || mkec_set_grow(graph, vertex);
}

MKEC_INLINE void mkec_set_remove(mkec_colored_graph *graph, mkec_vertex *vertex, size_t slot) {
    MKEC_ASSERT(slot != MKEC_NO_SLOT);
    vertex->uncolored_count--;
    if (vertex->uncolored_order > MKEC_LIST_ORDER) {
        mkec_set_remove_hashed(graph, vertex, slot);
    } else {
        vertex->uncolored[slot] = vertex->uncolored[vertex->uncolored_count];
    }
}

#endif
