/* Figures of how the time of single updates, or of whole steps, is distributed: its
 * complementary distribution function, and its median and tail percentiles. */
#include "report/summary/figures/figure.h"

#include "report/summary/figures/spread.h"

#include <math.h>
#include <stdlib.h>

static int compare_points(const void *left, const void *right) {
    return compare_values(((const point *)left)->x, ((const point *)right)->x);
}

/* Whether latency is shown for whole steps. Steps and single updates never share a figure. */
static bool is_timed_in_steps(const common_cases *part) {
    bool has_single_updates = false;
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = any_run_of(part, i);
        has_single_updates = has_single_updates || !(run->steps < run->updates);
    }
    return part->grid->goal->is_timed_in_steps || !has_single_updates;
}

/* Each case's histogram is scaled to a total of 1 before they are added, or the longest stream
 * would dominate. Summing the bins from the slowest down gives the share that is at least so
 * slow. */
static void add_latency_curve(series *line, const common_cases *part, size_t variant) {
    series masses = {0};
    size_t measured = 0;
    bool is_disturbed = false;
    bool in_steps = is_timed_in_steps(part);
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, variant);
        if (!in_steps && run->steps < run->updates) {
            continue;
        }
        double total = 0;
        for (size_t j = 0; j < run->latency_count; j++) {
            total += run->latencies[j].count;
        }
        for (size_t j = 0; j < run->latency_count; j++) {
            const latency_bin *bin = &run->latencies[j];
            series_add(&masses, plain_point(fmax(bin->from_ns, 1), bin->count / total));
        }
        measured += total > 0;
        is_disturbed |= run->disturbed;
    }
    if (masses.point_count > 0) {
        qsort(masses.points, masses.point_count, sizeof(point), compare_points);
    }
    double tail = 0;
    for (size_t i = masses.point_count; i-- > 0;) {
        tail += masses.points[i].y / (double)measured;
        masses.points[i].y = fmin(tail, 1);
        masses.points[i].is_disturbed = is_disturbed;
    }
    for (size_t i = 0; i < masses.point_count; i++) {
        if (i == 0 || masses.points[i].x > masses.points[i - 1].x) {
            series_add(line, masses.points[i]);
        }
    }
    free(masses.points);
}

void add_latency_figure(figure_list *all, const common_cases *part) {
    bool in_steps = is_timed_in_steps(part);
    axis x = {in_steps ? "time of a step (ns)" : METRICS[LATENCY_P50].axis, SCALE_FITTING,
              .is_time = true};
    figure *plot = figure_list_add(all, "steps", "latency", "", x,
                                   (axis){"share at least this slow", .scale = SCALE_FITTING});
    set_caption(plot,
                in_steps
                    ? "The time of whole steps; cases weigh the same."
                    : "Latency of single updates, with the clock's cost; cases weigh the same.",
                part);
    for (size_t j = 0; j < part->variants.count; j++) {
        size_t variant = part->variants.items[j];
        add_latency_curve(short_label_series(plot, part, variant), part, variant);
    }
    drop_figure_below_points(all, 2);
}

typedef struct {
    const char *name, *x_label, *caption; /* the name is that of the script too */
    metric_id metrics[5];                 /* ends with NO_METRIC; the first labels the axis */
    double percentiles[4];
} percentile_design;

void add_percentile_figure(figure_list *all, const graph_class *part, const char *subject) {
    static const percentile_design of_steps = {
        "step-time", "percentile of the steps", "The time of a step, as the median of the cases.",
        .metrics = {STEP_P50, STEP_P99, STEP_MAX}, .percentiles = {50, 99, 100}};
    static const percentile_design of_updates = {
        "tail-latency", "percentile of the updates", "Tail latency, as the median of the cases.",
        .metrics = {LATENCY_P50, LATENCY_P99, LATENCY_P999, LATENCY_MAX},
        .percentiles = {50, 99, 99.9, 100}};
    const percentile_design *design = is_timed_in_steps(&part->shared) ? &of_steps : &of_updates;
    figure *plot = figure_list_add(all, design->name, design->name, subject,
                                   (axis){design->x_label, .scale = SCALE_SCRIPT},
                                   metric_axis(design->metrics[0]));
    set_caption(plot, design->caption, &part->shared);
    for (size_t j = 0; j < part->shared.variants.count; j++) {
        const summary *result = graph_class_summary(part, part->shared.variants.items[j]);
        series *line = short_label_series(plot, &part->shared, result->variant);
        for (size_t i = 0; design->metrics[i]; i++) {
            point at = metric_point(design->percentiles[i], result, design->metrics[i]);
            add_quartiles(&at, &part->shared, result->variant, design->metrics[i]);
            series_add(line, at);
        }
    }
    drop_figure_below_points(all, 2);
}
