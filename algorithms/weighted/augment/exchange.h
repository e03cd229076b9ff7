/* Local search for a heavy colouring: short weight-augmenting alternating paths within one colour,
 * called *exchanges*. An exchange is planned first, so its gain in weight and its number of colour
 * changes are known before any of them is made.
 *
 * The edges of one colour c are a matching. An exchange gives c to one uncoloured edge uv, the
 * *central* edge. If u already has an edge of colour c, that edge is *displaced*: it moves to
 * another colour that is free at both its ends, or else becomes uncoloured. Its far end then lacks
 * c, so an uncoloured edge there may take c, which may displace a further edge, and so on. The same
 * happens at v. That gives one alternating path from each end of the central edge:
 *
 *     ... a --takes c-- b --gives up c-- u ==takes c== v --gives up c-- x --takes c-- y ...
 *
 * Each vertex on the paths gives up c before it takes it, and the paths share no vertex, except
 * that the second may end where the first has left c free. So c stays a matching. The displaced
 * edges share no vertex either, so their moves to other colours cannot conflict, and the planned
 * gain is exact.
 *
 * Planning is greedy, and may miss the best exchange. For one colour it reads the uncoloured edges
 * of O(new_per_path) vertices, and ranking the colours takes O(k) more look-ups. */
#ifndef MKEC_WEIGHTED_AUGMENT_EXCHANGE_H
#define MKEC_WEIGHTED_AUGMENT_EXCHANGE_H

#include "weighted/neighbor_list.h"

enum {
    MKEC_MOST_NEW_PER_PATH = 6, /* edges that one path may colour, at any effort */
    MKEC_MOST_COLORS_TRIED = 4, /* for one central edge, at any effort */
    /* The central edge takes a colour, and one edge at each end gives it up. */
    MKEC_CHANGES_OF_DISPLACEMENT = 3
};

/* A path from one end of the central edge. The edges from vertices[2i] to vertices[2i + 1] give up
 * the colour, and those from vertices[2i + 1] to vertices[2i + 2] take it. So a path of odd length
 * leaves the colour free at its last vertex. */
typedef struct {
    uint32_t vertices[2 * MKEC_MOST_NEW_PER_PATH + 2];
    uint32_t length; /* in edges, each of which is one change */
} mkec_exchange_path;

typedef struct {
    uint32_t color;
    mkec_exchange_path paths[2];
    uint32_t changes; /* 0 if no profitable exchange was found */
    int64_t gain;     /* in coloured weight */
} mkec_exchange;

/* The *profit* of an exchange is its gain less cost_of_change for each of its changes. */
typedef struct {
    double cost_of_change;               /* in units of weight; may be 0 */
    uint32_t most_changes;               /* at least MKEC_CHANGES_OF_DISPLACEMENT */
    uint32_t new_per_path, colors_tried; /* up to the limits above */
} mkec_exchange_rules;

/* The most profitable exchange that was found with this uncoloured edge as its central one. It has
 * a positive profit, or else no changes. The graph is not changed. */
mkec_exchange mkec_plan_for_edge(mkec_weighted_graph *graph, mkec_demand edge,
                                 const mkec_exchange_rules *rules);

/* The same for an exchange in this colour, whose central edge is the most promising uncoloured edge
 * at v. */
mkec_exchange mkec_plan_for_color(mkec_weighted_graph *graph, uint32_t v, uint32_t color,
                                  const mkec_exchange_rules *rules);

/* Makes the exchange's change number `index`. The caller counts from 0 to `changes` - 1, and the
 * colouring is proper after each change. If steps in between have made the change impossible, it is
 * left out. */
void mkec_make_change(mkec_weighted_graph *graph, const mkec_exchange *exchange, uint32_t index);

#endif
