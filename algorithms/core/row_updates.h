/* The changes of the rows, from which each graph builds its updates. They leave the uncoloured
 * edges alone, so only the implementation of a graph includes this header, and no algorithm does.
 *
 * `weights` is NULL in a graph without weights. The functions are inlined, so that such a graph
 * pays nothing for them. Changing one edge takes O(1) time in a table, and O(k) in packed rows. */
#ifndef MKEC_CORE_ROW_UPDATES_H
#define MKEC_CORE_ROW_UPDATES_H

#include "core/rows.h"

/* Makes room for one more neighbour in a packed row without weights, or shrinks a row that has far
 * too much. */
bool mkec_row_reserve_packed(mkec_rows *rows, uint32_t v);

/* Moves the entries of a packed row from the index `from` on, so that they start at `to`. */
void mkec_row_shift(mkec_rows *rows, mkec_row_weights *weights, uint32_t v, uint32_t from,
                    uint32_t to);

MKEC_INLINE bool mkec_rows_reserve(mkec_rows *rows, uint32_t u, uint32_t v) {
    return rows->table || (mkec_row_reserve_packed(rows, u) && mkec_row_reserve_packed(rows, v));
}

MKEC_INLINE void mkec_report_change(const mkec_rows *rows, uint32_t u, uint32_t v, int32_t before,
                                    int32_t after) {
    if (MKEC_UNLIKELY(rows->observer)) {
        rows->observer(rows->observer_context, (mkec_change){u, v, before, after});
    }
}

/* Enters the edge in the row of edge.u alone, which has room. */
MKEC_INLINE void mkec_row_add(mkec_rows *rows, mkec_row_weights *weights, mkec_demand edge,
                              uint32_t color) {
    MKEC_ASSERT(color < rows->k && !mkec_uses(&rows->masks, edge.u, color));
    const uint32_t place = mkec_row_place(rows, edge.u, color);
    if (MKEC_UNLIKELY(!rows->table)) {
        mkec_row_shift(rows, weights, edge.u, place, place + 1);
    }
    if (weights) {
        mkec_weight_row(rows, weights, edge.u)[place] = edge.weight;
    }
    mkec_row(rows, edge.u)[place] = edge.v;
    rows->vertices[edge.u].colored_count++;
    mkec_toggle_color(&rows->masks, edge.u, color);
}

/* Takes the edge of this colour out of v's row alone, and returns it with v first. */
MKEC_INLINE mkec_demand mkec_row_remove(mkec_rows *rows, mkec_row_weights *weights, uint32_t v,
                                        uint32_t color) {
    MKEC_ASSERT(mkec_uses(&rows->masks, v, color));
    const uint32_t place = mkec_row_place(rows, v, color);
    mkec_demand edge = {v, mkec_row(rows, v)[place], 1};
    if (weights) {
        edge.weight = mkec_weight_row(rows, weights, v)[place];
        mkec_weight_row(rows, weights, v)[place] = 0;
    }
    if (MKEC_UNLIKELY(!rows->table)) {
        mkec_row_shift(rows, weights, v, place + 1, place);
    }
    rows->vertices[v].colored_count--;
    mkec_toggle_color(&rows->masks, v, color);
    MKEC_ASSERT(mkec_color_rank(&rows->masks, v, rows->k - 1) +
                    mkec_uses(&rows->masks, v, rows->k - 1) ==
                rows->vertices[v].colored_count);
    return edge;
}

/* Colours an edge at both ends. The colour is free there, and the rows have room. */
MKEC_INLINE void mkec_rows_link(mkec_rows *rows, mkec_row_weights *weights, mkec_demand edge,
                                uint32_t color) {
    mkec_row_add(rows, weights, edge, color);
    mkec_row_add(rows, weights, (mkec_demand){edge.v, edge.u, edge.weight}, color);
    rows->colored_count++;
    mkec_report_change(rows, edge.u, edge.v, MKEC_UNCOLORED, (int32_t)color);
}

/* Takes the edge uv, which has this colour, out of both rows. Returns its weight. */
MKEC_INLINE uint64_t mkec_rows_unlink(mkec_rows *rows, mkec_row_weights *weights, uint32_t u,
                                      uint32_t v, uint32_t color) {
    const mkec_demand from_u = mkec_row_remove(rows, weights, u, color);
    const mkec_demand from_v = mkec_row_remove(rows, weights, v, color);
    (void)from_v; /* only the checking build reads it */
    MKEC_ASSERT(from_u.v == v && from_v.v == u && from_u.weight == from_v.weight);
    rows->colored_count--;
    mkec_report_change(rows, u, v, (int32_t)color, MKEC_UNCOLORED);
    return from_u.weight;
}

/* Is told that a colour at v has come to carry less weight. The context is the rows. */
typedef void mkec_loss_observer(void *context, uint32_t v, uint32_t color);

/* Changes the colour of an edge in v's row alone, and returns its other end. */
MKEC_INLINE uint32_t mkec_row_recolor(mkec_rows *rows, mkec_row_weights *weights, uint32_t v,
                                      uint32_t from, uint32_t to, mkec_loss_observer *on_loss) {
    const mkec_demand edge = mkec_row_remove(rows, weights, v, from);
    mkec_row_add(rows, weights, edge, to);
    if (on_loss) {
        on_loss(rows, v, from);
    }
    return edge.v;
}

/* Exchanges two colours on the alternating path (Kempe chain) that leaves `start` in colour `used`.
 * The colour `unused` is free at `start`, so the path is no cycle. Inner vertices keep both
 * colours, and only swap two entries of their rows. `on_loss` may be NULL. */
MKEC_INLINE void mkec_rows_flip_path(mkec_rows *rows, mkec_row_weights *weights, uint32_t start,
                                     uint32_t used, uint32_t unused, mkec_loss_observer *on_loss) {
    MKEC_ASSERT(!mkec_uses(&rows->masks, start, unused));
    uint32_t behind = start;
    uint32_t v = mkec_row_recolor(rows, weights, start, used, unused, on_loss);
    for (uint32_t before = used, after = unused;; before = after, after ^= used ^ unused) {
        mkec_report_change(rows, behind, v, (int32_t)before, (int32_t)after);
        rows->work++;
        if (!mkec_uses(&rows->masks, v, after)) {
            mkec_row_recolor(rows, weights, v, before, after, on_loss);
            return;
        }
        const uint32_t back = mkec_row_place(rows, v, before);
        const uint32_t onward = mkec_row_place(rows, v, after);
        uint32_t *row = mkec_row(rows, v);
        MKEC_ASSERT(row[back] == behind);
        if (weights) {
            uint64_t *weight = mkec_weight_row(rows, weights, v);
            const uint64_t weight_behind = weight[back];
            weight[back] = weight[onward];
            weight[onward] = weight_behind;
            if (on_loss) {
                on_loss(rows, v, weight[back] < weight_behind ? before : after);
            }
        }
        const uint32_t ahead = row[back] = row[onward];
        row[onward] = behind;
        behind = v;
        v = ahead;
    }
}

#endif
