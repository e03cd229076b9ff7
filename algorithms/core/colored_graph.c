#include "core/colored_graph.h"

#include "core/colored_row.h"
#include "core/uncolored_set.h"

void *mkec_graph_create(const mkec_parameters *parameters, size_t size) {
    mkec_colored_graph *graph = mkec_create_owner(size);
    if (!graph) {
        return NULL;
    }
    size_t count = (size_t)parameters->vertex_count + 1;
    graph->nobody = parameters->vertex_count;
    graph->k = parameters->k;
    graph->pool.memory = &graph->memory;
    graph->vertices = mkec_allocate(&graph->memory, count, sizeof *graph->vertices);
    if (!graph->vertices || !mkec_rows_init(graph) ||
        !mkec_masks_init(&graph->masks, &graph->memory, count, graph->k)) {
        mkec_destroy_owner(graph);
        return NULL;
    }
    for (uint32_t color = 0; color < graph->k; color++) {
        mkec_toggle_color(&graph->masks, graph->nobody, color);
    }
    graph->vertices[graph->nobody].colored_count = (uint16_t)graph->k;
    return graph;
}

MKEC_INLINE bool add_uncolored(mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    mkec_neighbors *at_u = &graph->vertices[u];
    mkec_neighbors *at_v = &graph->vertices[v];
    if (!mkec_set_reserve(graph, at_u) || !mkec_set_reserve(graph, at_v)) {
        return false;
    }
    mkec_set_add(at_u, v, graph->nobody);
    mkec_set_add(at_v, u, graph->nobody);
    return true;
}

MKEC_INLINE void drop_uncolored(mkec_colored_graph *graph, uint32_t v, uint32_t neighbor) {
    mkec_neighbors *vertex = &graph->vertices[v];
    mkec_set_remove(graph, vertex, mkec_set_find(vertex, neighbor, graph->nobody));
}

/* Puts first the end whose lists are quicker to search, and starts to load the other's. */
MKEC_INLINE mkec_edge by_degree(const mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    const mkec_neighbors *at_u = &graph->vertices[u];
    const mkec_neighbors *at_v = &graph->vertices[v];
    MKEC_PREFETCH(mkec_mask_of(&graph->masks, u));
    MKEC_PREFETCH(mkec_mask_of(&graph->masks, v));
    MKEC_PREFETCH(mkec_graph_row(graph, u));
    MKEC_PREFETCH(mkec_graph_row(graph, v));
    MKEC_PREFETCH(at_u->uncolored);
    MKEC_PREFETCH(at_v->uncolored);
    uint32_t swap = 0U - (at_v->colored_count + at_v->uncolored_count <
                          at_u->colored_count + at_u->uncolored_count);
    return (mkec_edge){u ^ ((u ^ v) & swap), v ^ ((u ^ v) & swap)};
}

mkec_status mkec_graph_insert(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t color) {
    mkec_edge edge = by_degree(graph, u, v);
    mkec_neighbors *low = &graph->vertices[edge.u];
    if (mkec_row_find(graph, edge.u, edge.v) != MKEC_UNCOLORED ||
        mkec_set_find(low, edge.v, graph->nobody) != MKEC_NO_SLOT) {
        return MKEC_EDGE_PRESENT;
    }
    if (MKEC_UNLIKELY(graph->edge_count == MKEC_MAX_COUNT)) {
        return MKEC_TOO_LARGE;
    }
    if (color == MKEC_UNCOLORED) {
        if (!add_uncolored(graph, u, v)) {
            return MKEC_OUT_OF_MEMORY;
        }
    } else if (mkec_rows_reserve(graph, u, v)) {
        mkec_rows_link(graph, u, v, (uint32_t)color);
    } else {
        return MKEC_OUT_OF_MEMORY;
    }
    graph->edge_count++;
    graph->work++;
    return MKEC_OK;
}

mkec_status mkec_graph_remove(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t *color) {
    mkec_edge edge = by_degree(graph, u, v);
    mkec_neighbors *low = &graph->vertices[edge.u];
    *color = mkec_row_find(graph, edge.u, edge.v);
    if (*color != MKEC_UNCOLORED) {
        mkec_rows_unlink(graph, edge.u, edge.v, (uint32_t)*color);
    } else {
        size_t slot = mkec_set_find(low, edge.v, graph->nobody);
        if (slot == MKEC_NO_SLOT) {
            return MKEC_EDGE_ABSENT;
        }
        mkec_set_remove(graph, low, slot);
        drop_uncolored(graph, edge.v, edge.u);
    }
    graph->edge_count--;
    graph->work++;
    return MKEC_OK;
}

int32_t mkec_graph_color(const mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    mkec_edge edge = by_degree(graph, u, v);
    return mkec_row_find(graph, edge.u, edge.v);
}

bool mkec_graph_has_uncolored(const mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    return mkec_set_find(&graph->vertices[u], v, graph->nobody) != MKEC_NO_SLOT;
}

bool mkec_graph_paint(mkec_colored_graph *graph, uint32_t u, uint32_t v, uint32_t color) {
    if (!mkec_rows_reserve(graph, u, v)) {
        return false;
    }
    drop_uncolored(graph, u, v);
    drop_uncolored(graph, v, u);
    mkec_rows_link(graph, u, v, color);
    graph->work++;
    return true;
}

bool mkec_graph_unpaint(mkec_colored_graph *graph, uint32_t v, uint32_t color) {
    uint32_t mate = mkec_graph_mate(graph, v, color);
    if (!add_uncolored(graph, v, mate)) {
        return false;
    }
    mkec_rows_unlink(graph, v, mate, color);
    graph->work++;
    return true;
}

/* Changes the colour of an edge at this end only, and gives the other end. */
static uint32_t rename_end(mkec_colored_graph *graph, uint32_t v, uint32_t from, uint32_t to) {
    uint32_t mate = mkec_graph_mate(graph, v, from);
    mkec_row_remove(graph, v, from);
    mkec_row_add(graph, v, to, mate);
    return mate;
}

/* Inner vertices keep both colours, so they just exchange two entries. */
void mkec_graph_flip_path(mkec_colored_graph *graph, uint32_t start, uint32_t used,
                          uint32_t unused) {
    uint32_t behind = start;
    uint32_t v = rename_end(graph, start, used, unused);
    for (uint32_t before = used, after = unused;;) {
        mkec_graph_report(graph, behind, v, (int32_t)before, (int32_t)after);
        graph->work++;
        if (!mkec_uses(&graph->masks, v, after)) {
            rename_end(graph, v, before, after);
            return;
        }
        uint32_t *onward = mkec_graph_mate_entry(graph, v, after);
        uint32_t ahead = *onward;
        *onward = behind;
        *mkec_graph_mate_entry(graph, v, before) = ahead;
        behind = v;
        v = ahead;
        before = after;
        after ^= used ^ unused;
    }
}
