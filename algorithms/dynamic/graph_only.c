/* Keeps the graph and colours nothing, which shows the time that goes into storing edges: expected
 * O(1) for an update. It is no lower bound on memory. An uncoloured edge needs a place in two
 * lists, while a coloured one goes into rows that are there anyway. */
#include "dynamic/greedy.h"

static mkec_status insert_edge(void *state, uint32_t u, uint32_t v) {
    return mkec_graph_insert(state, u, v, MKEC_UNCOLORED);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    int32_t color;
    return mkec_graph_remove(state, u, v, &color);
}

const mkec_algorithm mkec_graph_only = {
    MKEC_ROW_ENTRIES,
    .name = "graph-only",
    .summary = "keeps the graph and colours nothing: the time that storing edges takes",
    .flags = MKEC_DETERMINISTIC,
    .create = mkec_greedy_create,
    .insert = insert_edge,
    .remove = remove_edge,
};
