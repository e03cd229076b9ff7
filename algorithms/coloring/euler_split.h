/* Splits the edges of a graph into two halves of about half the degree, along an Euler
 * partition. */
#ifndef MKEC_COLORING_EULER_SPLIT_H
#define MKEC_COLORING_EULER_SPLIT_H

#include "core/workspace.h"

/* Sets halves[e] to 0 or 1, so that a vertex of degree d has at most d/2 + 1 edges in either half,
 * and at most (d + 1)/2 if the graph is bipartite. Parallel edges are allowed. O(n + m). */
mkec_status mkec_euler_split(mkec_workspace *workspace, const mkec_graph *graph, uint8_t *halves);

#endif
