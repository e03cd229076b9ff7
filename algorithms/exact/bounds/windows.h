/* The bound for large graphs with many local obstacles. */
#ifndef MKEC_EXACT_WINDOWS_H
#define MKEC_EXACT_WINDOWS_H

#include "exact/base/search.h"

/* Narrows the interval of a problem that has weights and a flow. */
typedef void mkec_window_solver(mkec_search *search, mkec_problem *window);

/* Solves windows of about `first_edges` edges, and then ever larger ones, until the search is over
 * or one would be the whole graph. The problem has prices; any will do, and optimal ones give a
 * bound no higher than the flow's. */
void mkec_solve_windows(mkec_search *search, mkec_problem *problem, uint32_t first_edges,
                        mkec_window_solver *solve);

#endif
