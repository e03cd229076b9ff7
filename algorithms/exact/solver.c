/* The entry points for one graph. They check the input, hand it to the schedule, and verify the
 * colouring that comes back, in O(n + m) time besides the search. The lower bound therefore does
 * not depend on any method being right. */
#include "exact/solver.h"

#include "core/graph_check.h"
#include "exact/lp/glpk_guard.h"
#include "exact/matching/flow.h"
#include "exact/sat/cadical_guard.h"
#include "exact/schedule/schedule.h"

#include <string.h>

/* Reads only the graph and the colours: no vertex may have a colour twice, and the coloured edges
 * must weigh what the lower bound says. */
static void verify(mkec_search *search, const mkec_problem *problem) {
    uint32_t *last_seen_at = mkec_search_take(search, search->k, sizeof *last_seen_at);
    if (!last_seen_at) {
        return;
    }
    bool proper = true;
    mkec_wide ends = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        for (MKEC_EDGES_AT(at, problem->incidence, v)) {
            int32_t color = problem->colors[at->edge];
            if (color != MKEC_UNCOLORED) {
                proper = proper && (uint32_t)color < search->k && last_seen_at[color] != v + 1;
                last_seen_at[proper ? color : 0] = v + 1;
                ends += mkec_edge_weight(problem, at->edge);
            }
        }
    }
    if (!proper || ends != 2 * (mkec_wide)mkec_lower(problem) ||
        mkec_lower(problem) > mkec_upper(problem)) {
        mkec_search_check(search, MKEC_SOLVER_FAILED);
    }
}

mkec_status mkec_solve_from(mkec_search *search, mkec_problem problem, mkec_bound *carried,
                            mkec_exact_limits limits, mkec_exact_weighted_result *result) {
    if (!(limits.seconds >= 0)) {
        return MKEC_INVALID_ARGUMENT;
    }
    MKEC_SCRATCH_SCOPE(search);
    mkec_prepare_exceptions();
    mkec_prepare_glpk();
    mkec_search_start(search, limits.seconds);
    problem.unit = problem.weights ? mkec_common_unit(&problem) : 0;
    mkec_ledger_open(&problem);
    if (carried) {
        mkec_ledger_restore(search, &problem, MKEC_RULE_CARRIED, *carried);
    }
    uint64_t k_matching = mkec_upper(&problem);
    if (mkec_search_check(
            search, mkec_build_incidence(&search->workspace, &problem.graph, &problem.incidence))) {
        k_matching = mkec_solve_problem(search, &problem, limits.effort);
        verify(search, &problem);
    }
    if (carried && search->status == MKEC_OK) {
        *carried = mkec_ledger_save(&problem);
    }
    bool finished = mkec_lower(&problem) == k_matching;
    *result =
        (mkec_exact_weighted_result){problem.graph.edge_count, k_matching, mkec_lower(&problem),
                                     mkec_upper(&problem), search->timed_out && !finished};
    return search->status;
}

mkec_exact_result mkec_as_counts(mkec_exact_weighted_result result) {
    return (mkec_exact_result){result.edge_count, (uint32_t)result.k_matching,
                               (uint32_t)result.lower, (uint32_t)result.upper, result.timed_out};
}

static mkec_status check_weights(const uint64_t *weights, uint32_t count) {
    for (uint64_t e = 0, total = 0; e < count; total += weights[e++]) {
        if (weights[e] == 0 || weights[e] > MKEC_MAX_WEIGHT - total) {
            return weights[e] == 0 ? MKEC_INVALID_ARGUMENT : MKEC_TOO_LARGE;
        }
    }
    return MKEC_OK;
}

/* Counts edges if `weights` is NULL. */
static mkec_status solve_graph(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                               const mkec_exact_limits *limits, int32_t *colors,
                               mkec_exact_weighted_result *result) {
    if (k < 1 || k > MKEC_MAX_K) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_search search = {.k = k};
    mkec_problem problem = {.properties = MKEC_PLAIN_GRAPH, .colors = colors, .weights = weights};
    mkec_workspace_init(&search.workspace, 0);
    if (mkec_search_check(&search, mkec_check_graph(&search.workspace, graph))) {
        problem.graph = *graph;
        if (weights && mkec_search_check(&search, check_weights(weights, graph->edge_count))) {
            mkec_start_flow(&search, &problem);
        }
    }
    if (search.status == MKEC_OK && !colors) {
        problem.colors = mkec_scratch(&search.workspace, graph->edge_count, sizeof *colors);
        mkec_search_check(&search, mkec_status_of(problem.colors));
    }
    if (search.status == MKEC_OK) {
        memset(problem.colors, 0xff, graph->edge_count * sizeof *colors);
        mkec_exact_limits chosen = limits ? *limits : (mkec_exact_limits){MKEC_EFFORT_THOROUGH, 0};
        search.status = mkec_solve_from(&search, problem, NULL, chosen, result);
    }
    mkec_workspace_free(&search.workspace);
    return search.status;
}

mkec_status mkec_exact_solve(const mkec_graph *graph, uint32_t k, const mkec_exact_limits *limits,
                             int32_t *colors, mkec_exact_result *result) {
    if (!result) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_exact_weighted_result found = {0};
    mkec_status status = solve_graph(graph, NULL, k, limits, colors, &found);
    *result = mkec_as_counts(found);
    return status;
}

mkec_status mkec_exact_solve_weighted(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                                      const mkec_exact_limits *limits, int32_t *colors,
                                      mkec_exact_weighted_result *result) {
    return result && graph && (weights || graph->edge_count == 0)
               ? solve_graph(graph, weights, k, limits, colors, result)
               : MKEC_INVALID_ARGUMENT;
}
