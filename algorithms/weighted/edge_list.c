#include "weighted/edge_list.h"

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    LONGEST_INSERTION_SORT = 48,
    LONGEST_PIECE = 1 << 14
};

bool mkec_edges_reserve(mkec_edge_list *list, mkec_memory *memory, uint32_t count) {
    if (count <= list->capacity) {
        return true;
    }
    uint32_t capacity = mkec_max(count, mkec_grown_capacity(list->capacity));
    mkec_demand *edges =
        count <= MKEC_MAX_COUNT ? mkec_resize(memory, list->edges, capacity, sizeof *edges) : NULL;
    if (edges) {
        list->edges = edges;
        list->capacity = capacity;
    }
    return edges != NULL;
}

static void insertion_sort(mkec_demand *edges, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        const mkec_demand edge = edges[i];
        uint32_t at = i;
        for (; at > 0 && edges[at - 1].weight < edge.weight; at--) {
            edges[at] = edges[at - 1];
        }
        edges[at] = edge;
    }
}

static void sort_by_digit(const mkec_demand *from, mkec_demand *to, uint32_t count,
                          uint32_t shift) {
    uint32_t ends[DIGITS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        ends[from[i].weight >> shift & (DIGITS - 1)]++;
    }
    for (uint32_t digit = DIGITS, start = 0; digit-- > 0;) {
        uint32_t size = ends[digit];
        ends[digit] = start;
        start += size;
    }
    for (uint32_t i = 0; i < count; i++) {
        to[ends[from[i].weight >> shift & (DIGITS - 1)]++] = from[i];
    }
}

static uint64_t differing_bits(const mkec_demand *edges, uint32_t count) {
    uint64_t differing = 0;
    for (uint32_t i = 0; i < count; i++) {
        differing |= edges[i].weight ^ edges[0].weight;
    }
    return differing;
}

/* A radix sort that passes over the bits in which all weights agree. */
bool mkec_edges_sort(mkec_edge_list *list, mkec_edge_list *spare, mkec_memory *memory) {
    const uint32_t count = list->count;
    if (count <= LONGEST_INSERTION_SORT) {
        insertion_sort(list->edges, count);
        return true;
    }
    uint64_t differing = differing_bits(list->edges, count);
    if (differing && !mkec_edges_reserve(spare, memory, list->capacity)) {
        return false;
    }
    while (differing) {
        const uint32_t shift = mkec_lowest_bit(differing);
        differing &= ~((uint64_t)(DIGITS - 1) << shift);
        sort_by_digit(list->edges, spare->edges, count, shift);
        const mkec_edge_list sorted = {spare->edges, count, spare->capacity};
        *spare = (mkec_edge_list){list->edges, 0, list->capacity};
        *list = sorted;
    }
    return true;
}

/* Moves the edges that have the highest bit in which the weights differ to the front, and returns
 * their number: 0 if all weights are equal. */
static uint32_t split_by_highest_bit(mkec_demand *edges, uint32_t count) {
    uint64_t bit = differing_bits(edges, count);
    while (bit & (bit - 1)) {
        bit &= bit - 1;
    }
    uint32_t heavy = 0;
    for (uint32_t i = 0; i < count; i++) {
        const mkec_demand edge = edges[i];
        edges[i] = edges[heavy];
        edges[heavy] = edge;
        heavy += (edge.weight & bit) != 0;
    }
    return heavy;
}

bool mkec_edges_sort_in_pieces(mkec_edge_list *list, mkec_edge_list *spare, mkec_memory *memory) {
    if (list->capacity <= LONGEST_PIECE) {
        return mkec_edges_sort(list, spare, memory);
    }
    if (!mkec_edges_reserve(spare, memory, LONGEST_PIECE)) {
        return false;
    }
    uint32_t ends[65] = {list->count}; /* each split uses up a bit */
    for (uint32_t start = 0, depth = 1; depth > 0;) {
        mkec_demand *edges = list->edges + start;
        const uint32_t count = ends[depth - 1] - start;
        const uint32_t heavy = count > LONGEST_PIECE ? split_by_highest_bit(edges, count) : 0;
        if (heavy > 0) {
            ends[depth++] = start + heavy;
            continue;
        }
        mkec_edge_list piece = {edges, count, count}, other = *spare;
        mkec_edges_sort(&piece, &other, memory); /* it has its room, or nothing to do */
        memmove(edges, piece.edges, count * sizeof *edges);
        start = ends[--depth];
    }
    return true;
}

void mkec_heap_push(mkec_demand *heap, uint32_t size, mkec_demand edge) {
    uint32_t at = size;
    for (; at > 0 && heap[(at - 1) / 2].weight < edge.weight; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = edge;
}

/* The gap sinks to a leaf without a test against the last edge, which seldom rises far again. */
mkec_demand mkec_heap_pop(mkec_edge_list *heap) {
    mkec_demand *edges = heap->edges;
    const mkec_demand top = edges[0];
    const uint32_t size = --heap->count;
    uint32_t at = 0;
    for (uint32_t child = 1; child < size; child = 2 * at + 1) {
        child += edges[child + 1].weight > edges[child].weight && child + 1 < size;
        edges[at] = edges[child];
        at = child;
    }
    mkec_heap_push(edges, at, edges[size]);
    return top;
}
