/* The public static b-matchings, which follow the paper's section "The b-Matching Polytope": the
 * integral optimum, the half-integral one, and the rounding of its "Integrality Gap Theorem". Each
 * function checks its input in O(n + m) time, and then calls static_matching.h or
 * euler_rounding.h. */
#include <mkec/matching.h>

#include "core/graph_check.h"
#include "matching/euler_rounding.h"
#include "matching/static_matching.h"

typedef struct {
    mkec_workspace workspace;
    const mkec_graph *graph;
    const uint32_t *capacities;
    uint32_t *load; /* per vertex, in halves */
} instance;

/* The workspace has to be freed whatever the answer. */
static mkec_status open_instance(instance *in, const mkec_graph *graph, const uint32_t *capacities,
                                 bool has_edge_arrays, const uint32_t *total) {
    *in = (instance){.graph = graph, .capacities = capacities};
    mkec_workspace_init(&in->workspace, 0);
    if (!graph || !total || (graph->vertex_count > 0 && !capacities) ||
        (graph->edge_count > 0 && !has_edge_arrays)) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_status status = mkec_check_graph(&in->workspace, graph);
    if (status != MKEC_OK) {
        return status;
    }
    in->load = mkec_scratch_filled(&in->workspace, graph->vertex_count, sizeof *in->load, 0);
    return mkec_status_of(in->load);
}

static mkec_status add_load(instance *in, uint32_t e, uint32_t halves) {
    mkec_edge ends = in->graph->edges[e];
    in->load[ends.u] += halves;
    in->load[ends.v] += halves;
    return halves <= 2 && in->load[ends.u] <= 2 * (uint64_t)in->capacities[ends.u] &&
                   in->load[ends.v] <= 2 * (uint64_t)in->capacities[ends.v]
               ? MKEC_OK
               : MKEC_INVALID_ARGUMENT;
}

mkec_status mkec_maximum_b_matching(const mkec_graph *graph, const uint32_t *capacities,
                                    bool *matched, uint32_t *size) {
    instance in;
    mkec_status status = open_instance(&in, graph, capacities, matched != NULL, size);
    for (uint32_t e = 0; status == MKEC_OK && e < graph->edge_count; e++) {
        status = add_load(&in, e, 2U * matched[e]);
    }
    if (status == MKEC_OK) {
        mkec_matching_job job = {.graph = graph, .capacities = capacities, .matched = matched};
        status = mkec_grow_matching(&in.workspace, &job);
        *size = job.size;
    }
    mkec_workspace_free(&in.workspace);
    return status;
}

/* The paper's lemma that the polytope is half-integral. The bipartite double cover has the vertices
 * v and n + v, and for each edge uv the edges u(n + v) and v(n + u). Its polytope is integral, and
 * averaging the two copies of each edge turns its maximum b-matching into a fractional optimum. */
static mkec_status match_double_cover(instance *in, uint8_t *halves, uint32_t *total_halves) {
    uint32_t n = in->graph->vertex_count;
    uint32_t m = in->graph->edge_count;
    if (n > MKEC_MAX_COUNT / 2 || m > MKEC_MAX_COUNT / 2) {
        return MKEC_TOO_LARGE;
    }
    mkec_edge *edges = mkec_scratch(&in->workspace, 2 * m, sizeof *edges);
    uint32_t *capacities = mkec_scratch(&in->workspace, 2 * n, sizeof *capacities);
    bool *matched = mkec_scratch_filled(&in->workspace, 2 * m, sizeof *matched, 0);
    if (!edges || !capacities || !matched) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t v = 0; v < n; v++) {
        capacities[v] = capacities[n + v] = in->capacities[v];
    }
    for (uint32_t e = 0; e < m; e++) {
        mkec_edge ends = in->graph->edges[e];
        edges[2 * e] = (mkec_edge){ends.u, n + ends.v};
        edges[2 * e + 1] = (mkec_edge){ends.v, n + ends.u};
    }
    mkec_graph cover = {2 * n, 2 * m, edges};
    mkec_matching_job job = {.graph = &cover, .capacities = capacities, .matched = matched};
    mkec_status status = mkec_grow_matching(&in->workspace, &job);
    for (uint32_t e = 0; halves && e < m; e++) {
        halves[e] = (uint8_t)(matched[2 * e] + matched[2 * e + 1]);
    }
    *total_halves = job.size;
    return status;
}

mkec_status mkec_half_integral_b_matching(const mkec_graph *graph, const uint32_t *capacities,
                                          uint8_t *halves, uint32_t *total_halves) {
    instance in;
    mkec_status status = open_instance(&in, graph, capacities, halves != NULL, total_halves);
    if (status == MKEC_OK) {
        status = match_double_cover(&in, halves, total_halves);
    }
    mkec_workspace_free(&in.workspace);
    return status;
}

mkec_status mkec_round_half_integral(const mkec_graph *graph, const uint32_t *capacities,
                                     const uint8_t *halves, bool *matched, uint32_t *size) {
    instance in;
    mkec_status status = open_instance(&in, graph, capacities, halves && matched, size);
    for (uint32_t e = 0; status == MKEC_OK && e < graph->edge_count; e++) {
        status = add_load(&in, e, halves[e]);
    }
    if (status == MKEC_OK) {
        status =
            mkec_round_by_euler_partition(&in.workspace, graph, capacities, halves, matched, size);
    }
    mkec_workspace_free(&in.workspace);
    return status;
}
