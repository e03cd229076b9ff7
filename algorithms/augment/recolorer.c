#include "augment/recolorer.h"

static bool paint(mkec_recolorer *recolorer, uint32_t u, uint32_t v, uint32_t color) {
    bool done = mkec_has_matrix(recolorer) ? mkec_matrix_paint(&recolorer->matrix, u, v, color)
                                           : mkec_graph_paint(recolorer->graph, u, v, color);
    recolorer->out_of_memory |= !done;
    return done;
}

static bool unpaint(mkec_recolorer *recolorer, uint32_t u, uint32_t v, uint32_t color) {
    if (mkec_has_matrix(recolorer)) {
        mkec_matrix_unpaint(&recolorer->matrix, u, v, color);
        return true;
    }
    bool done = mkec_graph_unpaint(recolorer->graph, u, color);
    recolorer->out_of_memory |= !done;
    return done;
}

static bool has_uncolored(const mkec_recolorer *recolorer, uint32_t u, uint32_t v) {
    return mkec_has_matrix(recolorer) ? mkec_matrix_has_uncolored(&recolorer->matrix, u, v)
                                      : mkec_graph_has_uncolored(recolorer->graph, u, v);
}

static void flip_path(mkec_recolorer *recolorer, mkec_edge ends, uint32_t used, uint32_t unused) {
    mkec_graph_flip_path(recolorer->graph, ends.u, used, unused);
    if (mkec_has_matrix(recolorer)) {
        mkec_matrix_exchange_holes(&recolorer->matrix, ends.u, used, unused);
        mkec_matrix_exchange_holes(&recolorer->matrix, ends.v, used, unused);
    }
}

void mkec_hand_on(mkec_recolorer *recolorer, uint32_t v, uint32_t color) {
    uint32_t taker = mkec_has_matrix(recolorer)
                         ? mkec_matrix_find_taker(&recolorer->matrix, v, color)
                         : mkec_graph_find_taker(recolorer->graph, v, color);
    if (taker != MKEC_NO_VERTEX) {
        paint(recolorer, v, taker, color);
    }
}

static void open_hole(mkec_recolorer *recolorer, uint32_t v, uint32_t color) {
    MKEC_ASSERT(recolorer->hole_count < sizeof recolorer->holes / sizeof *recolorer->holes);
    recolorer->holes[recolorer->hole_count++] = (mkec_hole){v, color};
}

/* Only a new hole can make an edge colourable, so offering these restores maximality. */
static void offer_holes(mkec_recolorer *recolorer) {
    while (recolorer->hole_count > 0) {
        mkec_hole hole = recolorer->holes[--recolorer->hole_count];
        if (!mkec_uses(&recolorer->graph->rows.masks, hole.vertex, hole.color)) {
            mkec_hand_on(recolorer, hole.vertex, hole.color);
        }
    }
}

/* Flipping the alternating path from either end would do. Walking both at once finds the shorter
 * one, and overlaps their cache misses. */
static bool join_by_flip(mkec_recolorer *recolorer, uint32_t u, uint32_t v) {
    mkec_rows *rows = &recolorer->graph->rows;
    const uint32_t free_at_u = mkec_free_color(rows, u);
    const uint32_t free_at_v = mkec_free_color(rows, v);
    uint32_t x = u;
    uint32_t y = v;
    for (uint32_t length = 0, after_x = free_at_v; length < recolorer->longest_flip; length++) {
        uint32_t after_y = free_at_u ^ free_at_v ^ after_x;
        x = mkec_mate(rows, x, after_x);
        y = mkec_mate(rows, y, after_y);
        rows->work += 2;
        if (x == y) {
            return false; /* one path, which closes an odd cycle */
        }
        if (!mkec_uses(&rows->masks, x, after_y)) {
            flip_path(recolorer, (mkec_edge){u, x}, free_at_v, free_at_u);
            open_hole(recolorer, x, after_x);
            return paint(recolorer, u, v, free_at_v);
        }
        if (!mkec_uses(&rows->masks, y, after_x)) {
            flip_path(recolorer, (mkec_edge){v, y}, free_at_u, free_at_v);
            open_hole(recolorer, y, after_y);
            return paint(recolorer, u, v, free_at_u);
        }
        after_x = after_y;
    }
    return false;
}

static bool join(mkec_recolorer *recolorer, uint32_t u, uint32_t v) {
    int32_t common = mkec_rows_first_fit(&recolorer->graph->rows, u, v);
    return common == MKEC_UNCOLORED ? join_by_flip(recolorer, u, v)
                                    : paint(recolorer, u, v, (uint32_t)common);
}

bool mkec_join(mkec_recolorer *recolorer, uint32_t u, uint32_t v) {
    bool joined = join(recolorer, u, v);
    offer_holes(recolorer);
    return joined;
}

/* Walks the alternating path from v. If it reaches u after an odd number of edges, it arrives by
 * the edge that is about to give up `color`, and so will close no odd cycle. Only the matrix takes
 * such trails: in large graphs with hubs they were measured to lose edges. */
bool mkec_can_join(mkec_recolorer *recolorer, uint32_t u, uint32_t color, uint32_t v) {
    mkec_rows *rows = &recolorer->graph->rows;
    const uint32_t both = color ^ mkec_free_color(rows, v);
    uint32_t length = 0;
    for (; length < recolorer->longest_flip && v != u; length++, color ^= both) {
        if (!mkec_uses(&rows->masks, v, color)) {
            rows->work += length;
            return true;
        }
        v = mkec_mate(rows, v, color);
    }
    rows->work += length;
    return mkec_has_matrix(recolorer) && v == u && length % 2 == 1;
}

/* Colours the edge from `from` to `via` in place of the one from `via` to `to`, which moves the
 * hole to `to`. Returns false if the trail ends here: either the trade failed and was undone, or
 * both edges now have a colour. */
static bool move_hole(mkec_recolorer *recolorer, uint32_t from, uint32_t via, uint32_t to) {
    mkec_rows *rows = &recolorer->graph->rows;
    int32_t color =
        mkec_has_matrix(recolorer) ? mkec_row_find(rows, via, to) : mkec_rows_color(rows, via, to);
    if (color == MKEC_UNCOLORED) {
        return false;
    }
    if (mkec_has_matrix(recolorer) && rows->table && mkec_is_full(rows, via) &&
        !mkec_uses(&rows->masks, from, (uint32_t)color)) {
        mkec_matrix_shift(&recolorer->matrix, from, via, to, (uint32_t)color);
        open_hole(recolorer, to, (uint32_t)color);
        return true;
    }
    if (!unpaint(recolorer, via, to, (uint32_t)color)) {
        return false;
    }
    open_hole(recolorer, via, (uint32_t)color);
    open_hole(recolorer, to, (uint32_t)color);
    bool joined = join(recolorer, from, via);
    int32_t still_fits = mkec_rows_first_fit(rows, via, to);
    if (still_fits != MKEC_UNCOLORED) {
        paint(recolorer, via, to,
              (uint32_t)(joined || recolorer->out_of_memory ? still_fits : color));
        return false;
    }
    return joined;
}

/* A trail may cross itself, so each trade checks that the earlier ones have left its edges as they
 * were. */
void mkec_follow_trail(mkec_recolorer *recolorer, const mkec_trail *trail) {
    const uint32_t *at = trail->vertices;
    const uint32_t *last_edge = at + trail->length - 2;
    while (at < last_edge && has_uncolored(recolorer, at[0], at[1]) &&
           move_hole(recolorer, at[0], at[1], at[2])) {
        at += 2;
    }
    if (at == last_edge && !mkec_is_full(&recolorer->graph->rows, at[1]) &&
        has_uncolored(recolorer, at[0], at[1])) {
        join(recolorer, at[0], at[1]);
    }
    offer_holes(recolorer);
}
