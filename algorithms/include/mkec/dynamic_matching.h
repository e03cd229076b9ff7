/* The two dynamic b-matching structures under MatchO and MatchA, for use on their own.
 *
 * `capacities` has one entry of at least 1 per vertex and is copied. Epsilon lies in (0, 1/3].
 * Updates answer as mkec_insert and mkec_delete do. */
#ifndef MKEC_DYNAMIC_MATCHING_H
#define MKEC_DYNAMIC_MATCHING_H

#include <mkec/base.h>

/* An integral b-matching within 2/(1-epsilon) of the maximum, after Bhattacharya, Gupta and Mohan
 * (ESA 2017). The ratio always holds; the update time needs an oblivious adversary. */
typedef struct mkec_integral mkec_integral;

MKEC_API mkec_status mkec_integral_create(uint32_t vertex_count, const uint32_t *capacities,
                                          double epsilon, uint64_t seed, mkec_integral **matching);
MKEC_API void mkec_integral_destroy(mkec_integral *matching);
MKEC_API mkec_status mkec_integral_insert(mkec_integral *matching, uint32_t u, uint32_t v);
MKEC_API mkec_status mkec_integral_delete(mkec_integral *matching, uint32_t u, uint32_t v);
MKEC_API bool mkec_integral_contains(const mkec_integral *matching, uint32_t u, uint32_t v);
MKEC_API uint32_t mkec_integral_size(const mkec_integral *matching);
/* From -1 upwards; -1 also for a vertex out of range. */
MKEC_API int32_t mkec_integral_level(const mkec_integral *matching, uint32_t v);

/* A fractional b-matching within 2*lambda of the maximum, lambda = (3+6*epsilon)(1+epsilon),
 * after Bhattacharya, Henzinger and Italiano (arXiv 1604.05337). The weights are deterministic;
 * the seed drives only the sparsifier. Epsilon is at least 1e-6. */
typedef struct mkec_fractional mkec_fractional;

MKEC_API mkec_status mkec_fractional_create(uint32_t vertex_count, const uint32_t *capacities,
                                            double epsilon, uint64_t seed,
                                            mkec_fractional **matching);
/* The same with lambda = (1+3*epsilon)(1+epsilon); see docs/tight-levels.md. */
MKEC_API mkec_status mkec_fractional_create_tight(uint32_t vertex_count, const uint32_t *capacities,
                                                  double epsilon, uint64_t seed,
                                                  mkec_fractional **matching);
MKEC_API void mkec_fractional_destroy(mkec_fractional *matching);
MKEC_API mkec_status mkec_fractional_insert(mkec_fractional *matching, uint32_t u, uint32_t v);
MKEC_API mkec_status mkec_fractional_delete(mkec_fractional *matching, uint32_t u, uint32_t v);
/* x_e = (1+epsilon)^-(the higher level of its ends); 0 for an absent edge. */
MKEC_API double mkec_fractional_weight(const mkec_fractional *matching, uint32_t u, uint32_t v);
/* The sum of all weights. O(n). */
MKEC_API double mkec_fractional_value(const mkec_fractional *matching);
/* From 0 upwards; 0 also for a vertex out of range. */
MKEC_API int32_t mkec_fractional_level(const mkec_fractional *matching, uint32_t v);

/* The paper's request scheme: draws a fresh sparsifier H, whose edges last until the next call on
 * `matching`. The scheme is for k-matchings: MKEC_UNSUPPORTED unless all capacities are equal. */
MKEC_API mkec_status mkec_fractional_sparsify(mkec_fractional *matching, mkec_graph *sparsifier);

#endif
