/* Figures that set single workloads side by side, or follow one along its stream. */
#include "report/summary/figures/figure.h"

#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CLEAR_LEAD 1.25

/* A measure of one variant on all seeds of a workload and k. */
typedef struct {
    const char *name, *label, *caption;
    axis_scale scale;
    point (*point_at)(double x, const summary *result);
} measure;

static point time_point(double x, const summary *result) {
    return (point){x, result->time.middle, result->time.low, result->time.high, false};
}

static point work_point(double x, const summary *result) {
    return plain_point(x, result->work > 0 ? result->work : NAN);
}

static point sparsifier_point(double x, const summary *result) {
    return plain_point(x, result->sparsifier_share);
}

static const measure measures[] = {
    {"time", "time per update (ns)", "Median time with its interval", SCALE_FITTING, time_point},
    {"work", "edges touched per update", "Median counted work", SCALE_FITTING, work_point},
    {"ratio", "mean ratio", "Mean ratio", SCALE_LINEAR, ratio_point}};

static const measure sparsifier = {"sparsifier", "|H| / m", "The sparsifier's share of the edges",
                                   SCALE_FITTING, sparsifier_point};

/* A workload and k, by its first case, with its place on an axis. */
typedef struct {
    size_t first;
    double place;
} axis_workload;

typedef struct {
    const run_grid *grid;
    const char *name; /* of the sweep or group */
    uint64_t k;
    axis_workload *workloads;
    size_t count;
} workload_axis;

static const run_row *any_run_at(const workload_axis *along, size_t i) {
    return along->grid->cases[along->workloads[i].first].any_run;
}

/* A variant that missed a seed has no point there, so that all points cover the same seeds. */
static point measure_at(const workload_axis *along, size_t i, size_t variant, const measure *what) {
    size_t first = along->workloads[i].first;
    common_cases part = cases_of_seeds(along->grid, first, variant);
    point value = plain_point(NAN, NAN);
    if (part.cases.count == end_of_seeds(along->grid, first) - first) {
        summary result = summarize(&part, variant);
        value = what->point_at(along->workloads[i].place, &result);
    }
    common_cases_free(&part);
    return value;
}

/* One axis for each k of the workloads that `belongs` picks. */
static void for_each_k(figure_list *all, const run_grid *grid, const char *name,
                       bool (*belongs)(const run_row *any_run, const char *name),
                       void (*add_figures)(figure_list *all, workload_axis *along)) {
    common_cases members = {.grid = grid};
    for (size_t first = 0; first < grid->case_count; first = end_of_seeds(grid, first)) {
        if (belongs(grid->cases[first].any_run, name)) {
            index_list_add(&members.cases, first);
        }
    }
    index_list ks = distinct_ks(&members);
    all->owner = name;
    for (size_t i = 0; i < ks.count; i++) {
        workload_axis along = {.grid = grid, .name = name, .k = ks.items[i]};
        for (size_t j = 0; j < members.cases.count; j++) {
            if (grid->cases[members.cases.items[j]].any_run->k == along.k) {
                APPEND(along.workloads, along.count)->first = members.cases.items[j];
            }
        }
        add_figures(all, &along);
        free(along.workloads);
    }
    free(ks.items);
    common_cases_free(&members);
}

static figure *start_figure(figure_list *all, const char *script, const char *kind,
                            const workload_axis *along, const measure *what) {
    char *stem = text_format("%s-%s", kind, what->name);
    char *subject = text_format("%s k%zu", along->name, (size_t)along->k);
    figure *plot = figure_list_add(all, script, stem, subject);
    plot->caption = text_format("%s at k = %zu.", what->caption, (size_t)along->k);
    free(stem);
    free(subject);
    return plot;
}

static int compare_places(const void *left, const void *right) {
    double a = ((const axis_workload *)left)->place;
    double b = ((const axis_workload *)right)->place;
    return (a > b) - (a < b);
}

/* Whether the variant that leads at first has lost, by more than noise explains, at the end. */
static bool is_overtaken(const workload_axis *along, const measure *what, size_t first,
                         size_t last) {
    point behind = measure_at(along, along->count - 1, first, what);
    point ahead = measure_at(along, along->count - 1, last, what);
    return along->grid->variants[first].style != along->grid->variants[last].style &&
           fmin(behind.y, behind.low) > CLEAR_LEAD * fmax(ahead.y, ahead.high);
}

/* Names the lowest variant wherever that changes, which is a crossover. */
static void describe_leaders(figure *plot, const workload_axis *along, const measure *what) {
    size_t leader = SIZE_MAX;
    size_t first_leader = SIZE_MAX;
    char *leaders = NULL;
    for (size_t i = 0; i < along->count; i++) {
        size_t lowest = leader;
        double least = INFINITY;
        for (size_t variant = 0; variant < along->grid->variant_count; variant++) {
            double value = measure_at(along, i, variant, what).y;
            if (value < least && !along->grid->variants[variant].colors_nothing) {
                least = value;
                lowest = variant;
            }
        }
        if (lowest != leader) {
            text_append(&leaders, "%s%s from %s = %s", leaders ? "; " : "",
                        along->grid->variants[lowest].label, plot->x.label,
                        text_of_number(along->workloads[i].place).text);
            first_leader = leader == SIZE_MAX ? lowest : first_leader;
        }
        leader = lowest;
    }
    if (leaders) {
        text_append(&plot->caption, " Lowest: %s.", leaders);
    }
    if (leaders && is_overtaken(along, what, first_leader, leader)) {
        plot->finding = text_format("Crossover on %s at k = %zu. Lowest %s: %s.", along->name,
                                    (size_t)along->k, what->name, leaders);
    }
    free(leaders);
}

static void add_sweep_figure(figure_list *all, workload_axis *along, const measure *what,
                             const char *x_label) {
    qsort(along->workloads, along->count, sizeof(axis_workload), compare_places);
    figure *plot = start_figure(all, "lines", "sweep", along, what);
    figure_set_axes(plot, x_label, what == &sparsifier ? SCALE_FITTING : SCALE_VALUES, what->label,
                    what->scale);
    for (size_t variant = 0; variant < along->grid->variant_count; variant++) {
        for (size_t i = 0; i < along->count; i++) {
            point value = measure_at(along, i, variant, what);
            if (isfinite(value.y)) {
                series_add(variant_series(plot, along->grid, variant), value);
            }
        }
    }
    if (what->scale == SCALE_FITTING && what != &sparsifier && plot->line_count > 1) {
        describe_leaders(plot, along, what);
    }
    drop_figure_below_points(all, 2);
}

static void add_sweep(figure_list *all, workload_axis *along) {
    for (size_t i = 0; i < along->count; i++) {
        along->workloads[i].place = any_run_at(along, i)->sweep_value;
    }
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        add_sweep_figure(all, along, &measures[i], any_run_at(along, 0)->sweep_key);
    }
    double sparsest = INFINITY;
    double densest = 0;
    for (size_t i = 0; i < along->count; i++) {
        double degree = 2 * any_run_at(along, i)->peak_edges / any_run_at(along, i)->vertices;
        along->workloads[i].place = isfinite(degree) ? degree : 0;
        sparsest = fmin(sparsest, degree);
        densest = fmax(densest, degree);
    }
    if (densest > 2 * sparsest) {
        add_sweep_figure(all, along, &sparsifier, "density: mean degree at the peak");
    }
}

static bool is_in_sweep(const run_row *any_run, const char *sweep) {
    return *sweep && strcmp(any_run->sweep, sweep) == 0 && isfinite(any_run->sweep_value);
}

void add_sweep_figures(figure_list *all, const run_grid *grid) {
    for (size_t i = 0; i < grid->sweeps.count; i++) {
        for_each_k(all, grid, grid->sweeps.items[i], is_in_sweep, add_sweep);
    }
}

/* A band for each workload, headed by its name, with the variants below one another. */
static void add_adversaries(figure_list *all, workload_axis *along) {
    bool has_adversary = false;
    for (size_t i = 0; i < along->count; i++) {
        has_adversary = has_adversary || run_is_adaptive(any_run_at(along, i));
    }
    for (size_t m = 0; has_adversary && m < COUNT_OF(measures); m++) {
        const measure *what = &measures[m];
        figure *plot = start_figure(all, "bands", "adversaries", along, what);
        figure_set_axes(plot, what->label, what->scale, "", SCALE_SCRIPT);
        text_append(&plot->caption, " An adaptive stream reacts to the run's own choices; an "
                                    "oblivious one is fixed beforehand.");
        double row = 0;
        for (size_t i = 0; i < along->count; i++) {
            const run_row *any_run = any_run_at(along, i);
            bool adapts =
                run_is_adaptive(any_run) && !strstr(any_run->workload_settings, "replay=oblivious");
            char *title = text_format("%s (%s updates)", any_run->workload,
                                      adapts ? "adaptive" : "oblivious");
            figure_annotate(plot, title, 0, row + 1);
            free(title);
            row += 2.5;
            for (size_t variant = 0; variant < along->grid->variant_count; variant++) {
                point value = measure_at(along, i, variant, what);
                if (isfinite(value.y)) {
                    value.x = value.y;
                    value.y = row++;
                    series_add(variant_series(plot, along->grid, variant), value);
                }
            }
        }
        drop_figure_below_points(all, 1);
    }
}

static bool is_in_group(const run_row *any_run, const char *group) {
    return strcmp(any_run->group, group) == 0 && !is_in_sweep(any_run, any_run->sweep);
}

void add_adversary_figures(figure_list *all, const run_grid *grid) {
    for (size_t i = 0; i < grid->groups.count; i++) {
        for_each_k(all, grid, grid->groups.items[i], is_in_group, add_adversaries);
    }
}

/* Of an algorithm's runs with several epsilons, only the middle one is shown. */
static bool has_middle_epsilon(const run_grid *grid, const grid_case *item, size_t variant) {
    size_t below = 0;
    size_t count = 0;
    for (size_t other = 0; other < grid->variant_count; other++) {
        const run_row *run = finished_run(item, other);
        if (run && text_equal(run->algorithm, item->runs[variant]->algorithm)) {
            below += other < variant;
            count++;
        }
    }
    return below == count / 2;
}

static void add_stream_figure(figure_list *all, const run_grid *grid, const grid_case *item) {
    all->owner = item->any_run->workload;
    figure *plot = figure_list_add(all, "ratio-stream", "ratio-stream", item->any_run->workload);
    figure_set_axes(plot, "updates", SCALE_LINEAR, "ratio", SCALE_LINEAR);
    plot->caption = text_format(
        "Ratio over the stream of %s, at k = %zu with seed %llu. Where the "
        "optimum is only bracketed, the true ratio lies in the shaded band.",
        item->any_run->workload, (size_t)item->any_run->k, (unsigned long long)item->any_run->seed);
    common_cases shown = {.grid = grid};
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        if (finished_run(item, variant) && !grid->variants[variant].colors_nothing &&
            has_middle_epsilon(grid, item, variant)) {
            index_list_add(&shown.variants, variant);
        }
    }
    if (!isnan(common_epsilon(&shown))) {
        text_append(&plot->caption, " ε = %g.", common_epsilon(&shown));
    }
    for (size_t j = 0; j < shown.variants.count; j++) {
        size_t variant = shown.variants.items[j];
        const run_row *run = item->runs[variant];
        for (size_t i = 0; i < run->checkpoint_count; i++) {
            const checkpoint *at = &run->checkpoints[i];
            double least = fmax(1, ratio_of(at->opt_lower, at->colored));
            series_add(short_label_series(plot, &shown, variant),
                       (point){at->update, at->ratio, least, NAN, at->opt_lower < at->opt_upper});
        }
    }
    common_cases_free(&shown);
    drop_figure_below_points(all, 2);
}

/* For each workload outside the sweeps: its first seed, at its middle k. */
void add_stream_figures(figure_list *all, const run_grid *grid) {
    for (size_t first = 0, end = 0; first < grid->case_count; first = end) {
        const run_row *any_run = grid->cases[first].any_run;
        index_list starts = {0};
        do {
            index_list_add(&starts, end);
            end = end_of_seeds(grid, end);
        } while (end < grid->case_count &&
                 !strcmp(grid->cases[end].any_run->workload, any_run->workload));
        if (!is_in_sweep(any_run, any_run->sweep)) {
            add_stream_figure(all, grid, &grid->cases[starts.items[starts.count / 2]]);
        }
        free(starts.items);
    }
}
