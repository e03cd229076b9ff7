/* A window is a cluster of vertices with all their edges. An edge between two clusters lies in both
 * windows, and its weight is shared out between them. Any colouring is then a colouring of each
 * window, with weights that add up to its own, so the windows' optima add up to a bound.
 *
 * Each end's share is its price plus half of the edge's reduced cost. With these shares the flow is
 * optimal in each window, so every obstacle that lies within one window lowers the flow's bound.
 * Weights are doubled here, like the prices. */
#include "exact/bounds/windows.h"

#include "exact/bounds/clusters.h"
#include "exact/matching/flow.h"

enum {
    FIRST_ENDS = 16,     /* the size of the first clusters, which doubles from then on */
    GROWTH = 4,          /* of the size, between two rounds in which the windows are solved */
    SHARED_EDGE_TIES = 4 /* against 1 for an edge that weighs nothing in one of its windows */
};

typedef struct {
    mkec_search *search;
    mkec_problem *whole;
    mkec_window_solver *solve;
    mkec_cluster *clusters;
    uint32_t *edges, *names; /* for extracting a window */
    uint64_t *weights;
} windows;

/* What the edge weighs in the window of its end v, if the other end is outside. */
static uint64_t share(const mkec_problem *whole, uint32_t edge, uint32_t v) {
    uint32_t u = whole->graph.edges[edge].u;
    uint64_t doubled = 2 * mkec_edge_weight(whole, edge);
    mkec_wide at_u = mkec_double_price(whole, u) + mkec_double_reduced_cost(whole, edge) / 2;
    uint64_t clamped = at_u < 0 ? 0 : at_u > doubled ? doubled : (uint64_t)at_u;
    return v == u ? clamped : doubled - clamped;
}

static mkec_line derive_single_vertex(const windows *w, uint32_t v, uint64_t price) {
    mkec_add_vertex(w->search, w->whole, v, price);
    for (MKEC_EDGES_AT(at, w->whole->incidence, v)) {
        uint64_t weight = share(w->whole, at->edge, v);
        mkec_add_edge(w->search, w->whole, at->edge, mkec_difference(weight, price));
    }
    return mkec_derive_sum(w->search, 1);
}

/* Makes each vertex a cluster. Its window is bounded by the vertex's price, or by the weight of all
 * its edges. */
static void start_clusters(windows *w, uint8_t *ties) {
    const mkec_problem *whole = w->whole;
    for (uint32_t v = 0; v < whole->graph.vertex_count; v++) {
        uint64_t price = mkec_double_price(whole, v);
        mkec_wide priced = (mkec_wide)w->search->k * price;
        uint64_t all = 0;
        for (MKEC_EDGES_AT(at, whole->incidence, v)) {
            uint64_t weight = share(whole, at->edge, v);
            priced += weight > price ? weight - price : 0;
            all += weight;
            bool shared = weight > 0 && weight < 2 * mkec_edge_weight(whole, at->edge);
            ties[at->edge] = shared ? SHARED_EDGE_TIES : 1;
        }
        mkec_line line =
            w->search->proof ? derive_single_vertex(w, v, priced < all ? price : 0) : MKEC_NO_LINE;
        mkec_bound bound = mkec_ledger_term(w->search, whole, MKEC_RULE_SINGLE_VERTEX,
                                            priced < all ? (uint64_t)priced : all, line);
        w->clusters[v] = (mkec_cluster){v, MKEC_NONE, v, mkec_degree(whole, v), bound};
    }
    w->search->workspace.work += 2 * (uint64_t)whole->graph.edge_count;
}

/* Lists the window's edges and weights, an inner edge from its lower end only. Returns the weight
 * of the present colouring in the window. */
static uint64_t list_window(windows *w, uint32_t cluster, uint32_t *count) {
    const mkec_problem *whole = w->whole;
    uint64_t colored = 0;
    *count = 0;
    for (uint32_t v = cluster; v != MKEC_NONE; v = w->clusters[v].next) {
        for (MKEC_EDGES_AT(at, whole->incidence, v)) {
            uint64_t inner = v < at->neighbor ? 2 * mkec_edge_weight(whole, at->edge) : 0;
            uint64_t weight =
                w->clusters[at->neighbor].of == cluster ? inner : share(whole, at->edge, v);
            if (weight > 0) {
                w->edges[*count] = at->edge;
                w->weights[(*count)++] = weight;
                colored += whole->colors[at->edge] != MKEC_UNCOLORED ? weight : 0;
            }
        }
    }
    w->search->workspace.work += w->clusters[cluster].ends / 2;
    return colored;
}

/* The cluster's vertices start from their prices in the whole graph, and those outside from 0. */
static void price_window(const windows *w, uint32_t cluster, mkec_problem *window) {
    for (uint32_t inside = 0; inside < window->graph.vertex_count; inside++) {
        uint32_t v = mkec_parent_vertex(window, inside);
        uint64_t price = w->clusters[v].of == cluster ? mkec_double_price(w->whole, v) : 0;
        price = mkec_smaller(price, MKEC_MAX_WEIGHT);
        window->prices[inside] = (mkec_price){{price, price}};
    }
}

/* Lowers the cluster's bound, unless the present colouring reaches it already. */
static void solve_window(windows *w, uint32_t cluster) {
    uint32_t count;
    uint64_t upper = mkec_bound_value(w->clusters[cluster].bound);
    MKEC_SCRATCH_SCOPE(w->search);
    mkec_problem window;
    if (list_window(w, cluster, &count) < upper &&
        mkec_extract(w->search, w->whole, w->edges, count, w->names, &window)) {
        window.weights = w->weights;
        window.unit = mkec_common_unit(&window);
        mkec_ledger_open(&window);
        mkec_ledger_prove(w->search, &window, MKEC_RULE_MERGED_WINDOWS, upper,
                          mkec_bound_line(w->clusters[cluster].bound));
        price_window(w, cluster, &window);
        w->solve(w->search, &window);
        w->clusters[cluster].bound = mkec_ledger_save(w->search, &window);
    }
}

/* A window for which no effort is left keeps the bound that it has, so the sum is always valid. */
static void solve_all(windows *w) {
    mkec_bound sum = {0};
    for (uint32_t v = 0; v < w->whole->graph.vertex_count; v++) {
        if (w->clusters[v].of == v) {
            if (!mkec_search_is_over(w->search)) {
                solve_window(w, v);
            }
            sum = mkec_ledger_sum(w->search, sum, w->clusters[v].bound);
        }
    }
    mkec_ledger_prove(w->search, w->whole, MKEC_RULE_WINDOWS, mkec_bound_value(sum) / 2,
                      mkec_derive_scaled(w->search, mkec_bound_line(sum), 1, 2));
}

void mkec_solve_windows(mkec_search *search, mkec_problem *problem, uint32_t first_edges,
                        mkec_window_solver *solve) {
    uint32_t m = problem->graph.edge_count;
    /* The doubled weights must not pass MKEC_MAX_WEIGHT. */
    if (m < 2 * first_edges || !mkec_should_go_on(search, problem) ||
        mkec_total_weight(problem) > MKEC_MAX_WEIGHT / 2) {
        return;
    }
    windows w = {.search = search, .whole = problem, .solve = solve};
    w.clusters = mkec_search_take(search, problem->graph.vertex_count, sizeof *w.clusters);
    w.edges = mkec_search_take(search, m, sizeof *w.edges);
    w.weights = mkec_search_take(search, m, sizeof *w.weights);
    w.names = mkec_search_take(search, problem->graph.vertex_count, sizeof *w.names);
    uint8_t *ties = mkec_search_take(search, m, sizeof *ties);
    if (search->status == MKEC_OK) {
        start_clusters(&w, ties);
    }
    uint64_t solved_ends = 2 * (uint64_t)first_edges;
    for (uint32_t ends = (uint32_t)mkec_smaller(FIRST_ENDS, solved_ends);
         solved_ends <= m && mkec_should_go_on(search, problem); ends *= 2) {
        mkec_merge_clusters(search, problem, ties, ends, w.clusters);
        if (ends >= solved_ends) {
            solve_all(&w);
            solved_ends = GROWTH * (uint64_t)ends;
        }
    }
}
