/* The moves of `augment`: they never shrink the colouring, and leave it maximal.
 *
 * A hole is a free colour at a vertex. A trail runs from one hole to another along edges that are
 * in turn uncoloured and coloured; exchanging the two kinds gains an edge. */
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
    uint32_t longest_flip;   /* of a two-colour path */
    bool out_of_memory;
    /* Opened by the move under way, at most three for each uncoloured edge of a trail. */
    uint32_t hole_count;
    mkec_hole holes[MKEC_LONGEST_TRAIL / 2 * 3];
} mkec_recolorer;

static inline bool mkec_has_matrix(const mkec_recolorer *recolorer) {
    return recolorer->matrix.uncolored != NULL;
}

/* Greedy's step: gives a colour that is free at v to an uncoloured edge, if one can take it. */
void mkec_hand_on(mkec_recolorer *recolorer, uint32_t v, uint32_t color);

/* Colours an edge that has a hole at each end, by flipping a two-colour path if need be. */
bool mkec_join(mkec_recolorer *recolorer, uint32_t u, uint32_t v);

/* Foretells whether mkec_join would succeed once `color` is free at u. */
bool mkec_can_join(mkec_recolorer *recolorer, uint32_t u, uint32_t color, uint32_t v);

/* Moves the first hole along the trail for as long as that works. */
void mkec_follow_trail(mkec_recolorer *recolorer, const mkec_trail *trail);

#endif
