/* A static graph as a list of edges between plain numbers, and what the families share in making
 * one. Adding an edge costs amortised O(1). */
#ifndef MKEC_GENERATORS_EDGE_LIST_H
#define MKEC_GENERATORS_EDGE_LIST_H

#include "core/settings.h"
#include "synthetic/rng.h"

/* Starts as {0}. */
typedef struct {
    mkec_edge *edges;
    size_t count;
} edge_list;

void edge_list_add(edge_list *graph, uint32_t u, uint32_t v);

/* A new table with the edge_key of each edge. */
key_table edge_list_keys(const edge_list *graph);

/* For qsort: by the lower end, and then by the higher. */
int compare_edges(const void *left, const void *right);

/* Fills an empty list with m distinct edges, and draws again after a loop or a repeat. It is false
 * if that takes too many draws, and so ends after O(m) of them. */
typedef mkec_edge pair_sampler(const settings *values, rng *random);
bool draw_distinct_pairs(pair_sampler *draw, const settings *values, uint32_t m, rng *random,
                         edge_list *graph);

#endif
