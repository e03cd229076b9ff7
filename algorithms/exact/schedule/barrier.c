#include "exact/schedule/barrier.h"

#include "exact/heuristics/local_search.h"

/* How alternating walks from the vertices with room arrive at a vertex. */
enum {
    BY_MATCHED_EDGE = 1,
    BY_UNMATCHED_EDGE = 2
};

/* A queue entry is twice the vertex, plus 1 if the walk arrived by an unmatched edge. */
static void mark_arrivals(const mkec_problem *problem, uint32_t k, const bool *matched,
                          uint32_t *queue, uint8_t *arrivals) {
    const mkec_incidence incidence = problem->incidence;
    uint32_t tail = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        uint32_t load = 0;
        for (uint32_t i = incidence.start[v]; i < incidence.start[v + 1]; i++) {
            load += matched[incidence.entries[i].edge];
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
        for (uint32_t i = incidence.start[v]; i < incidence.start[v + 1]; i++) {
            mkec_incident entry = incidence.entries[i];
            if (matched[entry.edge] == leaves_matched && !(arrivals[entry.neighbor] & arrival)) {
                arrivals[entry.neighbor] |= arrival;
                queue[tail++] = 2 * entry.neighbor + !leaves_matched;
            }
        }
    }
}

bool mkec_find_barrier(mkec_search *search, const mkec_problem *problem, mkec_barrier *barrier) {
    const mkec_graph graph = problem->graph;
    *barrier =
        (mkec_barrier){.edges = mkec_search_take(search, graph.edge_count, sizeof(uint32_t))};
    bool *matched = mkec_search_take(search, graph.edge_count, sizeof *matched);
    uint32_t *queue = mkec_search_take(search, 2 * (size_t)graph.vertex_count, sizeof *queue);
    uint8_t *arrivals = mkec_search_take(search, graph.vertex_count, sizeof *arrivals);
    uint32_t *names = mkec_search_take(search, graph.vertex_count, sizeof *names);
    if (!barrier->edges || !matched || !queue || !arrivals || !names ||
        mkec_search_is_over(search)) {
        return false;
    }
    mkec_match_from_coloring(search, problem, matched);
    mark_arrivals(problem, search->k, matched, queue, arrivals);
    search->workspace.work += 4 * (uint64_t)graph.edge_count;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        barrier->size += arrivals[v] == BY_UNMATCHED_EDGE;
    }
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        if (arrivals[graph.edges[e].u] != BY_UNMATCHED_EDGE &&
            arrivals[graph.edges[e].v] != BY_UNMATCHED_EDGE) {
            barrier->edges[count++] = e;
        }
    }
    return barrier->size > 0 &&
           mkec_extract(search, problem, barrier->edges, count, names, &barrier->rest);
}

void mkec_lift_barrier(mkec_search *search, mkec_problem *problem, const mkec_barrier *barrier) {
    uint32_t m = problem->graph.edge_count;
    uint64_t bound = (uint64_t)search->k * barrier->size + barrier->rest.upper;
    if (bound < problem->upper) {
        mkec_limit_optimum(search, problem, bound);
    }
    mkec_problem trial = *problem;
    trial.colors = mkec_search_take(search, m, sizeof *trial.colors);
    if (!trial.colors || problem->lower == problem->upper) {
        return;
    }
    mkec_copy_colors_back(&trial, barrier->edges, &barrier->rest);
    mkec_improve_coloring(search, &trial, MKEC_MANY_MISSES);
    mkec_adopt_coloring(problem, trial.colors);
}
