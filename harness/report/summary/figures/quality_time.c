/* The main figure: mean ratio against time, with the Pareto front. */
#include "report/summary/figures/figure.h"

#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Contenders that differ only in numbers, as in effort=4 or in epsilon, lie on one curve. */
typedef struct {
    const summary *result;
    const algorithm_variant *entry;
    char *curve;     /* the algorithm with those of its typed options that are no numbers */
    char *numbers;   /* all its numeric options, defaults too, as "effort=4" */
    double position; /* the first of those */
} curve_point;

static const char *numeric_value(const char *setting) {
    const char *equals = strchr(setting, '=');
    double value;
    return equals && text_to_number(equals + 1, &value) ? equals + 1 : NULL;
}

static curve_point curve_point_of(const run_grid *grid, const summary *result) {
    curve_point place = {.result = result, .entry = &grid->variants[result->variant]};
    text_list typed = {0};
    text_list all = {0};
    text_list_add_split(&typed, place.entry->any_run->algorithm, ':');
    text_list_add_split(&all, place.entry->any_run->algorithm_options, ':');
    place.curve = text_copy(typed.items[0]);
    for (size_t i = 1; i < typed.count; i++) {
        if (!numeric_value(typed.items[i])) {
            text_append(&place.curve, ":%s", typed.items[i]);
        }
    }
    for (size_t i = 0; i < all.count; i++) {
        const char *value = numeric_value(all.items[i]);
        if (value) {
            place.position = place.numbers ? place.position : strtod(value, NULL);
            text_append(&place.numbers, "%s%s", place.numbers ? ":" : "", all.items[i]);
        }
    }
    place.numbers = place.numbers ? place.numbers : text_copy("");
    text_list_free(&typed);
    text_list_free(&all);
    return place;
}

static int compare_curve_points(const void *left, const void *right) {
    const curve_point *a = left;
    const curve_point *b = right;
    if (a->entry->style != b->entry->style) {
        return a->entry->style < b->entry->style ? -1 : 1;
    }
    int order = strcmp(a->curve, b->curve);
    order = order ? order : (a->position > b->position) - (a->position < b->position);
    return order ? order : (a->entry > b->entry) - (a->entry < b->entry);
}

/* Labels the two ends of a curve with what varies along it, unless an earlier curve has. */
static void annotate_end(figure *plot, const curve_point *end, const curve_point *other_end) {
    char *text = text_copy(strcmp(end->numbers, other_end->numbers) != 0 ? end->numbers : "");
    double epsilon = end->entry->any_run->epsilon;
    if (end->entry->any_run->uses_epsilon && epsilon != other_end->entry->any_run->epsilon) {
        text_append(&text, "%sε=%g", *text ? ", " : "", epsilon);
    }
    bool is_new = *text;
    for (size_t i = 0; i < plot->annotation_count; i++) {
        is_new = is_new && !text_equal(plot->annotations[i].text, text);
    }
    if (is_new && isfinite(end->result->mean_ratio)) {
        figure_annotate(plot, text, end->result->case_time.middle, end->result->mean_ratio);
    }
    free(text);
}

static void add_curves(figure *plot, const graph_class *part) {
    size_t count = part->shared.variants.count;
    curve_point *points = allocate(count, sizeof *points);
    for (size_t i = 0; i < count; i++) {
        points[i] = curve_point_of(part->shared.grid, &part->ranking[i]);
    }
    qsort(points, count, sizeof *points, compare_curve_points);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && strcmp(points[end].curve, points[first].curve) == 0) {
            end++;
        }
        const algorithm_variant *entry = points[first].entry;
        if (entry->colors_nothing) {
            continue;
        }
        series *line = end - first > 1
                           ? figure_series(plot, points[first].curve, entry->style)
                           : short_label_series(plot, &part->shared, points[first].result->variant);
        for (size_t i = first; i < end; i++) {
            series_add(line, ratio_point(points[i].result->case_time.middle, points[i].result));
        }
        annotate_end(plot, &points[first], &points[end - 1]);
        annotate_end(plot, &points[end - 1], &points[first]);
    }
    for (size_t i = 0; i < count; i++) {
        free(points[i].curve);
        free(points[i].numbers);
    }
    free(points);
}

/* A staircase from the worst ratio at the lowest time to the best ratio at the highest time. */
static void add_guides(figure *plot, const graph_class *part) {
    size_t count = part->shared.variants.count;
    double ratio = 1;
    double latest = 0;
    for (size_t i = 0; i < count; i++) {
        if (isfinite(part->ranking[i].mean_ratio)) {
            ratio = fmax(ratio, part->ranking[i].mean_ratio);
            latest = fmax(latest, part->ranking[i].case_time.middle);
        }
    }
    for (size_t i = 0; latest > 0 && i < count; i++) {
        const summary *result = &part->ranking[i];
        if (part->shared.grid->variants[result->variant].colors_nothing) {
            series *floor = short_label_series(plot, &part->shared, result->variant);
            series_add(floor, plain_point(result->case_time.middle, part->ranking[0].mean_ratio));
            series_add(floor, plain_point(result->case_time.middle, ratio));
        }
    }
    series *front = figure_series(plot, "Pareto front", STYLE_GUIDE);
    for (size_t i = count; i-- > 0;) {
        const summary *result = &part->ranking[i];
        if (is_pareto_optimal(part, result)) {
            series_add(front, plain_point(result->case_time.middle, ratio));
            ratio = result->mean_ratio;
            series_add(front, plain_point(result->case_time.middle, ratio));
        }
    }
    series_add(front, plain_point(latest > 0 ? latest : NAN, ratio));
}

void add_quality_time_figure(figure_list *all, const graph_class *part, const char *subject) {
    figure *plot = figure_list_add(all, "quality-time", "quality-time", subject);
    figure_set_axes(plot, "median time per update (ns)", SCALE_FITTING, "mean ratio", SCALE_LINEAR);
    char *title = graph_class_title(part);
    plot->caption = text_format("Quality against time; lower left is better. %s.", title);
    free(title);
    add_curves(plot, part);
    add_guides(plot, part);
    drop_figure_below_points(all, 1);
}
