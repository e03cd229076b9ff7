#include "core/colored_graph.h"

#include "core/row_updates.h"
#include "core/uncolored_set.h"

MKEC_INLINE bool add_uncolored(mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    mkec_vertex *at_u = &graph->rows.vertices[u];
    mkec_vertex *at_v = &graph->rows.vertices[v];
    if (!mkec_set_reserve(graph, at_u) || !mkec_set_reserve(graph, at_v)) {
        return false;
    }
    mkec_set_add(graph, at_u, v);
    mkec_set_add(graph, at_v, u);
    return true;
}

MKEC_INLINE void drop_uncolored(mkec_colored_graph *graph, uint32_t v, uint32_t neighbor) {
    mkec_vertex *vertex = &graph->rows.vertices[v];
    mkec_set_remove(graph, vertex, mkec_set_find(graph, vertex, neighbor));
}

mkec_status mkec_graph_insert(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t color) {
    mkec_rows *rows = &graph->rows;
    mkec_edge edge = mkec_lower_degree_first(rows, u, v);
    if (mkec_row_find(rows, edge.u, edge.v) != MKEC_UNCOLORED ||
        mkec_set_find(graph, &rows->vertices[edge.u], edge.v) != MKEC_NO_SLOT) {
        return MKEC_EDGE_PRESENT;
    }
    if (MKEC_UNLIKELY(rows->edge_count == MKEC_MAX_COUNT)) {
        return MKEC_TOO_LARGE;
    }
    if (color == MKEC_UNCOLORED) {
        if (!add_uncolored(graph, u, v)) {
            return MKEC_OUT_OF_MEMORY;
        }
    } else if (mkec_rows_reserve(rows, u, v)) {
        mkec_rows_link(rows, NULL, (mkec_demand){u, v, 1}, (uint32_t)color);
    } else {
        return MKEC_OUT_OF_MEMORY;
    }
    rows->edge_count++;
    rows->work++;
    return MKEC_OK;
}

mkec_status mkec_graph_remove(mkec_colored_graph *graph, uint32_t u, uint32_t v, int32_t *color) {
    mkec_rows *rows = &graph->rows;
    mkec_edge edge = mkec_lower_degree_first(rows, u, v);
    mkec_vertex *low = &rows->vertices[edge.u];
    *color = mkec_row_find(rows, edge.u, edge.v);
    if (*color != MKEC_UNCOLORED) {
        mkec_rows_unlink(rows, NULL, edge.u, edge.v, (uint32_t)*color);
    } else {
        size_t slot = mkec_set_find(graph, low, edge.v);
        if (slot == MKEC_NO_SLOT) {
            return MKEC_EDGE_ABSENT;
        }
        mkec_set_remove(graph, low, slot);
        drop_uncolored(graph, edge.v, edge.u);
    }
    rows->edge_count--;
    rows->work++;
    return MKEC_OK;
}

bool mkec_graph_has_uncolored(const mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    return mkec_set_find(graph, &graph->rows.vertices[u], v) != MKEC_NO_SLOT;
}

bool mkec_graph_paint(mkec_colored_graph *graph, uint32_t u, uint32_t v, uint32_t color) {
    if (!mkec_rows_reserve(&graph->rows, u, v)) {
        return false;
    }
    drop_uncolored(graph, u, v);
    drop_uncolored(graph, v, u);
    mkec_rows_link(&graph->rows, NULL, (mkec_demand){u, v, 1}, color);
    graph->rows.work++;
    return true;
}

bool mkec_graph_unpaint(mkec_colored_graph *graph, uint32_t v, uint32_t color) {
    uint32_t mate = mkec_mate(&graph->rows, v, color);
    if (!add_uncolored(graph, v, mate)) {
        return false;
    }
    mkec_rows_unlink(&graph->rows, NULL, v, mate, color);
    graph->rows.work++;
    return true;
}

void mkec_graph_flip_path(mkec_colored_graph *graph, uint32_t start, uint32_t used,
                          uint32_t unused) {
    mkec_rows_flip_path(&graph->rows, NULL, start, used, unused, NULL);
}
