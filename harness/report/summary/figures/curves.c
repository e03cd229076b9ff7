#include "report/summary/figures/curves.h"

#include "report/summary/columns.h"
#include "results/option_pairs.h"
#include "util/alloc.h"

#include <math.h>
#include <string.h>

/* A label of up to so many bytes is short enough to be written in full. */
#define SHORT_LABEL 18

curve_point curve_point_of(const algorithm_variant *entry, point at, const char *label) {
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
    const run_row *run = place->entry->any_run;
    AUTO(option_pairs_free) option_pairs options = option_pairs_of(run->algorithm_options);
    for (size_t i = 0; !*place->option && i < count; i++) {
        const char *found = option_pairs_value(&options, points[i].option);
        double value = found ? strtod(found, NULL) : 0;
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

/* Shortens the label of the i-th point to its options, such as "effort=4", if an earlier point of
 * its curve shows the algorithm's name. `points` are in the grid's order, so that is the plainest.
 */
static const char *shortest_label(const report_style *style, const curve_point *points, size_t i) {
    const char *options = options_in_label(style, &points[i]);
    bool is_short = !*points[i].option && strlen(points[i].label) <= SHORT_LABEL;
    for (size_t j = 0; options && !is_short && j < i; j++) {
        if (compare_curves(&points[j], &points[i]) == 0 && !has_own_name(style, &points[j])) {
            return options;
        }
    }
    return points[i].label;
}

static void append_value_below(char **label, const figure *plot, point at) {
    if (at.y < plot->y_cutoff) {
        text_append(label, "%s%.0f%%", **label ? ": " : "", at.is_bound ? floor(at.y) : at.y);
    }
}

static void label_points(figure *plot, const report_style *style, curve_point *points,
                         size_t count) {
    bool has_short_label = false;
    bool has_point_below = false;
    for (size_t i = 0; i < count; i++) {
        const char *label = shortest_label(style, points, i);
        point at = points[i].at;
        points[i].note = plot->annotation_count;
        annotation *note = figure_annotate(plot, label, at.x, at.y);
        text_append(&note->text, "%s", at.is_disturbed ? DISTURBED_MARK : "");
        has_short_label |= label != points[i].label;
        append_value_below(&note->text, plot, at);
        has_point_below |= at.y < plot->y_cutoff;
    }
    if (has_short_label) {
        add_reading_aid(plot, "A label without a name gives the options along a curve.");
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

/* Of several curves with one stem, the first has that as its key. But the colour that goes with it
 * belongs to the curve on which the plain variant lies. */
static void take_look_of_stem(figure *plot, series *line, const char *stem) {
    for (series *other = plot->lines; other < line; other++) {
        if (text_equal(other->key, stem)) {
            other->look_key = line->key;
            line->look_key = other->key;
        }
    }
}

static void add_curves(figure *plot, const report_style *style, curve_point *points, size_t count) {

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
        if (text_equal(place->entry->any_run->algorithm, place->stem)) {
            take_look_of_stem(plot, line, place->stem);
        }
        line->place = place->entry->place < line->place ? place->entry->place : line->place;
        plot->annotations[place->note].series_key = line->key;
        plot->annotations[place->note].brief = brief_label(plot, style, place, is_first != is_last);
    }
}

void add_labelled_curves(figure *plot, const report_style *style, curve_point *points,
                         size_t count) {
    for (size_t i = 0; i < count; i++) {
        join_default(&points[i], points, count);
    }
    label_points(plot, style, points, count);
    add_curves(plot, style, points, count);
}
