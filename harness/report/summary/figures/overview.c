/* Figures over all the cases that a comparison compares. */
#include "report/summary/figures/figure.h"

#include "report/summary/notes.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static point bounded_ratio_point(double x, const summary *result) {
    point value = ratio_point(x, result);
    value.high = result->proven_ratio;
    return value;
}

static point time_point(double x, const summary *result) {
    return timed(plain_point(x, result->case_time.middle), result);
}

static point recourse_point(double x, const summary *result) {
    return plain_point(x,
                       isnan(result->mean_ratio) && result->recourse == 0 ? NAN : result->recourse);
}

typedef struct {
    const char *kind, *script, *y_label, *caption;
    axis_scale y_scale;
    point (*point_at)(double k, const summary *result);
    size_t fewest_points;
} curve_design;

static const curve_design ratio_by_k = {
    "ratio-k",
    "ratio-bounds",
    "mean ratio",
    "Ratio against k. Above: the proven bounds, with all constants spelled out; Table 1 marks "
    "those that hold only in expectation.",
    SCALE_LINEAR,
    bounded_ratio_point,
    2};
static const curve_design time_by_k = {
    "time-k",   "lines", "median time per update (ns)", "Time against k.", SCALE_FITTING,
    time_point, 2};
static const curve_design recourse_by_k = {"recourse",
                                           "lines",
                                           "colour changes per update",
                                           "Recourse against k, as a mean.",
                                           SCALE_FITTING,
                                           recourse_point,
                                           1};

/* With weights, a blind algorithm's ratio would flatten all other curves. */
static const curve_design quality_by_k = {
    "quality-k",   "lines", "share of the optimum (%)", "Quality against k.", SCALE_PERCENT,
    quality_point, 2};
static const curve_design later_recourse_by_k = {"recourse",
                                                 "lines",
                                                 "changes per update, after step 1",
                                                 "Recourse against k, as a mean.",
                                                 SCALE_FITTING,
                                                 later_recourse_point,
                                                 2};

/* The cases that have a baseline. */
static common_cases rated_part(const common_cases *whole) {
    common_cases part = {.grid = whole->grid};
    for (size_t i = 0; i < whole->variants.count; i++) {
        index_list_add(&part.variants, whole->variants.items[i]);
    }
    for (size_t i = 0; i < whole->cases.count; i++) {
        bool is_rated = false;
        for (size_t j = 0; j < whole->variants.count; j++) {
            is_rated = is_rated || !isnan(ratio_against_best(whole, i, whole->variants.items[j]));
        }
        if (is_rated) {
            index_list_add(&part.cases, whole->cases.items[i]);
        }
    }
    return part;
}

static void add_k_figure(figure_list *all, const curve_design *design, const graph_class *graphs,
                         const char *subject) {
    const common_cases *whole = &graphs->shared;
    common_cases rated = rated_part(whole);
    common_cases part =
        cases_with_equal_ks(design == &ratio_by_k || design == &quality_by_k ? &rated : whole);
    figure *plot = figure_list_add(all, design->script, design->kind, subject);
    figure_set_axes(plot, "colours k", SCALE_VALUES, design->y_label, design->y_scale);
    set_caption(plot, design->caption, &part);
    if (graphs->bipartite) {
        text_append(&plot->caption, " The graphs are bipartite.");
    }
    if (design == &recourse_by_k || design == &later_recourse_by_k) {
        extend_caption(plot, colorer_note(&part));
    }
    index_list ks = distinct_ks(&part);
    for (size_t i = 0; i < ks.count; i++) {
        common_cases slice = cases_at_k(&part, ks.items[i]);
        for (size_t j = 0; j < slice.variants.count; j++) {
            summary result = summarize(&slice, slice.variants.items[j]);
            series_add(short_label_series(plot, &part, result.variant),
                       design->point_at((double)ks.items[i], &result));
        }
        common_cases_free(&slice);
    }
    free(ks.items);
    common_cases_free(&part);
    common_cases_free(&rated);
    drop_figure_below_points(all, design->fewest_points);
}

static bool varies_epsilon(const run_grid *grid, const grid_case *item, size_t variant) {
    for (size_t other = 0; finished_run(item, variant) && other < grid->variant_count; other++) {
        if (other != variant && finished_run(item, other) &&
            strcmp(item->runs[other]->algorithm, item->runs[variant]->algorithm) == 0) {
            return true;
        }
    }
    return false;
}

static void add_epsilon_figures(figure_list *all, const common_cases *scope, const char *subject) {
    const run_grid *grid = scope->grid;
    common_cases wanted = {.grid = grid};
    for (size_t j = 0; j < scope->variants.count; j++) {
        size_t variant = scope->variants.items[j];
        for (size_t i = 0; i < scope->cases.count; i++) {
            if (varies_epsilon(grid, &grid->cases[scope->cases.items[i]], variant)) {
                index_list_add(&wanted.variants, variant);
                break;
            }
        }
    }
    for (size_t i = 0; i < scope->cases.count; i++) {
        for (size_t j = 0; j < wanted.variants.count; j++) {
            if (varies_epsilon(grid, &grid->cases[scope->cases.items[i]],
                               wanted.variants.items[j])) {
                index_list_add(&wanted.cases, scope->cases.items[i]);
                break;
            }
        }
    }
    common_cases part = largest_common_cases(&wanted);
    static const curve_design designs[] = {
        {"ratio-epsilon", "ratio-bounds", "mean ratio",
         "Ratio against ε. Above: the proven bounds, each at the k where it is largest.",
         SCALE_LINEAR, bounded_ratio_point, 2},
        {"time-epsilon", "lines", "median time per update (ns)", "Time against ε.", SCALE_FITTING,
         time_point, 2}};
    for (const curve_design *design = designs; design < designs + COUNT_OF(designs); design++) {
        figure *plot = figure_list_add(all, design->script, design->kind, subject);
        figure_set_axes(plot, "ε", SCALE_VALUES, design->y_label, design->y_scale);
        set_caption(plot, design->caption, &part);
        for (size_t j = 0; j < part.variants.count; j++) {
            const algorithm_variant *entry = &grid->variants[part.variants.items[j]];
            summary result = summarize(&part, part.variants.items[j]);
            series_add(figure_series(plot, entry->label_without_epsilon, entry->style),
                       design->point_at(entry->any_run->epsilon, &result));
        }
        drop_figure_below_points(all, design->fewest_points);
    }
    common_cases_free(&part);
    common_cases_free(&wanted);
}

static int compare_points(const void *left, const void *right) {
    double a = ((const point *)left)->x;
    double b = ((const point *)right)->x;
    return (a > b) - (a < b);
}

/* Whether latency is shown for whole steps. Steps and single updates never share a figure. */
static bool is_timed_in_steps(const common_cases *part) {
    bool has_single_updates = false;
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = part->grid->cases[part->cases.items[i]].any_run;
        has_single_updates = has_single_updates || !(run->steps < run->updates);
    }
    return part->grid->weighted || !has_single_updates;
}

/* Each case weighs the same, or the longest stream would stand for all. */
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

static void add_latency_figure(figure_list *all, const common_cases *part) {
    figure *plot = figure_list_add(all, "steps", "latency", "");
    bool in_steps = is_timed_in_steps(part);
    figure_set_axes(plot, in_steps ? "time of a step (ns)" : "latency (ns)", SCALE_FITTING,
                    "share at least this slow", SCALE_FITTING);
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

static void add_step_time_figure(figure_list *all, const graph_class *part, const char *subject) {
    figure *plot = figure_list_add(all, "step-time", "step-time", subject);
    figure_set_axes(plot, "percentile of the steps", SCALE_SCRIPT, "time of a step (µs)",
                    SCALE_FITTING);
    set_caption(plot, "The time of a step, as the median of the cases.", &part->shared);
    for (size_t j = 0; j < part->shared.variants.count; j++) {
        const summary *result = graph_class_summary(part, part->shared.variants.items[j]);
        series *line = short_label_series(plot, &part->shared, result->variant);
        series_add(line, timed(plain_point(50, result->step_p50 / 1000), result));
        series_add(line, timed(plain_point(99, result->step_p99 / 1000), result));
        series_add(line, timed(plain_point(100, result->step_max / 1000), result));
    }
    drop_figure_below_points(all, 2);
}

static void add_tail_figure(figure_list *all, const graph_class *part, const char *subject) {
    figure *plot = figure_list_add(all, "tail-latency", "tail-latency", subject);
    figure_set_axes(plot, "percentile of the updates", SCALE_SCRIPT, "latency (ns)", SCALE_FITTING);
    set_caption(plot, "Tail latency, as the median of the cases.", &part->shared);
    for (size_t j = 0; j < part->shared.variants.count; j++) {
        const summary *result = graph_class_summary(part, part->shared.variants.items[j]);
        series *line = short_label_series(plot, &part->shared, result->variant);
        series_add(line, timed(plain_point(50, result->latency_p50), result));
        series_add(line, timed(plain_point(99, result->latency_p99), result));
        series_add(line, timed(plain_point(99.9, result->latency_p999), result));
        series_add(line, timed(plain_point(100, result->latency_max), result));
    }
    drop_figure_below_points(all, 2);
}

static void add_scaling_figure(figure_list *all, const common_cases *whole) {
    common_cases even = cases_with_equal_ks(whole);
    figure *plot = figure_list_add(all, "scatter", "scaling", "");
    figure_set_axes(plot, "most live edges", SCALE_FITTING, "median time per update (ns)",
                    SCALE_FITTING);
    set_caption(plot, "Time against size, with a point for each workload.", &even);
    const run_grid *grid = even.grid;
    for (size_t first = 0, end = 0; first < even.cases.count; first = end) {
        sample sizes = {0};
        end = end_of_workload(&even, first);
        for (size_t i = first; i < end; i++) {
            sample_add(&sizes, grid->cases[even.cases.items[i]].any_run->peak_edges);
        }
        common_cases slice = {grid, even.variants, {even.cases.items + first, end - first}};
        for (size_t j = 0; j < slice.variants.count; j++) {
            summary result = summarize(&slice, slice.variants.items[j]);
            series_add(short_label_series(plot, &even, result.variant),
                       time_point(sample_mean(&sizes), &result));
        }
        sample_free(&sizes);
    }
    common_cases_free(&even);
    drop_figure_below_points(all, 2);
}

static void add_class_figures(figure_list *all, const comparison *compared, bool with_ratios) {
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        char *subject = text_format("%s%s%s", compared->group ? "group " : "",
                                    compared->group ? compared->group : "", d ? " bipartite" : "");
        if (with_ratios) {
            add_tradeoff_figures(all, part, subject);
            add_k_figure(all, compared->grid->weighted ? &quality_by_k : &ratio_by_k, part,
                         subject);
        } else if (d == 0) {
            add_k_figure(all, &time_by_k, part, subject);
            add_k_figure(all, compared->grid->weighted ? &later_recourse_by_k : &recourse_by_k,
                         part, subject);
            (is_timed_in_steps(&part->shared) ? add_step_time_figure : add_tail_figure)(all, part,
                                                                                        subject);
        }
        free(subject);
    }
}

void add_overview_figures(figure_list *all, const comparison *compared) {
    const graph_class *main_part = &compared->classes[0];
    add_class_figures(all, compared, true);
    add_epsilon_figures(all, &main_part->wanted, "");
    add_class_figures(all, compared, false);
    add_latency_figure(all, &main_part->shared);
    add_scaling_figure(all, &main_part->shared);
    add_profile_figures(all, main_part);
}

void add_group_figures(figure_list *all, const comparison *compared) {
    add_class_figures(all, compared, true);
    add_class_figures(all, compared, false);
}
