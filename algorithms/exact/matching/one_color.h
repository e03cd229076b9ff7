/* With one colour, a colouring is a matching, and the heaviest one takes polynomial time. This
 * enters the result of heaviest_matching.h in the ledger. */
#ifndef MKEC_EXACT_MATCHING_ONE_COLOR_H
#define MKEC_EXACT_MATCHING_ONE_COLOR_H

#include "exact/base/ledger.h"

/* Closes the interval of a problem with weights at k = 1, unless the search ends first. */
void mkec_solve_one_color(mkec_search *search, mkec_problem *problem);

#endif
