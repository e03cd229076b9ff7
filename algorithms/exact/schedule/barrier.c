/* For any set A of vertices, the optimum is at most k|A| plus the optimum of the graph without A.
 *
 * The set taken here is a barrier, as in the Tutte-Berge formula: the vertices that hold a maximum
 * k-matching back, such as hubs with many leaves. Nearly every good colouring gives them k edges,
 * so the bound loses little or nothing, and without them a large graph often falls apart. The bound
 * is valid whichever set is found. Finding it costs a k-matching and O(n + m) time. */
#include "exact/heuristics/local_search.h"
#include "exact/matching/k_matching.h"
#include "exact/schedule/schedule.h"

/* If even the rest stays open, the whole is out of reach in this turn, and the methods that follow
 * get only one part in so many of their effort. */
#define OUT_OF_REACH_DIVISOR 4

/* How alternating walks from the vertices with fewer than k matched edges arrive at a vertex. The
 * barrier consists of those that they reach only by unmatched edges. */
enum {
    BY_MATCHED_EDGE = 1,
    BY_UNMATCHED_EDGE = 2
};

/* A breadth-first search. An entry of the queue is twice the vertex, plus 1 if the walk arrived by
 * an unmatched edge, and so leaves by a matched one. */
static void mark_arrivals(const mkec_problem *problem, uint32_t k, const bool *matched,
                          uint32_t *queue, uint8_t *arrivals) {
    uint32_t tail = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        uint32_t load = 0;
        for (MKEC_EDGES_AT(at, problem->incidence, v)) {
            load += matched[at->edge];
        }
        if (load < k) {
            arrivals[v] = BY_MATCHED_EDGE;
            queue[tail++] = 2 * v;
        }
    }
    for (uint32_t head = 0; head < tail; head++) {
        uint32_t v = queue[head] / 2;
        bool leaves_matched = queue[head] % 2;
        uint8_t arrival = leaves_matched ? BY_MATCHED_EDGE : BY_UNMATCHED_EDGE;
        for (MKEC_EDGES_AT(at, problem->incidence, v)) {
            if (matched[at->edge] == leaves_matched && !(arrivals[at->neighbor] & arrival)) {
                arrivals[at->neighbor] |= arrival;
                queue[tail++] = 2 * at->neighbor + !leaves_matched;
            }
        }
    }
}

/* Extracts the edges that do not meet the barrier, and returns its size; 0 if there is none.
 * `rows` becomes the sum of its vertices' inequalities. */
static uint32_t remove_barrier(mkec_search *search, mkec_problem *problem, mkec_problem *rest,
                               mkec_line *rows) {
    const mkec_graph graph = problem->graph;
    uint32_t *edges = mkec_search_take(search, graph.edge_count, sizeof *edges);
    bool *matched = mkec_search_take(search, graph.edge_count, sizeof *matched);
    uint32_t *queue = mkec_search_take(search, 2 * (size_t)graph.vertex_count, sizeof *queue);
    uint8_t *arrivals = mkec_search_take(search, graph.vertex_count, sizeof *arrivals);
    uint32_t *names = mkec_search_take(search, graph.vertex_count, sizeof *names);
    if (mkec_search_is_over(search)) {
        return 0;
    }
    mkec_match_from_coloring(search, problem, matched);
    mark_arrivals(problem, search->k, matched, queue, arrivals);
    search->workspace.work += 4 * (uint64_t)graph.edge_count;
    uint32_t size = 0;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        size += arrivals[v] == BY_UNMATCHED_EDGE;
        mkec_add_vertex(search, problem, v, arrivals[v] == BY_UNMATCHED_EDGE);
    }
    *rows = mkec_derive_sum(search, 1);
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        edges[count] = e;
        count += arrivals[graph.edges[e].u] != BY_UNMATCHED_EDGE &&
                 arrivals[graph.edges[e].v] != BY_UNMATCHED_EDGE;
    }
    return size > 0 && mkec_extract(search, problem, edges, count, names, rest) ? size : 0;
}

/* Two thirds of the share go to the rest. What remains is for extending the colouring of the rest
 * to the barrier's edges, which may give a better one of the whole. */
void mkec_solve_behind_barrier(mkec_turn *turn) {
    mkec_search *search = turn->search;
    mkec_problem rest;
    mkec_line rows;
    uint64_t size = remove_barrier(search, turn->problem, &rest, &rows);
    if (size == 0) {
        return;
    }
    rest.properties |= MKEC_BEHIND_BARRIER;
    uint64_t limit = mkec_search_restrict(search, turn->share);
    mkec_solve_problem(search, &rest, mkec_search_effort_left(search) / 3 * 2);
    mkec_ledger_lift(search, &rest, MKEC_RULE_BARRIER, search->k * size, rows);
    mkec_problem trial = *turn->problem;
    trial.colors = mkec_search_take(search, trial.graph.edge_count, sizeof *trial.colors);
    if (trial.colors && mkec_is_open(turn->problem) && !(rest.properties & MKEC_SOLVED_BEFORE)) {
        mkec_ledger_take_colors(search, &trial, &rest, false);
        mkec_improve_coloring(search, &trial, MKEC_MANY_MISSES);
        mkec_ledger_adopt(search, turn->problem, trial.colors);
    }
    search->work_limit = limit;
    turn->effort /= mkec_is_open(&rest) ? OUT_OF_REACH_DIVISOR : 1;
}
