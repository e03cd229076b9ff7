/* What the entry points for one graph and for a stream share. */
#ifndef MKEC_EXACT_SOLVER_H
#define MKEC_EXACT_SOLVER_H

#include <mkec/exact.h>

#include "exact/base/ledger.h"

/* Improves the problem's proper colouring and its flow in place, and verifies the colouring. The
 * incidence and the interval are made here. Unless `carried` is NULL, it is an upper bound from
 * before, and on success it receives the new one. */
mkec_status mkec_solve_from(mkec_search *search, mkec_problem problem, mkec_bound *carried,
                            mkec_exact_limits limits, mkec_exact_weighted_result *result);

mkec_exact_result mkec_as_counts(mkec_exact_weighted_result result);

/* The search in which a stream's solves run, so that it can be given an observer. */
mkec_search *mkec_stream_search(mkec_exact_stream *stream);

#endif
