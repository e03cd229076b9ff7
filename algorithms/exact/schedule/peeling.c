/* Let both ends of uv have degree at most k. Then uv can be coloured last if it meets fewer than k
 * other edges, or if all other neighbours of u have degree below k: Vizing's fan around u then
 * finds a free colour at every vertex that it visits. */
#include "exact/schedule/peeling.h"

#include "coloring/chain.h"

typedef struct {
    uint32_t degree;
    uint32_t tight_neighbors; /* of degree k or more */
    uint32_t next;            /* in the queue */
    bool queued;
} vertex;

typedef struct {
    mkec_search *search;
    const mkec_incidence *incidence;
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

static void lose_edge(peeler *p, uint32_t v, uint32_t former_neighbor) {
    uint32_t k = p->search->k;
    uint32_t degree = p->vertices[v].degree--;
    p->vertices[former_neighbor].tight_neighbors -= degree >= k;
    enqueue(p, v);
    for (uint32_t i = p->incidence->start[v]; degree == k && i < p->incidence->start[v + 1]; i++) {
        mkec_incident entry = p->incidence->entries[i];
        if (p->peeling->kept[entry.edge] && --p->vertices[entry.neighbor].tight_neighbors <= 1) {
            enqueue(p, entry.neighbor);
        }
    }
}

static void peel_around(peeler *p, uint32_t u) {
    uint32_t k = p->search->k;
    for (uint32_t i = p->incidence->start[u]; i < p->incidence->start[u + 1]; i++) {
        mkec_incident entry = p->incidence->entries[i];
        uint32_t far_degree = p->vertices[entry.neighbor].degree;
        if (p->peeling->kept[entry.edge] && far_degree <= k &&
            (p->vertices[u].degree + far_degree < k + 2 ||
             p->vertices[u].tight_neighbors == (far_degree == k))) {
            p->peeling->kept[entry.edge] = false;
            p->peeling->order[p->peeling->count++] = (mkec_incident){entry.edge, u};
            lose_edge(p, u, entry.neighbor);
            lose_edge(p, entry.neighbor, u);
        }
    }
    p->search->workspace.work += mkec_incident_count(p->incidence, u);
}

bool mkec_peel(mkec_search *search, const mkec_problem *problem, mkec_peeling *peeling) {
    const mkec_graph graph = problem->graph;
    *peeling =
        (mkec_peeling){mkec_search_take(search, graph.edge_count, sizeof *peeling->kept),
                       mkec_search_take(search, graph.edge_count, sizeof *peeling->order), 0};
    vertex *vertices = mkec_search_take(search, graph.vertex_count, sizeof *vertices);
    if (!peeling->kept || !peeling->order || !vertices) {
        return false;
    }
    peeler p = {search, &problem->incidence, peeling, vertices, MKEC_NONE, MKEC_NONE};
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        vertices[v].degree = mkec_incident_count(p.incidence, v);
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
    for (uint32_t i = 0; i < peeling->count; i++) {
        problem->colors[peeling->order[i].edge] = MKEC_UNCOLORED;
    }
    size_t mark = mkec_scratch_mark(&search->workspace);
    mkec_color_table table;
    if (mkec_search_check(search, mkec_table_init(&table, &search->workspace, &problem->graph,
                                                  problem->colors, search->k))) {
        mkec_search_check(search, color_in_reverse(&table, peeling));
    }
    mkec_scratch_rewind(&search->workspace, mark);
    problem->lower = mkec_weigh_coloring(problem, problem->colors);
}
