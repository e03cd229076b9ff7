#include "coloring/color_table.h"

enum {
    /* A dense table is faster to walk, and is chosen while it takes at most 48 bytes an edge. */
    DENSE_SLOTS_PER_EDGE = 6,
    /* One of up to 1 MiB stays in the cache, and is cleared so fast that it may be mostly empty. */
    SMALL_TABLE = 1 << 17,
    SMALL_TABLE_SLOTS_PER_EDGE = 32,
    /* Masks of up to so many words take O(n) memory, so every vertex can have one. */
    NARROW_MASK_WORDS = 2
};

static uint32_t words_for(uint32_t palette_size) {
    return (palette_size + 63) / 64;
}

static uint64_t bit_of(uint32_t color) {
    return (uint64_t)1 << (color % 64);
}

static inline void toggle_mask(mkec_color_table *table, uint32_t v, uint32_t color) {
    uint64_t *mask = mkec_table_mask(table, v);
    if (mask) {
        mask[color / 64] ^= bit_of(color);
    }
}

static inline void fill_slot(mkec_color_table *table, uint32_t v, uint32_t color, mkec_arc arc) {
    *mkec_table_slot(table, v, color) =
        (mkec_color_slot){arc.edge, table->row_start ? color : arc.neighbor};
}

/* Linear probing without tombstones: later entries of the run move back into the gap. */
static void empty_slot(mkec_color_table *table, uint32_t v, uint32_t color) {
    mkec_color_slot *gap = mkec_table_slot(table, v, color);
    gap->edge = MKEC_ABSENT;
    if (!table->row_start) {
        return;
    }
    mkec_color_slot *row = table->slots + table->row_start[v];
    mkec_color_slot *end = table->slots + table->row_start[v + 1];
    if (end - row == table->palette_size) {
        return;
    }
    for (mkec_color_slot *at = gap;;) {
        at = at + 1 == end ? row : at + 1;
        mkec_color_slot moved = *at;
        if (moved.edge == MKEC_ABSENT) {
            return;
        }
        at->edge = MKEC_ABSENT;
        *mkec_table_slot(table, v, moved.tag) = moved;
    }
}

static mkec_status lay_out_sparse_rows(mkec_color_table *table) {
    uint32_t n = table->graph.vertex_count;
    size_t *start = mkec_scratch_filled(table->workspace, (size_t)n + 1, sizeof *start, 0);
    if (!start) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t e = 0; e < table->graph.edge_count; e++) {
        start[table->graph.edges[e].u + 1] += 2;
        start[table->graph.edges[e].v + 1] += 2;
    }
    for (uint32_t v = 0; v < n; v++) {
        size_t size = start[v + 1] < table->palette_size ? start[v + 1] : table->palette_size;
        start[v + 1] = start[v] + size;
    }
    table->row_start = start;
    return MKEC_OK;
}

mkec_status mkec_table_build_slots(mkec_color_table *table) {
    if (table->slots) {
        return MKEC_OK;
    }
    uint32_t m = table->graph.edge_count;
    uint64_t count = (uint64_t)table->graph.vertex_count * table->palette_size;
    uint64_t per_edge = count <= SMALL_TABLE ? SMALL_TABLE_SLOTS_PER_EDGE : DENSE_SLOTS_PER_EDGE;
    if (count > per_edge * m) {
        if (lay_out_sparse_rows(table) != MKEC_OK) {
            return MKEC_OUT_OF_MEMORY;
        }
        count = table->row_start[table->graph.vertex_count];
    }
    table->slots = mkec_scratch_filled(table->workspace, count, sizeof *table->slots, 0xff);
    if (!table->slots) {
        return MKEC_OUT_OF_MEMORY;
    }
    mkec_color_table local = *table; /* lets the compiler keep the layout in registers */
    for (uint32_t e = 0; e < m; e++) {
        if (local.colors[e] != MKEC_UNCOLORED) {
            mkec_edge ends = local.graph.edges[e];
            fill_slot(&local, ends.u, (uint32_t)local.colors[e], (mkec_arc){e, ends.v});
            fill_slot(&local, ends.v, (uint32_t)local.colors[e], (mkec_arc){e, ends.u});
        }
    }
    table->workspace->work += m;
    return MKEC_OK;
}

/* Keeps wide masks on a sparse graph within O(n + m) memory. First-fit needs at most 2 * degree - 1
 * colours, so the palette is cut to that. If the masks are still wide, only vertices with at least
 * one edge for each word get one. */
static mkec_status economize_masks(mkec_color_table *table, uint32_t *mask_count) {
    uint32_t n = table->graph.vertex_count;
    uint32_t *degree = mkec_scratch_filled(table->workspace, n, sizeof *degree, 0);
    if (!degree) {
        return MKEC_OUT_OF_MEMORY;
    }
    uint32_t reach = 1;
    for (uint32_t e = 0; e < table->graph.edge_count; e++) {
        mkec_edge ends = table->graph.edges[e];
        uint32_t higher = mkec_max(++degree[ends.u], ++degree[ends.v]);
        reach = mkec_max(reach, mkec_max(2 * higher - 1, (uint32_t)table->colors[e] + 1));
    }
    table->palette_size = mkec_min(table->palette_size, reach);
    table->words = words_for(table->palette_size);
    if (table->words > NARROW_MASK_WORDS) {
        *mask_count = 0;
        for (uint32_t v = 0; v < n; v++) {
            degree[v] = degree[v] >= table->words ? (*mask_count)++ : MKEC_ABSENT;
        }
        table->mask_index = degree;
    }
    return MKEC_OK;
}

/* Without a branch, since which edges arrive coloured cannot be predicted. */
static void read_colors_into_single_words(mkec_color_table *table) {
    const mkec_graph graph = table->graph;
    const int32_t *colors = table->colors;
    uint64_t *masks = table->masks;
    uint32_t *pending = table->pending;
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        uint32_t color = (uint32_t)colors[e];
        uint32_t uncolored = color >> 31;
        uint64_t bit = (uint64_t)(uncolored ^ 1) << (color % 64);
        masks[graph.edges[e].u] |= bit;
        masks[graph.edges[e].v] |= bit;
        pending[count] = e;
        count += uncolored;
    }
    table->pending_count = count;
}

static void read_colors(mkec_color_table *table) {
    for (uint32_t e = 0; e < table->graph.edge_count; e++) {
        if (table->colors[e] == MKEC_UNCOLORED) {
            table->pending[table->pending_count++] = e;
        } else {
            toggle_mask(table, table->graph.edges[e].u, (uint32_t)table->colors[e]);
            toggle_mask(table, table->graph.edges[e].v, (uint32_t)table->colors[e]);
        }
    }
}

mkec_status mkec_table_init(mkec_color_table *table, mkec_workspace *workspace,
                            const mkec_graph *graph, int32_t *colors, uint32_t palette_size) {
    *table = (mkec_color_table){.workspace = workspace,
                                .graph = *graph,
                                .colors = colors,
                                .palette_size = palette_size,
                                .words = words_for(palette_size)};
    uint32_t mask_count = graph->vertex_count;
    if (table->words > NARROW_MASK_WORDS &&
        (uint64_t)mask_count * table->words > NARROW_MASK_WORDS * (uint64_t)graph->edge_count &&
        economize_masks(table, &mask_count) != MKEC_OK) {
        return MKEC_OUT_OF_MEMORY;
    }
    table->masks = mkec_scratch_filled(workspace, mask_count, table->words * sizeof(uint64_t), 0);
    table->pending = mkec_scratch(workspace, graph->edge_count, sizeof *table->pending);
    if (!table->masks || !table->pending) {
        return MKEC_OUT_OF_MEMORY;
    }
    if (table->words == 1) {
        read_colors_into_single_words(table);
    } else {
        read_colors(table);
    }
    workspace->work += graph->edge_count;
    return table->mask_index ? mkec_table_build_slots(table) : MKEC_OK;
}

uint32_t mkec_table_search_masks(const mkec_color_table *table, uint32_t u, uint32_t v,
                                 uint32_t from, uint32_t limit) {
    const uint64_t *at_u = mkec_table_mask(table, u);
    const uint64_t *at_v = mkec_table_mask(table, v);
    limit = mkec_min(limit, table->palette_size);
    uint64_t wanted = ~(bit_of(from) - 1);
    for (uint32_t word = from / 64; word < words_for(limit); word++, wanted = UINT64_MAX) {
        uint64_t candidates = wanted & ~((at_u ? at_u[word] : 0) | (at_v ? at_v[word] : 0));
        for (; candidates; candidates &= candidates - 1) {
            uint32_t color = word * 64 + mkec_lowest_bit(candidates);
            if (color >= limit) {
                return MKEC_ABSENT;
            }
            if ((at_u || mkec_table_is_free(table, u, color)) &&
                (at_v || mkec_table_is_free(table, v, color))) {
                return color;
            }
        }
    }
    return MKEC_ABSENT;
}

void mkec_table_color(mkec_color_table *table, uint32_t edge, uint32_t color) {
    mkec_edge ends = table->graph.edges[edge];
    MKEC_ASSERT(table->colors[edge] == MKEC_UNCOLORED && color < table->palette_size);
    MKEC_ASSERT(!table->slots || (mkec_table_is_free(table, ends.u, color) &&
                                  mkec_table_is_free(table, ends.v, color)));
    table->colors[edge] = (int32_t)color;
    toggle_mask(table, ends.u, color);
    toggle_mask(table, ends.v, color);
    if (table->slots) {
        fill_slot(table, ends.u, color, (mkec_arc){edge, ends.v});
        fill_slot(table, ends.v, color, (mkec_arc){edge, ends.u});
    }
    table->workspace->work++;
}

void mkec_table_uncolor(mkec_color_table *table, uint32_t edge) {
    mkec_edge ends = table->graph.edges[edge];
    uint32_t color = (uint32_t)table->colors[edge];
    table->colors[edge] = MKEC_UNCOLORED;
    toggle_mask(table, ends.u, color);
    toggle_mask(table, ends.v, color);
    empty_slot(table, ends.u, color);
    empty_slot(table, ends.v, color);
    table->workspace->work++;
}

static uint32_t first_fit_in_single_words(mkec_color_table *table, uint32_t limit) {
    uint64_t allowed = limit >= 64 ? UINT64_MAX : bit_of(limit) - 1;
    uint64_t *masks = table->masks;
    uint64_t passed = 0;
    uint32_t left = 0;
    for (uint32_t i = 0, count = table->pending_count; i < count; i++) {
        uint32_t e = table->pending[i];
        mkec_edge ends = table->graph.edges[e];
        uint64_t common = allowed & ~(masks[ends.u] | masks[ends.v]);
        uint64_t bit = common & (0 - common);
        uint32_t failed = common == 0;
        masks[ends.u] |= bit;
        masks[ends.v] |= bit;
        table->colors[e] = (int32_t)mkec_lowest_bit(common | failed) - (int32_t)failed;
        table->pending[left] = e;
        left += failed;
        passed += (uint32_t)(table->colors[e] + 1);
    }
    table->workspace->work += table->pending_count + passed + (uint64_t)left * limit;
    return left;
}

static uint32_t first_fit(mkec_color_table *table, uint32_t limit) {
    uint32_t left = 0;
    for (uint32_t i = 0; i < table->pending_count; i++) {
        uint32_t e = table->pending[i];
        mkec_edge ends = table->graph.edges[e];
        uint32_t color = mkec_table_common_color(table, ends.u, ends.v, 0, limit);
        if (color == MKEC_ABSENT) {
            table->pending[left++] = e;
        } else {
            mkec_table_color(table, e, color);
        }
    }
    table->workspace->work += left;
    return left;
}

mkec_status mkec_table_first_fit(mkec_color_table *table, uint32_t limit) {
    limit = mkec_min(limit, table->palette_size);
    table->pending_count = table->words == 1 && !table->slots
                               ? first_fit_in_single_words(table, limit)
                               : first_fit(table, limit);
    return table->pending_count > 0 ? mkec_table_build_slots(table) : MKEC_OK;
}

static inline void rename_color(mkec_color_table *table, uint32_t v, uint32_t from, uint32_t to) {
    mkec_arc arc = mkec_table_arc(table, v, from);
    MKEC_ASSERT(arc.edge != MKEC_ABSENT && mkec_table_is_free(table, v, to));
    empty_slot(table, v, from);
    fill_slot(table, v, to, arc);
    toggle_mask(table, v, from);
    toggle_mask(table, v, to);
}

/* Inner vertices keep both colours, so only the masks of the two ends change. */
void mkec_table_flip_path(mkec_color_table *table, uint32_t start, uint32_t used, uint32_t unused) {
    mkec_arc arc = mkec_table_arc(table, start, used);
    if (arc.edge == MKEC_ABSENT) {
        return;
    }
    rename_color(table, start, used, unused);
    for (uint32_t before = used, after = unused, length = 1;; length++) {
        uint32_t v = arc.neighbor;
        table->colors[arc.edge] = (int32_t)after;
        mkec_arc onward = mkec_table_arc(table, v, after);
        if (onward.edge == MKEC_ABSENT) {
            rename_color(table, v, before, after);
            table->workspace->work += length;
            return;
        }
        fill_slot(table, v, after, mkec_table_arc(table, v, before));
        fill_slot(table, v, before, onward);
        arc = onward;
        before = after;
        after = used ^ unused ^ before;
    }
}
