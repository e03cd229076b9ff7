#include "coloring/chain.h"

/* The walks from the two ends advance together, so the cost is that of the shorter and their cache
 * misses overlap. If they meet, they are one path. */
bool mkec_color_by_path(mkec_color_table *table, uint32_t edge, uint32_t limit,
                        uint32_t max_length) {
    mkec_edge ends = table->graph.edges[edge];
    uint32_t common = mkec_table_common_color(table, ends.u, ends.v, 0, limit);
    if (common != MKEC_ABSENT) {
        mkec_table_color(table, edge, common);
        return true;
    }
    uint32_t free_at_u = mkec_table_free_color(table, ends.u);
    uint32_t free_at_v = mkec_table_free_color(table, ends.v);
    uint32_t both = free_at_u ^ free_at_v;
    mkec_edge heads = ends;
    for (uint32_t length = 0, color = free_at_v; length <= max_length; length++, color ^= both) {
        mkec_arc from_u = mkec_table_arc(table, heads.u, color);
        mkec_arc from_v = mkec_table_arc(table, heads.v, color ^ both);
        if (from_u.edge == MKEC_ABSENT || from_v.edge == MKEC_ABSENT) {
            bool at_u = from_u.edge == MKEC_ABSENT;
            uint32_t freed = at_u ? free_at_v : free_at_u;
            mkec_table_flip_path(table, at_u ? ends.u : ends.v, freed, freed ^ both);
            mkec_table_color(table, edge, freed);
            return true;
        }
        table->workspace->work += 2;
        heads = (mkec_edge){from_u.neighbor, from_v.neighbor};
        if (heads.u == heads.v) {
            return false;
        }
    }
    return false;
}

enum {
    SCOUTS = 32,         /* edges whose paths are prefetched together */
    SCOUTED_LENGTH = 64, /* edges of each path that are prefetched at most */
    CACHED_SLOTS =
        1 << 16 /* a table of up to 512 KiB stays in the cache, and needs no prefetching */
};

/* Prefetching only: walks the paths of several edges side by side and changes nothing, so that
 * their cache misses overlap and the real walks find the slots in the cache. For a dense table with
 * masks of one word. */
static void scout_paths(const mkec_color_table *table, const uint32_t *edges, uint32_t count,
                        uint32_t max_length) {
    struct {
        const mkec_color_slot *from_u, *from_v;
        uint32_t color, both;
    } scouts[SCOUTS];
    const mkec_color_slot *slots = table->slots;
    const size_t row = table->palette_size;
    for (uint32_t i = 0; i < count; i++) {
        mkec_edge ends = table->graph.edges[edges[i]];
        uint32_t free_at_u = mkec_lowest_bit(~table->masks[ends.u]);
        uint32_t free_at_v = mkec_lowest_bit(~table->masks[ends.v]);
        scouts[i].from_u = &slots[ends.u * row + free_at_v];
        scouts[i].from_v = &slots[ends.v * row + free_at_u];
        scouts[i].color = free_at_u;
        scouts[i].both = free_at_u ^ free_at_v;
        MKEC_PREFETCH(scouts[i].from_u);
        MKEC_PREFETCH(scouts[i].from_v);
    }
    for (uint32_t length = 0; length < max_length && count > 0; length++) {
        uint32_t active = 0;
        for (uint32_t i = 0; i < count; i++) {
            mkec_color_slot u = *scouts[i].from_u;
            mkec_color_slot v = *scouts[i].from_v;
            uint32_t color = scouts[i].color;
            uint32_t both = scouts[i].both;
            uint32_t goes_on = (u.edge != MKEC_ABSENT) & (v.edge != MKEC_ABSENT);
            uint32_t keep = 0 - goes_on;
            scouts[active].from_u = &slots[(u.tag & keep) * row + color];
            scouts[active].from_v = &slots[(v.tag & keep) * row + (color ^ both)];
            scouts[active].color = color ^ both;
            scouts[active].both = both;
            MKEC_PREFETCH(scouts[active].from_u);
            MKEC_PREFETCH(scouts[active].from_v);
            MKEC_PREFETCH(&table->colors[u.edge & keep]);
            MKEC_PREFETCH(&table->colors[v.edge & keep]);
            active += goes_on;
        }
        count = active;
    }
}

void mkec_color_pending_by_paths(mkec_color_table *table, uint32_t limit, uint32_t max_length) {
    bool scouting = table->words == 1 && !table->row_start &&
                    (uint64_t)table->graph.vertex_count * table->palette_size > CACHED_SLOTS;
    uint32_t left = 0;
    for (uint32_t i = 0; i < table->pending_count; i++) {
        if (scouting && i % SCOUTS == 0) {
            scout_paths(table, table->pending + i, mkec_min(SCOUTS, table->pending_count - i),
                        mkec_min(max_length, SCOUTED_LENGTH));
        }
        if (!mkec_color_by_path(table, table->pending[i], limit, max_length)) {
            table->pending[left++] = table->pending[i];
        }
    }
    table->pending_count = left;
}

uint32_t mkec_free_in_palette(const mkec_color_table *table, uint32_t v,
                              const mkec_palette *palette) {
    if (!palette) {
        return mkec_table_free_color(table, v);
    }
    for (uint32_t i = 0; i < palette->count; i++) {
        table->workspace->work++;
        if (mkec_table_is_free(table, v, palette->colors[i])) {
            return palette->colors[i];
        }
    }
    return MKEC_ABSENT;
}

mkec_status mkec_fan_init(mkec_fan *fan, const mkec_color_table *table) {
    size_t count = (size_t)table->palette_size + 1;
    fan->arcs = mkec_scratch(table->workspace, count, sizeof *fan->arcs);
    fan->position = mkec_scratch_filled(table->workspace, count, sizeof *fan->position, 0xff);
    return mkec_status_of(fan->arcs && fan->position);
}

bool mkec_fan_build(mkec_fan *fan, const mkec_color_table *table, uint32_t edge, uint32_t center,
                    uint32_t center_color, const mkec_palette *palette) {
    mkec_edge ends = table->graph.edges[edge];
    mkec_arc arc = {edge, ends.u ^ ends.v ^ center};
    fan->center = center;
    fan->center_color = center_color;
    fan->repeat = MKEC_ABSENT;
    for (fan->length = 0; arc.edge != MKEC_ABSENT;) {
        fan->arcs[fan->length++] = arc;
        table->workspace->work++;
        uint32_t color = mkec_table_is_free(table, arc.neighbor, center_color)
                             ? center_color
                             : mkec_free_in_palette(table, arc.neighbor, palette);
        if (color == MKEC_ABSENT) {
            return false;
        }
        fan->last_color = color;
        arc = mkec_table_arc(table, center, color);
        uint32_t earlier = fan->position[color];
        if (earlier < fan->length - 1 && fan->arcs[earlier + 1].edge == arc.edge) {
            fan->repeat = earlier;
            break;
        }
        fan->position[color] = fan->length - 1;
    }
    return true;
}

/* If last_color is free at two vertices of the fan, the flipped path can end at only one of them.
 * So it is still free at the other, and the fan is rotated up to there. */
void mkec_fan_apply(const mkec_fan *fan, mkec_color_table *table) {
    uint32_t last = fan->length - 1;
    if (fan->repeat != MKEC_ABSENT) {
        mkec_table_flip_path(table, fan->center, fan->last_color, fan->center_color);
        if (mkec_table_is_free(table, fan->arcs[fan->repeat].neighbor, fan->last_color)) {
            last = fan->repeat;
        }
    }
    for (uint32_t i = 0; i < last; i++) {
        uint32_t color = (uint32_t)table->colors[fan->arcs[i + 1].edge];
        mkec_table_uncolor(table, fan->arcs[i + 1].edge);
        mkec_table_color(table, fan->arcs[i].edge, color);
    }
    mkec_table_color(table, fan->arcs[last].edge, fan->last_color);
}
