#include "exact/schedule/peeling.h"

#include "coloring/chain.h"

typedef struct {
    uint32_t degree;          /* in the kept edges */
    uint32_t tight_neighbors; /* of degree k or more */
    uint32_t next;            /* in the queue */
    bool queued;
} vertex;

typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    mkec_peeling *peeling;
    vertex *vertices;
    uint32_t head, tail;
} peeler;

static void enqueue(peeler *p, uint32_t v) {
    if (p->vertices[v].queued || p->vertices[v].degree > p->search->k) {
        return;
    }
    p->vertices[v].queued = true;
    p->vertices[v].next = MKEC_NONE;
    *(p->head == MKEC_NONE ? &p->head : &p->vertices[p->tail].next) = v;
    p->tail = v;
}

/* Once the degree of v falls below k, it no longer stands in the way of its neighbours' fans. */
static void lose_edge(peeler *p, uint32_t v, uint32_t former_neighbor) {
    uint32_t degree = p->vertices[v].degree--;
    MKEC_ASSERT(degree <= p->search->k);
    p->vertices[former_neighbor].tight_neighbors -= degree == p->search->k;
    enqueue(p, v);
    if (degree == p->search->k) {
        for (MKEC_EDGES_AT(at, p->problem->incidence, v)) {
            if (p->peeling->kept[at->edge] && --p->vertices[at->neighbor].tight_neighbors <= 1) {
                enqueue(p, at->neighbor);
            }
        }
    }
}

/* Peels edges at u, which has degree at most k and is the centre of their fans. */
static void peel_around(peeler *p, uint32_t u) {
    uint32_t k = p->search->k;
    for (MKEC_EDGES_AT(at, p->problem->incidence, u)) {
        uint32_t far_degree = p->vertices[at->neighbor].degree;
        bool meets_few = p->vertices[u].degree + far_degree < k + 2;
        bool has_fan = p->vertices[u].tight_neighbors == (far_degree == k);
        if (p->peeling->kept[at->edge] && far_degree <= k && (meets_few || has_fan)) {
            mkec_ledger_peel(p->search, p->problem, at->edge);
            p->peeling->kept[at->edge] = false;
            p->peeling->order[p->peeling->count++] = (mkec_incident){at->edge, u};
            p->peeling->weight += mkec_edge_weight(p->problem, at->edge);
            lose_edge(p, u, at->neighbor);
            lose_edge(p, at->neighbor, u);
        }
    }
    p->search->workspace.work += mkec_degree(p->problem, u);
}

bool mkec_peel(mkec_search *search, mkec_problem *problem, mkec_peeling *peeling) {
    MKEC_ASSERT(mkec_has_properties(problem, MKEC_SIMPLE_GRAPH | MKEC_INTERCHANGEABLE_COLORS));
    const mkec_graph graph = problem->graph;
    *peeling = (mkec_peeling){.kept = mkec_search_take(search, graph.edge_count, sizeof(bool))};
    peeling->order = mkec_search_take(search, graph.edge_count, sizeof *peeling->order);
    vertex *vertices = mkec_search_take(search, graph.vertex_count, sizeof *vertices);
    if (!peeling->kept || !peeling->order || !vertices) {
        return false;
    }
    peeler p = {search, problem, peeling, vertices, MKEC_NONE, MKEC_NONE};
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        vertices[v].degree = mkec_degree(problem, v);
        enqueue(&p, v);
    }
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        mkec_edge ends = graph.edges[e];
        peeling->kept[e] = true;
        vertices[ends.u].tight_neighbors += vertices[ends.v].degree >= search->k;
        vertices[ends.v].tight_neighbors += vertices[ends.u].degree >= search->k;
    }
    while (p.head != MKEC_NONE) {
        uint32_t u = p.head;
        p.head = vertices[u].next;
        vertices[u].queued = false;
        peel_around(&p, u);
    }
    return true;
}

static mkec_status color_in_reverse(mkec_color_table *table, const mkec_peeling *peeling) {
    mkec_fan fan;
    if (mkec_table_build_slots(table) != MKEC_OK || mkec_fan_init(&fan, table) != MKEC_OK) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t i = peeling->count; i-- > 0;) {
        uint32_t edge = peeling->order[i].edge;
        uint32_t center = peeling->order[i].neighbor;
        if (mkec_color_by_path(table, edge, table->palette_size, 0)) {
            continue;
        }
        if (!mkec_fan_build(&fan, table, edge, center, mkec_table_free_color(table, center),
                            NULL)) {
            return MKEC_SOLVER_FAILED;
        }
        mkec_fan_apply(&fan, table);
    }
    return MKEC_OK;
}

void mkec_unpeel(mkec_search *search, mkec_problem *problem, const mkec_peeling *peeling) {
    mkec_color_table table;
    if (mkec_search_check(search, mkec_table_init(&table, &search->workspace, &problem->graph,
                                                  problem->colors, search->k))) {
        mkec_search_check(search, color_in_reverse(&table, peeling));
    }
    mkec_ledger_reweigh(search, problem);
}
