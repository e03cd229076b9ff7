/* CaDiCaL, for the obstacles that no counting argument explains, such as snarks. */
#ifndef MKEC_EXACT_SAT_H
#define MKEC_EXACT_SAT_H

#include "exact/base/search.h"

typedef enum {
    MKEC_UNDECIDED = 0,
    MKEC_COLORABLE = 10,
    MKEC_UNCOLORABLE = 20
} mkec_verdict;

/* `demands` has a flag per edge, "is coloured", and then one per vertex, "has all k colours". If
 * they can be met, the problem gets such a colouring; if not, some stay that cannot be met. */
mkec_verdict mkec_sat_meet(mkec_search *search, mkec_problem *problem, bool *demands);

/* Whether `upper` edges can be coloured. If so the problem gets that colouring. Gives up at once
 * if that leaves much room for losses, since SAT is poor at counting. */
mkec_verdict mkec_sat_reach_upper(mkec_search *search, mkec_problem *problem);

#endif
