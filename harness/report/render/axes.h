/* Chooses the range and the scale of an axis. gnuplot's own choice puts points on the
 * border, and leaves a narrow logarithmic axis without labels. The range is that of the values
 * with a margin. It is logarithmic where the values lie far apart, compared with their distance
 * from the origin. The cost is that of sorting the values. */
#ifndef MKEC_REPORT_AXES_H
#define MKEC_REPORT_AXES_H

#include "report/summary/figures/figure.h"

/* Linear, or logarithmic in the distance from `origin`, which lies outside the range. */
typedef struct {
    double low, high;
    bool is_logarithmic;
    double origin;
} axis_range;

/* `name` is 'x' or 'y'. */
const axis *axis_of(const figure *plot, char name);

/* The distinct values that the axis must show, in ascending order. */
sample values_on_axis(const figure *plot, char name);

/* The figure must have a point. */
axis_range range_of_axis(const figure *plot, char name);

/* The place of a value along the axis: 0 at the low end of the range, and 1 at the high end. */
double position_on_axis(const axis_range *range, double value);
double value_on_axis(const axis_range *range, double position);

/* The axis's label, which says so if a value is only a bound. The caller frees it. */
char *axis_label(const figure *plot, char name);

#endif
