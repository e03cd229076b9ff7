/* The two static methods of Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023). Each colours a list
 * of uncoloured edges by falling weight. */
#ifndef MKEC_WEIGHTED_STATIC_METHODS_H
#define MKEC_WEIGHTED_STATIC_METHODS_H

#include "dynamic/vizing_fan.h"
#include "weighted/graph.h"

/* All zero is ready for use. The arrays are kept, so that a steady stream allocates nothing. */
typedef struct {
    mkec_edge_list edges, spare;
} mkec_static_edges;

/* Uncolours the edges at these vertices, or at all if `ends` is NULL, and lists them, sorted. */
void mkec_list_edges_afresh(mkec_weighted_graph *graph, const mkec_vertex_set *ends,
                            mkec_static_edges *listed);

/* One greedy matching for each colour in turn, each followed by a round of swaps. */
void mkec_color_greedily(mkec_weighted_graph *graph, mkec_static_edges *listed);

/* A Vizing fan for each edge. */
void mkec_color_by_fans(mkec_weighted_graph *graph, mkec_fan_method *fan,
                        const mkec_static_edges *listed);

/* Prepares the fan for a weighted graph. */
bool mkec_weighted_fan_init(mkec_fan_method *fan, mkec_weighted_graph *graph);

#endif
