/* Vizing's theorem by divide and conquer with Euler splitting (Gabow, Nishizeki, Kariv, Leven,
 * Terada, 1985), which the paper's algorithms call for.
 *
 * Split the graph into two halves of about half the degree, and colour each with colours of its
 * own. Together they have at most four colours more than the degree. Uncolouring the least-used
 * ones leaves O(m / degree) edges, and only these need a fan and a path (vizing.c). There are
 * O(log(degree)) levels of recursion. The edges are recoloured one at a time, in O(n) each at
 * worst, and not in the source's batches. */
#include "coloring/color_table.h"
#include "coloring/colorer.h"
#include "coloring/euler_split.h"

#include <string.h>

/* The recursion ends at this degree, which splitting need not lower: one half of a triangle has two
 * adjacent edges. */
enum {
    UNSPLIT_DEGREE = 2
};

/* One half as a graph of its own, without isolated vertices. Returns its highest degree. */
static uint32_t extract_half(const mkec_graph *graph, const uint8_t *halves, uint8_t half,
                             uint32_t *degree_then_name, mkec_edge *edges, mkec_graph *part) {
    *part = (mkec_graph){0, 0, edges};
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (halves[e] == half) {
            edges[part->edge_count++] = graph->edges[e];
            degree_then_name[graph->edges[e].u]++;
            degree_then_name[graph->edges[e].v]++;
        }
    }
    uint32_t highest = 1;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        uint32_t degree = degree_then_name[v];
        highest = mkec_max(highest, degree);
        degree_then_name[v] = part->vertex_count;
        part->vertex_count += degree > 0;
    }
    for (uint32_t e = 0; e < part->edge_count; e++) {
        edges[e] = (mkec_edge){degree_then_name[edges[e].u], degree_then_name[edges[e].v]};
    }
    return highest;
}

/* Adds the colours that it takes to the end of the job's palette. */
static mkec_status color_half(mkec_workspace *workspace, mkec_coloring_job *job,
                              const uint8_t *halves, uint8_t half) {
    const mkec_graph *graph = job->graph;
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        count += halves[e] == half;
    }
    uint32_t *names = mkec_scratch_filled(workspace, graph->vertex_count, sizeof *names, 0);
    mkec_edge *edges = mkec_scratch(workspace, count, sizeof *edges);
    int32_t *colors = mkec_scratch(workspace, count, sizeof *colors);
    if (!names || !edges || !colors) {
        return MKEC_OUT_OF_MEMORY;
    }
    mkec_graph part;
    uint32_t degree = extract_half(graph, halves, half, names, edges, &part);
    mkec_coloring_job inner = {.graph = &part, .degree_bound = degree, .colors = colors};
    mkec_status status = mkec_colorer_gabow(workspace, &inner);
    if (status != MKEC_OK) {
        return status;
    }
    for (uint32_t e = 0, next = 0; e < graph->edge_count; e++) {
        if (halves[e] == half) {
            job->colors[e] = (int32_t)job->palette_size + colors[next++];
        }
    }
    job->palette_size += inner.palette_size;
    workspace->work += 3 * (uint64_t)graph->edge_count + count;
    return MKEC_OK;
}

static mkec_status color_halves(mkec_workspace *workspace, mkec_coloring_job *job) {
    uint8_t *halves = mkec_scratch(workspace, job->graph->edge_count, sizeof *halves);
    mkec_status status =
        halves ? mkec_euler_split(workspace, job->graph, halves) : MKEC_OUT_OF_MEMORY;
    job->palette_size = 0;
    for (uint8_t half = 0; half < 2 && status == MKEC_OK; half++) {
        size_t mark = mkec_scratch_mark(workspace);
        status = color_half(workspace, job, halves, half);
        mkec_scratch_rewind(workspace, mark);
    }
    return status;
}

mkec_status mkec_colorer_gabow(mkec_workspace *workspace, mkec_coloring_job *job) {
    mkec_status status = MKEC_OK;
    if (job->degree_bound > UNSPLIT_DEGREE) {
        status = mkec_run_in_scratch(color_halves, workspace, job);
        if (status == MKEC_OK) {
            status = mkec_discard_least_used(workspace, job, job->degree_bound);
        }
    } else if (job->graph->edge_count > 0) {
        memset(job->colors, 0xff, job->graph->edge_count * sizeof *job->colors);
    }
    return status == MKEC_OK ? mkec_colorer_vizing(workspace, job) : status;
}
