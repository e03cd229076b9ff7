/* Branch and cut on the linear relaxation, depth first. The relaxation chooses which edges to
 * colour and knows nothing of colours, so it has no symmetry among them.
 *
 * A whole-numbered choice that breaks no odd-set inequality can nearly always be coloured. Where it
 * cannot, the SAT solver finds a part of it that cannot be coloured, and a cut forbids choosing all
 * of that part. Every cut holds for all colourings, so the nodes share them. The tree can be
 * exponentially large; if the search ends first, only the bound of the root is kept. */
#ifndef MKEC_EXACT_LP_BRANCH_AND_CUT_H
#define MKEC_EXACT_LP_BRANCH_AND_CUT_H

#include "exact/base/ledger.h"

/* Narrows the interval from both sides, until it closes or the search is over. The colours must be
 * interchangeable. */
void mkec_branch_and_cut(mkec_search *search, mkec_problem *problem);

#endif
