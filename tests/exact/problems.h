/* What the tests of the exact solver share. Without weights, edges are counted. */
#ifndef MKEC_TESTS_EXACT_PROBLEMS_H
#define MKEC_TESTS_EXACT_PROBLEMS_H

#include "exact/solver.h"
#include "instances.h"

/* Fails the test unless the colouring is proper. */
uint64_t checked_weight(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                        const int32_t *colors);

/* Sets up the search, and the problem of a simple graph with no colouring, no bound and prices of
 * 0. */
mkec_problem start_problem(mkec_search *search, const mkec_graph *graph, const uint64_t *weights);

/* Keeps each pair with a chance of `percent`; if bipartite, only pairs of an even and an odd. */
void make_random(instance *in, uint32_t vertices, uint32_t percent, bool bipartite,
                 mkec_random *random);

/* A random graph with 3 to `most_vertices` vertices and at most `most_edges` edges. */
void make_small(instance *in, uint32_t most_vertices, uint32_t most_edges, mkec_random *random);

/* So many rounds, and 20 times as many with MKEC_SLOW_TESTS=1. */
uint32_t test_rounds(uint32_t usual);

#endif
