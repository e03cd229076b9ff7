/* A window is a cluster of vertices with all their edges. An edge between two clusters lies in both
 * windows, and its weight is shared out between them. Any colouring is then a colouring of each
 * window, with weights that add up to its own, so the windows' optima add up to a bound.
 *
 * Each end gets its price and half of the edge's gain. With these shares the flow is optimal in
 * each window, so every obstacle that lies within one lowers the flow's bound. Weights are doubled
 * here, like the prices. */
#include "exact/bounds/windows.h"

#include "exact/bounds/clusters.h"
#include "exact/matching/flow.h"

enum {
    FIRST_ENDS = 16,
    GROWTH = 4
};

typedef struct {
    mkec_search *search;
    mkec_problem *whole;
    mkec_window_solver *solve;
    mkec_cluster *clusters; /* the value of one bounds its window */
    uint32_t *edges, *names;
    uint64_t *weights;
} windows;

/* What the edge weighs in the window of its end v, if the other end is outside. */
static uint64_t share(const mkec_problem *whole, uint32_t edge, uint32_t v) {
    uint32_t u = whole->graph.edges[edge].u;
    uint64_t doubled = 2 * mkec_edge_weight(whole, edge);
    mkec_wide at_u = mkec_double_price(whole, u) + mkec_double_gain(whole, edge) / 2;
    uint64_t clamped = at_u < 0 ? 0 : at_u > doubled ? doubled : (uint64_t)at_u;
    return v == u ? clamped : doubled - clamped;
}

/* Starts each cluster of one vertex at a bound on its window: the price's, or all its edges. */
static void bound_single_vertices(windows *w, uint8_t *ties) {
    const mkec_problem *whole = w->whole;
    for (uint32_t v = 0; v < whole->graph.vertex_count; v++) {
        uint64_t price = mkec_double_price(whole, v);
        mkec_wide priced = (mkec_wide)w->search->k * price;
        uint64_t all = 0;
        for (uint32_t i = whole->incidence.start[v]; i < whole->incidence.start[v + 1]; i++) {
            uint32_t edge = whole->incidence.entries[i].edge;
            uint64_t weight = share(whole, edge, v);
            priced += weight > price ? weight - price : 0;
            all += weight;
            ties[edge] = weight > 0 && weight < 2 * mkec_edge_weight(whole, edge) ? 4 : 1;
        }
        w->clusters[v].value = priced < all ? (uint64_t)priced : all;
    }
    w->search->workspace.work += 2 * (uint64_t)whole->graph.edge_count;
}

/* Lists the window's edges and weights, and returns what the present colouring has of them. */
static uint64_t list_window(windows *w, uint32_t cluster, uint32_t *count) {
    const mkec_problem *whole = w->whole;
    uint64_t colored = 0;
    *count = 0;
    for (uint32_t v = cluster; v != MKEC_NONE; v = w->clusters[v].next) {
        for (uint32_t i = whole->incidence.start[v]; i < whole->incidence.start[v + 1]; i++) {
            mkec_incident entry = whole->incidence.entries[i];
            uint64_t weight = w->clusters[entry.neighbor].of != cluster
                                  ? share(whole, entry.edge, v)
                              : v < entry.neighbor ? 2 * mkec_edge_weight(whole, entry.edge)
                                                   : 0;
            if (weight > 0) {
                w->edges[*count] = entry.edge;
                w->weights[(*count)++] = weight;
                colored += whole->colors[entry.edge] != MKEC_UNCOLORED ? weight : 0;
            }
        }
    }
    w->search->workspace.work += w->clusters[cluster].ends / 2;
    return colored;
}

static void price_window(const windows *w, uint32_t cluster, mkec_problem *window) {
    for (uint32_t i = 0; i < 2 * window->graph.edge_count; i++) {
        mkec_edge outside = w->whole->graph.edges[w->edges[i / 2]];
        mkec_edge inside = window->graph.edges[i / 2];
        uint32_t v = i % 2 ? outside.v : outside.u;
        uint64_t price = w->clusters[v].of == cluster ? mkec_double_price(w->whole, v) : 0;
        price = mkec_smaller(price, MKEC_MAX_WEIGHT);
        window->prices[i % 2 ? inside.v : inside.u] = (mkec_price){{price, price}};
    }
}

static void solve_window(windows *w, uint32_t cluster) {
    uint32_t count;
    uint64_t colored = list_window(w, cluster, &count);
    size_t mark = mkec_scratch_mark(&w->search->workspace);
    mkec_problem window;
    if (colored < w->clusters[cluster].value &&
        mkec_extract(w->search, w->whole, w->edges, count, w->names, &window)) {
        window.weights = w->weights;
        window.unit = mkec_common_unit(w->weights, count);
        window.lower = colored;
        window.upper = mkec_round_to_unit(&window, w->clusters[cluster].value);
        price_window(w, cluster, &window);
        w->solve(w->search, &window);
        w->clusters[cluster].value = window.upper;
    }
    mkec_scratch_rewind(&w->search->workspace, mark);
}

static void solve_all(windows *w) {
    uint64_t bound = 0;
    for (uint32_t v = 0; v < w->whole->graph.vertex_count; v++) {
        if (w->clusters[v].of == v) {
            if (!mkec_search_is_over(w->search)) {
                solve_window(w, v);
            }
            bound += w->clusters[v].value;
        }
    }
    mkec_limit_optimum(w->search, w->whole, bound / 2);
}

void mkec_solve_windows(mkec_search *search, mkec_problem *problem, uint32_t first_edges,
                        mkec_window_solver *solve) {
    uint32_t m = problem->graph.edge_count;
    /* The weights must bear doubling. */
    if (m < 2 * first_edges || problem->lower >= problem->upper || mkec_search_is_over(search) ||
        mkec_total_weight(problem) > MKEC_MAX_WEIGHT / 2) {
        return;
    }
    size_t mark = mkec_scratch_mark(&search->workspace);
    windows w = {.search = search, .whole = problem, .solve = solve};
    w.clusters = mkec_single_clusters(search, problem);
    w.edges = mkec_search_take(search, m, sizeof *w.edges);
    w.weights = mkec_search_take(search, m, sizeof *w.weights);
    w.names = mkec_search_take(search, problem->graph.vertex_count, sizeof *w.names);
    uint8_t *ties = mkec_search_take(search, m, sizeof *ties);
    if (search->status == MKEC_OK) {
        bound_single_vertices(&w, ties);
    }
    uint64_t solved_ends = 2 * (uint64_t)first_edges;
    for (uint32_t ends = (uint32_t)mkec_smaller(FIRST_ENDS, solved_ends);
         solved_ends <= m && problem->lower < problem->upper && !mkec_search_is_over(search);
         ends *= 2) {
        mkec_merge_clusters(search, problem, ties, ends, w.clusters);
        if (ends >= solved_ends) {
            solve_all(&w);
            solved_ends = GROWTH * (uint64_t)ends;
        }
    }
    mkec_scratch_rewind(&search->workspace, mark);
}
