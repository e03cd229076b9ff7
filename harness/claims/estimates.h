/* Means and slopes with their confidence intervals, by GSL. */
#ifndef MKEC_HARNESS_CLAIMS_ESTIMATES_H
#define MKEC_HARNESS_CLAIMS_ESTIMATES_H

#include <stddef.h>

/* A value with its 95% confidence interval, which is a point for a value that is not estimated. */
typedef struct {
    double value, low, high;
} estimate;

static inline estimate exactly(double value) {
    return (estimate){value, value, value};
}

/* With Student's interval. Both take at least three values. */
estimate mean_of(const double *values, size_t count);
estimate slope_of(const double *x, const double *y, size_t count);

/* The reciprocal of a value that cannot be negative, with its interval. */
estimate reciprocal_of(estimate share);

#endif
