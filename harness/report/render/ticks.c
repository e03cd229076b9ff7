#include "report/render/ticks.h"

#include "report/render/font.h"
#include "util/alloc.h"

#include <math.h>

/* More would clutter even a wide figure. */
#define MOST_TICKS 10

/* The space between two labels, in points: the least that keeps them apart, and what looks calm
 * where there is a choice. */
#define LEAST_GAP 2.5
#define CALM_GAP 7

typedef struct {
    axis_range range;
    char name;
    double length;
} drawn_axis;

number_text tick_label(double tick) {
    number_text label;
    if (tick >= 1e6 && fmod(tick, 1e5) == 0) {
        snprintf(label.text, sizeof label.text, "%gM", tick / 1e6);
    } else if (tick >= 1e3 && fmod(tick, 500) == 0) {
        snprintf(label.text, sizeof label.text, "%gk", tick / 1e3);
    } else if (tick > 0 && tick < 5e-3 && fabs(remainder(log10(tick), 1)) < 1e-9) {
        snprintf(label.text, sizeof label.text, "1e%.0f", log10(tick));
    } else {
        snprintf(label.text, sizeof label.text, "%.7g", tick);
    }
    return label;
}

/* Whether the tick's label stays `gap` away from those of the first `count` others. */
static bool has_room(const drawn_axis *line, double tick, const sample *others, size_t count,
                     double gap) {
    for (size_t i = 0; i < count; i++) {
        double other = others->values[i];
        double apart = line->length * fabs(position_on_axis(&line->range, tick) -
                                           position_on_axis(&line->range, other));
        double lengths = drawn_length(tick_label(tick).text) + drawn_length(tick_label(other).text);
        if (apart < gap + (line->name == 'x' ? lengths / 2 : LINE_HEIGHT)) {
            return false;
        }
    }
    return true;
}

static bool all_have_room(const drawn_axis *line, const sample *ticks, double gap) {
    bool fits = ticks->count <= MOST_TICKS;
    for (size_t i = 1; fits && i < ticks->count; i++) {
        fits = has_room(line, ticks->values[i], ticks, i, gap);
    }
    return fits;
}

/* Adds the tick if it is in the range and has room. */
static void offer_tick(sample *ticks, const drawn_axis *line, double tick) {
    if (tick >= line->range.low && tick <= line->range.high &&
        has_room(line, tick, ticks, ticks->count, LEAST_GAP)) {
        sample_add(ticks, tick);
    }
}

/* The multiples of a step of 1, 2 or 5 times a power of ten; a higher `level` has a longer one.
 * Adding 0.0 turns a tick at -0 into 0. */
static sample linear_ticks(double low, double high, int level) {
    double step = pow(10, floor(log10((high - low) / MOST_TICKS)));
    for (int i = 0; i < level; i++) {
        step *= i % 3 == 1 ? 2.5 : 2;
    }
    sample ticks = {0};
    double first = ceil(low / step);
    for (int i = 0; i <= MOST_TICKS && (first + i) * step <= high; i++) {
        sample_add(&ticks, (first + i) * step + 0.0);
    }
    return ticks;
}

/* A higher `level` has fewer ticks in each decade, and beyond the table skips decades. */
static sample log_ticks(double low, double high, int level) {
    static const double within_decade[][7] = {{1, 1.5, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}};
    const int last = COUNT_OF(within_decade) - 1;
    int stride = level < last ? 1 : level - last + 1;
    sample ticks = {0};
    for (int power = (int)floor(log10(low)); power <= log10(high); power++) {
        for (const double *at = within_decade[level < last ? level : last]; *at > 0; at++) {
            double tick = *at * pow(10, power);
            sample_add(&ticks, tick >= low && tick <= high && power % stride == 0 ? tick : NAN);
        }
    }
    return ticks;
}

/* The densest regular ticks from `low` on that look calm. Where that leaves fewer than three, a
 * denser set is taken if it fits at all. One tick always fits, so the search ends. */
static sample regular_ticks(const drawn_axis *line, double low) {
    sample denser = {0};
    for (int level = 0;; level++) {
        sample ticks =
            (line->range.is_logarithmic ? log_ticks : linear_ticks)(low, line->range.high, level);
        if (all_have_room(line, &ticks, CALM_GAP)) {
            bool takes_denser =
                ticks.count < 3 && denser.count > 0 && all_have_room(line, &denser, LEAST_GAP);
            sample_free(takes_denser ? &ticks : &denser);
            return takes_denser ? denser : ticks;
        }
        sample_free(&denser);
        denser = ticks;
    }
}

/* Offers the multiples of ever finer steps, such as 10, 5, 1, 0.5, 0.1 and 0.05, so that the
 * roundest numbers get the room first. */
static void offer_round_ticks(sample *ticks, const drawn_axis *line) {
    const axis_range *range = &line->range;
    double step = pow(10, ceil(log10(range->high - range->low)));
    for (int finer = 0; finer < 6; finer++) {
        for (int i = 0; i * step <= range->high - range->low; i++) {
            double tick = (floor(range->high / step) - i) * step;
            if (ticks->count < MOST_TICKS && has_room(line, tick, ticks, ticks->count, CALM_GAP)) {
                offer_tick(ticks, line, tick);
            }
        }
        step /= finer % 2 ? 5 : 2;
    }
}

static sample round_ticks(const drawn_axis *line) {
    /* In order of preference, since only those are used for which there is still room. */
    static const double percentages[] = {90, 99, 99.9, 100, 50, 95, 98, 80, 99.5, 99.8, 0, 70, 97};
    const axis_range *range = &line->range;
    if (!range->is_logarithmic || range->origin == 0) {
        return regular_ticks(line, range->low);
    }
    sample ticks = {0};
    if (range->origin < 0) {
        AUTO(sample_free) sample positive = regular_ticks(line, -range->origin);
        offer_tick(&ticks, line, 0);
        for (size_t i = 0; i < positive.count; i++) {
            offer_tick(&ticks, line, positive.values[i]);
        }
    } else if (range->origin < 100) {
        offer_round_ticks(&ticks, line);
    } else {
        for (size_t i = 0; i < COUNT_OF(percentages); i++) {
            offer_tick(&ticks, line, percentages[i]);
        }
    }
    return ticks;
}

sample ticks_of_axis(const figure *plot, char name, double length) {
    const axis *design = axis_of(plot, name);
    if (design->scale == SCALE_SCRIPT) {
        return (sample){0};
    }
    drawn_axis line = {range_of_axis(plot, name), name, length};
    sample values = values_on_axis(plot, name);
    if ((design->scale == SCALE_VALUES || design->ticks_at_values) &&
        all_have_room(&line, &values, LEAST_GAP)) {
        return values;
    }
    sample_free(&values);
    return round_ticks(&line);
}
