#include "support/brute_force.h"

#include "support/test.h"

typedef struct {
    const mkec_graph *graph;
    uint32_t room[BRUTE_FORCE_MAX_VERTICES];
    uint32_t undecided[BRUTE_FORCE_MAX_VERTICES];
    uint32_t used[BRUTE_FORCE_MAX_VERTICES];
    uint32_t colors; /* 0 for a b-matching */
    uint32_t ceiling;
    uint32_t best;
} search;

static uint32_t smaller(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t most_still_to_gain(const search *s) {
    uint32_t ends = 0;
    for (uint32_t v = 0; v < s->graph->vertex_count; v++) {
        ends += smaller(s->room[v], s->undecided[v]);
    }
    return ends / 2;
}

/* Colours are alike, so an edge only tries those opened so far and one more. */
static void decide(search *s, uint32_t e, uint32_t taken, uint32_t opened) {
    if (taken > s->best) {
        s->best = taken;
    }
    if (e == s->graph->edge_count ||
        smaller(taken + most_still_to_gain(s), s->ceiling) <= s->best) {
        return;
    }
    uint32_t u = s->graph->edges[e].u;
    uint32_t v = s->graph->edges[e].v;
    s->undecided[u]--, s->undecided[v]--;
    if (s->room[u] > 0 && s->room[v] > 0) {
        s->room[u]--, s->room[v]--;
        if (s->colors == 0) {
            decide(s, e + 1, taken + 1, 0);
        }
        for (uint32_t c = 0; c < smaller(opened + 1, s->colors); c++) {
            uint32_t bit = 1U << c;
            if (!((s->used[u] | s->used[v]) & bit)) {
                s->used[u] ^= bit, s->used[v] ^= bit;
                decide(s, e + 1, taken + 1, c == opened ? opened + 1 : opened);
                s->used[u] ^= bit, s->used[v] ^= bit;
            }
        }
        s->room[u]++, s->room[v]++;
    }
    decide(s, e + 1, taken, opened);
    s->undecided[u]++, s->undecided[v]++;
}

static search start(const mkec_graph *graph) {
    require(graph->vertex_count <= BRUTE_FORCE_MAX_VERTICES, "too large for brute force");
    search s = {.graph = graph, .ceiling = graph->edge_count};
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        s.undecided[graph->edges[e].u]++;
        s.undecided[graph->edges[e].v]++;
    }
    return s;
}

uint32_t brute_force_coloring(const mkec_graph *graph, uint32_t k) {
    search s = start(graph);
    s.colors = smaller(k, 2 * BRUTE_FORCE_MAX_VERTICES); /* first-fit never needs more */
    s.ceiling = s.colors * (graph->vertex_count / 2);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        s.room[v] = s.colors;
    }
    decide(&s, 0, 0, 0);
    return s.best;
}

uint32_t brute_force_b_matching(const mkec_graph *graph, const uint32_t *capacities) {
    search s = start(graph);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        s.room[v] = capacities[v];
    }
    decide(&s, 0, 0, 0);
    return s.best;
}

typedef struct {
    const mkec_graph *graph;
    const uint64_t *weights;
    uint32_t used[BRUTE_FORCE_MAX_VERTICES];
    uint32_t colors;
    uint64_t least_lost;
} weighted_search;

static void decide_by_weight(weighted_search *s, uint32_t e, uint64_t lost, uint32_t opened) {
    if (lost >= s->least_lost) {
        return;
    }
    if (e == s->graph->edge_count) {
        s->least_lost = lost;
        return;
    }
    uint32_t *at_u = &s->used[s->graph->edges[e].u];
    uint32_t *at_v = &s->used[s->graph->edges[e].v];
    for (uint32_t c = 0; c < smaller(opened + 1, s->colors); c++) {
        uint32_t bit = 1U << c;
        if (!((*at_u | *at_v) & bit)) {
            *at_u ^= bit, *at_v ^= bit;
            decide_by_weight(s, e + 1, lost, c == opened ? opened + 1 : opened);
            *at_u ^= bit, *at_v ^= bit;
        }
    }
    decide_by_weight(s, e + 1, lost + s->weights[e], opened);
}

uint64_t brute_force_weighted_coloring(const mkec_graph *graph, const uint64_t *weights,
                                       uint32_t k) {
    require(graph->vertex_count <= BRUTE_FORCE_MAX_VERTICES, "too large for brute force");
    uint64_t total = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        total += weights[e];
    }
    weighted_search s = {graph, weights, {0}, smaller(k, 2 * BRUTE_FORCE_MAX_VERTICES), total};
    decide_by_weight(&s, 0, 0, 0);
    return total - s.least_lost;
}
