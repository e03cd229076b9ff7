#include "exact/bounds/sweep_order.h"

#include "core/bits.h"
#include "exact/bounds/vertex_order.h"

#include <math.h>

enum {
    FIRST_BREADTH = 2,
    BREADTH_GROWTH = 6,
    MAX_LINKS = 1 << 22, /* the breadth times the vertices */
    STATES_PER_STEP = 4 /* estimated ones, that are worth a step of the search for a better order */
};

typedef struct {
    uint32_t later; /* its edges that have no step yet */
    uint32_t slot;  /* MKEC_NONE unless it is open */
} vertex;

typedef struct {
    const mkec_problem *problem;
    vertex *vertices;
    bool *done; /* per edge */
    mkec_sweep_step *steps;
    uint32_t count;
    uint64_t free_slots; /* a mask */
} schedule;

static bool add_step(schedule *s, uint32_t edge) {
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
    mkec_sweep_step *step = &s->steps[s->count++];
    step->edge = edge;
    s->done[edge] = true;
    for (size_t i = 0; i < 2; i++) {
        step->slot[i] = (uint8_t)ends[i]->slot;
        step->later[i] = --ends[i]->later;
        s->free_slots |= (uint64_t)(ends[i]->later == 0) << ends[i]->slot;
    }
    return true;
}

/* First come the edges that close their far end, then those to open vertices, then the others. */
static bool finish_vertex(schedule *s, uint32_t v) {
    const mkec_incidence *incidence = &s->problem->incidence;
    for (uint32_t pass = 0; pass < 3; pass++) {
        for (uint32_t i = incidence->start[v]; i < incidence->start[v + 1]; i++) {
            mkec_incident entry = incidence->entries[i];
            vertex far = s->vertices[entry.neighbor];
            uint32_t turn = far.later == 1 ? 0 : far.slot != MKEC_NONE ? 1 : 2;
            if (turn == pass && !s->done[entry.edge] && !add_step(s, entry.edge)) {
                return false;
            }
        }
    }
    return true;
}

/* Searches ever more broadly, while that costs little beside the sweep and the steps left. */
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
        if ((double)next * STATES_PER_STEP > least || next > mkec_search_steps_left(search) / 3 ||
            (uint64_t)n * breadth * BREADTH_GROWTH > MAX_LINKS ||
            (least == INFINITY && breadth > FIRST_BREADTH)) {
            break;
        }
    }
    return least < INFINITY ? best : NULL;
}

const mkec_sweep_step *mkec_order_sweep(mkec_search *search, const mkec_problem *problem,
                                        uint32_t slots) {
    const mkec_graph graph = problem->graph;
    const uint32_t *order = best_vertex_order(search, problem);
    if (!order) {
        return NULL;
    }
    schedule s = {.problem = problem, .free_slots = (UINT64_C(1) << slots) - 1};
    s.vertices = mkec_search_take(search, graph.vertex_count, sizeof *s.vertices);
    s.done = mkec_search_take(search, graph.edge_count, sizeof *s.done);
    s.steps = mkec_search_take(search, graph.edge_count, sizeof *s.steps);
    bool fits = s.vertices && s.done && s.steps;
    for (uint32_t v = 0; fits && v < graph.vertex_count; v++) {
        s.vertices[v] = (vertex){mkec_incident_count(&problem->incidence, v), MKEC_NONE};
    }
    for (uint32_t i = 0; fits && i < graph.vertex_count; i++) {
        fits = finish_vertex(&s, order[i]);
    }
    search->workspace.work += graph.edge_count;
    return fits ? s.steps : NULL;
}
