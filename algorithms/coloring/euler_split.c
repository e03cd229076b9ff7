/* Pairing up the edges at each vertex cuts the graph into trails and circuits, whose edges go to
 * the two halves in turn. Each pair then has one edge in either half. Only the end of a trail and
 * the start of an odd circuit leave a surplus at a vertex, and each walk starts in the half that
 * reduces the surplus at its start. */
#include "coloring/euler_split.h"

#include <string.h>

#define NO_END UINT32_MAX

enum {
    UNASSIGNED = 2
};

/* Edge e has the ends 2e, at its u, and 2e + 1, at its v. */
typedef struct {
    uint32_t *mate;     /* by end: the end at which a walk leaves the vertex again */
    uint32_t *unpaired; /* by vertex */
    int8_t *surplus;    /* by vertex: its edges in half 1 less those in half 0 */
    uint8_t *halves;
} splitter;

static void pair_up(const splitter *split, uint32_t v, uint32_t end) {
    uint32_t other = split->unpaired[v];
    split->mate[end] = other;
    split->mate[other == NO_END ? end : other] = other == NO_END ? NO_END : end;
    split->unpaired[v] = other == NO_END ? end : NO_END;
}

/* Starts in the half of which v has less. Returns the half of the last edge. */
static uint8_t walk(const splitter *split, uint32_t v, uint32_t start) {
    uint8_t half = split->surplus[v] <= 0;
    uint32_t end = start;
    do {
        split->halves[end / 2] = half;
        half ^= 1;
        end = split->mate[end ^ 1];
    } while (end != NO_END && end != start);
    return half ^ 1;
}

static int8_t sign_of(uint8_t half) {
    return half ? 1 : -1;
}

static void assign_halves(const splitter *split, const mkec_graph *graph) {
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        pair_up(split, graph->edges[e].u, 2 * e);
        pair_up(split, graph->edges[e].v, 2 * e + 1);
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        uint32_t end = split->unpaired[v];
        if (end != NO_END) {
            if (split->halves[end / 2] == UNASSIGNED) {
                walk(split, v, end);
            }
            split->surplus[v] = sign_of(split->halves[end / 2]);
        }
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (split->halves[e] == UNASSIGNED) {
            uint32_t v = graph->edges[e].u;
            uint8_t last = walk(split, v, 2 * e);
            int change = sign_of(split->halves[e]) + sign_of(last);
            split->surplus[v] = (int8_t)(split->surplus[v] + change);
        }
    }
}

mkec_status mkec_euler_split(mkec_workspace *workspace, const mkec_graph *graph, uint8_t *halves) {
    size_t mark = mkec_scratch_mark(workspace);
    splitter split = {.halves = memset(halves, UNASSIGNED, graph->edge_count)};
    split.mate = mkec_scratch(workspace, graph->edge_count, 2 * sizeof *split.mate);
    split.unpaired = mkec_scratch_filled(workspace, graph->vertex_count, sizeof(uint32_t), 0xff);
    split.surplus = mkec_scratch_filled(workspace, graph->vertex_count, sizeof(int8_t), 0);
    bool allocated = split.mate && split.unpaired && split.surplus;
    if (allocated) {
        assign_halves(&split, graph);
        workspace->work += 2 * (uint64_t)graph->edge_count;
    }
    mkec_scratch_rewind(workspace, mark);
    return mkec_status_of(allocated);
}
