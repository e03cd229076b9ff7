/* Short exchanges of edges within one colour, whose gain and number of colour changes are known
 * before they are made.
 *
 * An uncoloured edge takes a colour. At each end the edge that had it moves to a free colour or
 * loses its own, its far end may take a new edge, and so on: two short alternating paths. Each is
 * walked greedily, and cut where it has gained most. */
#ifndef MKEC_WEIGHTED_AUGMENT_EXCHANGE_H
#define MKEC_WEIGHTED_AUGMENT_EXCHANGE_H

#include "weighted/neighbor_list.h"

enum {
    MKEC_MOST_NEW_PER_PATH = 6, /* edges that one path may colour, at any effort */
    MKEC_MOST_COLORS_TRIED = 4, /* for one central edge, at any effort */
    /* The changes of the plainest exchange: the central edge, and one displaced edge at each end.
     */
    MKEC_CHANGES_OF_DISPLACEMENT = 3
};

/* A path from one end of the central edge. The edges from vertices[2i] to vertices[2i + 1] give up
 * the colour, and those from vertices[2i + 1] to vertices[2i + 2] take it. */
typedef struct {
    uint32_t vertices[2 * MKEC_MOST_NEW_PER_PATH + 2];
    uint32_t length; /* in edges, each of which is one change */
} mkec_exchange_path;

typedef struct {
    uint32_t color;
    mkec_exchange_path paths[2];
    uint32_t changes; /* 0 if nothing pays */
    int64_t gain;     /* of weight */
} mkec_exchange;

typedef struct {
    double cost_of_change; /* in weight */
    uint32_t most_changes; /* at least MKEC_CHANGES_OF_DISPLACEMENT */
    uint32_t new_per_path, colors_tried;
} mkec_exchange_rules;

/* The best exchange that was found round this uncoloured edge. It gains more than it costs. */
mkec_exchange mkec_plan_for_edge(mkec_weighted_graph *graph, mkec_demand edge,
                                 const mkec_exchange_rules *rules);

/* The same round the uncoloured edge at v that most deserves this colour. */
mkec_exchange mkec_plan_for_color(mkec_weighted_graph *graph, uint32_t v, uint32_t color,
                                  const mkec_exchange_rules *rules);

/* Makes one of the exchange's changes, which count from 0 and are made in turn. It is left out if
 * the graph no longer allows it. */
void mkec_make_change(mkec_weighted_graph *graph, const mkec_exchange *exchange, uint32_t index);

#endif
