/* The five ratios of Table 1 and the amortisation lemma, against the optimum along a stream. */
#include "claims/cases.h"

#include <mkec/exact.h>
#include <string.h>

enum {
    MOST_CHECKPOINTS = 400,
    SEEDS_OF_A_MEAN = 5,
    SEEDS_OF_A_WORST_CASE = 2
};

typedef struct {
    const char *settings;
    uint32_t k;
    uint32_t checkpoints; /* at most; a stream that is no longer is checked after each update */
    bool bipartite;
} ratio_case;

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

typedef struct {
    size_t updates;
    double optimum, colored;
    uint64_t rebuilds;
} checkpoint;

typedef struct {
    char hash[sizeof((stream){0}.hash)]; /* of the stream that the optima belong to */
    size_t count;
    checkpoint at[MOST_CHECKPOINTS];
} trajectory;

/* Where the solver leaves an interval open, its upper end can only make a claim harder. */
static void find_optima(const ratio_case *input, const stream *updates, trajectory *path) {
    memcpy(path->hash, updates->hash, sizeof path->hash);
    size_t length = updates->update_count;
    path->count = length < input->checkpoints ? length : input->checkpoints;
    mkec_exact_stream *solver = NULL;
    must(mkec_exact_stream_create(updates->vertex_count, input->k, &solver));
    for (size_t i = 0, done = 0; i < path->count; i++) {
        for (; done < length * (i + 1) / path->count; done++) {
            mkec_update next = updates->updates[done];
            must((next.insert ? mkec_exact_stream_insert : mkec_exact_stream_delete)(solver, next.u,
                                                                                     next.v));
        }
        mkec_exact_result result;
        must(mkec_exact_stream_solve(solver, NULL, &result));
        path->at[i] = (checkpoint){.updates = done, .optimum = result.upper};
    }
    mkec_exact_stream_destroy(solver);
}

static double count_colored(const mkec_engine *engine, const stream *updates, size_t done,
                            uint32_t k) {
    mkec_graph graph = case_graph_after(updates, done);
    int32_t *colors = allocate(graph.edge_count, sizeof *colors);
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        colors[e] = mkec_color(engine, graph.edges[e].u, graph.edges[e].v);
    }
    double colored = checked_coloring_size(&graph, colors, k);
    free(colors);
    case_graph_free(&graph);
    return colored;
}

/* The workload's own seed is fixed, so that a mean is over the algorithm's randomness alone. */
static void replay(const ratio_case *input, const mkec_algorithm *algorithm, double epsilon,
                   uint64_t seed, trajectory *path) {
    opponent tested = {algorithm, NULL, {0, input->k, epsilon, seed}};
    stream updates = case_stream(input->settings, 1, &tested);
    if (strcmp(path->hash, updates.hash) != 0) {
        find_optima(input, &updates, path);
    }
    mkec_engine *engine = case_engine(&tested, &updates);
    for (size_t i = 0, done = 0; i < path->count; i++) {
        for (; done < path->at[i].updates; done++) {
            case_update(engine, updates.updates[done]);
        }
        path->at[i].colored = count_colored(engine, &updates, done, input->k);
        mkec_count(engine, MKEC_COUNT_REBUILDS, &path->at[i].rebuilds);
    }
    mkec_destroy(engine);
    stream_free(&updates);
}

static bool needs_bipartite(algorithm_id id) {
    return id == TESTED_MATCH_O_BIPARTITE || id == TESTED_MATCH_A_BIPARTITE;
}

/* Table 1 hides constant factors in its epsilon. These are the products that the proofs give. */
static double ratio_bound(algorithm_id id, uint32_t k, double epsilon) {
    double amortized = (1 + 3 * epsilon) * (needs_bipartite(id) ? 1 : (k + 1.0) / k);
    if (id == TESTED_GREEDY) {
        return 1 + 2 / sqrt(3);
    }
    if (id == TESTED_MATCH_O || id == TESTED_MATCH_O_BIPARTITE) {
        return 2 / (1 - epsilon) * amortized;
    }
    return fractional_ratio_bound(epsilon) * (needs_bipartite(id) ? 1 : integrality_gap_bound(k)) *
           (1 + epsilon) * amortized / (1 - 7 * epsilon);
}

static void observe_worst_case(claim *row, const ratio_case *input, const mkec_algorithm *algorithm,
                               double epsilon, double bound, trajectory *path) {
    for (uint64_t seed = 1; seed <= SEEDS_OF_A_WORST_CASE; seed++) {
        replay(input, algorithm, epsilon, seed, path);
        for (const checkpoint *at = path->at; at < path->at + path->count; at++) {
            claim_observe(row, exactly(ratio_of(at->optimum, at->colored)), bound,
                          "%s; k=%u epsilon=%.3g, update %zu", input->settings, input->k, epsilon,
                          at->updates);
        }
    }
}

static void observe_mean(claim *row, const ratio_case *input, const mkec_algorithm *algorithm,
                         double epsilon, double bound, trajectory *path) {
    double(*shares)[SEEDS_OF_A_MEAN] = allocate(MOST_CHECKPOINTS, sizeof *shares);
    for (uint64_t seed = 0; seed < SEEDS_OF_A_MEAN; seed++) {
        replay(input, algorithm, epsilon, seed + 1, path);
        for (size_t i = 0; i < path->count; i++) {
            shares[i][seed] = ratio_of(path->at[i].colored, path->at[i].optimum);
        }
    }
    for (size_t i = 0; i < path->count; i++) {
        claim_observe(row, reciprocal_of(mean_of(shares[i], SEEDS_OF_A_MEAN)), bound,
                      "%s; k=%u epsilon=%.3g, update %zu", input->settings, input->k, epsilon,
                      path->at[i].updates);
    }
    free(shares);
}

static void check_greedy_worst_case(const mkec_algorithm *greedy, claim_table *table) {
    claim *row = claim_add(table, "ratio/greedy-is-tight", AT_LEAST,
                           "Greedy reaches 390/181 on its worst-case family at k = 15");
    trajectory path = {0};
    replay(&(ratio_case){GREEDY_WORST, 15, 1, true}, greedy, 0.1, 1, &path);
    claim_observe(row, exactly(ratio_of(path.at[0].optimum, path.at[0].colored)), 390.0 / 181, "%s",
                  GREEDY_WORST);
}

void check_ratios(const claim_parts *parts, claim_table *table) {
    static const char *const TEXTS[][2] = {
        [TESTED_GREEDY] = {"ratio/greedy", "optimum / coloured ≤ 1 + 2/√3"},
        [TESTED_MATCH_O] = {"ratio/match-o", "optimum / coloured ≤ 2/(1-ε) · (k+1)/k · (1+3ε)"},
        [TESTED_MATCH_O_BIPARTITE] = {"ratio/match-o-bipartite",
                                      "optimum / coloured ≤ 2/(1-ε) · (1+3ε)"},
        [TESTED_MATCH_A] = {"ratio/match-a", "optimum / E[coloured] ≤ (2λ+1) · (3k+3)/(3k-1) · "
                                             "(1+ε)(1+3ε)/(1-7ε)"},
        [TESTED_MATCH_A_BIPARTITE] = {"ratio/match-a-bipartite",
                                      "optimum / E[coloured] ≤ (2λ+1) · (1+ε)(1+3ε)/(1-7ε)"},
    };
    /* MatchA's bound needs epsilon < 1/7, and is near Table 1's only for a small one. */
    static const double EPSILONS[] = {0.03, 0.125};
    trajectory *paths = allocate(COUNT_OF(CASES), sizeof *paths);
    for (algorithm_id id = 0; id < COUNT_OF(TEXTS); id++) {
        const mkec_algorithm *algorithm = parts->algorithms[id];
        claim *row = algorithm ? claim_add(table, TEXTS[id][0], AT_MOST, TEXTS[id][1]) : NULL;
        for (size_t i = 0; row && i < COUNT_OF(CASES); i++) {
            size_t epsilons = id == TESTED_GREEDY ? 1 : COUNT_OF(EPSILONS);
            for (size_t j = 0; j < epsilons && (CASES[i].bipartite || !needs_bipartite(id)); j++) {
                (id >= TESTED_MATCH_A ? observe_mean : observe_worst_case)(
                    row, &CASES[i], algorithm, EPSILONS[j],
                    ratio_bound(id, CASES[i].k, EPSILONS[j]), &paths[i]);
            }
        }
    }
    free(paths);
    if (parts->algorithms[TESTED_GREEDY]) {
        check_greedy_worst_case(parts->algorithms[TESTED_GREEDY], table);
    }
}

/* Each checkpoint is compared with the last one that followed a rebuild. */
static void observe_decay(claim *decay, claim *wait, const ratio_case *input, double epsilon,
                          const char *name, const trajectory *path) {
    checkpoint fresh = {0};
    for (const checkpoint *at = path->at; at < path->at + path->count; at++) {
        if (at->rebuilds != fresh.rebuilds) {
            fresh = *at;
            continue;
        }
        double growth = ratio_of(at->optimum, at->colored) / ratio_of(fresh.optimum, fresh.colored);
        double overdue = (double)(at->updates - fresh.updates) - floor(epsilon * fresh.colored);
        claim_observe(decay, exactly(growth), 1 + 3 * epsilon,
                      "%s; %s k=%u epsilon=%.3g, update %zu", input->settings, name, input->k,
                      epsilon, at->updates);
        claim_observe(wait, exactly(overdue), 0, "%s; %s k=%u epsilon=%.3g, update %zu",
                      input->settings, name, input->k, epsilon, at->updates);
    }
}

void check_amortization(const claim_parts *parts, claim_table *table) {
    static const ratio_case INPUTS[] = {
        {"gnm n=40 m=160 adversary=delete-colored updates=400", 2, 400, false},
        {"gnm n=60 m=200 model=decremental", 3, 400, false},
        {"bipartite n=40 m=200 adversary=delete-colored updates=400", 4, 400, true},
        {"bipartite n=100 m=150 model=bursty updates=400", 4, 400, true},
    };
    static const double EPSILONS[] = {0.1, 1.0 / 3};
    claim *decay = claim_add(table, "amortization/ratio", AT_MOST,
                             "between rebuilds the ratio grows by a factor of at most 1 + 3ε");
    claim *wait = claim_add(table, "amortization/wait", AT_MOST,
                            "updates since a rebuild that coloured p edges, less ⌊εp⌋");
    for (size_t i = 0; i < COUNT_OF(INPUTS); i++) {
        trajectory path = {0};
        for (algorithm_id id = TESTED_MATCH_O; id <= TESTED_MATCH_A_BIPARTITE; id++) {
            const mkec_algorithm *algorithm = parts->algorithms[id];
            bool applies = algorithm && INPUTS[i].bipartite == needs_bipartite(id);
            for (size_t j = 0; applies && j < COUNT_OF(EPSILONS); j++) {
                replay(&INPUTS[i], algorithm, EPSILONS[j], 1, &path);
                observe_decay(decay, wait, &INPUTS[i], EPSILONS[j], algorithm->name, &path);
            }
        }
    }
}
