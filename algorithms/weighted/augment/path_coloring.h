/* Colours an edge whose ends have free colours but none in common, by exchanging two colours along
 * a path of bounded length. */
#ifndef MKEC_WEIGHTED_AUGMENT_PATH_COLORING_H
#define MKEC_WEIGHTED_AUGMENT_PATH_COLORING_H

#include "weighted/graph.h"

/* Why an edge got no colour, and the lightest edge on the paths that were tried. */
typedef struct {
    bool odd_cycle; /* every path came back to the edge; else one was too long */
    mkec_demand lightest;
    uint32_t color;               /* of the lightest edge */
    uint32_t start, used, unused; /* its path, as for mkec_weighted_flip_path */
    uint32_t distance;            /* the edges before it on that path */
} mkec_obstacle;

/* Recolours at most `limit` other edges in one path. On failure, tells the obstacle. */
bool mkec_color_along_path(mkec_weighted_graph *graph, mkec_demand edge, uint32_t limit,
                           mkec_obstacle *obstacle);

/* Colours the edge at the cost of the obstacle's lightest edge. Nothing has changed in between. */
void mkec_color_past_obstacle(mkec_weighted_graph *graph, mkec_demand edge,
                              const mkec_obstacle *obstacle);

/* Changes which colour is free at v, by a path of at most `limit` edges. `turn` picks the colour.
 */
bool mkec_change_free_color(mkec_weighted_graph *graph, uint32_t v, uint32_t turn, uint32_t limit);

#endif
