/* An order of the edges for the sweep, under which few vertices are open at a time: a path
 * decomposition. A vertex is open from its first edge to its last. Any order gives the sweep the
 * right answer; a good one makes it fast. */
#ifndef MKEC_EXACT_BOUNDS_SWEEP_ORDER_H
#define MKEC_EXACT_BOUNDS_SWEEP_ORDER_H

#include "exact/base/problem.h"

#define MKEC_MAX_OPEN 32

typedef struct {
    uint32_t edge;
    uint32_t later[2]; /* the edges that its u and its v have still to come */
    uint8_t slot[2];   /* of its u and its v, among the open vertices */
} mkec_sweep_edge;

/* All edges in order, in scratch memory. NULL if it finds no order with at most `slots` open
 * vertices at a time. */
const mkec_sweep_edge *mkec_order_sweep(mkec_search *search, const mkec_problem *problem,
                                        uint32_t slots);

/* Lists the vertices in an order in which to finish them, each with all its remaining edges. The
 * beam search (vertex_order.c) keeps `breadth` orders side by side. Returns an estimate of the
 * sweep's states in all, or INFINITY if the graph is too wide or the search is over. */
double mkec_order_vertices(mkec_search *search, const mkec_problem *problem, uint32_t breadth,
                           uint32_t *order);

#endif
