/* The moves of `augment`. They never shrink the colouring, and they leave it maximal.
 *
 * A *hole* is a free colour at a vertex. An augmenting *trail* runs from one hole to another, along
 * edges that are in turn uncoloured and coloured. Each uncoloured edge takes the place of the
 * coloured one after it, which moves the hole two edges on, and the last edge joins the two holes.
 * That gains one edge. Where two holes differ in colour, an alternating path (Kempe chain) of
 * bounded length is flipped. If a trade fails it is undone, and the trail ends there without loss.
 *
 * Only a new hole can make an edge colourable. So each hole that a move opens is offered to the
 * uncoloured edges at its vertex, as in Greedy. For each edge of a trail, that takes
 * O(k + degree + longest_flip) time. */
#ifndef MKEC_AUGMENT_RECOLORER_H
#define MKEC_AUGMENT_RECOLORER_H

#include "augment/edge_matrix.h"

enum {
    MKEC_LONGEST_TRAIL = 128 /* vertices */
};

typedef struct {
    uint32_t length; /* even */
    uint32_t vertices[MKEC_LONGEST_TRAIL];
} mkec_trail;

typedef struct {
    uint32_t vertex, color;
} mkec_hole;

typedef struct {
    mkec_colored_graph *graph;
    mkec_edge_matrix matrix; /* once it is made, it holds the uncoloured edges */
    uint32_t longest_flip;   /* in edges of an alternating path */
    bool out_of_memory;
    /* Opened by the move under way, at most three for each uncoloured edge of a trail. */
    uint32_t hole_count;
    mkec_hole holes[MKEC_LONGEST_TRAIL / 2 * 3];
} mkec_recolorer;

static inline bool mkec_has_matrix(const mkec_recolorer *recolorer) {
    return recolorer->matrix.uncolored != NULL;
}

/* Greedy's rule: gives a colour that is free at v to an uncoloured edge, if one can take it. */
void mkec_hand_on(mkec_recolorer *recolorer, uint32_t v, uint32_t color);

/* Colours an edge that has a hole at each end, by flipping a two-colour path if need be. */
bool mkec_join(mkec_recolorer *recolorer, uint32_t u, uint32_t v);

/* Predicts, without a change, whether mkec_join would succeed once `color` is free at u. */
bool mkec_can_join(mkec_recolorer *recolorer, uint32_t u, uint32_t color, uint32_t v);

/* Moves the first hole along the trail for as long as that works. */
void mkec_follow_trail(mkec_recolorer *recolorer, const mkec_trail *trail);

#endif
