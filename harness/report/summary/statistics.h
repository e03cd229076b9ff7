/* Descriptive statistics of a sample, from GSL. Each is NaN for an empty sample. */
#ifndef MKEC_REPORT_STATISTICS_H
#define MKEC_REPORT_STATISTICS_H

#include <stddef.h>

/* Starts as {0}. The order of the values is not kept. */
typedef struct {
    double *values;
    size_t count;
} sample;

typedef struct {
    double middle, low, high;
} interval;

/* Ignores NaN, which stands for a figure that was not measured. */
void sample_add(sample *data, double value);
void sample_free(sample *data);

void sample_sort(sample *data);
double sample_mean(const sample *data);
double sample_minimum(const sample *data);
double sample_maximum(const sample *data);
/* The sum of squared distances from the mean; 0 for an empty sample. */
double sample_squares(const sample *data);

/* The mean in Student's 95% confidence interval, whose ends are NaN for fewer than two values or
 * an infinite one. */
interval sample_mean_interval(const sample *data);
/* The two-sided p-value of Student's test that the mean is 0; NaN where there is no such interval.
 */
double sample_p_value(const sample *data);
/* How many standard errors from 0 give this p-value, for at least two values. */
double student_quantile(size_t count, double p_value);

/* The chance of any false alarm that an interval or a corrected set of tests allows. */
#define FALSE_ALARM_RISK 0.05

/* Holm's step-down method, as one level: it rejects exactly those p-values that are at most this.
 */
double holm_level(sample *p_values);

/* The median between the quartiles: for values that differ by nature, such as times on different
 * workloads. The values must be finite. */
interval sample_quartiles(sample *data);

/* The median in its distribution-free 95% confidence interval: for repeated measurements. Five
 * values or fewer cannot reach 95%, and give their range. */
interval sample_median(sample *data);

#endif
