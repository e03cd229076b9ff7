/* A bound for large graphs with many local obstacles, by Lagrangian decomposition. The graph is cut
 * into overlapping pieces, called windows, and their upper bounds add up to one for the whole. Each
 * size of window costs O(n + m) time, besides solving the windows. */
#ifndef MKEC_EXACT_WINDOWS_H
#define MKEC_EXACT_WINDOWS_H

#include "exact/base/ledger.h"

/* Narrows the interval of a problem that has weights and a flow. */
typedef void mkec_window_solver(mkec_search *search, mkec_problem *window);

/* Solves windows of about `first_edges` edges, and then ever larger ones, until the search is over
 * or one would hold half the graph. The problem must have prices. Any prices give a valid bound,
 * and optimal ones give one no higher than the flow's. */
void mkec_solve_windows(mkec_search *search, mkec_problem *problem, uint32_t first_edges,
                        mkec_window_solver *solve);

#endif
