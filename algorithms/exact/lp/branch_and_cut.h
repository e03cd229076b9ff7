#ifndef MKEC_EXACT_BRANCH_AND_CUT_H
#define MKEC_EXACT_BRANCH_AND_CUT_H

#include "exact/base/search.h"

/* Narrows the interval from both sides, until it closes or the search is over. */
void mkec_branch_and_cut(mkec_search *search, mkec_problem *problem);

#endif
