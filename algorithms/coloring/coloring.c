/* The public interface of the colourers. It checks in O(n + m) time what the inner routines trust,
 * and runs them in a workspace of their own. */
#include "coloring/colorer.h"
#include "core/graph_check.h"

mkec_colorer *const mkec_colorers[] = {
    [MKEC_COLORING_VIZING] = mkec_colorer_vizing,
    [MKEC_COLORING_GABOW] = mkec_colorer_gabow,
    [MKEC_COLORING_DUAN_HE_ZHANG] = mkec_colorer_duan_he_zhang,
    [MKEC_COLORING_KOENIG] = mkec_colorer_koenig,
    [MKEC_COLORING_COLE_OST_SCHIRRA] = mkec_colorer_cole_ost_schirra,
};

static uint32_t count_colors(const int32_t *colors, uint32_t edge_count) {
    uint32_t count = 0;
    for (uint32_t e = 0; e < edge_count; e++) {
        count = mkec_max(count, (uint32_t)colors[e] + 1);
    }
    return count;
}

mkec_status mkec_highest_degree(mkec_workspace *workspace, const mkec_graph *graph,
                                uint32_t *highest) {
    size_t mark = mkec_scratch_mark(workspace);
    uint32_t *degree = mkec_scratch_filled(workspace, graph->vertex_count, sizeof *degree, 0);
    if (!degree) {
        return MKEC_OUT_OF_MEMORY;
    }
    *highest = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        uint32_t higher = mkec_max(++degree[graph->edges[e].u], ++degree[graph->edges[e].v]);
        *highest = mkec_max(*highest, higher);
    }
    workspace->work += graph->edge_count;
    mkec_scratch_rewind(workspace, mark);
    return MKEC_OK;
}

mkec_status mkec_color_edges(const mkec_graph *graph, mkec_coloring_method method, double epsilon,
                             uint64_t seed, int32_t *colors, mkec_coloring_result *result) {
    if (!graph || (!colors && graph->edge_count > 0) ||
        (size_t)method >= sizeof mkec_colorers / sizeof *mkec_colorers ||
        (method == MKEC_COLORING_DUAN_HE_ZHANG && !(epsilon > 0 && epsilon <= 1.0 / 3))) {
        return MKEC_INVALID_ARGUMENT;
    }
    const uint32_t edge_count = graph->edge_count;
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, seed);
    mkec_coloring_job job = {graph, 1, epsilon, colors, 0};
    mkec_status status = mkec_check_graph(&workspace, graph);
    if (status == MKEC_OK) {
        status = mkec_highest_degree(&workspace, graph, &job.degree_bound);
    }
    if (status == MKEC_OK) {
        job.degree_bound = mkec_max(job.degree_bound, 1);
        for (uint32_t e = 0; e < edge_count; e++) {
            colors[e] = MKEC_UNCOLORED;
        }
        status = mkec_colorers[method](&workspace, &job);
    }
    if (status == MKEC_OK && result) {
        *result = (mkec_coloring_result){count_colors(colors, edge_count), workspace.work};
    }
    mkec_workspace_free(&workspace);
    return status;
}

mkec_status mkec_keep_most_used(int32_t *colors, uint32_t edge_count, uint32_t k) {
    if ((!colors && edge_count > 0) || k == 0) {
        return MKEC_INVALID_ARGUMENT;
    }
    for (uint32_t e = 0; e < edge_count; e++) {
        if (colors[e] < MKEC_UNCOLORED) {
            return MKEC_INVALID_ARGUMENT;
        }
    }
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 0);
    mkec_graph graph = {.edge_count = edge_count};
    mkec_coloring_job job = {&graph, k, 0, colors, count_colors(colors, edge_count)};
    mkec_status status = mkec_discard_least_used(&workspace, &job, k);
    mkec_workspace_free(&workspace);
    return status;
}
