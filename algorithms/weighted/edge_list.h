/* A growing array of weighted edges, which can also be sorted or used as a priority queue. */
#ifndef MKEC_WEIGHTED_EDGE_LIST_H
#define MKEC_WEIGHTED_EDGE_LIST_H

#include <string.h>

#include "core/bits.h"
#include "core/memory.h"

/* All zero is an empty list. */
typedef struct {
    mkec_demand *edges;
    uint32_t count, capacity;
} mkec_edge_list;

bool mkec_edges_reserve(mkec_edge_list *list, mkec_memory *memory, uint32_t count);

static inline bool mkec_edges_append(mkec_edge_list *list, mkec_memory *memory, mkec_demand edge) {
    if (MKEC_UNLIKELY(list->count == list->capacity) &&
        !mkec_edges_reserve(list, memory, list->count + 1)) {
        return false;
    }
    list->edges[list->count++] = edge;
    return true;
}

/* By falling weight, and stable. May exchange the arrays of the two lists. */
bool mkec_edges_sort(mkec_edge_list *list, mkec_edge_list *spare, mkec_memory *memory);

/* The same, but not stable, and `spare` stays small. */
bool mkec_edges_sort_in_pieces(mkec_edge_list *list, mkec_edge_list *spare, mkec_memory *memory);

/* The first `size` edges are a heap with the heaviest on top; this makes `edge` one of them. */
void mkec_heap_push(mkec_demand *heap, uint32_t size, mkec_demand edge);

/* Adds to a list that is a heap. */
static inline bool mkec_heap_add(mkec_edge_list *heap, mkec_memory *memory, mkec_demand edge) {
    if (!mkec_edges_append(heap, memory, edge)) {
        return false;
    }
    mkec_heap_push(heap->edges, heap->count - 1, edge);
    return true;
}

/* The bits of a number that is not negative have the order of its value, so they serve as a key. */
static inline uint64_t mkec_key_of_real(double value) {
    uint64_t key;
    memcpy(&key, &value, sizeof key);
    return key;
}

static inline double mkec_real_of_key(uint64_t key) {
    double value;
    memcpy(&value, &key, sizeof value);
    return value;
}

/* Takes the top off a list that is a heap, and not empty. */
mkec_demand mkec_heap_pop(mkec_edge_list *heap);

#endif
