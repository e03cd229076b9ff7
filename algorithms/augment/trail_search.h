/* A bounded breadth-first search for an augmenting trail (see recolorer.h), on the lists of a
 * coloured graph.
 *
 * As in a matching algorithm, the search grows an alternating tree from a hole. The hole can move
 * to the tree's *outer* vertices, and their uncoloured edges lead to its *inner* ones, whose mates
 * are outer again. Moves that keep the hole's colour come first, since they need no flip. The
 * search is a heuristic and changes no colour; the recolourer checks each edge of the trail as it
 * follows it.
 *
 * A failed search leaves its tree behind, for as long as its root keeps a hole. Later searches do
 * not enter that tree's inner vertices, so a region with nothing to gain is searched once. A search
 * that reaches such a vertex as an outer one has only to follow the old tree to its root. That
 * makes the search bidirectional: two trees of size s meet about as often as one of size s * s
 * finds a hole. */
#ifndef MKEC_AUGMENT_TRAIL_SEARCH_H
#define MKEC_AUGMENT_TRAIL_SEARCH_H

#include "augment/recolorer.h"

enum {
    /* An old tree is trusted for edge_count / MKEC_LIFETIME_DIVISOR updates. */
    MKEC_LIFETIME_DIVISOR = 16
};

/* The tree in which a vertex was last an inner one, and its way back towards the root. That way may
 * have gone stale, and is checked when it is followed. */
typedef struct {
    uint32_t root;
    uint32_t outer;
    uint32_t inner; /* before `outer`; MKEC_NO_VERTEX if that is the root */
    uint32_t time;
} mkec_tree_mark;

typedef struct {
    uint32_t vertex;
    uint32_t via;    /* the inner vertex before an outer one */
    uint32_t parent; /* the index of the outer vertex before */
    uint32_t color;  /* of the hole */
} mkec_tree_node;

typedef struct {
    mkec_recolorer *recolorer;
    mkec_colored_graph *graph;
    mkec_tree_mark *marks;
    uint32_t *reached_in; /* the search that last reached a vertex by a change of colour */
    mkec_tree_node *outers, *inners;
    uint32_t outer_count, inner_count;
    uint32_t searches;
    uint32_t time; /* in updates; the caller advances it */
    mkec_trail trail;
} mkec_trail_search;

bool mkec_search_init(mkec_trail_search *search, mkec_recolorer *recolorer, uint32_t most_work);

/* Looks for a trail from a hole at `root`, within about `work` touched edges, and leaves it in
 * `trail`. Unless `first` is MKEC_NO_VERTEX, the trail starts with the edge to it. */
bool mkec_find_trail(mkec_trail_search *search, uint32_t root, uint32_t first, uint32_t work);

#endif
