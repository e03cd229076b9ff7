/* A proper partial colouring of a static graph that answers "which colours does v use" and "which
 * edge has colour c at v", in O(n + m) memory for any palette.
 *
 * Bit masks answer the first question, and are cheap to build. *Slots* answer the second in
 * expected O(1) time, and a colourer builds them only once it has to walk a path. They are a dense
 * table by vertex and colour where that is small enough, and else a hash table for each vertex. */
#ifndef MKEC_COLORING_COLOR_TABLE_H
#define MKEC_COLORING_COLOR_TABLE_H

#include "core/workspace.h"

/* No edge, no colour, no mask. */
#define MKEC_ABSENT UINT32_MAX

/* An edge as seen from one of its ends. */
typedef struct {
    uint32_t edge;
    uint32_t neighbor;
} mkec_arc;

typedef struct {
    uint32_t edge;
    uint32_t tag; /* the neighbour in a dense table, the colour in a sparse one */
} mkec_color_slot;

typedef struct {
    mkec_workspace *workspace;
    mkec_graph graph;
    int32_t *colors;
    uint32_t palette_size;

    uint32_t words; /* of one mask */
    uint64_t *masks;
    uint32_t *mask_index; /* NULL if all vertices have a mask; else those of low degree have none */

    mkec_color_slot *slots;
    size_t *row_start; /* NULL if each vertex has a slot per colour; else rows are hash tables */

    uint32_t *pending; /* the edges that were uncoloured at the start */
    uint32_t pending_count;
} mkec_color_table;

/* Takes its memory from the scratch. The palette is cut short where first-fit cannot reach its
 * end: then any two adjacent vertices have a common free colour. */
mkec_status mkec_table_init(mkec_color_table *table, mkec_workspace *workspace,
                            const mkec_graph *graph, int32_t *colors, uint32_t palette_size);

/* Gives each pending edge its lowest possible colour below `limit`. If some edges stay pending,
 * builds the slots, which all functions below need. */
mkec_status mkec_table_first_fit(mkec_color_table *table, uint32_t limit);

mkec_status mkec_table_build_slots(mkec_color_table *table);

/* The lowest colour in [from, limit) that is free at both u and v, which may be equal; or
 * MKEC_ABSENT. */
uint32_t mkec_table_search_masks(const mkec_color_table *table, uint32_t u, uint32_t v,
                                 uint32_t from, uint32_t limit);

/* The edge is uncoloured, and the colour free at both its ends. */
void mkec_table_color(mkec_color_table *table, uint32_t edge, uint32_t color);
void mkec_table_uncolor(mkec_color_table *table, uint32_t edge);

/* Exchanges two colours on the alternating path that leaves `start` in colour `used`. The colour
 * `unused` is free at `start`. */
void mkec_table_flip_path(mkec_color_table *table, uint32_t start, uint32_t used, uint32_t unused);

/* NULL for a vertex without a mask. */
static inline uint64_t *mkec_table_mask(const mkec_color_table *table, uint32_t v) {
    uint32_t index = table->mask_index ? table->mask_index[v] : v;
    return index == MKEC_ABSENT ? NULL : table->masks + (size_t)index * table->words;
}

static inline uint32_t mkec_table_home(const mkec_color_table *table, uint32_t color,
                                       uint32_t row_size) {
    return row_size == table->palette_size
               ? color
               : (uint32_t)((uint64_t)(color * 0x9e3779b1U) * row_size >> 32);
}

/* The slot that holds this colour at v, or the empty one that would. */
static inline mkec_color_slot *mkec_table_slot(const mkec_color_table *table, uint32_t v,
                                               uint32_t color) {
    if (!table->row_start) {
        return &table->slots[(size_t)v * table->palette_size + color];
    }
    mkec_color_slot *row = table->slots + table->row_start[v];
    uint32_t size = (uint32_t)(table->row_start[v + 1] - table->row_start[v]);
    uint32_t at = mkec_table_home(table, color, size);
    while (row[at].edge != MKEC_ABSENT && row[at].tag != color) {
        at = at + 1 == size ? 0 : at + 1;
    }
    return &row[at];
}

static inline bool mkec_table_is_free(const mkec_color_table *table, uint32_t v, uint32_t color) {
    return mkec_table_slot(table, v, color)->edge == MKEC_ABSENT;
}

/* v's edge of this colour; its `edge` is MKEC_ABSENT if there is none. */
static inline mkec_arc mkec_table_arc(const mkec_color_table *table, uint32_t v, uint32_t color) {
    mkec_color_slot slot = *mkec_table_slot(table, v, color);
    if (table->row_start && slot.edge != MKEC_ABSENT) {
        mkec_edge ends = table->graph.edges[slot.edge];
        return (mkec_arc){slot.edge, ends.u ^ ends.v ^ v};
    }
    return (mkec_arc){slot.edge, slot.tag};
}

/* The same as mkec_table_search_masks, but faster for masks of one word, and counted: each colour
 * that the search passes is a unit of work. */
static inline uint32_t mkec_table_common_color(const mkec_color_table *table, uint32_t u,
                                               uint32_t v, uint32_t from, uint32_t limit) {
    limit = mkec_min(limit, table->palette_size);
    uint32_t color;
    if (table->words > 1 || from > 0) {
        color = mkec_table_search_masks(table, u, v, from, limit);
    } else {
        uint64_t common = ~(table->masks[u] | table->masks[v]);
        color = common ? mkec_lowest_bit(common) : MKEC_ABSENT;
    }
    table->workspace->work += (color < limit ? color + 1 : limit) - mkec_min(from, limit);
    return color < limit ? color : MKEC_ABSENT;
}

/* The lowest free colour of v, or MKEC_ABSENT. */
static inline uint32_t mkec_table_free_color(const mkec_color_table *table, uint32_t v) {
    return mkec_table_common_color(table, v, v, 0, table->palette_size);
}

#endif
