/* Dynamic programming along a path decomposition, for thin graphs of any length. */
#ifndef MKEC_EXACT_SWEEP_H
#define MKEC_EXACT_SWEEP_H

#include "exact/base/search.h"

/* Closes the interval, unless the graph is too wide or the search ends first. The problem has
 * prices; any will do, and optimal ones make it fastest. */
void mkec_sweep(mkec_search *search, mkec_problem *problem);

#endif
