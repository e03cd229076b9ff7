/* From the first interval to the components that keep it open. Their methods call back here for
 * the smaller problems that they make. */
#ifndef MKEC_EXACT_NARROWING_H
#define MKEC_EXACT_NARROWING_H

#include "exact/base/search.h"

/* The first interval, and then a search of `effort` steps. Returns the k-matching's bound. */
uint32_t mkec_narrow(mkec_search *search, mkec_problem *problem, uint64_t effort,
                     bool behind_barrier);

/* The same under weights. Returns the fractional k-matching's bound. */
uint64_t mkec_narrow_weighted(mkec_search *search, mkec_problem *problem, uint64_t effort);

/* Where all weights are equal, the methods that count edges apply. Says whether they are. */
bool mkec_solve_by_counting(mkec_search *search, mkec_problem *problem, uint64_t effort);

/* An edge that weighs less than the prices of its ends lowers their bound by the difference. If
 * that leads below the present colouring, no optimum has the edge. Solves the graph without such
 * edges, unless it would keep more than `most`; says whether it did. */
bool mkec_solve_without_light_edges(mkec_search *search, mkec_problem *problem, uint32_t most);

#endif
