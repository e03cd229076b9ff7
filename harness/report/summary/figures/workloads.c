/* Figures that set single workloads side by side, one figure for each k and metric. The
 * workloads of a sweep lie along an axis, and the caption says where the lead changes hands.
 * Those of a group with an adversary lie in bands, one below the other. Each point summarises
 * the seeds of one workload. */
#include "report/summary/figures/figure.h"

#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A change of the lead becomes a finding only if the new leader is ahead by this factor, measured
 * between the nearer ends of the two confidence intervals. */
#define CLEAR_LEAD 1.25

/* A sweep shows the sparsifier's effect only if its mean degree varies by more than this factor. */
#define DENSITY_RANGE 2

/* The height of a band's heading, in rows of one variant. */
#define HEADING_ROWS 2.5

/* A workload and k, given by the index of its first case, with its place on the axis. */
typedef struct {
    size_t first;
    double place;
} axis_workload;

typedef struct {
    const run_grid *grid;
    common_cases members; /* all variants, and the first seed of each workload */
    const char *name;     /* of the sweep or group */
    uint64_t k;
    axis_workload *workloads;
    size_t count;
} workload_axis;

static const run_row *any_run_at(const workload_axis *along, size_t i) {
    return along->grid->cases[along->workloads[i].first].any_run;
}

/* A variant that missed a seed has no point there, so that all points cover the same seeds. */
static point point_at(const workload_axis *along, size_t i, size_t variant, metric_id id) {
    size_t first = along->workloads[i].first;
    AUTO(common_cases_free) common_cases part = cases_of_seeds(along->grid, first, variant);
    point value = plain_point(NAN, NAN);
    if (part.cases.count == end_of_seeds(along->grid, first) - first) {
        summary result = summarize(&part, variant);
        value = metric_point(along->workloads[i].place, &result, id);
        /* Work of 0 means that the algorithm does not count it. */
        value.y = id == WORK && value.y <= 0 ? NAN : value.y;
    }
    return value;
}

/* Calls `add_figures` for each k, with the workloads that `belongs` picks. */
static void for_each_k(figure_list *all, const run_grid *grid, const char *name,
                       bool (*belongs)(const run_row *any_run, const char *name),
                       void (*add_figures)(figure_list *all, workload_axis *along)) {
    AUTO(common_cases_free) common_cases members = with_all_variants(grid);
    for (size_t first = 0; first < grid->case_count; first = end_of_seeds(grid, first)) {
        if (belongs(grid->cases[first].any_run, name)) {
            index_list_add(&members.cases, first);
        }
    }
    index_list ks = distinct_ks(&members);
    all->owner = name;
    for (size_t i = 0; i < ks.count; i++) {
        workload_axis along = {grid, cases_at_k(&members, ks.items[i]), name, .k = ks.items[i]};
        along.count = along.members.cases.count;
        along.workloads = allocate(along.count, sizeof *along.workloads);
        for (size_t j = 0; j < along.count; j++) {
            along.workloads[j].first = along.members.cases.items[j];
        }
        add_figures(all, &along);
        free(along.workloads);
        common_cases_free(&along.members);
    }
    free(ks.items);
}

/* In results of format 1, which have no algorithm_kind, each algorithm counted work in a way of
 * its own. */
static bool work_is_comparable(const workload_axis *along) {
    for (size_t i = 0; i < along->count; i++) {
        for (size_t variant = 0; variant < along->grid->variant_count; variant++) {
            const run_row *run = run_on_case(&along->members, i, variant);
            if (run && !*run->algorithm_kind) {
                return false;
            }
        }
    }
    return true;
}

static figure *start_figure(figure_list *all, const char *script, const char *kind,
                            const workload_axis *along, metric_id id, axis x, axis y) {
    AUTO_FREE char *stem = text_format("%s-%s", kind, METRICS[id].word);
    AUTO_FREE char *subject = text_format("%s k%zu", along->name, (size_t)along->k);
    figure *plot = figure_list_add(all, script, stem, subject, x, y);
    plot->k = along->k;
    AUTO_FREE char *owner = all->section == SECTION_SWEEPS
                                ? text_copy(shown_name(all->style, along->name))
                                : shown_group(along->grid, along->name);
    plot->caption = text_format("%s at k = %zu%s%s.", METRICS[id].caption, (size_t)along->k,
                                *owner ? ", on " : "", owner);
    if (id == WORK) {
        text_append(&plot->caption, " %s",
                    work_is_comparable(along)
                        ? "A unit is an update, or an edge or colour slot that is examined or "
                          "changed, however many one instruction handles; it is no measure of "
                          "time. A plugin counts for itself."
                        : "In results of format 1 each algorithm counts in its own way, so compare "
                          "slopes, not heights.");
    }
    if (METRICS[id].is_recourse) {
        add_colorer_sentences(plot, &along->members);
    }
    return plot;
}

static int compare_places(const void *left, const void *right) {
    return compare_values(((const axis_workload *)left)->place,
                          ((const axis_workload *)right)->place);
}

/* The ranked variant with the lowest value on the i-th workload, or SIZE_MAX if none has one. */
static size_t lowest_at(const workload_axis *along, size_t i, metric_id id) {
    size_t lowest = SIZE_MAX;
    double least = INFINITY;
    for (size_t variant = 0; variant < along->grid->variant_count; variant++) {
        double value = point_at(along, i, variant, id).y;
        if (value < least && !along->grid->variants[variant].colors_nothing) {
            least = value;
            lowest = variant;
        }
    }
    return lowest;
}

/* Whether `other` is a variant of another algorithm than `old`, and has a clear lead over it on
 * the i-th workload. Disturbed times prove no lead. */
static bool is_overtaken(const workload_axis *along, size_t i, metric_id id, size_t old,
                         size_t other) {
    point behind = point_at(along, i, old, id);
    point ahead = point_at(along, i, other, id);
    return along->grid->variants[old].style != along->grid->variants[other].style &&
           !behind.is_disturbed && !ahead.is_disturbed &&
           fmin(behind.y, behind.low) > CLEAR_LEAD * fmax(ahead.y, ahead.high);
}

/* Starts as {0}. */
typedef struct {
    char *text; /* as "a from n = 10, then b from n = 100" */
    size_t count, last;
} leader_list;

static void add_leader(leader_list *leaders, const figure *plot, const workload_axis *along,
                       size_t i, size_t variant) {
    text_append(&leaders->text, "%s%s from %s = %s", leaders->count++ ? ", then " : "",
                along->grid->variants[variant].label, plot->x.label,
                text_of_number(along->workloads[i].place).text);
    leaders->last = variant;
}

/* The caption names every crossover, and the finding only the clear ones. */
static void describe_leaders(figure *plot, const workload_axis *along, metric_id id) {
    leader_list every = {0};
    leader_list clear = {0};
    for (size_t i = 0; i < along->count; i++) {
        size_t lowest = lowest_at(along, i, id);
        if (lowest == SIZE_MAX) {
            continue;
        }
        if (every.count == 0 || lowest != every.last) {
            add_leader(&every, plot, along, i, lowest);
        }
        if (clear.count == 0 || is_overtaken(along, i, id, clear.last, lowest)) {
            add_leader(&clear, plot, along, i, lowest);
        }
    }
    if (every.count > 0) {
        AUTO_FREE char *leaders = text_format("The lowest is %s.", every.text);
        add_reading_aid(plot, leaders);
    }
    if (clear.count > 1) {
        plot->finding = text_format(
            "The lead in %s changes hands on %s at k = %zu: the lowest is %s%s.", METRICS[id].word,
            shown_name(along->grid->style, along->name), (size_t)along->k, clear.text,
            text_equal(clear.text, every.text) ? "" : ", but for narrow leads");
    }
    free(every.text);
    free(clear.text);
}

static void add_sweep_figure(figure_list *all, workload_axis *along, metric_id id,
                             const char *x_label) {
    qsort(along->workloads, along->count, sizeof(axis_workload), compare_places);
    axis x = {x_label, .scale = id == SPARSIFIER_SHARE ? SCALE_FITTING : SCALE_VALUES};
    figure *plot = start_figure(all, "lines", "sweep", along, id, x, metric_axis(id));
    for (size_t variant = 0; variant < along->grid->variant_count; variant++) {
        for (size_t i = 0; i < along->count; i++) {
            point value = point_at(along, i, variant, id);
            if (isfinite(value.y)) {
                series_add(variant_series(plot, along->grid, variant), value);
            }
        }
    }
    bool has_leaders = METRICS[id].is_time || (id == WORK && work_is_comparable(along));
    if (has_leaders && plot->line_count > 1) {
        describe_leaders(plot, along, id);
    }
    drop_figure_below_points(all, 2);
}

static void add_sweep(figure_list *all, workload_axis *along) {
    for (size_t i = 0; i < along->count; i++) {
        along->workloads[i].place = any_run_at(along, i)->sweep_value;
    }
    for (const metric_id *id = along->grid->goal->swept; *id; id++) {
        add_sweep_figure(all, along, *id, any_run_at(along, 0)->sweep_key);
    }
    double sparsest = INFINITY;
    double densest = 0;
    for (size_t i = 0; i < along->count; i++) {
        double degree = 2 * any_run_at(along, i)->peak_edges / any_run_at(along, i)->vertices;
        along->workloads[i].place = isfinite(degree) ? degree : 0;
        sparsest = fmin(sparsest, degree);
        densest = fmax(densest, degree);
    }
    if (densest > DENSITY_RANGE * sparsest) {
        add_sweep_figure(all, along, SPARSIFIER_SHARE, "density: mean degree at the peak");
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
    for (const metric_id *id = along->grid->goal->swept; has_adversary && *id; id++) {
        figure *plot = start_figure(all, "bands", "adversaries", along, *id, metric_axis(*id),
                                    (axis){"", .scale = SCALE_SCRIPT});
        add_reading_aid(plot, "An adaptive stream reacts to the run's own choices; an "
                              "oblivious one is fixed beforehand.");
        double row = 0;
        for (size_t i = 0; i < along->count; i++) {
            const run_row *any_run = any_run_at(along, i);
            bool adapts =
                run_is_adaptive(any_run) && !strstr(any_run->workload_settings, "replay=oblivious");
            AUTO_FREE char *title =
                text_format("%s (%s updates)", shown_name(all->style, any_run->workload),
                            adapts ? "adaptive" : "oblivious");
            figure_annotate(plot, title, 0, row + 1);
            row += HEADING_ROWS;
            for (size_t variant = 0; variant < along->grid->variant_count; variant++) {
                point value = point_at(along, i, variant, *id);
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
    return run_is_in_group(any_run, group) && !is_in_sweep(any_run, any_run->sweep);
}

void add_adversary_figures(figure_list *all, const run_grid *grid) {
    for (size_t i = 0; i < grid->groups.count; i++) {
        for_each_k(all, grid, grid->groups.items[i], is_in_group, add_adversaries);
    }
}
