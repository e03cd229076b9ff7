/* Chooses an order of the vertices by beam searches of growing breadth, and turns it into an order
 * of the edges in O(n + m) time. */
#include "exact/bounds/sweep_order.h"

#include "core/bits.h"

#include <math.h>

enum {
    FIRST_BREADTH = 2,   /* of the beam; a narrow one is enough for most thin graphs */
    BREADTH_GROWTH = 6,  /* so that the last search costs most of the work */
    MAX_LINKS = 1 << 22, /* the breadth times the vertices: 32 MiB to trace an order back */
    STATES_PER_WORK = 4  /* a broader search may cost a unit of work per so many expected states */
};

typedef struct {
    uint32_t later; /* its edges that are not listed yet */
    uint32_t slot;  /* MKEC_NONE unless it is open */
} vertex;

typedef struct {
    const mkec_problem *problem;
    vertex *vertices;
    bool *done; /* per edge */
    mkec_sweep_edge *edges;
    uint32_t count;
    uint64_t free_slots; /* a mask */
} edge_order;

/* False if an end needs a slot and none is free. */
static bool append_edge(edge_order *s, uint32_t edge) {
    vertex *ends[] = {&s->vertices[s->problem->graph.edges[edge].u],
                      &s->vertices[s->problem->graph.edges[edge].v]};
    for (size_t i = 0; i < 2; i++) {
        if (ends[i]->slot == MKEC_NONE) {
            if (s->free_slots == 0) {
                return false;
            }
            ends[i]->slot = mkec_lowest_bit(s->free_slots);
            s->free_slots &= s->free_slots - 1;
        }
    }
    mkec_sweep_edge *listed = &s->edges[s->count++];
    listed->edge = edge;
    s->done[edge] = true;
    for (size_t i = 0; i < 2; i++) {
        listed->slot[i] = (uint8_t)ends[i]->slot;
        listed->later[i] = --ends[i]->later;
        s->free_slots |= (uint64_t)(ends[i]->later == 0) << ends[i]->slot;
    }
    return true;
}

/* Lists the remaining edges of v so as to need few slots: first those that close their far end,
 * then those to open vertices, and then the others. */
static bool finish_vertex(edge_order *s, uint32_t v) {
    for (uint32_t round = 0; round < 3; round++) {
        for (MKEC_EDGES_AT(at, s->problem->incidence, v)) {
            vertex far = s->vertices[at->neighbor];
            uint32_t due = far.later == 1 ? 0 : far.slot != MKEC_NONE ? 1 : 2;
            if (due <= round && !s->done[at->edge] && !append_edge(s, at->edge)) {
                return false;
            }
        }
    }
    return true;
}

/* Searches ever more broadly, while that costs little beside the sweep itself and at most a third
 * of the effort left. It gives up on a graph for which two searches find no order. */
static const uint32_t *best_vertex_order(mkec_search *search, const mkec_problem *problem) {
    uint32_t n = problem->graph.vertex_count;
    uint32_t *best = mkec_search_take(search, n, sizeof *best);
    uint32_t *order = mkec_search_take(search, n, sizeof *order);
    double least = INFINITY;
    for (uint32_t breadth = FIRST_BREADTH; best && order; breadth *= BREADTH_GROWTH) {
        uint64_t start = search->workspace.work;
        double states = mkec_order_vertices(search, problem, breadth, order);
        if (states < least) {
            uint32_t *spare = best;
            best = order;
            order = spare;
            least = states;
        }
        uint64_t next = BREADTH_GROWTH * (search->workspace.work - start);
        if ((double)next * STATES_PER_WORK > least || next > mkec_search_effort_left(search) / 3 ||
            (uint64_t)n * breadth * BREADTH_GROWTH > MAX_LINKS ||
            (least == INFINITY && breadth > FIRST_BREADTH)) {
            break;
        }
    }
    return least < INFINITY ? best : NULL;
}

const mkec_sweep_edge *mkec_order_sweep(mkec_search *search, const mkec_problem *problem,
                                        uint32_t slots) {
    const mkec_graph graph = problem->graph;
    const uint32_t *order = best_vertex_order(search, problem);
    if (!order) {
        return NULL;
    }
    edge_order s = {.problem = problem, .free_slots = (UINT64_C(1) << slots) - 1};
    s.vertices = mkec_search_take(search, graph.vertex_count, sizeof *s.vertices);
    s.done = mkec_search_take(search, graph.edge_count, sizeof *s.done);
    s.edges = mkec_search_take(search, graph.edge_count, sizeof *s.edges);
    bool fits = s.vertices && s.done && s.edges;
    for (uint32_t v = 0; fits && v < graph.vertex_count; v++) {
        s.vertices[v] = (vertex){mkec_degree(problem, v), MKEC_NONE};
    }
    for (uint32_t i = 0; fits && i < graph.vertex_count; i++) {
        fits = finish_vertex(&s, order[i]);
    }
    search->workspace.work += graph.edge_count;
    MKEC_ASSERT(!fits || s.count == graph.edge_count);
    return fits ? s.edges : NULL;
}
