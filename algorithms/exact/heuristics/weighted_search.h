/* Heuristics for the lower bound under weights. They work on copies, and the problem takes a
 * colouring only if it is no lighter than its own. exchanges.c has the local search, and diving.c
 * chooses the edges for it from the flow. */
#ifndef MKEC_EXACT_WEIGHTED_SEARCH_H
#define MKEC_EXACT_WEIGHTED_SEARCH_H

#include "exact/base/ledger.h"

/* Improves `colors`, a colouring of the problem's graph, by exchanging edges for heavier ones. */
void mkec_make_exchanges(mkec_search *search, const mkec_problem *problem, int32_t *colors);

/* Colours as many of the chosen edges as it can, and then makes exchanges in the whole graph. On a
 * bipartite graph it colours all of a k-matching. */
void mkec_color_heaviest(mkec_search *search, mkec_problem *problem, const bool *chosen);

/* The same for the edges of the rounded flow. */
void mkec_follow_flow(mkec_search *search, mkec_problem *problem);

/* Dives again and again, until `misses` dives in a row have gained nothing. */
void mkec_dive(mkec_search *search, mkec_problem *problem, uint32_t misses);

#endif
