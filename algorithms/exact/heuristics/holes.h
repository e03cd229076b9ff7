/* What the colouring heuristics share. A hole is a colour that is free at a vertex.
 *
 * An uncoloured edge with a hole at each end can be coloured after swapping two colours along an
 * alternating path (a Kempe chain), unless that path closes an odd cycle with the edge. An
 * uncoloured edge with a hole at one end can take that colour from an edge at its other end, which
 * moves the hole to the far end of that edge. Neither move makes the colouring smaller. Both assume
 * that every vertex may use every colour. */
#ifndef MKEC_EXACT_HEURISTICS_HOLES_H
#define MKEC_EXACT_HEURISTICS_HOLES_H

#include "coloring/chain.h"
#include "exact/base/ledger.h"

/* Builds a table over this colouring in scratch memory, in O(n + m) time. */
static inline bool mkec_open_table(mkec_search *search, const mkec_graph *graph, int32_t *colors,
                                   mkec_color_table *table) {
    return mkec_search_check(
               search, mkec_table_init(table, &search->workspace, graph, colors, search->k)) &&
           mkec_search_check(search, mkec_table_build_slots(table));
}

static inline bool mkec_has_hole(const mkec_color_table *table, uint32_t v) {
    return mkec_table_free_color(table, v) != MKEC_ABSENT;
}

/* The first free colour at v from a random one on; MKEC_ABSENT if it has none. */
static inline uint32_t mkec_draw_hole(mkec_search *search, const mkec_color_table *table,
                                      uint32_t v) {
    uint32_t from = mkec_draw(search, table->palette_size);
    uint32_t color = mkec_table_common_color(table, v, v, from, table->palette_size);
    return color != MKEC_ABSENT ? color : mkec_table_free_color(table, v);
}

/* Colours an edge that has a hole at each end. False, with nothing changed, at an odd cycle. */
static inline bool mkec_color_between_holes(mkec_color_table *table, uint32_t edge) {
    return mkec_color_by_path(table, edge, table->palette_size, MKEC_MAX_COUNT);
}

/* One phase of depth-first searches from all holes (hole_search.c). `table` holds the colouring of
 * a problem that counts edges. */
void mkec_search_from_holes(mkec_search *search, mkec_problem *problem, mkec_color_table *table);

#endif
