/* Tests that the b-matching polytope is half-integral, its integrality gap, and the roundings that
 * rest on both. The fractional optima come from GLPK's simplex, which assumes neither property. */
#include "claims/cases.h"

#include "util/hash.h"

#include <glpk.h>

static const struct {
    const char *settings;
    bool bipartite;
} GRAPHS[] = {
    {"cliques size=3 copies=4", false}, {"cliques size=5 copies=3", false},
    {"gnm n=15 m=30", false},           {"regular n=21 degree=4", false},
    {"geometric n=60 m=150", false},    {"barabasi n=40 m=110", false},
    {"bipartite n=30 m=70", true},      {"bipartite n=50 left=15 m=150", true},
};

static const uint32_t CAPACITY_RANGES[][2] = {{1, 1}, {2, 2}, {3, 3}, {1, 3}, {2, 5}};

mkec_status simplex_vertex(const mkec_graph *graph, const uint32_t *capacities,
                           const double *objective, double *weights) {
    glp_prob *program = glp_create_prob();
    glp_set_obj_dir(program, GLP_MAX);
    glp_add_rows(program, (int)graph->vertex_count);
    glp_add_cols(program, (int)graph->edge_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        glp_set_row_bnds(program, (int)v + 1, GLP_UP, 0, capacities[v]);
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        const int rows[] = {0, (int)graph->edges[e].u + 1, (int)graph->edges[e].v + 1};
        glp_set_col_bnds(program, (int)e + 1, GLP_DB, 0, 1);
        glp_set_obj_coef(program, (int)e + 1, objective[e]);
        glp_set_mat_col(program, (int)e + 1, 2, rows, (const double[]){0, 1, 1});
    }
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    bool solved = glp_simplex(program, &settings) == 0 && glp_get_status(program) == GLP_OPT;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        weights[e] = glp_get_col_prim(program, (int)e + 1);
    }
    glp_delete_prob(program);
    return solved ? MKEC_OK : MKEC_SOLVER_FAILED;
}

typedef struct {
    const claim_parts *parts;
    claim *vertices, *cover, *gap, *rounding, *bipartite_gap;
    claim *any_rounding, *phases, *bipartite_phases;
    char *case_text;
    mkec_graph graph;
    uint32_t *capacities;
} polytope_run;

/* Seed 0 maximises the total weight. Other seeds draw a random objective, to reach other vertices.
 * Returns the vertex's total weight. */
static double observe_vertex(const polytope_run *run, uint64_t seed) {
    uint32_t m = run->graph.edge_count;
    AUTO_FREE double *objective = allocate(m, sizeof *objective);
    AUTO_FREE double *weights = allocate(m, sizeof *weights);
    for (uint32_t e = 0; e < m; e++) {
        objective[e] = seed == 0 ? 1 : 1 + (double)(hash_word(hash_word(0, seed), e) % 1000) / 1000;
    }
    must(run->parts->polytope_vertex(&run->graph, run->capacities, objective, weights));
    double distance = 0;
    for (uint32_t e = 0; e < m; e++) {
        distance = fmax(distance, fabs(remainder(weights[e], 0.5)));
    }
    claim_observe(run->vertices, exactly(distance), 0, "%s", run->case_text);
    return checked_fractional_size(&run->graph, run->capacities, weights);
}

static void observe_phases(const polytope_run *run, claim *row, double optimum, double gap) {
    static const double EPSILONS[] = {0.01, 0.1, 1.0 / 3};
    for (size_t i = 0; i < COUNT_OF(EPSILONS); i++) {
        AUTO_FREE bool *matched = allocate(run->graph.edge_count, sizeof *matched);
        uint64_t work = 0;
        must(
            run->parts->match_in_phases(&run->graph, run->capacities, EPSILONS[i], matched, &work));
        claim_observe(
            row, exactly(optimum / checked_matching_size(&run->graph, run->capacities, matched)),
            (1 + EPSILONS[i]) * gap, "%s epsilon=%.3g", run->case_text, EPSILONS[i]);
    }
}

/* The phases stop short of an optimum, so the rounding must keep its bound on any solution. This
 * one is mostly of halves, and has trails and circuits of all kinds. */
static void observe_any_rounding(const polytope_run *run, uint64_t seed, double gap) {
    const mkec_graph *graph = &run->graph;
    AUTO_FREE uint8_t *halves = allocate(graph->edge_count, sizeof *halves);
    AUTO_FREE uint32_t *loads = allocate(graph->vertex_count, sizeof *loads);
    AUTO_FREE bool *matched = allocate(graph->edge_count, sizeof *matched);
    double total = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        static const uint8_t DRAWN[] = {0, 1, 1, 1, 1, 2};
        const mkec_edge ends = graph->edges[e];
        const uint8_t drawn = DRAWN[hash_word(hash_word(0, seed), e) % COUNT_OF(DRAWN)];
        if (loads[ends.u] + drawn <= 2 * run->capacities[ends.u] &&
            loads[ends.v] + drawn <= 2 * run->capacities[ends.v]) {
            halves[e] = drawn;
            loads[ends.u] += drawn;
            loads[ends.v] += drawn;
            total += drawn / 2.0;
        }
    }
    uint32_t size = 0;
    must(run->parts->round(graph, run->capacities, halves, matched, &size));
    claim_observe(run->any_rounding,
                  exactly(ratio_of(total, checked_matching_size(graph, run->capacities, matched))),
                  gap, "%s", run->case_text);
}

static void observe_graph(const polytope_run *run, bool bipartite) {
    const mkec_graph *graph = &run->graph;
    const uint32_t *capacities = run->capacities;
    uint32_t least = UINT32_MAX;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        least = capacities[v] < least ? capacities[v] : least;
    }
    observe_vertex(run, 1);
    observe_vertex(run, 2);
    double optimum = observe_vertex(run, 0);
    const double gap = bipartite ? 1 : integrality_gap_bound(least);
    observe_phases(run, bipartite ? run->bipartite_phases : run->phases, optimum, gap);
    for (uint64_t seed = 1; seed <= 5; seed++) {
        observe_any_rounding(run, seed, gap);
    }

    AUTO_FREE bool *matched = allocate(graph->edge_count, sizeof *matched);
    uint32_t size = 0;
    must(run->parts->maximum_b_matching(graph, capacities, matched, &size));
    claim_observe(bipartite ? run->bipartite_gap : run->gap,
                  exactly(optimum / checked_matching_size(graph, capacities, matched)), gap, "%s",
                  run->case_text);

    AUTO_FREE uint8_t *halves = allocate(graph->edge_count, sizeof *halves);
    AUTO_FREE double *weights = allocate(graph->edge_count, sizeof *weights);
    must(run->parts->half_integral(graph, capacities, halves, &size));
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        weights[e] = halves[e] / 2.0;
    }
    double total = checked_fractional_size(graph, capacities, weights);
    claim_observe(run->cover, exactly(optimum / total), 1, "%s", run->case_text);
    if (!isnan(total)) {
        must(run->parts->round(graph, capacities, halves, matched, &size));
        claim_observe(run->rounding,
                      exactly(ratio_of(total, checked_matching_size(graph, capacities, matched))),
                      gap, "%s", run->case_text);
    }
}

void check_polytope(const claim_parts *parts, claim_table *table) {
    polytope_run run = {.parts = parts};
    run.vertices = claim_add(table, "polytope/half-integral", AT_MOST,
                             "distance of a vertex's entries from 0, 1/2 and 1");
    run.cover = claim_add(table, "polytope/double-cover", AT_MOST,
                          "LP optimum / weight of the double cover's half-integral solution");
    run.gap = claim_add(table, "polytope/gap", AT_MOST,
                        "LP optimum / maximum b-matching ≤ 3β/(3β-1), β the least capacity");
    run.rounding = claim_add(table, "polytope/rounding", AT_MOST,
                             "half-integral weight / size after Euler rounding ≤ 3β/(3β-1)");
    run.bipartite_gap = claim_add(table, "polytope/gap-bipartite", AT_MOST,
                                  "LP optimum / maximum b-matching on bipartite graphs");
    run.any_rounding = claim_add(table, "polytope/tight-rounding", AT_MOST,
                                 "weight of any half-integral solution / size after rounding ≤ "
                                 "3β/(3β-1), and 1 on bipartite graphs");
    run.phases = claim_add(table, "polytope/tight-phases", AT_MOST,
                           "LP optimum / size after phases and rounding ≤ (1+ε) · 3β/(3β-1)");
    run.bipartite_phases =
        claim_add(table, "polytope/tight-phases-bipartite", AT_MOST,
                  "LP optimum / size after phases and rounding ≤ 1+ε on bipartite graphs");
    for (size_t i = 0; i < COUNT_OF(GRAPHS); i++) {
        for (unsigned seed = 1; seed <= 3; seed++) {
            run.graph = case_graph(GRAPHS[i].settings, seed);
            for (size_t j = 0; j < COUNT_OF(CAPACITY_RANGES); j++) {
                const uint32_t *range = CAPACITY_RANGES[j];
                run.capacities = case_capacities(run.graph.vertex_count, range[0], range[1], seed);
                run.case_text = text_format("%s; seed=%u b=%u..%u", GRAPHS[i].settings, seed,
                                            range[0], range[1]);
                observe_graph(&run, GRAPHS[i].bipartite);
                free(run.case_text);
                free(run.capacities);
            }
            case_graph_free(&run.graph);
        }
    }
    glp_free_env();
}
