#include "report/summary/figures/figure.h"

#include "report/summary/figures/spread.h"
#include "report/summary/file_names.h"
#include "util/alloc.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool name_is_taken(const void *figures, const char *name) {
    const figure_list *all = figures;
    for (size_t i = 0; i < all->count; i++) {
        if (strcmp(all->figures[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static char *stem_of(const figure_list *all, const char *kind, const char *subject) {
    char *stem = file_name_of(kind, subject);
    text_append(&stem, "%s", all->goal->file_suffix);
    if (all->machine) {
        text_append(&stem, "-machine-%c%s", tolower((unsigned char)*all->machine),
                    all->machine + 1);
    }
    return stem;
}

figure *figure_list_add(figure_list *all, const char *script, const char *kind, const char *subject,
                        axis x, axis y) {
    char *stem = stem_of(all, kind, subject);
    char *name = unique_file_name(stem, name_is_taken, all);
    figure *plot = APPEND(all->figures, all->count);
    *plot = (figure){.name = name,
                     .stem = stem,
                     .script = script,
                     .x = x,
                     .y = y,
                     .y_cutoff = -INFINITY,
                     .section = all->section,
                     .owner = all->owner,
                     .goal = all->goal,
                     .rules = all->rules};
    return plot;
}

static void series_free(series *line) {
    free(line->key);
    free(line->title);
    free(line->algorithm);
    free(line->points);
}

static void figure_free(figure *plot) {
    for (size_t i = 0; i < plot->line_count; i++) {
        series_free(&plot->lines[i]);
    }
    for (size_t i = 0; i < plot->annotation_count; i++) {
        free(plot->annotations[i].text);
        free(plot->annotations[i].brief);
    }
    free(plot->lines);
    free(plot->annotations);
    free(plot->name);
    free(plot->stem);
    free(plot->owned_label);
    free(plot->caption);
    free(plot->aid_ends.items);
    free(plot->finding);
}

void drop_figure_below_points(figure_list *all, size_t count) {
    figure *plot = &all->figures[all->count - 1];
    size_t kept = 0;
    bool has_enough = false;
    for (size_t i = 0; i < plot->line_count; i++) {
        series line = plot->lines[i];
        has_enough = has_enough || line.point_count >= count;
        if (line.point_count > 0) {
            plot->lines[kept++] = line;
        } else {
            series_free(&line);
        }
    }
    plot->line_count = kept;
    if (!has_enough) {
        figure_free(plot);
        all->count--;
    }
}

void keep_figures(figure_list *all, size_t first, bool of_times) {
    size_t kept = first;
    for (size_t i = first; i < all->count; i++) {
        figure plot = all->figures[i];
        if ((plot.x.is_time || plot.y.is_time) != of_times) {
            figure_free(&plot);
            continue;
        }
        if (all->machine) {
            AUTO_FREE char *sentence =
                text_format(" The times are those of machine %s alone.", all->machine);
            text_append(&plot.caption, "%s", sentence);
            if (plot.finding) {
                text_append(&plot.finding, "%s", sentence);
            }
        }
        all->figures[kept++] = plot;
    }
    all->count = kept;
}

void figure_list_free(figure_list *all) {
    for (size_t i = 0; i < all->count; i++) {
        figure_free(&all->figures[i]);
    }
    free(all->figures);
}

axis metric_axis(metric_id id) {
    metric_format format = METRICS[id].format;
    return (axis){METRICS[id].axis,
                  format == FORMAT_RATIO        ? SCALE_LINEAR
                  : format == FORMAT_PERCENTAGE ? SCALE_PERCENT
                                                : SCALE_FITTING,
                  .is_time = METRICS[id].is_time};
}

static series *series_of_key(figure *plot, const char *key, const char *title, size_t style) {
    for (size_t i = 0; i < plot->line_count; i++) {
        if (plot->lines[i].style == style && text_equal(plot->lines[i].key, key)) {
            return &plot->lines[i];
        }
    }
    series *line = APPEND(plot->lines, plot->line_count);
    *line = (series){.key = text_copy(key),
                     .title = text_copy(title),
                     .algorithm = text_copy(""),
                     .style = style,
                     .place = SIZE_MAX};
    line->look_key = line->key;
    return line;
}

series *figure_series(figure *plot, const char *title, size_t style) {
    return series_of_key(plot, title, title, style);
}

series *algorithm_series(figure *plot, const algorithm_variant *entry, const char *key,
                         const char *title, const char *algorithm) {
    series *line =
        series_of_key(plot, key, title, entry->colors_nothing ? STYLE_GUIDE : entry->style);
    line->run = entry->any_run;
    line->place = entry->place < line->place ? entry->place : line->place;
    text_set(&line->algorithm, algorithm ? algorithm : entry->any_run->algorithm);
    return line;
}

series *variant_series(figure *plot, const run_grid *grid, size_t variant) {
    const algorithm_variant *entry = &grid->variants[variant];
    return algorithm_series(plot, entry, entry->key, entry->label, NULL);
}

series *short_label_series(figure *plot, const common_cases *part, size_t variant) {
    return algorithm_series(plot, &part->grid->variants[variant], short_key(part, variant),
                            short_label(part, variant), NULL);
}

const char *short_key(const common_cases *part, size_t variant) {
    const algorithm_variant *entry = &part->grid->variants[variant];
    return short_label(part, variant) == entry->label ? entry->key : entry->key_without_epsilon;
}

void series_add(series *line, point value) {
    if (isfinite(value.x) && isfinite(value.y)) {
        *APPEND(line->points, line->point_count) = value;
        line->has_bound |= value.is_bound;
        line->is_disturbed |= value.is_disturbed;
    }
}

annotation *figure_annotate(figure *plot, const char *text, double x, double y) {
    annotation *note = APPEND(plot->annotations, plot->annotation_count);
    *note = (annotation){text_copy(text), .x = x, .y = y};
    return note;
}

size_t series_of_annotation(const figure *plot, size_t i) {
    size_t line = 0;
    while (plot->lines[line].key != plot->annotations[i].series_key) {
        line++;
    }
    return line;
}

bool figure_is_disturbed(const figure *plot) {
    for (size_t i = 0; i < plot->line_count; i++) {
        if (plot->lines[i].is_disturbed) {
            return true;
        }
    }
    return false;
}

bool has_upper_panels(const figure *plot) {
    return text_equal(plot->script, "ratio-bounds");
}

/* The position of the first run of the figure's workload, group or sweep. */
static size_t first_run_of(const figure *plot, const results *source) {
    size_t i = 0;
    for (; i < source->run_count; i++) {
        const run_row *run = &source->runs[i];
        if (plot->section == SECTION_WORKLOAD ? text_equal(run->workload, plot->owner)
            : plot->section == SECTION_SWEEPS ? text_equal(run->sweep, plot->owner)
                                              : run_is_in_group(run, plot->owner)) {
            break;
        }
    }
    return i;
}

static bool have_like_names(const figure *a, const figure *b) {
    return a->section == b->section && a->section != SECTION_OVERVIEW && a->owner &&
           a->goal == b->goal && (!a->rules || text_equal(a->rules, b->rules)) &&
           text_equal(a->stem, b->stem);
}

static bool has_higher_number(const figure *a, const figure *b) {
    size_t length_a = strlen(a->name), length_b = strlen(b->name);
    return length_a != length_b ? length_a > length_b : strcmp(a->name, b->name) > 0;
}

/* Subjects that look the same in a file's name are numbered in the order of the results, whichever
 * order the style gives them. */
static void renumber_like_names(figure_list *all, const results *source) {
    for (bool has_swapped = all->count > 0; has_swapped;) {
        has_swapped = false;
        for (figure *a = all->figures; a < all->figures + all->count; a++) {
            for (figure *b = a + 1; b < all->figures + all->count; b++) {
                if (have_like_names(a, b) && (first_run_of(a, source) > first_run_of(b, source)) !=
                                                 has_higher_number(a, b)) {
                    char *name = a->name;
                    a->name = b->name;
                    b->name = name;
                    has_swapped = true;
                }
            }
        }
    }
}

/* An insertion sort, since series of one place must keep their order. */
static void order_series(figure *plot) {
    for (size_t i = 1; i < plot->line_count; i++) {
        for (series *at = &plot->lines[i]; at > plot->lines && at[-1].place > at->place; at--) {
            series later = at[-1];
            at[-1] = *at;
            *at = later;
        }
    }
}

void finish_figures(figure_list *all, const results *source) {
    renumber_like_names(all, source);
    for (size_t i = 0; i < all->count; i++) {
        figure *plot = &all->figures[i];
        order_series(plot);
        add_spread_sentences(plot);
        if (figure_is_disturbed(plot)) {
            text_append(&plot->caption, " ‡ marks times that a busy machine may have raised.");
        }
    }
}

point plain_point(double x, double y) {
    return (point){.x = x, .y = y, .low = NAN, .high = NAN};
}

point metric_point(double x, const summary *result, metric_id id) {
    point at = plain_point(x, in_shown_unit(value_of(result, id), id));
    add_spread(&at, result, id);
    at.is_bound = value_is_bound(result, id);
    at.is_disturbed = value_is_disturbed(result, id);
    return at;
}
