#include "matching/warm_matching.h"

#include <string.h>

#include "matching/static_matching.h"

/* A search aims at this share of epsilon, so that its certificate outlasts the next updates. */
static const double SEARCH_MARGIN = 0.75;

bool mkec_warm_init(mkec_warm_matching *matching, mkec_host *host) {
    matching->host = host;
    matching->vertices =
        mkec_allocate(&host->workspace.memory, host->vertex_count, sizeof *matching->vertices);
    return matching->vertices != NULL;
}

/* What one more edge between these vertices adds to `cover_sum`. */
static inline uint32_t cover_share(const mkec_warm_vertex *u, const mkec_warm_vertex *v,
                                   uint32_t k) {
    uint32_t covered = mkec_min((uint32_t)u->cover + v->cover, 2);
    return (u->degree < k) * (uint32_t)u->cover + (v->degree < k) * (uint32_t)v->cover + 2 -
           covered;
}

static inline void count_edge(mkec_warm_matching *matching, mkec_edge edge) {
    mkec_warm_vertex *u = &matching->vertices[edge.u];
    mkec_warm_vertex *v = &matching->vertices[edge.v];
    matching->cover_sum += cover_share(u, v, matching->host->k);
    u->degree++;
    v->degree++;
}

static inline void add_load(mkec_warm_matching *matching, mkec_edge edge, int32_t change) {
    matching->vertices[edge.u].load += (uint16_t)change;
    matching->vertices[edge.v].load += (uint16_t)change;

    matching->size += (uint32_t)change;
}

void mkec_warm_add(mkec_warm_matching *matching, uint32_t id, mkec_edge edge, bool chosen) {
    mkec_subgraph_add(&matching->candidates, id, edge, chosen);
    count_edge(matching, edge);
    add_load(matching, edge, chosen);
    matching->known_bound++;
}

void mkec_warm_drop(mkec_warm_matching *matching, uint32_t place) {
    mkec_edge edge = matching->candidates.edges[place];
    mkec_warm_vertex *u = &matching->vertices[edge.u];
    mkec_warm_vertex *v = &matching->vertices[edge.v];
    u->degree--;
    v->degree--;
    matching->cover_sum -= cover_share(u, v, matching->host->k);
    add_load(matching, edge, -(int32_t)matching->candidates.chosen[place]);
    mkec_subgraph_drop(&matching->candidates, place);
}

/* The edge at this place has just joined or left the matching. Updates the loads and the host. */
static void pass_on(mkec_warm_matching *matching, uint32_t place) {
    const mkec_subgraph *candidates = &matching->candidates;
    bool chosen = candidates->chosen[place];
    add_load(matching, candidates->edges[place], chosen ? 1 : -1);
    mkec_host_choose(matching->host, candidates->ids[place], candidates->edges[place], chosen);
}

static void fill_greedily(mkec_warm_matching *matching) {
    const mkec_subgraph candidates = matching->candidates;
    const mkec_warm_vertex *vertices = matching->vertices;
    const uint32_t k = matching->host->k;
    for (uint32_t e = 0; e < candidates.count; e++) {
        mkec_edge edge = candidates.edges[e];
        /* The top bit of each difference is set if the load is below k. */
        uint32_t both_have_room = (vertices[edge.u].load - k) & (vertices[edge.v].load - k);
        if (MKEC_UNLIKELY(both_have_room >> 31 > candidates.chosen[e])) {
            MKEC_ASSERT(vertices[edge.u].load < k && vertices[edge.v].load < k);
            candidates.chosen[e] = true;
            pass_on(matching, e);
        }
    }
    matching->host->workspace.work += candidates.count;
}

/* Few flags change in a search, so they are compared a word at a time. */
static void pass_on_differences(mkec_warm_matching *matching, const bool *before) {
    const uint32_t count = matching->candidates.count;
    const bool *after = matching->candidates.chosen;
    for (uint32_t start = 0; start < count; start += 8) {
        if (count - start >= 8 && memcmp(before + start, after + start, 8 * sizeof *after) == 0) {
            continue;
        }
        for (uint32_t e = start; e < mkec_min(start + 8, count); e++) {
            if (before[e] != after[e]) {
                pass_on(matching, e);
            }
        }
    }
    matching->host->workspace.work += count;
}

/* `cover` is by the vertex numbers of `view`. */
static void adopt_cover(mkec_warm_matching *matching, const mkec_graph *view,
                        const uint8_t *cover) {
    const mkec_edge *edges = matching->candidates.edges;
    for (uint32_t e = 0; e < view->edge_count; e++) {
        mkec_warm_vertex *u = &matching->vertices[edges[e].u];
        mkec_warm_vertex *v = &matching->vertices[edges[e].v];
        u->cover = cover[view->edges[e].u];
        v->cover = cover[view->edges[e].v];
        u->degree = v->degree = 0;
    }
    matching->cover_sum = 0;
    for (uint32_t e = 0; e < view->edge_count; e++) {
        count_edge(matching, edges[e]);
    }
    matching->host->workspace.work += 2 * (uint64_t)view->edge_count;
}

static mkec_status search(mkec_warm_matching *matching, double epsilon) {
    mkec_host *host = matching->host;
    mkec_subgraph *candidates = &matching->candidates;
    mkec_workspace *workspace = &host->workspace;
    mkec_graph graph;
    mkec_status status = mkec_subgraph_view(candidates, candidates->count, workspace,
                                            host->vertex_count, host->numbers, &graph);
    uint32_t *capacities = mkec_scratch(workspace, graph.vertex_count, sizeof *capacities);
    uint8_t *cover = mkec_scratch(workspace, graph.vertex_count, sizeof *cover);
    bool *before = mkec_scratch(workspace, graph.edge_count, sizeof *before);
    if (status != MKEC_OK || !capacities || !cover || !before) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t v = 0, k = host->k; v < graph.vertex_count; v++) {
        capacities[v] = k;
    }
    memcpy(before, candidates->chosen, graph.edge_count * sizeof *before);
    mkec_matching_job job = {.graph = &graph,
                             .capacities = capacities,
                             .epsilon = epsilon,
                             .known_bound = matching->known_bound,
                             .matched = candidates->chosen,
                             .is_maximal = true,
                             .in_phases = matching->in_phases,
                             .cover = cover};
    status = mkec_grow_matching(workspace, &job);
    matching->known_bound = job.upper_bound;
    pass_on_differences(matching, before);
    if (job.has_cover) {
        adopt_cover(matching, &graph, cover);
    }
    return status;
}

static bool is_certified(const mkec_warm_matching *matching, double epsilon) {
    MKEC_ASSERT(matching->size <= matching->known_bound);
    return (double)(matching->known_bound - matching->size) <= epsilon * matching->size;
}

mkec_status mkec_warm_grow(mkec_warm_matching *matching, double epsilon) {
    if (matching->cover_sum / 2 < matching->known_bound) {
        matching->known_bound = matching->cover_sum / 2;
    }
    if (!is_certified(matching, 0)) {
        fill_greedily(matching);
    }
    if (is_certified(matching, epsilon)) {
        return MKEC_OK;
    }
    size_t mark = mkec_scratch_mark(&matching->host->workspace);
    mkec_status status = search(matching, SEARCH_MARGIN * epsilon);
    mkec_scratch_rewind(&matching->host->workspace, mark);
    return status;
}
