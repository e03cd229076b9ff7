/* The paper's theorems "MatchO Algorithm" and "Bipartite MatchO Algorithm": the dynamic integral
 * k-matching (matching/integral.c) under the amortiser.
 *
 * The matching is within 2 / (1 - epsilon) of the maximum, which no colouring exceeds, and
 * composition.h gives the factor that colouring and amortising add. A rebuild colours O(p) edges
 * once in epsilon * p updates. With the paper's colourers, the expected amortised update time
 * against an oblivious adversary is O(poly(log n, 1/epsilon)). */
#include "amortized/composition.h"

static const mkec_option option_table[] = {MKEC_SHARED_OPTIONS};

static double ratio(const mkec_parameters *parameters, const uint32_t *options) {
    return 2 / (1 - parameters->epsilon) * mkec_composition_loss(false, parameters, options);
}

static double ratio_bipartite(const mkec_parameters *parameters, const uint32_t *options) {
    return 2 / (1 - parameters->epsilon) * mkec_composition_loss(true, parameters, options);
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    return mkec_compose(&mkec_integral_source, false, parameters, options, state);
}

static mkec_status create_bipartite(const mkec_parameters *parameters, const uint32_t *options,
                                    void **state) {
    return mkec_compose(&mkec_integral_source, true, parameters, options, state);
}

const mkec_algorithm mkec_match_o = {
    MKEC_AMORTIZER_ENTRIES,
    .name = "match-o",
    .summary = "the paper's MatchO: colours a dynamic integral k-matching",
    .flags = MKEC_USES_EPSILON,
    .ratio_text = "(2+ε)(1+1/k)",
    .update_time_text = MKEC_POLYLOG_TEXT,
    .adversary_text = "oblivious",
    .options = option_table,
    .option_count = MKEC_SHARED_OPTION_COUNT,
    .create = create,
    .proven_ratio = ratio,
};

const mkec_algorithm mkec_match_o_bipartite = {
    MKEC_AMORTIZER_ENTRIES,
    .name = "match-o-bipartite",
    .summary = "MatchO for bipartite graphs: exactly k colours, nothing discarded",
    .flags = MKEC_USES_EPSILON | MKEC_BIPARTITE_ONLY,
    .ratio_text = "2+ε",
    .update_time_text = MKEC_POLYLOG_TEXT,
    .adversary_text = "oblivious",
    .options = option_table,
    .option_count = MKEC_SHARED_OPTION_COUNT,
    .create = create_bipartite,
    .proven_ratio = ratio_bipartite,
};
