/* The order in which the methods are tried on one component. */
#ifndef MKEC_EXACT_COMPONENT_SEARCH_H
#define MKEC_EXACT_COMPONENT_SEARCH_H

#include "exact/base/search.h"

/* Cheap methods first, each with a share in proportion to `steps`. */
void mkec_search_component(mkec_search *search, mkec_problem *part, uint64_t steps,
                           bool behind_barrier);

#endif
