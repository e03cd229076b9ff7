/* Ranges and ticks. gnuplot's own leave points on the border, and narrow log axes without labels.
 */
#include "report/render/gnuplot.h"

#include "report/render/escape.h"

#include <math.h>
#include <string.h>

#define MOST_TICKS 7

/* Whether `low` and `high` lie along this axis. */
static bool has_intervals(const figure *plot, char name) {
    return strcmp(plot->script, "ratio-bounds") != 0 &&
           name == (plot->y.scale == SCALE_SCRIPT ? 'x' : 'y');
}

static sample distinct_values(const figure *plot, char name) {
    sample values = {0};
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        for (const point *at = line->points; at < line->points + line->point_count; at++) {
            sample_add(&values, name == 'x' ? at->x : at->y);
            if (has_intervals(plot, name)) {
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

static sample log_ticks(double low, double high) {
    static const double within_decade[] = {1, 2, 5};
    double decades = log10(high / low);
    int stride = (int)ceil(decades / MOST_TICKS);
    sample ticks = {0};
    for (int power = (int)floor(log10(low)); power <= log10(high); power++) {
        for (int i = 0; i < (decades < 2.5 ? 3 : 1); i++) {
            double tick = within_decade[i] * pow(10, power);
            sample_add(&ticks, tick >= low && tick <= high && power % stride == 0 ? tick : NAN);
        }
    }
    return ticks;
}

static void write_tick(FILE *out, double tick) {
    if (tick >= 1e6 && fmod(tick, 1e5) == 0) {
        fprintf(out, "\"%gM\"", tick / 1e6);
    } else if (tick >= 1e3 && fmod(tick, 1e3) == 0) {
        fprintf(out, "\"%gk\"", tick / 1e3);
    } else if (tick > 0 && tick < 1e-3 && fabs(remainder(log10(tick), 1)) < 1e-9) {
        fprintf(out, "\"1e%.0f\"", log10(tick));
    } else {
        fprintf(out, "\"%.7g\"", tick);
    }
    fprintf(out, " %.12g", tick);
}

static bool shows_bound(const figure *plot) {
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        for (size_t i = 0; i < line->point_count; i++) {
            if (line->points[i].is_bound) {
                return true;
            }
        }
    }
    return false;
}

static void write_scale(FILE *out, char name, axis_scale scale, const sample *values,
                        double padding) {
    double low = values->values[0];
    double high = values->values[values->count - 1];
    bool is_log = scale != SCALE_LINEAR && low > 0 && high >= 6 * low;
    double margin = is_log                     ? pow(high / low, padding)
                    : high - low > 1e-6 * high ? padding * (high - low)
                                               : fmax(0.05 * high, 1e-3);
    low = is_log ? low / margin : low - margin;
    high = is_log ? high * margin : high + margin;
    fprintf(out, "%s %c\nset %crange [%.12g:%.12g]\n", is_log ? "set logscale" : "unset logscale",
            name, name, low, high);
    sample regular = is_log ? log_ticks(low, high) : linear_ticks(low, high);
    const sample *ticks = scale == SCALE_VALUES && values->count <= MOST_TICKS ? values : &regular;
    fprintf(out, "set %ctics (", name);
    for (size_t i = 0; i < ticks->count; i++) {
        fputs(i ? ", " : "", out);
        write_tick(out, ticks->values[i]);
    }
    fputs(")\n", out);
    sample_free(&regular);
}

void write_axis(FILE *out, const figure *plot, char name) {
    const axis *line = name == 'x' ? &plot->x : &plot->y;
    bool is_measured = name == (plot->y.scale == SCALE_SCRIPT ? 'x' : 'y');
    fprintf(out, "set %clabel ", name);
    write_gnuplot(out, line->label);
    fputs(is_measured && shows_bound(plot) ? ".\" (upper bound)\"\n" : "\n", out);
    sample values = distinct_values(plot, name);
    if (line->scale != SCALE_SCRIPT && values.count > 0) {
        /* Notes need room beside and above their points. */
        bool has_notes = plot->annotation_count > 0 && plot->y.scale != SCALE_SCRIPT;
        write_scale(out, name, line->scale, &values, has_notes ? 0.12 : 0.05);
    }
    sample_free(&values);
}
