/* The paper's theorem "Greedy Algorithm". A new edge takes the lowest colour that is free at both
 * ends. A deleted edge hands its colour to one uncoloured edge at each end, if one can take it.
 * Nothing else can become colourable, so the colouring stays maximal, and a maximal colouring is
 * within 1 + 2/sqrt(3) of the optimum (Favrholdt and Nielsen). */
#include <math.h>

#include "dynamic/local.h"

mkec_status mkec_greedy_insert(void *state, uint32_t u, uint32_t v) {
    mkec_colored_graph *graph = state;
    return mkec_graph_insert(graph, u, v, mkec_graph_first_fit(graph, u, v));
}

static bool hand_on(mkec_colored_graph *graph, uint32_t v, uint32_t color) {
    uint32_t taker = mkec_graph_find_taker(graph, v, color);
    return taker == graph->nobody || mkec_graph_paint(graph, v, taker, color);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    int32_t color = MKEC_UNCOLORED;
    mkec_status status = mkec_graph_remove(state, u, v, &color);
    if (color == MKEC_UNCOLORED) {
        return status;
    }
    return hand_on(state, u, (uint32_t)color) && hand_on(state, v, (uint32_t)color)
               ? MKEC_OK
               : MKEC_OUT_OF_MEMORY;
}

double mkec_maximal_ratio(const mkec_parameters *parameters, const uint32_t *options) {
    (void)parameters;
    (void)options;
    return 1 + 2 / sqrt(3);
}

const mkec_algorithm mkec_greedy = {
    MKEC_LOCAL_ENTRIES,
    .name = "greedy",
    .summary = "the paper's Greedy: first-fit, kept maximal",
    .flags = MKEC_DETERMINISTIC | MKEC_MAXIMAL,
    .ratio_text = MKEC_MAXIMAL_RATIO_TEXT,
    .update_time_text = "O(k+Δ)",
    .adversary_text = "–",
    .create = mkec_local_create,
    .insert = mkec_greedy_insert,
    .remove = remove_edge,
    .proven_ratio = mkec_maximal_ratio,
};
