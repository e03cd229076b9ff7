#include "report/render/axes.h"

#include "util/alloc.h"

#include <math.h>

/* Fewer points can be told apart without stretching the axis. */
#define FEWEST_IN_CROWD 6

/* An axis is logarithmic if its range is at least so many times the distance from the origin to the
 * nearest value. Where the axis must show 0, that distance is our own choice, and less will do. */
#define LOG_SPREAD 5
#define LOG_SPREAD_FROM_ZERO 2

/* The room at each end, as a share of the range. Labelled points need more. */
#define MARGIN 0.05
#define LABEL_MARGIN 0.08

/* The axis of the measured value: y, but for the figures that lie on their side. */
static char measured_axis(const figure *plot) {
    return plot->y.scale == SCALE_SCRIPT ? 'x' : 'y';
}

const axis *axis_of(const figure *plot, char name) {
    return name == 'x' ? &plot->x : &plot->y;
}

/* They include the ends of bars, but not the bounds that have panels of their own. */
sample values_on_axis(const figure *plot, char name) {
    sample values = {0};
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        for (const point *at = line->points; at < line->points + line->point_count; at++) {
            sample_add(&values, name == 'x' ? at->x : at->y < plot->y_cutoff ? NAN : at->y);
            if (name == measured_axis(plot) && !has_upper_panels(plot)) {
                sample_add(&values, isfinite(at->low) ? at->low : NAN);
                sample_add(&values, isfinite(at->high) ? at->high : NAN);
            } else if (name == 'x' && at->spread && plot->x.is_time) {
                sample_add(&values, at->x_low);
                sample_add(&values, at->x_high);
            }
        }
    }
    sample_sort(&values);
    size_t kept = 0;
    for (size_t i = 0; i < values.count; i++) {
        if (kept == 0 || values.values[i] > values.values[kept - 1]) {
            values.values[kept++] = values.values[i];
        }
    }
    values.count = kept;
    return values;
}

/* Maps a value to a coordinate that grows evenly along the axis. If the origin lies above the
 * range, as 100% does, the axis is stretched towards its top. */
static double stretched(const axis_range *range, double value) {
    double sign = range->origin > range->high ? -1 : 1;
    return range->is_logarithmic ? sign * log10(sign * (value - range->origin)) : value;
}

static double unstretched(const axis_range *range, double place) {
    double sign = range->origin > range->high ? -1 : 1;
    return range->is_logarithmic ? range->origin + sign * pow(10, sign * place) : place;
}

double position_on_axis(const axis_range *range, double value) {
    double low = stretched(range, range->low);
    return (stretched(range, value) - low) / (stretched(range, range->high) - low);
}

double value_on_axis(const axis_range *range, double position) {
    double low = stretched(range, range->low);
    return unstretched(range, low + position * (stretched(range, range->high) - low));
}

/* Whether half of the sorted values lie in the top fifth of their range. */
static bool crowd_at_top(const sample *values) {
    double high = values->values[values->count - 1];
    return values->count >= FEWEST_IN_CROWD &&
           5 * (high - values->values[values->count / 2]) < high - values->values[0];
}

/* A logarithmic axis cannot reach its origin. So the origin of a percentage lies 0.1 points
 * above 100, and that of an axis which must show 0 lies below 0 by half the least positive
 * value. Labelled shares may crowd below another limit, such as the most that k colours can
 * carry; the origin then lies just above them, by 4% of their range. */
static double origin_for(const figure *plot, axis_scale scale, const sample *values) {
    double high = values->values[values->count - 1];
    if (scale == SCALE_PERCENT) {
        double full = fmax(high, 100) + 0.1;
        double above_crowd = high + 0.04 * (high - values->values[0]);
        return plot->has_point_labels && crowd_at_top(values) ? fmin(full, above_crowd) : full;
    }
    if (scale == SCALE_FROM_ZERO && values->count > 1 && values->values[0] == 0) {
        return -values->values[1] / 2;
    }
    return 0;
}

axis_range range_of_axis(const figure *plot, char name) {
    axis_scale scale = axis_of(plot, name)->scale;
    if (scale == SCALE_SHARE) {
        return (axis_range){-0.03, 1.03, false,
                            0}; /* so that curves at 0 and 1 stay clear of the border */
    }
    sample values = values_on_axis(plot, name);

    axis_range range = {values.values[0], values.values[values.count - 1], false,
                        origin_for(plot, scale, &values)};
    sample_free(&values);
    double least_span = axis_of(plot, name)->least_span;
    if (range.high - range.low < least_span) {
        range.low = fmax(range.high - least_span, 0);
        range.high = range.low + least_span;
    }
    double near = scale == SCALE_PERCENT ? range.origin - range.high : range.low - range.origin;
    double least_spread = scale == SCALE_FROM_ZERO ? LOG_SPREAD_FROM_ZERO : LOG_SPREAD;
    range.is_logarithmic =
        scale != SCALE_LINEAR && near > 0 && range.high - range.low >= least_spread * near;
    double low = stretched(&range, range.low);
    double high = stretched(&range, range.high);
    /* Values that are equal to six digits have no range to take a share of, so their size is used.
     */
    double margin = range.high - range.low > 1e-6 * range.high
                        ? (plot->has_point_labels ? LABEL_MARGIN : MARGIN) * (high - low)
                        : fmax(MARGIN * high, 1e-3);
    return (axis_range){unstretched(&range, low - margin), unstretched(&range, high + margin),
                        range.is_logarithmic, range.origin};
}

char *axis_label(const figure *plot, char name) {
    const axis *line = axis_of(plot, name);
    bool shows_bound = false;
    for (size_t i = 0; name == measured_axis(plot) && i < plot->line_count; i++) {
        shows_bound |= plot->lines[i].has_bound;
    }
    const char *mark = line->scale == SCALE_PERCENT ? ", at least" : " (upper bound)";
    return text_format("%s%s", line->label, shows_bound ? mark : "");
}
