/* Ranges and ticks. gnuplot's own leave points on the border, and narrow log axes without labels.
 */
#ifndef MKEC_REPORT_AXES_H
#define MKEC_REPORT_AXES_H

#include "report/summary/figures/figure.h"

/* Linear, or logarithmic in the distance from `origin`, which lies outside the range. */
typedef struct {
    double low, high;
    bool is_logarithmic;
    double origin;
} axis_range;

/* `name` is 'x' or 'y'. The figure must have a point. */
axis_range range_of_axis(const figure *plot, char name);

/* 0 at the low end of the range, and 1 at the high end. */
double position_on_axis(const axis_range *range, double value);

/* The `set` commands for the label, range and ticks. */
void write_axis(FILE *out, const figure *plot, char name);

#endif
