/* Optima of tiny graphs by exhaustive search. Shares no code with the library. */
#ifndef MKEC_TESTS_BRUTE_FORCE_H
#define MKEC_TESTS_BRUTE_FORCE_H

#include <mkec/base.h>

enum {
    BRUTE_FORCE_MAX_VERTICES = 16
};

/* The most edges that k colours can colour. */
uint32_t brute_force_coloring(const mkec_graph *graph, uint32_t k);

/* The most weight that they can. For about 20 edges. */
uint64_t brute_force_weighted_coloring(const mkec_graph *graph, const uint64_t *weights,
                                       uint32_t k);

uint32_t brute_force_b_matching(const mkec_graph *graph, const uint32_t *capacities);

#endif
