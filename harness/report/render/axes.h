/* Chooses the range, the scale and the ticks of an axis. gnuplot's own choice puts points on the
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

/* `name` is 'x' or 'y'. The figure must have a point. */
axis_range range_of_axis(const figure *plot, char name);

/* The place of a value along the axis: 0 at the low end of the range, and 1 at the high end. */
double position_on_axis(const axis_range *range, double value);

/* Writes gnuplot's commands for the label, the range and the ticks. */
void write_axis(FILE *out, const figure *plot, char name);

#endif
