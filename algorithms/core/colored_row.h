/* The coloured neighbours of one vertex of a coloured graph: a table row, or a packed one. */
#ifndef MKEC_CORE_COLORED_ROW_H
#define MKEC_CORE_COLORED_ROW_H

#include "core/colored_graph.h"
#include "core/scan.h"

bool mkec_rows_init(mkec_colored_graph *graph);

/* Makes room for one more neighbour, and gives up room that is far too much. */
bool mkec_row_reserve_packed(mkec_colored_graph *graph, uint32_t v);

int32_t mkec_row_find_packed(const mkec_colored_graph *graph, uint32_t v, uint32_t neighbor);
void mkec_row_open_gap(mkec_colored_graph *graph, uint32_t v, uint32_t color);
void mkec_row_close_gap(mkec_colored_graph *graph, uint32_t v, uint32_t color);

/* The colour of the edge from v to this neighbour, or MKEC_UNCOLORED. The places of free colours
 * hold stale entries, which the mask hides. */
MKEC_INLINE int32_t mkec_row_find(const mkec_colored_graph *graph, uint32_t v, uint32_t neighbor) {
    if (MKEC_UNLIKELY(!graph->table)) {
        return mkec_row_find_packed(graph, v, neighbor);
    }
    uint64_t hits =
        mkec_scan_all(mkec_graph_row(graph, v), graph->k, neighbor) & graph->masks.used[v];
    return hits ? (int32_t)mkec_lowest_bit(hits) : MKEC_UNCOLORED;
}

MKEC_INLINE void mkec_row_add(mkec_colored_graph *graph, uint32_t v, uint32_t color,
                              uint32_t neighbor) {
    if (MKEC_UNLIKELY(!graph->table)) {
        mkec_row_open_gap(graph, v, color);
    }
    *mkec_graph_mate_entry(graph, v, color) = neighbor;
    graph->vertices[v].colored_count++;
    mkec_toggle_color(&graph->masks, v, color);
}

MKEC_INLINE void mkec_row_remove(mkec_colored_graph *graph, uint32_t v, uint32_t color) {
    if (MKEC_UNLIKELY(!graph->table)) {
        mkec_row_close_gap(graph, v, color);
    }
    graph->vertices[v].colored_count--;
    mkec_toggle_color(&graph->masks, v, color);
}

MKEC_INLINE void mkec_graph_report(const mkec_colored_graph *graph, uint32_t u, uint32_t v,
                                   int32_t before, int32_t after) {
    if (MKEC_UNLIKELY(graph->observer)) {
        graph->observer(graph->observer_context, (mkec_change){u, v, before, after});
    }
}

/* These three act on the rows of both ends, and leave the uncoloured edges alone. */
MKEC_INLINE bool mkec_rows_reserve(mkec_colored_graph *graph, uint32_t u, uint32_t v) {
    return graph->table || (mkec_row_reserve_packed(graph, u) && mkec_row_reserve_packed(graph, v));
}

MKEC_INLINE void mkec_rows_link(mkec_colored_graph *graph, uint32_t u, uint32_t v, uint32_t color) {
    mkec_row_add(graph, u, color, v);
    mkec_row_add(graph, v, color, u);
    graph->colored_count++;
    mkec_graph_report(graph, u, v, MKEC_UNCOLORED, (int32_t)color);
}

MKEC_INLINE void mkec_rows_unlink(mkec_colored_graph *graph, uint32_t u, uint32_t v,
                                  uint32_t color) {
    mkec_row_remove(graph, u, color);
    mkec_row_remove(graph, v, color);
    graph->colored_count--;
    mkec_graph_report(graph, u, v, (int32_t)color, MKEC_UNCOLORED);
}

#endif
