/* Edge colouring as a SAT problem for CaDiCaL, for the obstacles that no counting argument
 * explains, such as snarks. The formula has a variable for each edge and colour, and O(km) clauses.
 * Solving it can take exponential time, so it stops when the search is over. CaDiCaL's refutations
 * are trusted.
 *
 * The problem must count edges, and its colours must be interchangeable, since the formula breaks
 * their symmetry. */
#ifndef MKEC_EXACT_SAT_H
#define MKEC_EXACT_SAT_H

#include "exact/base/ledger.h"

/* The values are those that CaDiCaL returns. */
typedef enum {
    MKEC_UNDECIDED = 0,
    MKEC_COLORABLE = 10,
    MKEC_UNCOLORABLE = 20
} mkec_verdict;

/* `requirements` has a flag per edge, "is coloured", and then one per vertex, "has all k colours".
 * If they can all be met, the problem gets such a colouring. If not, `requirements` is narrowed to
 * an unsatisfiable core: some of them that cannot be met together. */
mkec_verdict mkec_sat_meet(mkec_search *search, mkec_problem *problem, bool *requirements);

/* Whether `target` edges can be coloured. If so, the problem gets such a colouring. It gives up at
 * once if the target leaves room for many losses, since SAT solvers are poor at counting. */
mkec_verdict mkec_sat_reach(mkec_search *search, mkec_problem *problem, uint32_t target);

/* Lowers the upper bound by one for as long as it can be shown to be out of reach. */
void mkec_refute_upper(mkec_search *search, mkec_problem *problem);

#endif
