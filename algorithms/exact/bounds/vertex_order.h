/* An order in which to finish the vertices, each with all its remaining edges, so that a sweep has
 * few states at a time. */
#ifndef MKEC_EXACT_VERTEX_ORDER_H
#define MKEC_EXACT_VERTEX_ORDER_H

#include "exact/base/search.h"

/* Lists all vertices, by a search that keeps `breadth` orders side by side. Returns an estimate of
 * the sweep's states in all, or INFINITY if the graph is too wide or the search is over. */
double mkec_order_vertices(mkec_search *search, const mkec_problem *problem, uint32_t breadth,
                           uint32_t *order);

#endif
