/* The work of `static=phases` per edge, on graphs whose augmenting paths are long and of all
 * lengths, so that an exact matching takes a phase for each. */
#include "claims/cases.h"

enum {
    POINTS = 5,
    FIRST_ARMS = 8
};

/* The work for each edge that docs/tight-levels.md proves: once, and in each phase. */
static const double FIXED_WORK = 13;
static const double WORK_OF_A_PHASE = 14;

/* How far a fitted slope may exceed the exponent of the bound, for its lower-order terms. */
static const double ALLOWANCE = 0.1;

typedef struct {
    mkec_graph graph;
    mkec_edge *edges;
    bool *matched;
    uint32_t *capacities;
} alternating_graph;

static uint32_t add_vertex(alternating_graph *made, uint32_t capacity) {
    made->capacities[made->graph.vertex_count] = capacity;
    return made->graph.vertex_count++;
}

/* A path from v whose edges are matched in turn, and whose last one is not. */
static void add_path(alternating_graph *made, uint32_t v, uint32_t length) {
    for (; length > 0; length--) {
        uint32_t next = add_vertex(made, 1);
        made->matched[made->graph.edge_count] = length % 2 == 0;
        made->edges[made->graph.edge_count++] = (mkec_edge){v, next};
        v = next;
    }
}

/* A full hub with one arm of each length up to 2 * arms. An augmenting path comes in by one arm and
 * leaves by another, and a phase reaches the hub by the shortest arm alone. Paths of three edges
 * beside it keep the start far from the maximum, so that no bound ends the search before it begins.
 */
static alternating_graph make_spider(uint32_t arms, uint32_t short_paths) {
    const size_t most = (size_t)arms * (2 * arms + 1) + 4 * (size_t)short_paths + 1;
    alternating_graph made = {.edges = allocate(most, sizeof *made.edges),
                              .matched = allocate(most, sizeof *made.matched),
                              .capacities = allocate(most, sizeof *made.capacities)};
    made.graph.edges = made.edges;
    const uint32_t hub = add_vertex(&made, arms);
    for (uint32_t length = 1; length <= 2 * arms; length++) {
        add_path(&made, hub, length);
    }
    for (uint32_t i = 0; i < short_paths; i++) {
        add_path(&made, add_vertex(&made, 1), 3);
    }
    return made;
}

/* NaN for a result that is not within 1 + epsilon of the maximum, which fills every vertex. */
static double work_per_edge(const claim_parts *parts, claim *row, uint32_t arms,
                            uint32_t short_paths, double epsilon) {
    alternating_graph made = make_spider(arms, short_paths);
    uint64_t work = 0;
    must(parts->match_in_phases(&made.graph, made.capacities, epsilon, made.matched, &work));
    const double maximum = (made.graph.vertex_count - 1 + arms) / 2.0;
    const double size = checked_matching_size(&made.graph, made.capacities, made.matched);
    const double per_edge =
        maximum <= (1 + epsilon) * size ? (double)work / made.graph.edge_count : NAN;
    claim_observe(row, exactly(per_edge), FIXED_WORK + WORK_OF_A_PHASE * ceil(1 / epsilon),
                  "a spider with arms of up to %u edges; epsilon=%.3g", 2 * arms, epsilon);
    free(made.edges);
    free(made.matched);
    free(made.capacities);
    return per_edge;
}

void check_phase_work(const claim_parts *parts, claim_table *table) {
    claim *per_edge = claim_add(table, "time/tight-phases/per-edge", AT_MOST,
                                "work of the static matching per edge ≤ 13 + 14⌈1/ε⌉");
    double log_arms[POINTS];
    double at_fixed_epsilon[POINTS];
    double at_falling_epsilon[POINTS];
    for (uint32_t i = 0; i < POINTS; i++) {
        const uint32_t arms = (uint32_t)FIRST_ARMS << i;
        log_arms[i] = log(arms);
        at_fixed_epsilon[i] = log(work_per_edge(parts, per_edge, arms, arms * arms, 1.0 / 3));
        at_falling_epsilon[i] = log(work_per_edge(parts, per_edge, arms, 0, 0.5 / arms));
    }
    claim_observe(claim_add(table, "time/tight-phases/length", AT_MOST,
                            "log-log slope of that work against the length of augmenting paths"),
                  slope_of(log_arms, at_fixed_epsilon, POINTS), ALLOWANCE,
                  "spiders with arms of up to 16 to 256 edges; epsilon=0.333");
    claim_observe(claim_add(table, "time/tight-phases/epsilon", AT_MOST,
                            "log-log slope of that work against 1/ε"),
                  slope_of(log_arms, at_falling_epsilon, POINTS), 1 + ALLOWANCE,
                  "16 to 256, on spiders with arms of up to 1/ε edges");
}
