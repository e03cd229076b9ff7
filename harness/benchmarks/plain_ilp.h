/* The textbook integer programs in GLPK: the yardstick for the exact solver's time, and an oracle
 * that shares no code with it. Without weights they count edges. They can take exponential time,
 * above all because the colours are symmetric. */
#ifndef MKEC_BENCH_PLAIN_ILP_H
#define MKEC_BENCH_PLAIN_ILP_H

#include <mkec/base.h>

/* One binary variable per edge and colour. Returns the optimum, or a negative number if that is not
 * proven within so much CPU time. `colors`, unless NULL, receives an optimal colouring. */
double plain_ilp_coloring(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                          int milliseconds, int32_t *colors);

/* One variable per edge, binary if `integral`. Negative if GLPK fails. */
double plain_ilp_b_matching(const mkec_graph *graph, const uint64_t *weights,
                            const uint32_t *capacities, bool integral);

#endif
