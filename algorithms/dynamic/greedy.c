/* The paper's theorem "Greedy Algorithm". A new edge takes the lowest colour that is free at both
 * ends. A deleted edge hands its colour to one uncoloured edge at each end, if one can take it. No
 * other edge can have become colourable, so the colouring stays maximal, and a maximal colouring is
 * within 1 + 2/sqrt(3) of the optimum (Favrholdt and Nielsen). An insertion takes O(k) time, and a
 * deletion O(k + degree). */
#include <math.h>

#include "dynamic/greedy.h"

mkec_status mkec_greedy_create(const mkec_parameters *parameters, const uint32_t *options,
                               void **state) {
    (void)options;
    *state = mkec_rows_create(parameters, sizeof(mkec_colored_graph));
    return mkec_status_of(*state != NULL);
}

mkec_status mkec_greedy_insert(void *state, uint32_t u, uint32_t v) {
    return mkec_graph_insert(state, u, v, mkec_rows_first_fit(state, u, v));
}

static bool hand_on(void *state, uint32_t v, uint32_t color) {
    uint32_t taker = mkec_graph_find_taker(state, v, color);
    return taker == MKEC_NO_VERTEX || mkec_graph_paint(state, v, taker, color);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    return mkec_remove_and_offer(state, u, v, hand_on);
}

double mkec_maximal_ratio(const mkec_parameters *parameters, const uint32_t *options) {
    (void)parameters;
    (void)options;
    return 1 + 2 / sqrt(3);
}

const mkec_algorithm mkec_greedy = {
    MKEC_ROW_ENTRIES,
    .name = "greedy",
    .summary = "the paper's Greedy: first-fit, kept maximal",
    .flags = MKEC_DETERMINISTIC | MKEC_MAXIMAL,
    .ratio_text = MKEC_MAXIMAL_RATIO_TEXT,
    .update_time_text = "O(k+Δ)",
    .adversary_text = "–",
    .create = mkec_greedy_create,
    .insert = mkec_greedy_insert,
    .remove = remove_edge,
    .proven_ratio = mkec_maximal_ratio,
};
