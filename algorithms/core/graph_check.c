#include "core/graph_check.h"

#define NO_EDGE UINT32_MAX

/* Sorts the edges into a linked list for each lower end. Two edges are parallel exactly if one list
 * holds the same higher end twice. */
static mkec_status check_edges(mkec_workspace *workspace, const mkec_graph *graph) {
    uint32_t *first = mkec_scratch_filled(workspace, graph->vertex_count, sizeof *first, 0xff);
    uint32_t *seen_by = mkec_scratch_filled(workspace, graph->vertex_count, sizeof *seen_by, 0xff);
    uint32_t *next = mkec_scratch(workspace, graph->edge_count, sizeof *next);
    if (!first || !seen_by || !next) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge edge = graph->edges[e];
        if (edge.u == edge.v || mkec_max(edge.u, edge.v) >= graph->vertex_count) {
            return MKEC_INVALID_ARGUMENT;
        }
        next[e] = first[mkec_min(edge.u, edge.v)];
        first[mkec_min(edge.u, edge.v)] = e;
    }
    for (uint32_t low = 0; low < graph->vertex_count; low++) {
        for (uint32_t e = first[low]; e != NO_EDGE; e = next[e]) {
            uint32_t high = mkec_max(graph->edges[e].u, graph->edges[e].v);
            if (seen_by[high] == low) {
                return MKEC_INVALID_ARGUMENT;
            }
            seen_by[high] = low;
        }
    }
    return MKEC_OK;
}

mkec_status mkec_check_graph(mkec_workspace *workspace, const mkec_graph *graph) {
    if (!graph || (graph->edge_count > 0 && !graph->edges)) {
        return MKEC_INVALID_ARGUMENT;
    }
    if (graph->vertex_count > MKEC_MAX_COUNT || graph->edge_count > MKEC_MAX_COUNT) {
        return MKEC_TOO_LARGE;
    }
    size_t mark = mkec_scratch_mark(workspace);
    mkec_status status = check_edges(workspace, graph);
    mkec_scratch_rewind(workspace, mark);
    return status;
}
