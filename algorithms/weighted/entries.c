#include "weighted/entries.h"

mkec_status mkec_weighted_step(void *state, const mkec_demand *demands, size_t count) {
    mkec_weighted_graph *graph = state;
    graph->step(state, demands, count);
    return graph->status;
}

static bool has_edge(const mkec_weighted_graph *graph, uint32_t u, uint32_t v) {
    return mkec_uncolored_weight(graph, u, v) > 0 ||
           mkec_rows_color(&graph->rows, u, v) != MKEC_UNCOLORED;
}

mkec_status mkec_weighted_insert(void *state, uint32_t u, uint32_t v) {
    return has_edge(state, u, v) ? MKEC_EDGE_PRESENT
                                 : mkec_weighted_step(state, &(mkec_demand){u, v, 1}, 1);
}

mkec_status mkec_weighted_remove(void *state, uint32_t u, uint32_t v) {
    return has_edge(state, u, v) ? mkec_weighted_step(state, &(mkec_demand){u, v, 0}, 1)
                                 : MKEC_EDGE_ABSENT;
}

uint64_t mkec_weighted_colored_weight(const void *state) {
    const mkec_weighted_graph *graph = state;
    return graph->colored_weight;
}
