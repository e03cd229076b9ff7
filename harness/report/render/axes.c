#include "report/render/axes.h"

#include "report/render/escape.h"
#include "util/alloc.h"

#include <math.h>

/* More labels would touch each other on a figure that is one column wide. */
#define MOST_TICKS 7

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

/* The values that the axis must show, in ascending order. They include the ends of intervals, but
 * not the proven bounds, which ratio-bounds.gp draws on an axis of their own. */
static sample distinct_values(const figure *plot, char name) {
    sample values = {0};
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        for (const point *at = line->points; at < line->points + line->point_count; at++) {
            sample_add(&values, name == 'x' ? at->x : at->y < plot->y_cutoff ? NAN : at->y);
            if (name == measured_axis(plot) && !text_equal(plot->script, "ratio-bounds")) {
                sample_add(&values, isfinite(at->low) ? at->low : NAN);
                sample_add(&values, isfinite(at->high) ? at->high : NAN);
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

/* Ticks at the multiples of the smallest step of 1, 2 or 5 times a power of ten that gives few
 * enough. Adding 0.0 turns a tick at -0 into 0. */
static sample linear_ticks(double low, double high) {
    double step = pow(10, floor(log10((high - low) / MOST_TICKS)));
    for (int i = 0; (high - low) / step > MOST_TICKS - 1; i++) {
        step *= i % 3 == 1 ? 2.5 : 2;
    }
    sample ticks = {0};
    double first = ceil(low / step);
    for (int i = 0; i <= MOST_TICKS && (first + i) * step <= high; i++) {
        sample_add(&ticks, (first + i) * step + 0.0);
    }
    return ticks;
}

/* The fewer decades the axis spans, the more ticks each gets, in the order of `within_decade`.
 * With very many decades, some are skipped. */
static sample log_ticks(double low, double high) {
    static const double within_decade[] = {1, 2, 5, 3, 1.5, 7};
    double decades = log10(high / low);
    /* Small numbers have long labels, and so get fewer ticks. */
    int per_decade = decades < 1 && low >= 0.05 ? 6 : decades < (low < 0.005 ? 2 : 2.5) ? 3 : 1;
    int stride = (int)ceil(decades / MOST_TICKS);
    sample ticks = {0};
    for (int power = (int)floor(log10(low)); power <= log10(high); power++) {
        for (int i = 0; i < per_decade; i++) {
            double tick = within_decade[i] * pow(10, power);
            sample_add(&ticks, tick >= low && tick <= high && power % stride == 0 ? tick : NAN);
        }
    }
    return ticks;
}

/* Writes the label and the place of a tick. Round numbers get short labels, as 2.5k, 1M or 1e-3. */
static void write_tick(FILE *out, double tick) {
    if (tick >= 1e6 && fmod(tick, 1e5) == 0) {
        fprintf(out, "\"%gM\"", tick / 1e6);
    } else if (tick >= 1e3 && fmod(tick, 500) == 0) {
        fprintf(out, "\"%gk\"", tick / 1e3);
    } else if (tick > 0 && tick < 5e-3 && fabs(remainder(log10(tick), 1)) < 1e-9) {
        fprintf(out, "\"1e%.0f\"", log10(tick));
    } else {
        fprintf(out, "\"%.7g\"", tick);
    }
    fprintf(out, " %.12g", tick);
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
    axis_scale scale = name == 'x' ? plot->x.scale : plot->y.scale;
    if (scale == SCALE_SHARE) {
        return (axis_range){-0.03, 1.03, false,
                            0}; /* so that curves at 0 and 1 stay clear of the border */
    }
    sample values = distinct_values(plot, name);
    axis_range range = {values.values[0], values.values[values.count - 1], false,
                        origin_for(plot, scale, &values)};
    sample_free(&values);
    double least_span = name == 'x' ? plot->x.least_span : plot->y.least_span;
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

/* Adds the tick if it is in the range, and further than `room` from every other. `room` is a
 * share of the length of the axis, and about the size of a label. */
static void offer_tick(sample *ticks, const axis_range *range, double tick, double room) {
    bool fits = tick >= range->low && tick <= range->high;
    for (size_t i = 0; fits && i < ticks->count; i++) {
        fits =
            fabs(position_on_axis(range, tick) - position_on_axis(range, ticks->values[i])) > room;
    }
    sample_add(ticks, fits ? tick : NAN);
}

/* Offers the multiples of ever finer steps, such as 10, 5, 1, 0.5, 0.1 and 0.05, so that the
 * roundest numbers get the room first. */
static void offer_round_ticks(sample *ticks, const axis_range *range) {
    double step = pow(10, ceil(log10(range->high - range->low)));
    for (int finer = 0; finer < 6; finer++) {
        for (int i = 0; i * step <= range->high - range->low; i++) {
            offer_tick(ticks, range, (floor(range->high / step) - i) * step, 0.09);
        }
        step /= finer % 2 ? 5 : 2;
    }
}

static sample regular_ticks(const axis_range *range) {
    /* In order of preference, since only those are used for which there is still room. */
    static const double percentages[] = {90, 99, 99.9, 100, 50, 95, 98, 80, 99.5, 99.8, 0, 70, 97};
    sample ticks = {0};
    if (!range->is_logarithmic) {
        return linear_ticks(range->low, range->high);
    }
    if (range->origin > range->high && range->origin < 100) {
        offer_round_ticks(&ticks, range);
    } else if (range->origin > range->high) {
        for (size_t i = 0; i < COUNT_OF(percentages); i++) {
            offer_tick(&ticks, range, percentages[i], 0.06);
        }
    } else if (range->origin < 0) {
        AUTO(sample_free) sample positive = log_ticks(-range->origin, range->high);
        offer_tick(&ticks, range, 0, 0);
        for (size_t i = 0; i < positive.count; i++) {
            offer_tick(&ticks, range, positive.values[i], 0.1);
        }
    } else {
        ticks = log_ticks(range->low, range->high);
    }
    return ticks;
}

static void write_scale(FILE *out, char name, const axis_range *range) {
    if (range->is_logarithmic && range->origin != 0) {
        int sign = range->origin > range->high ? -1 : 1;
        fprintf(out, "set %crange [%.12g:%.12g]\n", name, range->low, range->high);
        fprintf(out,
                "set nonlinear %c via %d * log10(%d * (%c - %.12g)) inverse %.12g + %d * 10**(%d * "
                "%c)\n",
                name, sign, sign, name, range->origin, range->origin, sign, sign, name);
    } else {
        fprintf(out, "%sset logscale %c\n", range->is_logarithmic ? "" : "un", name);
        fprintf(out, "set %crange [%.12g:%.12g]\n", name, range->low, range->high);
    }
}

void write_axis(FILE *out, const figure *plot, char name) {
    const axis *line = name == 'x' ? &plot->x : &plot->y;
    bool shows_bound = false;
    for (size_t i = 0; i < plot->line_count; i++) {
        shows_bound |= plot->lines[i].has_bound;
    }
    fprintf(out, "set %clabel ", name);
    write_gnuplot(out, line->label);
    if (name == measured_axis(plot) && shows_bound) {
        fputs(line->scale == SCALE_PERCENT ? ".\", at least\"" : ".\" (upper bound)\"", out);
    }
    fputc('\n', out);
    AUTO(sample_free) sample values = distinct_values(plot, name);
    if (line->scale != SCALE_SCRIPT && values.count > 0) {
        axis_range range = range_of_axis(plot, name);
        write_scale(out, name, &range);
        if (name == 'y' && range.is_logarithmic && range.origin > range.high) {
            fputs("eval mark_stretched\n", out);
        }
        AUTO(sample_free) sample regular = regular_ticks(&range);
        const sample *ticks =
            (line->scale == SCALE_VALUES || line->ticks_at_values) && values.count <= MOST_TICKS
                ? &values
                : &regular;
        fprintf(out, "set %ctics (", name);
        for (size_t i = 0; i < ticks->count; i++) {
            fputs(i ? ", " : "", out);
            write_tick(out, ticks->values[i]);
        }
        fputs(")\n", out);
    }
}
