/* Tests the ratios of the integral and the fractional dynamic b-matching, against the static optima
 * after every update. */
#include "claims/cases.h"

typedef struct {
    const char *settings;
    uint32_t least_capacity, most_capacity;
    double epsilon;
} matching_case;

static const matching_case CASES[] = {
    {"gnm n=8 m=12 model=churn updates=400", 1, 1, 0.03},
    {"gnm n=30 m=200 model=churn updates=400", 1, 4, 0.1},
    {"barabasi n=60 m=170 model=window updates=400", 1, 3, 0.03},
    {"geometric n=40 m=200 model=decremental", 2, 2, 0.1},
    {"gnm n=24 m=250 model=decremental", 3, 12, 1.0 / 3},
    {"greedy-worst colors=4", 4, 4, 1.0 / 3},
};

enum {
    CLIQUE_SIZE = 32
};

static const double CLIQUE_EPSILON = 0.01;
static const char CLIQUE_TEXT[] = "the lifted clique of 32 vertices; b=1 epsilon=0.01";
/* The proven ratio counts as tight if an instance reaches this share of it. */
static const double REACHED_SHARE = 0.95;

typedef struct {
    const claim_parts *parts;
    bool tight;
    claim *ratio, *load;
    double epsilon;
    uint32_t *capacities;
    mkec_fractional *matching;
} fractional_run;

static char *describe(const matching_case *input, size_t done) {
    return text_format("%s; b=%u..%u epsilon=%.3g, update %zu", input->settings,
                       input->least_capacity, input->most_capacity, input->epsilon, done);
}

static void replay_integral(const claim_parts *parts, claim *row, const matching_case *input,
                            uint64_t seed) {
    stream updates = case_stream(input->settings, seed, NULL);
    uint32_t n = updates.vertex_count;
    uint32_t *capacities = case_capacities(n, input->least_capacity, input->most_capacity, seed);
    mkec_integral *matching = NULL;
    must(mkec_integral_create(n, capacities, input->epsilon, seed, &matching));
    for (size_t done = 0; done < updates.update_count;) {
        mkec_update next = updates.updates[done++];
        must((next.insert ? mkec_integral_insert : mkec_integral_delete)(matching, next.u, next.v));
        mkec_graph graph = case_graph_after(&updates, done);
        AUTO_FREE bool *matched = allocate(graph.edge_count, sizeof *matched);
        for (uint32_t e = 0; e < graph.edge_count; e++) {
            matched[e] = parts->integral_contains(matching, graph.edges[e].u, graph.edges[e].v);
        }
        AUTO_FREE char *case_text = describe(input, done);
        claim_observe(row,
                      exactly(ratio_of(integral_optimum(&graph, capacities),
                                       checked_matching_size(&graph, capacities, matched))),
                      2 / (1 - input->epsilon), "%s", case_text);
        case_graph_free(&graph);
    }
    mkec_integral_destroy(matching);
    free(capacities);
    stream_free(&updates);
}

/* Takes over the capacities. */
static void start(fractional_run *run, uint32_t vertex_count, uint32_t *capacities,
                  double epsilon) {
    run->epsilon = epsilon;
    run->capacities = capacities;
    must((run->tight ? run->parts->create_tight : mkec_fractional_create)(
        vertex_count, capacities, epsilon, 1, &run->matching));
}

static void finish(fractional_run *run) {
    mkec_fractional_destroy(run->matching);
    free(run->capacities);
}

/* Returns the ratio. */
static double observe_fractional(const fractional_run *run, const mkec_graph *graph,
                                 const char *case_text) {
    const double lambda = lambda_of(run->tight, run->epsilon);
    AUTO_FREE double *weights = allocate(graph->edge_count, sizeof *weights);
    AUTO_FREE double *loads = allocate(graph->vertex_count, sizeof *loads);
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge ends = graph->edges[e];
        weights[e] = run->parts->fractional_weight(run->matching, ends.u, ends.v);
        loads[ends.u] += weights[e];
        loads[ends.v] += weights[e];
    }
    double ratio = ratio_of(fractional_optimum(graph, run->capacities),
                            checked_fractional_size(graph, run->capacities, weights));
    claim_observe(run->ratio, exactly(ratio), 2 * lambda, "%s", case_text);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        if (mkec_fractional_level(run->matching, v) > 0) {
            claim_observe(run->load, exactly(run->capacities[v] / loads[v]), lambda, "%s",
                          case_text);
        }
    }
    return ratio;
}

static void replay_fractional(fractional_run *run, const matching_case *input, uint64_t seed) {
    stream updates = case_stream(input->settings, seed, NULL);
    uint32_t n = updates.vertex_count;
    start(run, n, case_capacities(n, input->least_capacity, input->most_capacity, seed),
          input->epsilon);
    for (size_t done = 0; done < updates.update_count;) {
        mkec_update next = updates.updates[done++];
        must((next.insert ? mkec_fractional_insert : mkec_fractional_delete)(run->matching, next.u,
                                                                             next.v));
        mkec_graph graph = case_graph_after(&updates, done);
        AUTO_FREE char *case_text = describe(input, done);
        observe_fractional(run, &graph, case_text);
        case_graph_free(&graph);
    }
    finish(run);
    stream_free(&updates);
}

/* A clique with one leaf at each vertex, all of capacity 1. More leaves lift the clique and are
 * deleted again, which leaves each load near 1 / lambda. The optimum takes the leaves, but nearly
 * all weight lies inside the clique, where an edge loads two vertices. So the ratio is near
 * 2 * lambda, and is returned. */
static double observe_lifted_clique(fractional_run *run) {
    const uint32_t leaves = (uint32_t)ceil(CLIQUE_SIZE * lambda_of(run->tight, CLIQUE_EPSILON));
    const uint32_t n = CLIQUE_SIZE * (1 + leaves);
    AUTO_FREE mkec_edge *edges =
        allocate((size_t)CLIQUE_SIZE * (CLIQUE_SIZE + leaves), sizeof *edges);
    uint32_t count = 0;
    for (uint32_t u = 0; u < CLIQUE_SIZE; u++) {
        for (uint32_t v = 0; v < u; v++) {
            edges[count++] = (mkec_edge){u, v};
        }
    }
    const mkec_graph lasting = {n, count + CLIQUE_SIZE, edges};
    for (uint32_t leaf = CLIQUE_SIZE; leaf < n; leaf++) {
        edges[count++] = (mkec_edge){leaf % CLIQUE_SIZE, leaf};
    }
    start(run, n, case_capacities(n, 1, 1, 0), CLIQUE_EPSILON);
    for (uint32_t e = 0; e < count; e++) {
        must(mkec_fractional_insert(run->matching, edges[e].u, edges[e].v));
    }
    while (count-- > lasting.edge_count) {
        must(mkec_fractional_delete(run->matching, edges[count].u, edges[count].v));
    }
    double ratio = observe_fractional(run, &lasting, CLIQUE_TEXT);
    finish(run);
    return ratio;
}

static void check_fractional(fractional_run *run, claim *reached) {
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        replay_fractional(run, &CASES[i], 1);
        replay_fractional(run, &CASES[i], 2);
    }
    claim_observe(reached, exactly(observe_lifted_clique(run)),
                  REACHED_SHARE * 2 * lambda_of(run->tight, CLIQUE_EPSILON), "%s", CLIQUE_TEXT);
}

void check_dynamic_matchings(const claim_parts *parts, claim_table *table) {
    static const char LOAD[] = "capacity / load of a vertex above level 0 ≤ λ";
    static const char REACHED[] = "the ratio reaches 95% of 2λ";
    claim *integral =
        claim_add(table, "b-matching/integral", AT_MOST, "maximum / maintained size ≤ 2/(1-ε)");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        replay_integral(parts, integral, &CASES[i], 1);
        replay_integral(parts, integral, &CASES[i], 2);
    }

    fractional_run run = {.parts = parts};
    run.ratio = claim_add(table, "b-matching/fractional", AT_MOST,
                          "LP optimum / maintained weight ≤ 2λ, λ = (3+6ε)(1+ε)");
    run.load = claim_add(table, "b-matching/fractional-load", AT_MOST, LOAD);
    check_fractional(&run, claim_add(table, "b-matching/fractional-reached", AT_LEAST, REACHED));

    run.tight = true;
    run.ratio = claim_add(table, "b-matching/tight", AT_MOST,
                          "LP optimum / maintained weight ≤ 2λ, λ = (1+3ε)(1+ε)");
    if (tight_levels_may_run(parts, run.ratio)) {
        run.load = claim_add(table, "b-matching/tight-load", AT_MOST, LOAD);
        check_fractional(&run, claim_add(table, "b-matching/tight-reached", AT_LEAST, REACHED));
    }
}
