#ifndef MKEC_EXACT_SOLVER_H
#define MKEC_EXACT_SOLVER_H

#include <mkec/exact.h>

#include "exact/base/search.h"

/* Improves the problem's proper colouring and its flow in place, and verifies the colouring. Its
 * `upper` bounds the optimum; `lower` and the incidence are made here. */
mkec_status mkec_solve_from(mkec_search *search, mkec_problem problem, mkec_exact_limits limits,
                            mkec_exact_weighted_result *result);

mkec_exact_result mkec_as_counts(mkec_exact_weighted_result result);

#endif
