/* The paper's theorems "MatchA Algorithm" and "Bipartite MatchA Algorithm": the dynamic fractional
 * k-matching (matching/fractional.h), sparsified and rounded (matching/sparsifier.c), under the
 * amortiser.
 *
 * The fractional matching is deterministic, and each rebuild draws a fresh sparsifier, which no
 * adversary can foresee. So the ratio holds in expectation against an adaptive adversary. The
 * paper's amortised update time is O(poly(log n, 1/epsilon)); docs/algorithms.md says where the
 * default matching and colourer have no such bound.
 *
 * `levels=tight` and `static=phases` are not the paper's; docs/tight-levels.md proves their
 * bounds. */
#include "amortized/composition.h"
#include "matching/sparsifier.h"

enum {
    OPTION_TIGHT_LEVELS = MKEC_SHARED_OPTION_COUNT,
    OPTION_PHASES,
    OPTION_COUNT
};

static const char *const level_names[] = {"paper", "tight", NULL};
static const char *const static_names[] = {"search", "phases", NULL};

static const mkec_option option_table[] = {
    MKEC_SHARED_OPTIONS,
    [OPTION_TIGHT_LEVELS] = {"levels", "tight keeps the fractional matching within 2+O(epsilon)",
                             level_names, 0, 0},
    [OPTION_PHASES] = {"static", "phases matches the sparsifier in near-linear time", static_names,
                       0, 0},
};

/* The fractional matching's 2 * lambda and the static matching's 1 + epsilon, over the share that
 * the sparsification lemma keeps. At epsilon = 1/3 that share is 0, and nothing is proven. */
static double matching_ratio(double epsilon, const uint32_t *options) {
    double lambda =
        options[OPTION_TIGHT_LEVELS] ? mkec_tight_lambda(epsilon) : mkec_published_lambda(epsilon);
    double kept = (1 - 3 * epsilon) * (1 - epsilon) / ((1 + epsilon) * (1 + epsilon));
    return kept > 0 ? 2 * lambda * (1 + epsilon) / kept : 0;
}

static double ratio(const mkec_parameters *parameters, const uint32_t *options) {
    double integrality_gap = 3.0 * parameters->k / (3.0 * parameters->k - 1);
    return matching_ratio(parameters->epsilon, options) * integrality_gap *
           mkec_composition_loss(false, parameters, options);
}

static double ratio_bipartite(const mkec_parameters *parameters, const uint32_t *options) {
    return matching_ratio(parameters->epsilon, options) *
           mkec_composition_loss(true, parameters, options);
}

static mkec_status compose(bool bipartite, const mkec_parameters *parameters,
                           const uint32_t *options, void **state) {
    mkec_status status =
        mkec_compose(&mkec_sparsified_source, bipartite, parameters, options, state);
    if (status == MKEC_OK && options[OPTION_TIGHT_LEVELS]) {
        mkec_levels_set_lambda(mkec_sparsifier_levels(*state),
                               mkec_tight_lambda(parameters->epsilon));
    }
    if (status == MKEC_OK && options[OPTION_PHASES]) {
        mkec_sparsifier_match_in_phases(*state);
    }
    return status;
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    return compose(false, parameters, options, state);
}

static mkec_status create_bipartite(const mkec_parameters *parameters, const uint32_t *options,
                                    void **state) {
    return compose(true, parameters, options, state);
}

const mkec_algorithm mkec_match_a = {
    MKEC_AMORTIZER_ENTRIES,
    .name = "match-a",
    .summary = "the paper's MatchA: sparsifies, rounds and colours a dynamic fractional k-matching",
    .flags = MKEC_USES_EPSILON | MKEC_RATIO_IN_EXPECTATION,
    .ratio_text = "(7+ε)(3k+3)/(3k−1)",
    .update_time_text = MKEC_POLYLOG_TEXT,
    .adversary_text = "adaptive",
    .options = option_table,
    .option_count = OPTION_COUNT,
    .create = create,
    .proven_ratio = ratio,
    .least_epsilon = MKEC_LEVELS_LEAST_EPSILON,
};

const mkec_algorithm mkec_match_a_bipartite = {
    MKEC_AMORTIZER_ENTRIES,
    .name = "match-a-bipartite",
    .summary = "MatchA for bipartite graphs: exactly k colours, nothing discarded",
    .flags = MKEC_USES_EPSILON | MKEC_RATIO_IN_EXPECTATION | MKEC_BIPARTITE_ONLY,
    .ratio_text = "7+ε",
    .update_time_text = MKEC_POLYLOG_TEXT,
    .adversary_text = "adaptive",
    .options = option_table,
    .option_count = OPTION_COUNT,
    .create = create_bipartite,
    .proven_ratio = ratio_bipartite,
    .least_epsilon = MKEC_LEVELS_LEAST_EPSILON,
};
