/* The ratios of Table 1, against the optimum along a stream.
 *
 * No stream comes near the product of MatchA's factors, so each has a claim of its own. Those that
 * show in a run are here; the others are with the b-matchings, the polytope and the sparsifier. */
#include "claims/replay.h"

enum {
    SEEDS_OF_A_MEAN = 5,
    SEEDS_OF_A_WORST_CASE = 2
};

static const ratio_case CASES[] = {
    {"gnm n=12 m=30 model=churn updates=400", 1, 400, false},
    {"gnm n=24 m=100 model=window updates=400", 2, 400, false},
    {"geometric n=40 m=160 model=churn updates=400", 3, 400, false},
    {"barabasi n=40 m=240 model=churn updates=400", 8, 400, false},
    {"gnm n=30 m=120 adversary=delete-colored updates=400", 4, 400, false},
    {"cliques size=3 copies=20", 2, 400, false},
    {"cliques size=5 copies=8", 4, 400, false},
    {"bipartite n=12 m=24 model=churn updates=400", 1, 400, true},
    {"bipartite n=40 m=200 model=window updates=400", 4, 400, true},
    {"bipartite n=40 m=150 adversary=delete-matched updates=400", 3, 400, true},
    {"greedy-worst colors=4", 4, 400, true},
    {"greedy-worst colors=15", 15, 20, true},
    /* Hubs of so high a degree that the sparsifier drops edges. */
    {"bipartite n=2002 left=2 m=3900", 32, 4, true},
};

static const char *const GREEDY_WORST = "greedy-worst colors=15";

/* MatchA's bound is near Table 1's only for a small epsilon. */
static const double EPSILONS[] = {0.03, 0.125};

#define MATCH_A_STATEMENT(factors, lambda)                                                         \
    "optimum / E[coloured] ≤ " factors " · (1+ε)⁴/((1-3ε)(1-ε)²), λ = " lambda "(1+ε)"

static const char *const STATEMENTS[] = {
    [TESTED_GREEDY] = "optimum / coloured ≤ 1 + 2/√3",
    [TESTED_MATCH_O] = "optimum / coloured ≤ 2c(1+ε)/(1-ε)², c = (k+1)/k, or 1 at k = 1",
    [TESTED_MATCH_O_BIPARTITE] = "optimum / coloured ≤ 2(1+ε)/(1-ε)²",
    [TESTED_MATCH_A] = MATCH_A_STATEMENT("2λc · 3k/(3k-1)", "(3+6ε)"),
    [TESTED_MATCH_A_BIPARTITE] = MATCH_A_STATEMENT("2λ", "(3+6ε)"),
    [TESTED_MATCH_A_TIGHT] = MATCH_A_STATEMENT("2λc · 3k/(3k-1)", "(1+3ε)"),
    [TESTED_MATCH_A_BIPARTITE_TIGHT] = MATCH_A_STATEMENT("2λ", "(1+3ε)"),
};

typedef struct {
    const claim_parts *parts;
    algorithm_id id;
    const tested_algorithm *tested;
    claim *ratio;
    claim *static_matching, *discarding, *unsampled; /* MatchA's alone */

    const ratio_case *input;
    checkpoint_list *checkpoints;
    double epsilon;
} ratio_run;

static void observe(const ratio_run *run, claim *row, const checkpoint *at, estimate measured,
                    double bound) {
    claim_observe(row, measured, bound, "%s; k=%u epsilon=%.3g, update %zu", run->input->settings,
                  run->input->k, run->epsilon, at->updates);
}

static double discarding_bound(const ratio_run *run) {
    const uint32_t k = run->input->k;
    return run->tested->bipartite || k == 1 ? 1 : (k + 1.0) / k;
}

static double gap_bound(const ratio_run *run) {
    return run->tested->bipartite ? 1 : integrality_gap_bound(run->input->k);
}

/* Table 1 hides constant factors in its epsilon. These are the products that the proofs give. */
static double ratio_bound(const ratio_run *run) {
    const double epsilon = run->epsilon;
    const double amortized = amortization_bound(epsilon) * discarding_bound(run);
    if (run->tested->family == FAMILY_GREEDY) {
        return 1 + 2 / sqrt(3);
    }
    if (run->tested->family == FAMILY_MATCH_O) {
        return 2 / (1 - epsilon) * amortized;
    }
    const double fractional = 2 * lambda_of(run->tested->tight, epsilon);
    return fractional * gap_bound(run) * (1 + epsilon) * amortized * sparsifier_bound(epsilon);
}

static void observe_worst_case(const ratio_run *run) {
    for (uint64_t seed = 1; seed <= SEEDS_OF_A_WORST_CASE; seed++) {
        replay_case(run->parts, run->id, run->input, run->epsilon, seed, run->checkpoints);
        for (size_t i = 0; i < run->checkpoints->count; i++) {
            const checkpoint *at = &run->checkpoints->at[i];
            observe(run, run->ratio, at, exactly(ratio_of(at->optimum, at->colored)),
                    ratio_bound(run));
        }
    }
}

/* While the sparsifier H is the whole graph, the result depends neither on chance nor on the
 * fractional matching. The bounds of the remaining factors must then hold in every single run. */
static void observe_factors(const ratio_run *run) {
    const double static_bound = (1 + run->epsilon) * (run->tested->tight ? gap_bound(run) : 1);
    checkpoint last = {0};
    for (size_t i = 0; i < run->checkpoints->count; last = run->checkpoints->at[i++]) {
        const checkpoint *at = &run->checkpoints->at[i];
        if (at->sampled) {
            return;
        }
        observe(run, run->unsampled, at, exactly(ratio_of(at->optimum, at->colored)),
                static_bound * discarding_bound(run) * amortization_bound(run->epsilon));
        if (at->updates == last.updates + 1 && at->rebuilds > last.rebuilds) {
            observe(run, run->static_matching, at,
                    exactly(ratio_of(at->maximum_k_matching, at->matched)), static_bound);
            observe(run, run->discarding, at, exactly(ratio_of(at->matched, at->colored)),
                    discarding_bound(run));
        }
    }
}

static void observe_mean_and_factors(const ratio_run *run) {
    const checkpoint *at = run->checkpoints->at;
    double(*shares)[SEEDS_OF_A_MEAN] = allocate(MOST_CHECKPOINTS, sizeof *shares);
    for (uint64_t seed = 0; seed < SEEDS_OF_A_MEAN; seed++) {
        replay_case(run->parts, run->id, run->input, run->epsilon, seed + 1, run->checkpoints);
        observe_factors(run);
        for (size_t i = 0; i < run->checkpoints->count; i++) {
            shares[i][seed] = ratio_of(at[i].colored, at[i].optimum);
        }
    }
    for (size_t i = 0; i < run->checkpoints->count; i++) {
        observe(run, run->ratio, &at[i], reciprocal_of(mean_of(shares[i], SEEDS_OF_A_MEAN)),
                ratio_bound(run));
    }
    free(shares);
}

static claim *add_row(claim_table *table, const ratio_run *run, const char *suffix,
                      const char *statement) {
    AUTO_FREE char *name = text_format("ratio/%s%s", run->tested->label, suffix);
    return claim_add(table, name, AT_MOST, statement);
}

static void add_factor_rows(claim_table *table, ratio_run *run) {
    bool pays_gap = run->tested->tight && !run->tested->bipartite;
    run->static_matching =
        add_row(table, run, "/static-matching",
                pays_gap ? "at a rebuild, maximum k-matching / matched ≤ (1+ε) · 3k/(3k-1)"
                         : "at a rebuild, maximum k-matching / matched ≤ 1+ε");
    run->discarding = add_row(table, run, "/discarding",
                              run->tested->bipartite
                                  ? "at a rebuild, matched / coloured ≤ 1"
                                  : "at a rebuild, matched / coloured ≤ (k+1)/k, or 1 at k = 1");
    run->unsampled =
        add_row(table, run, "/unsampled",
                "while H is the whole graph, optimum / coloured ≤ those two bounds · (1+ε)/(1-ε)");
}

/* `checkpoints` has an entry for each case. */
static void check_algorithm(const claim_parts *parts, algorithm_id id, checkpoint_list *checkpoints,
                            claim_table *table) {
    const tested_algorithm *tested = &TESTED_ALGORITHMS[id];
    ratio_run run = {.parts = parts, .id = id, .tested = tested};
    run.ratio = add_row(table, &run, "", STATEMENTS[id]);
    if (tested->tight && !tight_levels_may_run(parts, run.ratio)) {
        return;
    }
    if (tested->family == FAMILY_MATCH_A) {
        add_factor_rows(table, &run);
    }
    const size_t epsilons = tested->family == FAMILY_GREEDY ? 1 : COUNT_OF(EPSILONS);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        run.input = &CASES[i];
        run.checkpoints = &checkpoints[i];
        for (size_t j = 0; j < epsilons && (CASES[i].bipartite || !tested->bipartite); j++) {
            run.epsilon = EPSILONS[j];
            (tested->family == FAMILY_MATCH_A ? observe_mean_and_factors
                                              : observe_worst_case)(&run);
        }
    }
}

static void check_greedy_worst_case(const claim_parts *parts, claim_table *table) {
    claim *row = claim_add(table, "ratio/greedy-is-tight", AT_LEAST,
                           "Greedy reaches 390/181 on its worst-case family at k = 15");
    checkpoint_list end = {0};
    replay_case(parts, TESTED_GREEDY, &(ratio_case){GREEDY_WORST, 15, 1, true}, 0.1, 1, &end);
    claim_observe(row, exactly(ratio_of(end.at[0].optimum, end.at[0].colored)), 390.0 / 181, "%s",
                  GREEDY_WORST);
}

void check_ratios(const claim_parts *parts, claim_table *table) {
    checkpoint_list *checkpoints = allocate(COUNT_OF(CASES), sizeof *checkpoints);
    for (algorithm_id id = 0; id < COUNT_OF(STATEMENTS); id++) {
        if (parts->algorithms[id]) {
            check_algorithm(parts, id, checkpoints, table);
        }
    }
    free(checkpoints);
    if (parts->algorithms[TESTED_GREEDY]) {
        check_greedy_worst_case(parts, table);
    }
}
