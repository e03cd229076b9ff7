/* An orientation of the uncoloured edges with low out-degrees (Brodal and Fagerberg, WADS 1999), in
 * which each vertex knows the colours that are free at its in-neighbours. An edge points from its
 * *tail* to its *head*.
 *
 * A vertex with many tails divides their list into blocks, and keeps a binary tree of colour masks
 * over the blocks. A node's mask holds at least the colours that are free at some tail below it. It
 * may hold more: a colour is added as soon as it becomes free, but removed only when a search finds
 * that it is not. So a search misses no neighbour, and each wrong turn is paid for by the addition
 * that caused it.
 *
 * Announcing a colour takes O(log(degree)) time for each out-neighbour, and adding or removing an
 * edge reorients amortised O(log n) edges. Functions return false if memory ran out. */
#ifndef MKEC_DYNAMIC_ORIENTATION_H
#define MKEC_DYNAMIC_ORIENTATION_H

#include "core/rows.h"

typedef struct {
    uint32_t head;
    uint32_t place; /* in the head's list of tails */
} mkec_out_edge;

typedef struct {
    mkec_out_edge *out;
    uint32_t *tails;
    uint64_t *tree; /* NULL while the tails fit into one block */
    uint32_t out_degree, in_degree;
    uint8_t out_order, tails_order; /* of the pool blocks */
} mkec_oriented_vertex;

typedef struct {
    mkec_rows *rows;
    mkec_oriented_vertex *vertices;
    uint32_t *overfull; /* the vertices above the out-degree limit */
    uint32_t out_limit;
    uint32_t mask_order, block_order;
    uint32_t flips_per_edge;
    uint64_t flip_credit;
} mkec_orientation;

bool mkec_orientation_init(mkec_orientation *orientation, mkec_rows *rows);
bool mkec_orientation_add(mkec_orientation *orientation, uint32_t u, uint32_t v);
bool mkec_orientation_remove(mkec_orientation *orientation, uint32_t u, uint32_t v);

/* Tells v's out-neighbours that this colour has become free at v. */
void mkec_orientation_announce(mkec_orientation *orientation, uint32_t v, uint32_t color);

/* A neighbour of v at which the colour is free, or MKEC_NO_VERTEX. */
uint32_t mkec_orientation_find_taker(mkec_orientation *orientation, uint32_t v, uint32_t color);

#endif
