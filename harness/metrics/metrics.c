#include "metrics/metrics.h"

#include "metrics/fabric_words.h"

#include <math.h>

static double bytes_per_edge(const run_row *run) {
    return run->peak_edges > 0 ? run->peak_bytes / run->peak_edges : NAN;
}

/* An algorithm without a bound may have stored 0 for it. */
static double claimed_ratio(const run_row *run) {
    return run->proven_ratio > 0 ? run->proven_ratio : NAN;
}

static double least_quality(const run_row *run) {
    return 1 / run->worst_ratio;
}

/* Work of 0 means that the algorithm does not count it. */
static double counted_work(const run_row *run) {
    return run->work_per_update > 0 ? run->work_per_update : NAN;
}

static double stepwise_ns_per_step(const run_row *run) {
    return run->stepwise_ns_per_update * run->updates / run->steps;
}

static double final_quality_percent(const run_row *run) {
    return 100 / run->ratio;
}

/* The inverse of the mean ratio is the harmonic mean of the qualities. */
static double harmonic_quality_percent(const run_row *run) {
    return 100 / run->mean_ratio;
}

static void pool_exact_checkpoints(sample *values, const run_row *run) {
    for (size_t i = 0; i < run->checkpoint_count; i++) {
        sample_add(values, run->checkpoints[i].opt_lower == run->checkpoints[i].opt_upper);
    }
}

static void pool_timings(sample *values, const run_row *run) {
    for (size_t i = 0; i < run->timing_count; i++) {
        sample_add(values, timing_counts(run, i) ? run->timings[i].ns_per_update : NAN);
    }
}

/* Names a column of the runs as the source. A column that is not a double does not compile. */
// clang-format off
#define FIELD(member) \
    .field_name = #member, \
    .field_offset = _Generic(((run_row *)0)->member, double: offsetof(run_row, member))
#define KEYED_FIELD(member) .key = #member, FIELD(member)
// clang-format on

const metric METRICS[METRIC_COUNT] = {
#define METRIC(id, ...) [id] = {__VA_ARGS__},
#include "metrics/metric_table.h"
};

double run_value(const run_row *run, metric_id id) {
    const metric *entry = &METRICS[id];
    if (entry->field_name) {
        return *(const double *)((const char *)run + entry->field_offset);
    }
    return entry->derive ? entry->derive(run) : NAN;
}

/* Each factor is a fraction, because multiplying by 0.001 can round otherwise than dividing by
 * 1000. */
static const struct {
    double times, over;
} UNITS[] = {[UNIT_AS_STORED] = {1, 1},
             [UNIT_PERCENT] = {100, 1},
             [UNIT_MICROSECONDS] = {1, 1000},
             [UNIT_KIBIBYTES] = {1, 1024}};

double in_shown_unit(double value, metric_id id) {
    return value * UNITS[METRICS[id].unit].times / UNITS[METRICS[id].unit].over;
}

const char *difference_title(metric_id id) {
    return METRICS[id].difference_title ? METRICS[id].difference_title : METRICS[id].title;
}

bool has_metric(const metric_id *list, metric_id wanted) {
    while (*list && *list != wanted) {
        list++;
    }
    return *list == wanted;
}
