/* Peeling sets aside the edges that can be coloured last, whatever the colouring of the others.
 *
 * Let both ends of uv have degree at most k. Then uv can be coloured last if it meets fewer than k
 * other edges, since some colour is then free at both ends. It also can if all other neighbours of
 * u have degree below k: Vizing's fan around u then finds a free colour at every vertex that it
 * visits. That argument needs a simple graph and interchangeable colours. Each peeled edge lowers
 * two degrees, which may allow more to be peeled. */
#ifndef MKEC_EXACT_PEELING_H
#define MKEC_EXACT_PEELING_H

#include "exact/base/ledger.h"

typedef struct {
    bool *kept;           /* per edge */
    mkec_incident *order; /* the peeled edges, each with the centre of its fan as `neighbor` */
    uint32_t count;
    uint64_t weight; /* of the peeled edges */
} mkec_peeling;

/* Peels as many edges as it can, in scratch memory; a vertex is scanned at most O(k) times. The
 * optimum of the kept edges is smaller by exactly `weight`, and their maximum k-matching by
 * `count`. Until mkec_unpeel, the lower bound counts the peeled edges as coloured. */
bool mkec_peel(mkec_search *search, mkec_problem *problem, mkec_peeling *peeling);

/* Colours the peeled edges in reverse order, each by a common free colour or Vizing's fan and path.
 * Kept edges may change their colour, but do not lose it. */
void mkec_unpeel(mkec_search *search, mkec_problem *problem, const mkec_peeling *peeling);

#endif
