/* Figures of a gain against a cost, such as the ratio against time. Each variant is a labelled
 * point, curves.h joins those that differ in one number, and a staircase marks the
 * Pareto front. The front comes from one pass over the points in order of cost. The objective
 * says which of these figures there are. */
#include "report/summary/figures/figure.h"

#include "metrics/fabric_words.h"
#include "report/summary/figures/curves.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>

/* The axis is cut off above a far outlier only if at least so many points need the room. */
#define CROWD 3
/* An outlier lies below those points by their own spread and by so many percentage points more. */
#define LEAST_GAP_BELOW_AXIS 5

/* A horizontal line starts at this share of the lowest cost, and ends as far beyond the highest. */
#define RULE_OVERHANG 0.9

static int compare_costs(const void *left, const void *right) {
    return compare_values(((const curve_point *)left)->at.x, ((const curve_point *)right)->at.x);
}

/* A staircase from the cheapest point through each that is better than all cheaper ones. */
static void add_front(figure *plot, const tradeoff *design, curve_point *points, size_t count) {
    double sign = METRICS[design->gain].higher_is_better ? -1 : 1;
    qsort(points, count, sizeof *points, compare_costs);
    series *front = figure_series(plot, "Pareto front", STYLE_FRONT);
    front->is_rule = true;
    double best = points[0].at.y;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || sign * points[i].at.y < sign * best) {
            series_add(front, plain_point(points[i].at.x, best));
            best = points[i].at.y;
            series_add(front, plain_point(points[i].at.x, best));
        }
    }
    series_add(front, plain_point(points[count - 1].at.x, best));
}

/* A variant that has only one of the two values is drawn as a line across the range of the
 * other: another program has no time, and graph-only has no ratio. */
static void add_rule(figure *plot, const tradeoff *design, const common_cases *part, size_t variant,
                     point at, const sample *xs, const sample *ys) {
    point from = at;
    point to = at;
    if (isnan(at.x)) {
        from.x = RULE_OVERHANG * sample_minimum(xs);
        to.x = sample_maximum(xs) / RULE_OVERHANG;
    } else {
        from.spread = NO_SPREAD; /* one bar is enough */
        from.y = sample_minimum(ys);
        to.y = sample_maximum(ys);
    }
    series *line = short_label_series(plot, part, variant);
    line->is_rule = true;
    series_add(line, from);
    series_add(line, to);
    const char *lack = !METRICS[design->cost].is_time ? "recourse unknown"
                       : run_is_stepwise(line->run)   ? "time not comparable"
                                                      : "not timed";
    annotation *note = figure_annotate(plot, line->title, to.x, to.y);
    note->series_key = line->key;
    note->brief = text_copy(isnan(at.x) ? lack : "");
    text_append(&note->text, "%s%s", *note->brief ? ", " : "", note->brief);
}

static point labelled_point(const graph_class *part, const tradeoff *design, size_t variant) {
    const summary *result = graph_class_summary(part, variant);
    point cost = metric_point(0, result, design->cost);
    point at = metric_point(cost.y, result, design->gain);
    at.is_disturbed |= cost.is_disturbed;
    at.spread = cost.spread;
    at.x_low = cost.low;
    at.x_high = cost.high;
    at.label = short_key(&part->shared, variant);
    return at;
}

static void add_rules(figure *plot, const graph_class *part, const tradeoff *design,
                      const curve_point *points, size_t count) {
    AUTO(sample_free) sample xs = {0};
    AUTO(sample_free) sample ys = {0};
    for (size_t i = 0; i < count; i++) {
        sample_add(&xs, points[i].at.x);
        sample_add(&ys, points[i].at.y);
    }
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        size_t variant = part->shared.variants.items[i];
        const algorithm_variant *entry = &part->shared.grid->variants[variant];
        point at = labelled_point(part, design, variant);
        if (entry->colors_nothing ? at.x > 0 : isnan(at.x) && isfinite(at.y)) {
            add_rule(plot, design, &part->shared, variant, at, &xs, &ys);
        }
    }
}

double cutoff_below_crowd(sample shares) {
    double least = sample_minimum(&shares);
    double spread = sample_maximum(&shares) - least;
    bool is_crowded = shares.count >= CROWD && spread > 0;
    sample_free(&shares);
    return is_crowded ? least - spread - LEAST_GAP_BELOW_AXIS : -INFINITY;
}

/* A blind algorithm can carry so little that an axis which reached down to it would press all
 * others onto one line. Returns the value below which a point is shown as an arrow instead. */
static double cutoff_for_blind(const graph_class *part, const tradeoff *design) {
    sample shares = {0};
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *result = &part->ranking[i];
        const algorithm_variant *entry = &part->shared.grid->variants[result->variant];
        if (!entry->any_run->blind && !entry->colors_nothing) {
            sample_add(&shares, labelled_point(part, design, result->variant).y);
        }
    }
    return cutoff_below_crowd(shares);
}

static void add_tradeoff(figure_list *all, const graph_class *part, const char *subject,
                         const tradeoff *design) {
    const common_cases *shared = &part->shared;
    AUTO_FREE curve_point *points = NULL;
    size_t count = 0;
    for (size_t i = 0; i < shared->variants.count; i++) {
        const algorithm_variant *entry = &shared->grid->variants[shared->variants.items[i]];
        point at = labelled_point(part, design, shared->variants.items[i]);
        if (!entry->colors_nothing && isfinite(at.x) && isfinite(at.y)) {
            *APPEND(points, count) =
                curve_point_of(entry, at, short_label(shared, shared->variants.items[i]));
        }
    }
    if (count > 0) {
        /* Recourse can be 0, which a logarithmic axis must still show. */
        const metric *gain = &METRICS[design->gain], *cost = &METRICS[design->cost];
        axis x = {cost->axis, cost->is_recourse ? SCALE_FROM_ZERO : SCALE_FITTING,
                  .is_time = cost->is_time};
        figure *plot =
            figure_list_add(all, "tradeoff", design->kind, subject, x, metric_axis(design->gain));
        plot->has_point_labels = true;
        AUTO_FREE char *title = graph_class_title(part);
        plot->caption =
            text_format("%s, with the Pareto front in grey. %s.", design->caption, title);
        add_reading_aid(plot,
                        gain->higher_is_better ? "Upper left is better." : "Lower left is better.");
        if (shared->cases.count > 1) {
            add_reading_aid(plot, "Each point stands for all these cases together.");
        }
        if (gain->higher_is_better) {
            plot->y_cutoff = cutoff_for_blind(part, design);
        }
        add_labelled_curves(plot, all->style, points, count);
        add_rules(plot, part, design, points, count);
        add_front(plot, design, points, count);
        if (design->gain == SERVED_SHARE) {
            text_append(&plot->caption, " The shares assume " PLAIN_ASSUMPTIONS ".");
        }
        if (cost->is_recourse) {
            add_colorer_sentences(plot, shared);
        }
    }
    for (size_t i = 0; i < count; i++) {
        free(points[i].stem);
        free(points[i].option);
    }
}

void add_tradeoff_figures(figure_list *all, const graph_class *part, const char *subject) {
    size_t workloads = count_workloads(&part->shared);
    for (const tradeoff *design = part->shared.grid->goal->tradeoffs; design->kind; design++) {
        if (workloads >= design->fewest_workloads &&
            (!design->most_workloads || workloads <= design->most_workloads)) {
            add_tradeoff(all, part, subject, design);
        }
    }
}
