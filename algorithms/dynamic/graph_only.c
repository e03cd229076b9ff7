/* Keeps the graph and colours nothing, which shows the time that goes into storing edges. It is no
 * lower bound: an uncoloured edge needs a place in two lists, while a coloured one goes into a row
 * that is there anyway, so an algorithm that colours most edges takes less memory. */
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
