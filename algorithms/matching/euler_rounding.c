/* The edges of weight 1/2 are cut into trails and circuits (an Euler partition), along which they
 * are rounded up and down in turn. That leaves the load of every inner vertex as it is. There are
 * three cases, one loop each:
 *
 * 1. A trail joins two vertices with an odd number of such edges. Both have room for another 1/2,
 *    so it starts upwards and loses nothing.
 * 2. A circuit through a vertex with room starts there, upwards, and loses nothing.
 * 3. Any other circuit starts downwards, and loses 1/2 if its length is odd. It has at least three
 *    vertices, all full, which account for a weight of at least 3b/2. */
#include "matching/euler_rounding.h"

#include "matching/incidence.h"

#include <string.h>

/* Edges are numbered as in `half_edges`. */
typedef struct {
    mkec_graph half_edges;
    uint32_t *origins; /* per edge: its number in the whole graph */
    bool *walked;
    mkec_incidence incidence;
    uint32_t *load; /* per vertex, in halves */
    uint32_t *cursor;
    mkec_incident *stack;
    bool *matched; /* by the numbers of the whole graph */
    uint32_t size;
} rounding;

static bool leave(rounding *r, uint32_t v, mkec_incident *entry) {
    while (r->cursor[v] < r->incidence.start[v + 1]) {
        *entry = r->incidence.entries[r->cursor[v]++];
        if (!r->walked[entry->edge]) {
            r->walked[entry->edge] = true;
            return true;
        }
    }
    return false;
}

static void round_edge(rounding *r, uint32_t e, bool up) {
    mkec_edge ends = r->half_edges.edges[e];
    r->matched[r->origins[e]] = up;
    r->size += up;
    r->load[ends.u] = up ? r->load[ends.u] + 1 : r->load[ends.u] - 1;
    r->load[ends.v] = up ? r->load[ends.v] + 1 : r->load[ends.v] - 1;
}

/* From a vertex of odd degree a trail gets stuck at another, and both have half a unit of room. */
static void round_trail(rounding *r, uint32_t v) {
    mkec_incident entry;
    for (bool up = true; leave(r, v, &entry); up = !up, v = entry.neighbor) {
        round_edge(r, entry.edge, up);
    }
}

/* Hierholzer's walk gives the edges of v's component in the order of an Euler circuit from v. */
static void round_circuit(rounding *r, uint32_t v, bool up) {
    uint32_t depth = 0;
    for (;;) {
        if (leave(r, depth > 0 ? r->stack[depth - 1].neighbor : v, &r->stack[depth])) {
            depth++;
        } else if (depth > 0) {
            round_edge(r, r->stack[--depth].edge, up);
            up = !up;
        } else {
            return;
        }
    }
}

/* Matches the edges of weight 1, and lists those of weight 1/2. */
static void read_halves(rounding *r, const mkec_graph *graph, const uint8_t *halves,
                        mkec_edge *half_edges) {
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge ends = graph->edges[e];
        r->load[ends.u] += halves[e];
        r->load[ends.v] += halves[e];
        r->matched[e] = halves[e] == 2;
        r->size += halves[e] == 2;
        half_edges[count] = ends;
        r->origins[count] = e;
        count += halves[e] == 1;
    }
    r->half_edges = (mkec_graph){graph->vertex_count, count, half_edges};
}

mkec_status mkec_round_by_euler_partition(mkec_workspace *workspace, const mkec_graph *graph,
                                          const uint32_t *capacities, const uint8_t *halves,
                                          bool *matched, uint32_t *size) {
    const uint32_t n = graph->vertex_count;
    rounding r = {.matched = matched};
    mkec_edge *half_edges = mkec_scratch(workspace, graph->edge_count, sizeof *half_edges);
    r.origins = mkec_scratch(workspace, graph->edge_count, sizeof *r.origins);
    r.load = mkec_scratch_filled(workspace, n, sizeof *r.load, 0);
    if (!half_edges || !r.origins || !r.load) {
        return MKEC_OUT_OF_MEMORY;
    }
    read_halves(&r, graph, halves, half_edges);
    const mkec_graph halved = r.half_edges;
    const size_t count = halved.edge_count;
    r.walked = mkec_scratch_filled(workspace, count, sizeof *r.walked, 0);
    r.stack = mkec_scratch(workspace, count + 1, sizeof *r.stack);
    r.cursor = mkec_scratch(workspace, n, sizeof *r.cursor);
    if (!r.walked || !r.stack || !r.cursor ||
        mkec_build_incidence(workspace, &halved, &r.incidence) != MKEC_OK) {
        return MKEC_OUT_OF_MEMORY;
    }
    memcpy(r.cursor, r.incidence.start, n * sizeof *r.cursor);
    for (uint32_t v = 0; v < n; v++) {
        if (r.load[v] % 2 == 1) {
            round_trail(&r, v);
        }
    }
    for (uint32_t v = 0; v < n; v++) {
        if (r.load[v] / 2 < capacities[v]) {
            round_circuit(&r, v, true);
        }
    }
    for (uint32_t v = 0; v < n; v++) {
        round_circuit(&r, v, false);
        MKEC_ASSERT(r.load[v] % 2 == 0 && r.load[v] / 2 <= capacities[v]);
    }
    workspace->work += graph->edge_count + 2 * count;
    *size = r.size;
    return MKEC_OK;
}
