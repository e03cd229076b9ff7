/* Sums of whole multiples of powers of beta = 1 + 1/q, with exact signs. The potential of the tight
 * levels is such a sum, and its bound is attained, so no rounding may decide it. */
#ifndef MKEC_HARNESS_CLAIMS_POLYNOMIAL_H
#define MKEC_HARNESS_CLAIMS_POLYNOMIAL_H

#include <stdint.h>

enum {
    MOST_EXPONENT = 128,
    MOST_Q = 255
};

/* Beta, and its powers from -reach to reach. */
typedef struct {
    uint32_t q;
    int reach;
    double powers[2 * MOST_EXPONENT + 1];
} polynomial_base;

typedef struct {
    int32_t coefficients[2 * MOST_EXPONENT + 1];
} polynomial;

polynomial_base polynomial_base_of(uint32_t q, int reach);

static inline void polynomial_add(polynomial *sum, int32_t times, int exponent) {
    sum->coefficients[MOST_EXPONENT + exponent] += times;
}

/* Rounded, but with the exact sign, and 0 only for an exact 0. */
double polynomial_value(const polynomial *sum, const polynomial_base *base);

#endif
