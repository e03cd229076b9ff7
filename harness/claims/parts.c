/* The algorithms and routines of the library that the claims put to the test. The experiments reach
 * them only through this table, so that a test can swap one for a broken one, and see the claim
 * fail. */
#include "claims/claims.h"

#include "matching/static_matching.h"

#include <mkec/matching.h>

static const char TIGHT[] = "levels=tight:static=phases";

const tested_algorithm TESTED_ALGORITHMS[] = {
    [TESTED_GREEDY] = {"greedy", "greedy", NULL, FAMILY_GREEDY, false, false},
    [TESTED_MATCH_O] = {"match-o", "match-o", NULL, FAMILY_MATCH_O, false, false},
    [TESTED_MATCH_O_BIPARTITE] = {"match-o-bipartite", "match-o-bipartite", NULL, FAMILY_MATCH_O,
                                  true, false},
    [TESTED_MATCH_A] = {"match-a", "match-a", NULL, FAMILY_MATCH_A, false, false},
    [TESTED_MATCH_A_BIPARTITE] = {"match-a-bipartite", "match-a-bipartite", NULL, FAMILY_MATCH_A,
                                  true, false},
    [TESTED_MATCH_A_TIGHT] = {"match-a-tight", "match-a", TIGHT, FAMILY_MATCH_A, false, true},
    [TESTED_MATCH_A_BIPARTITE_TIGHT] = {"match-a-bipartite-tight", "match-a-bipartite", TIGHT,
                                        FAMILY_MATCH_A, true, true},
    [TESTED_GREEDY_ORIENTED] = {"greedy-oriented", "greedy-oriented", NULL, FAMILY_GREEDY, false,
                                false},
};

static mkec_status match_in_phases(const mkec_graph *graph, const uint32_t *capacities,
                                   double epsilon, bool *matched, uint64_t *work) {
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 0);
    mkec_matching_job job = {.graph = graph,
                             .capacities = capacities,
                             .epsilon = epsilon,
                             .matched = matched,
                             .in_phases = true};
    mkec_status status = mkec_grow_matching(&workspace, &job);
    *work += workspace.work;
    mkec_workspace_free(&workspace);
    return status;
}

claim_parts library_parts(void) {
    claim_parts parts = {
        .integral_contains = mkec_integral_contains,
        .fractional_weight = mkec_fractional_weight,
        .sparsify = mkec_fractional_sparsify,
        .color_edges = mkec_color_edges,
        .keep_most_used = mkec_keep_most_used,
        .maximum_b_matching = mkec_maximum_b_matching,
        .half_integral = mkec_half_integral_b_matching,
        .round = mkec_round_half_integral,
        .polytope_vertex = simplex_vertex,
        .create_tight = mkec_fractional_create_tight,
        .match_in_phases = match_in_phases,
    };
    for (algorithm_id id = 0; id < TESTED_COUNT; id++) {
        parts.algorithms[id] = mkec_algorithm_named(TESTED_ALGORITHMS[id].name);
    }
    return parts;
}
