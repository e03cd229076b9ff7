/* Checks and counts the solutions that an experiment is handed, in linear time and with no code of
 * the library, and gives the bounds that they are held to. An invalid solution has the size NaN,
 * which breaks any bound. */
#ifndef MKEC_HARNESS_CLAIMS_SOLUTIONS_H
#define MKEC_HARNESS_CLAIMS_SOLUTIONS_H

#include <mkec/base.h>

/* The size of a solution, or NaN if it is not valid. */
double checked_coloring_size(const mkec_graph *graph, const int32_t *colors, uint32_t k);
double checked_fractional_size(const mkec_graph *graph, const uint32_t *capacities,
                               const double *weights);
double checked_matching_size(const mkec_graph *graph, const uint32_t *capacities,
                             const bool *matched);

/* 0/0 is 1. */
static inline double ratio_of(double optimum, double size) {
    return optimum == 0 && size == 0 ? 1 : optimum / size;
}

/* The slack of the dynamic fractional b-matching. */
static inline double lambda_of(bool tight, double epsilon) {
    return (tight ? 1 + 3 * epsilon : 3 + 6 * epsilon) * (1 + epsilon);
}

/* What the amortisation lemma's proof gives, before it rounds up to 1 + 3 * epsilon. */
static inline double amortization_bound(double epsilon) {
    return (1 + epsilon) / (1 - epsilon);
}

/* What the sparsification lemma's proof loses, before it rounds up to 1 / (1 - 6 * epsilon). */
static inline double sparsifier_bound(double epsilon) {
    return (1 + epsilon) * (1 + epsilon) / ((1 - 3 * epsilon) * (1 - epsilon));
}

static inline double integrality_gap_bound(uint32_t least_capacity) {
    return 3.0 * least_capacity / (3.0 * least_capacity - 1);
}

#endif
