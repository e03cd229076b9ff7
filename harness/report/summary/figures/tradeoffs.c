/* Figures of a gain against a cost, such as the ratio against time. Each variant is a labelled
 * point, variants that differ in one number are joined to a curve, and a staircase marks the
 * Pareto front. The front comes from one pass over the points in order of cost. The objective
 * says which of these figures there are. */
#include "report/summary/figures/figure.h"

#include "metrics/fabric_words.h"
#include "report/summary/notes.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A label of up to so many bytes is short enough to be written in full. */
#define SHORT_LABEL 18

/* The axis is cut off above a far outlier only if at least so many points need the room. */
#define CROWD 3
/* An outlier lies below those points by their own spread and by so many percentage points more. */
#define LEAST_GAP_BELOW_AXIS 5

/* A horizontal line starts at this share of the lowest cost, and ends as far beyond the highest. */
#define RULE_OVERHANG 0.9

/* Variants that differ only in one number, such as effort=4 or epsilon, lie on one curve. */
typedef struct {
    const algorithm_variant *entry;
    point at;
    const char *label; /* as it is shown; that of `at` is without the style */
    size_t note;       /* the index of its annotation */
    char *stem;        /* the name as typed, without its last numeric option */
    char *option;      /* the name of that option, or empty */
    double position;   /* its value */
} curve_point;

static curve_point curve_point_of(const algorithm_variant *entry, point at, const char *label) {
    curve_point place = {entry, at, label, .option = text_copy("")};
    AUTO(text_list_free) text_list typed = {0};
    text_list_add_split(&typed, entry->any_run->algorithm, ':');
    size_t numeric = 0;
    for (size_t i = typed.count; numeric == 0 && i-- > 1;) {
        char *equals = strchr(typed.items[i], '=');
        if (equals && text_to_number(equals + 1, &place.position)) {
            *equals = '\0';
            text_set(&place.option, typed.items[i]);
            numeric = i;
        }
    }
    for (size_t i = 0; i < typed.count; i++) {
        if (i == 0 || i != numeric) {
            text_append(&place.stem, "%s%s", i ? ":" : "", typed.items[i]);
        }
    }
    return place;
}

/* A variant that leaves an option at its default joins the curve over that option. A default of
 * 0 or UINT32_MAX often means "no limit", and has no place on a curve. */
static void join_default(curve_point *place, const curve_point *points, size_t count) {
    for (size_t i = 0; !*place->option && i < count; i++) {
        AUTO_FREE char *options = text_format(":%s", place->entry->any_run->algorithm_options);
        AUTO_FREE char *key = text_format(":%s=", points[i].option);
        const char *found = strstr(options, key);
        double value = found ? strtod(found + strlen(key), NULL) : 0;
        if (value > 0 && value < UINT32_MAX && text_equal(points[i].stem, place->stem)) {
            text_set(&place->option, points[i].option);
            place->position = value;
        }
    }
}

static int compare_curves(const curve_point *a, const curve_point *b) {
    if (a->entry->style != b->entry->style) {
        return a->entry->style < b->entry->style ? -1 : 1;
    }
    int order = strcmp(a->stem, b->stem);
    return order ? order : strcmp(a->option, b->option);
}

static int compare_curve_points(const void *left, const void *right) {
    const curve_point *a = left;
    const curve_point *b = right;
    int order = compare_curves(a, b);
    order = order ? order : compare_values(a->position, b->position);
    return order ? order : (a->entry > b->entry) - (a->entry < b->entry);
}

/* Whether the style gives the variant a name that stands for its options too. */
static bool has_own_name(const report_style *style, const curve_point *place) {
    const char *typed = place->entry->any_run->algorithm;
    return strchr(typed, ':') && shown_name(style, typed) != typed;
}

/* What follows the algorithm's name in a label; NULL if that has no options. */
static const char *options_in_label(const report_style *style, const curve_point *place) {
    const char *label = place->label;
    size_t name = strlen(shown_name(style, place->entry->any_run->algorithm_name));
    return !has_own_name(style, place) && strlen(label) > name && strchr(":,", label[name])
               ? label + name + strspn(label + name, ":, ")
               : NULL;
}

/* Shortens the label of the i-th point to its options, such as "effort=4", where that is clear.
 * The first of an algorithm's variants that shows its name keeps it. So does a short label that
 * lies on no curve, and one whose options have no number and are shared with another point. */
static const char *shortest_label(const report_style *style, const curve_point *points,
                                  size_t count, size_t i) {
    const char *options = options_in_label(style, &points[i]);
    bool is_short = !*points[i].option && strlen(points[i].label) <= SHORT_LABEL;
    bool is_named = false;
    for (size_t j = 0; j < i; j++) {
        is_named |=
            points[j].entry->style == points[i].entry->style && !has_own_name(style, &points[j]);
    }
    bool is_clear = !is_short && options && is_named;
    for (size_t j = 0; is_clear && !strpbrk(options, "0123456789") && j < count; j++) {
        const char *others = options_in_label(style, &points[j]);
        is_clear = j == i || !others || !text_equal(options, others);
    }
    return is_clear ? options : points[i].label;
}

static void append_value_below(char **label, const figure *plot, point at) {
    if (at.y < plot->y_cutoff) {
        text_append(label, "%s%.0f%%", **label ? ": " : "", at.is_bound ? floor(at.y) : at.y);
    }
}

static void label_points(figure *plot, const report_style *style, curve_point *points,
                         size_t count) {
    /* A short label is known by its marker, so each algorithm needs one of its own. */
    AUTO(text_list_free) text_list algorithms = {0};
    for (size_t i = 0; i < count; i++) {
        text_list_add_once(&algorithms, points[i].entry->any_run->algorithm_name);
    }
    bool has_short_label = false;
    bool has_point_below = false;
    for (size_t i = 0; i < count; i++) {
        const char *label = algorithms.count <= MARKER_COUNT
                                ? shortest_label(style, points, count, i)
                                : points[i].label;
        point at = points[i].at;
        points[i].note = plot->annotation_count;
        annotation *note = figure_annotate(plot, label, at.x, at.y);
        text_append(&note->text, "%s", at.is_disturbed ? DISTURBED_MARK : "");
        has_short_label |= label != points[i].label;
        append_value_below(&note->text, plot, at);
        has_point_below |= at.y < plot->y_cutoff;
    }
    if (has_short_label) {
        text_append(&plot->caption, " A label without a name gives the options of the algorithm "
                                    "that has the same marker.");
    }
    if (has_point_below) {
        text_append(&plot->caption, " An arrow points to a value below the axis.");
    }
}

/* The series of the curve that starts at this point. */
static series *curve_series(figure *plot, const report_style *style, const curve_point *place,
                            bool stem_is_taken) {
    run_row run = *place->entry->any_run;
    run.algorithm = place->stem;
    AUTO_FREE char *key = text_copy(place->stem);
    AUTO_FREE char *title = shown_algorithm(style, &run);
    if (stem_is_taken) {
        text_append(&key, ":%s", place->option);
        text_append(&title, ":%s", place->option);
    }
    return algorithm_series(plot, place->entry, key, title, place->stem);
}

/* Beside a key, only the two ends of a curve are labelled, by what changes along it. A point below
 * the axis also keeps its value. */
static char *brief_label(const figure *plot, const report_style *style, const curve_point *place,
                         bool is_end) {
    char *brief = text_copy("");
    if (is_end && has_own_name(style, place)) {
        text_append(&brief, "%s", place->label);
    } else if (is_end && *place->option) {
        text_append(&brief, "%s=%s", place->option, text_of_number(place->position).text);
    } else if (is_end) {
        text_append(&brief, "ε=%s", text_of_number(place->entry->any_run->epsilon).text);
    }
    append_value_below(&brief, plot, place->at);
    return brief;
}

static void add_curves(figure *plot, const report_style *style, curve_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        join_default(&points[i], points, count);
    }
    qsort(points, count, sizeof *points, compare_curve_points);
    series *line = NULL;
    for (size_t i = 0; i < count; i++) {
        const curve_point *place = &points[i];
        bool is_first = i == 0 || compare_curves(place, place - 1) != 0;
        bool is_last = i + 1 == count || compare_curves(place, place + 1) != 0;
        if (is_first) {
            bool stem_is_taken = i > 0 && text_equal(place->stem, place[-1].stem);
            line = is_last
                       ? algorithm_series(plot, place->entry, place->at.label, place->label, NULL)
                       : curve_series(plot, style, place, stem_is_taken);
        }
        series_add(line, place->at);
        line->place = place->entry->place < line->place ? place->entry->place : line->place;
        plot->annotations[place->note].series_key = line->key;
        plot->annotations[place->note].brief = brief_label(plot, style, place, is_first != is_last);
    }
}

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
    const char *lack = METRICS[design->cost].is_time ? "not timed" : "recourse unknown";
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
        plot->caption = text_format(
            "%s; %s left is better, and the grey steps are the Pareto front. %s.%s",
            design->caption, gain->higher_is_better ? "upper" : "lower", title,
            shared->cases.count > 1 ? " Each point stands for all these cases together." : "");
        if (gain->higher_is_better) {
            plot->y_cutoff = cutoff_for_blind(part, design);
        }
        label_points(plot, all->style, points, count);
        add_curves(plot, all->style, points, count);
        add_rules(plot, part, design, points, count);
        add_front(plot, design, points, count);
        if (design->gain == SERVED_SHARE) {
            text_append(&plot->caption, " The shares assume " PLAIN_ASSUMPTIONS ".");
        }
        extend_caption(plot, cost->is_recourse ? colorer_note(shared) : NULL);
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
