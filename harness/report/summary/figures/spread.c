#include "report/summary/figures/spread.h"

#include <math.h>

#define QUARTILES "the quartiles over the cases"
#define INTERVAL                                                                                   \
    "the median's 95% confidence interval over all repetitions, or the range of five or fewer"

/* Equal ends would be a bar without length, which needs no words. */
static void set_ends(point *at, interval ends, metric_id id, spread_kind kind) {
    at->low = in_shown_unit(ends.low, id);
    at->high = in_shown_unit(ends.high, id);
    at->spread = ends.low < ends.high ? kind : NO_SPREAD;
}

/* The time of a single run is the median of its repetitions, and has no quartiles over cases. */
void add_spread(point *at, const summary *result, metric_id id) {
    id = id == TIME && result->runs == 1 ? REPEATED_TIME : id;
    if (METRICS[id].is_time) {
        bool is_repeated = METRICS[id].aggregate == AGGREGATE_MEDIAN_INTERVAL;
        set_ends(at, result->values[id], id, is_repeated ? SPREAD_OF_REPETITIONS : SPREAD_OF_CASES);
    }
}

void add_quartiles(point *at, const common_cases *part, size_t variant, metric_id id) {
    bool is_time = METRICS[id].is_time || METRICS[id].is_stepwise_time;
    if (is_time && METRICS[id].aggregate == AGGREGATE_MEDIAN && isfinite(at->y)) {
        sample times = {0};
        for (size_t i = 0; i < part->cases.count; i++) {
            sample_add(&times, run_value(run_on_case(part, i, variant), id));
        }
        set_ends(at, take_aggregate(times, AGGREGATE_QUARTILES), id, SPREAD_OF_CASES);
    }
}

/* The kinds of all its points, as bits. */
static unsigned spreads_of(const figure *plot) {
    unsigned kinds = 0;
    for (size_t i = 0; i < plot->line_count; i++) {
        for (size_t j = 0; j < plot->lines[i].point_count; j++) {
            kinds |= plot->lines[i].points[j].spread;
        }
    }
    return kinds;
}

bool has_x_spread(const figure *plot) {
    return plot->has_point_labels && plot->x.is_time;
}

/* In a scatter plot the values of x lie too close for that. */
bool is_dodged(const figure *plot) {
    return !plot->x.is_time && plot->line_count > 1 && spreads_of(plot) & SPREAD_OF_CASES &&
           !text_equal(plot->script, "scatter");
}

const char *spread_label(const figure *plot) {
    static const char *const labels[] = {NULL, "bars: quartiles over cases",
                                         "bars: interval over repetitions",
                                         "bars: quartiles, or interval"};
    return labels[spreads_of(plot)];
}

void add_spread_sentences(figure *plot) {
    static const char *const words[] = {NULL, QUARTILES, INTERVAL,
                                        QUARTILES "; for a single case, " INTERVAL};
    unsigned kinds = spreads_of(plot);
    if (kinds != NO_SPREAD) {
        text_append(&plot->caption, " Bars show %s.", words[kinds]);
    }
    if (kinds & SPREAD_OF_CASES) {
        add_reading_aid(plot, "Quartiles are no confidence interval.");
    }
    if (is_dodged(plot)) {
        add_reading_aid(plot, "The series are set a little apart.");
    }
}
