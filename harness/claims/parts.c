#include "claims/claims.h"

#include <mkec/matching.h>

claim_parts library_parts(void) {
    return (claim_parts){
        .algorithms =
            {
                [TESTED_GREEDY] = mkec_algorithm_named("greedy"),
                [TESTED_MATCH_O] = mkec_algorithm_named("match-o"),
                [TESTED_MATCH_O_BIPARTITE] = mkec_algorithm_named("match-o-bipartite"),
                [TESTED_MATCH_A] = mkec_algorithm_named("match-a"),
                [TESTED_MATCH_A_BIPARTITE] = mkec_algorithm_named("match-a-bipartite"),
                [TESTED_GREEDY_ORIENTED] = mkec_algorithm_named("greedy-oriented"),
            },
        .integral_contains = mkec_integral_contains,
        .fractional_weight = mkec_fractional_weight,
        .sparsify = mkec_fractional_sparsify,
        .color_edges = mkec_color_edges,
        .keep_most_used = mkec_keep_most_used,
        .maximum_b_matching = mkec_maximum_b_matching,
        .half_integral = mkec_half_integral_b_matching,
        .round = mkec_round_half_integral,
        .polytope_vertex = simplex_vertex,
    };
}
