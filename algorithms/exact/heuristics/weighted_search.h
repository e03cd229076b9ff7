/* The lower bound under weights. The problem's colouring is replaced only by one no lighter. */
#ifndef MKEC_EXACT_WEIGHTED_SEARCH_H
#define MKEC_EXACT_WEIGHTED_SEARCH_H

#include "exact/base/search.h"

/* Colours as much as it can of the chosen edges, and then makes every exchange of one edge for
 * lighter ones. On a bipartite graph it colours all of a k-matching. */
void mkec_color_heaviest(mkec_search *search, mkec_problem *problem, const bool *chosen);

/* Colours the rounded flow. */
void mkec_follow_flow(mkec_search *search, mkec_problem *problem);

/* Bans the edges of the flow that stay uncoloured, and follows the flow without them, again and
 * again. Starts afresh until `misses` such dives in a row have gained nothing. */
void mkec_dive(mkec_search *search, mkec_problem *problem, uint32_t misses);

#endif
