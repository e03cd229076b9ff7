/* The entry points: they check the input, and verify what the search returns. */
#include "exact/solver.h"

#include "core/graph_check.h"
#include "exact/lp/glpk_guard.h"
#include "exact/matching/flow.h"
#include "exact/sat/cadical_guard.h"
#include "exact/schedule/narrowing.h"

#include <string.h>

/* Shares no state with the search: no vertex may see a colour twice. */
static void verify(mkec_search *search, const mkec_problem *problem) {
    uint32_t *last_seen_at = mkec_search_take(search, search->k, sizeof *last_seen_at);
    if (!last_seen_at) {
        return;
    }
    bool proper = true;
    mkec_wide ends = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        for (uint32_t i = problem->incidence.start[v]; i < problem->incidence.start[v + 1]; i++) {
            int32_t color = problem->colors[problem->incidence.entries[i].edge];
            if (color != MKEC_UNCOLORED) {
                proper = proper && (uint32_t)color < search->k && last_seen_at[color] != v + 1;
                last_seen_at[proper ? color : 0] = v + 1;
                ends += mkec_edge_weight(problem, problem->incidence.entries[i].edge);
            }
        }
    }
    if (!proper || ends != 2 * (mkec_wide)problem->lower || problem->lower > problem->upper) {
        mkec_search_check(search, MKEC_SOLVER_FAILED);
    }
}

mkec_status mkec_solve_from(mkec_search *search, mkec_problem problem, mkec_exact_limits limits,
                            mkec_exact_weighted_result *result) {
    if (!(limits.seconds >= 0)) {
        return MKEC_INVALID_ARGUMENT;
    }
    size_t mark = mkec_scratch_mark(&search->workspace);
    /* In a loaded module, these need a little memory that may be gone later. */
    mkec_prepare_exceptions();
    mkec_prepare_glpk();
    mkec_search_start(search, limits.seconds);
    problem.lower = mkec_weigh_coloring(&problem, problem.colors);
    uint64_t k_matching = problem.upper;
    if (mkec_search_check(
            search, mkec_build_incidence(&search->workspace, &problem.graph, &problem.incidence))) {
        k_matching = problem.weights ? mkec_narrow_weighted(search, &problem, limits.effort)
                                     : mkec_narrow(search, &problem, limits.effort, false);
        verify(search, &problem);
    }
    mkec_scratch_rewind(&search->workspace, mark);
    bool finished = problem.lower == k_matching;
    *result = (mkec_exact_weighted_result){problem.graph.edge_count, k_matching, problem.lower,
                                           problem.upper, search->timed_out && !finished};
    return search->status;
}

mkec_exact_result mkec_as_counts(mkec_exact_weighted_result result) {
    return (mkec_exact_result){result.edge_count, (uint32_t)result.k_matching,
                               (uint32_t)result.lower, (uint32_t)result.upper, result.timed_out};
}

/* Checks the weights, and starts with no flow and no prices. */
static mkec_status add_weights(mkec_search *search, mkec_problem *problem,
                               const uint64_t *weights) {
    problem->weights = weights;
    problem->upper = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        if (weights[e] == 0) {
            return MKEC_INVALID_ARGUMENT;
        }
        if (weights[e] > MKEC_MAX_WEIGHT - problem->upper) {
            return MKEC_TOO_LARGE;
        }
        problem->upper += weights[e];
    }
    mkec_start_flow(search, problem);
    return search->status;
}

/* Counts edges if `weights` is NULL. */
static mkec_status solve_graph(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                               const mkec_exact_limits *limits, int32_t *colors,
                               mkec_exact_weighted_result *result) {
    if (k < 1 || k > MKEC_MAX_K) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_search search = {.k = k};
    mkec_problem problem = {0};
    mkec_workspace_init(&search.workspace, 0);
    mkec_status status = mkec_check_graph(&search.workspace, graph);
    if (status == MKEC_OK) {
        problem = (mkec_problem){.graph = *graph, .colors = colors, .upper = graph->edge_count};
        status = weights ? add_weights(&search, &problem, weights) : MKEC_OK;
    }
    if (status == MKEC_OK && !colors) {
        problem.colors = mkec_scratch(&search.workspace, graph->edge_count, sizeof *colors);
        status = problem.colors ? MKEC_OK : MKEC_OUT_OF_MEMORY;
    }
    if (status == MKEC_OK) {
        memset(problem.colors, 0xff, graph->edge_count * sizeof *colors);
        status = mkec_solve_from(&search, problem,
                                 limits ? *limits : (mkec_exact_limits){MKEC_EFFORT_THOROUGH, 0},
                                 result);
    }
    mkec_workspace_free(&search.workspace);
    return status;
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
