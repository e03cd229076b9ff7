/* Rounds the half-integral flow along Euler tours, in O(n + m) time. It chooses the edges that the
 * flow uses whole, and every other edge along tours through those of which it uses half.
 *
 * In an optimal flow, a half-used edge weighs exactly the prices of its ends. So the weight stays
 * the same as long as each vertex with a price keeps its load. A vertex with an odd number of
 * half-used edges has room, and so no price; an extra vertex is joined to all these to close the
 * tours. A tour of odd length must leave one vertex short, and the cheapest is taken for that. */
#include "exact/matching/flow.h"

typedef struct {
    const mkec_problem *problem;
    mkec_incidence incidence;
    uint32_t *original; /* per half-used edge; MKEC_NONE for one at the extra vertex */
    uint32_t *passed;   /* per vertex: the entries of its row that were looked at */
    bool *walked;
    mkec_incident *stack, *tour;
} tours;

/* Hierholzer's algorithm. It lists the tour backwards, each edge with the vertex that precedes it
 * in that list, and returns its length. */
static uint32_t walk_tour(tours *t, uint32_t start) {
    uint32_t depth = 0;
    uint32_t length = 0;
    for (uint32_t v = start;; v = depth > 0 ? t->stack[depth - 1].neighbor : start) {
        if (t->passed[v] < mkec_incident_count(&t->incidence, v)) {
            mkec_incident entry = t->incidence.entries[t->incidence.start[v] + t->passed[v]++];
            if (!t->walked[entry.edge]) {
                t->walked[entry.edge] = true;
                t->stack[depth++] = entry;
            }
        } else if (depth > 0) {
            t->tour[length++] = t->stack[--depth];
        } else {
            return length;
        }
    }
}

static void choose_along_tour(tours *t, uint32_t start, bool *chosen) {
    uint32_t length = walk_tour(t, start);
    uint32_t first = 0;
    for (uint32_t i = 1; i < length && start < t->problem->graph.vertex_count; i++) {
        if (mkec_double_price(t->problem, t->tour[i].neighbor) <
            mkec_double_price(t->problem, t->tour[first].neighbor)) {
            first = i;
        }
    }
    for (uint32_t i = 1; i < length; i += 2) {
        uint32_t edge = t->original[t->tour[((size_t)first + i) % length].edge];
        if (edge != MKEC_NONE) {
            chosen[edge] = true;
        }
    }
}

void mkec_round_flow(mkec_search *search, const mkec_problem *problem, bool *chosen) {
    uint32_t halves = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        chosen[e] = problem->flow[e] == MKEC_BOTH_ARCS;
        halves += problem->flow[e] && !chosen[e];
    }
    if (halves == 0) {
        return;
    }
    MKEC_SCRATCH_SCOPE(search);
    uint32_t n = problem->graph.vertex_count;
    size_t most = (size_t)halves + n;
    tours t = {.problem = problem,
               .original = mkec_search_take(search, most, sizeof *t.original),
               .passed = mkec_search_take(search, (size_t)n + 1, sizeof *t.passed),
               .walked = mkec_search_take(search, most, sizeof *t.walked),
               .stack = mkec_search_take(search, most, sizeof *t.stack),
               .tour = mkec_search_take(search, most, sizeof *t.tour)};
    mkec_edge *edges = mkec_search_take(search, most, sizeof *edges);
    bool *odd = mkec_search_take(search, n, sizeof *odd);
    if (search->status != MKEC_OK) {
        return;
    }
    uint32_t count = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        if (problem->flow[e] && !chosen[e]) {
            mkec_edge ends = edges[count] = problem->graph.edges[e];
            t.original[count++] = e;
            odd[ends.u] = !odd[ends.u];
            odd[ends.v] = !odd[ends.v];
        }
    }
    for (uint32_t v = 0; v < n; v++) {
        if (odd[v]) {
            edges[count] = (mkec_edge){v, n};
            t.original[count++] = MKEC_NONE;
        }
    }
    mkec_graph graph = {n + 1, count, edges};
    if (mkec_search_check(search, mkec_build_incidence(&search->workspace, &graph, &t.incidence))) {
        for (uint32_t v = n + 1; v-- > 0;) {
            choose_along_tour(&t, v, chosen);
        }
    }
}
