#include "matching/incidence.h"

mkec_status mkec_build_incidence(mkec_workspace *workspace, const mkec_graph *graph,
                                 mkec_incidence *incidence) {
    uint32_t n = graph->vertex_count;
    uint32_t m = graph->edge_count;
    uint32_t *start = mkec_scratch_filled(workspace, (size_t)n + 1, sizeof *start, 0);
    mkec_incident *entries = mkec_scratch(workspace, 2 * (size_t)m, sizeof *entries);
    if (!start || !entries) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t e = 0; e < m; e++) {
        start[graph->edges[e].u]++;
        start[graph->edges[e].v]++;
    }
    for (uint32_t v = 0; v < n; v++) {
        start[v + 1] += start[v];
    }
    for (uint32_t e = m; e-- > 0;) {
        mkec_edge ends = graph->edges[e];
        entries[--start[ends.u]] = (mkec_incident){e, ends.v};
        entries[--start[ends.v]] = (mkec_incident){e, ends.u};
    }
    workspace->work += 2 * (uint64_t)m;
    *incidence = (mkec_incidence){start, entries};
    return MKEC_OK;
}
