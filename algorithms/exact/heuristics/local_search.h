/* The lower bound: colourings that never get worse. Both functions update colors and lower. */
#ifndef MKEC_EXACT_LOCAL_SEARCH_H
#define MKEC_EXACT_LOCAL_SEARCH_H

#include "exact/base/search.h"

enum {
    MKEC_FEW_MISSES = 2,
    MKEC_MANY_MISSES = 12
};

/* Moves the colouring towards the k-matching `wanted`. Where an edge resists, it makes up to
 * `patience` random moves within the matching, and then up to `roaming` anywhere. On a bipartite
 * graph the colouring becomes at least as large as the matching. */
void mkec_follow_matching(mkec_search *search, mkec_problem *problem, const bool *wanted,
                          uint32_t patience, uint32_t roaming);

/* Follows one maximum k-matching after another, until `misses` in a row have gained nothing. */
void mkec_improve_coloring(mkec_search *search, mkec_problem *problem, uint32_t misses);

/* Lets all free colours roam at random, round after round, until gains have become rare. Where odd
 * cycles abound, that joins more of them than any k-matching does. */
void mkec_wander(mkec_search *search, mkec_problem *problem);

#endif
