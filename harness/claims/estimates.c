#include "claims/estimates.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

/* The probability beyond each end of a 95% interval. */
static const double TAIL = 0.025;

static estimate with_interval(double value, double variance, size_t freedom) {
    double margin = gsl_cdf_tdist_Qinv(TAIL, (double)freedom) * sqrt(variance);
    return (estimate){value, value - margin, value + margin};
}

estimate mean_of(const double *values, size_t count) {
    return with_interval(gsl_stats_mean(values, 1, count),
                         gsl_stats_variance(values, 1, count) / (double)count, count - 1);
}

estimate slope_of(const double *x, const double *y, size_t count) {
    double intercept = 0;
    double slope = 0;
    double covariance[3];
    double residue = 0;
    gsl_fit_linear(x, 1, y, 1, count, &intercept, &slope, &covariance[0], &covariance[1],
                   &covariance[2], &residue);
    return with_interval(slope, covariance[2], count - 2);
}

estimate reciprocal_of(estimate share) {
    return (estimate){1 / share.value, 1 / share.high, share.low < 0 ? INFINITY : 1 / share.low};
}
