#include "synthetic/edge_list.h"

#include "util/alloc.h"

/* With a steep skew the last free pairs are almost never hit, so the draws are limited: to this
 * many for each edge, and a reserve for small graphs. Uniform draws need about ln m for each edge
 * of a complete graph, which is far less. */
#define DRAWS_PER_EDGE 200
#define SPARE_DRAWS 100000

void edge_list_add(edge_list *graph, uint32_t u, uint32_t v) {
    *APPEND(graph->edges, graph->count) = (mkec_edge){u, v};
}

key_table edge_list_keys(const edge_list *graph) {
    key_table keys = {0};
    for (size_t i = 0; i < graph->count; i++) {
        key_table_set(&keys, edge_key(graph->edges[i].u, graph->edges[i].v), 1);
    }
    return keys;
}

int compare_edges(const void *left, const void *right) {
    const mkec_edge *a = left, *b = right;
    uint64_t first = edge_key(a->u, a->v), second = edge_key(b->u, b->v);
    return (first > second) - (first < second);
}

bool draw_distinct_pairs(pair_sampler *draw, const settings *values, uint32_t m, rng *random,
                         edge_list *graph) {
    key_table taken = {0};
    for (uint64_t draws = SPARE_DRAWS + DRAWS_PER_EDGE * (uint64_t)m; graph->count < m && draws;
         draws--) {
        mkec_edge pair = draw(values, random);
        if (pair.u != pair.v && !key_table_set(&taken, edge_key(pair.u, pair.v), 1)) {
            edge_list_add(graph, pair.u, pair.v);
        }
    }
    key_table_free(&taken);
    return graph->count == m;
}
