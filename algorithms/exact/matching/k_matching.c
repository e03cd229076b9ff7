#include "exact/matching/k_matching.h"

#include "matching/static_matching.h"

static bool stops_matching(void *search) {
    return mkec_search_is_over(search);
}

uint32_t mkec_match_up_to_k(mkec_search *search, const mkec_graph *graph, bool *matched) {
    MKEC_SCRATCH_SCOPE(search);
    uint32_t *capacities = mkec_search_take(search, graph->vertex_count, sizeof *capacities);
    for (uint32_t v = 0; capacities && v < graph->vertex_count; v++) {
        capacities[v] = search->k;
    }
    mkec_matching_job job = {.graph = graph,
                             .capacities = capacities,
                             .matched = matched,
                             .should_stop = stops_matching,
                             .context = search};
    bool grown =
        capacities && mkec_search_check(search, mkec_grow_matching(&search->workspace, &job));
    return grown ? job.upper_bound : graph->edge_count;
}

uint32_t mkec_match_from_coloring(mkec_search *search, const mkec_problem *problem, bool *matched) {
    MKEC_ASSERT(mkec_has_properties(problem, MKEC_SIMPLE_GRAPH));
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        matched[e] = problem->colors[e] != MKEC_UNCOLORED;
    }
    return mkec_match_up_to_k(search, &problem->graph, matched);
}

void mkec_bound_by_vertex_count(mkec_search *search, mkec_problem *problem) {
    uint64_t per_color = problem->graph.vertex_count / 2;
    mkec_ledger_prove(search, problem, MKEC_RULE_VERTEX_COUNT, per_color * search->k);
}
