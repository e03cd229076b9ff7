#include "report/summary/figures/figure.h"

#include "report/summary/file_names.h"
#include "util/alloc.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool name_is_taken(const figure_list *all, const char *name) {
    for (size_t i = 0; i < all->count; i++) {
        if (strcmp(all->figures[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* A number tells apart subjects that look the same in a file's name. */
static char *unique_name(const figure_list *all, const char *kind, const char *subject) {
    AUTO_FREE char *stem = file_name_of(kind, subject);
    text_append(&stem, "%s", all->goal->file_suffix);
    if (all->machine) {
        text_append(&stem, "-machine-%c%s", tolower((unsigned char)*all->machine),
                    all->machine + 1);
    }
    char *name = text_copy(stem);
    for (size_t number = 2; name_is_taken(all, name); number++) {
        free(name);
        name = text_format("%s-%zu", stem, number);
    }
    return name;
}

figure *figure_list_add(figure_list *all, const char *script, const char *kind, const char *subject,
                        axis x, axis y) {
    char *name = unique_name(all, kind, subject);
    figure *plot = APPEND(all->figures, all->count);
    *plot = (figure){.name = name,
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

static void figure_free(figure *plot) {
    for (size_t i = 0; i < plot->line_count; i++) {
        free(plot->lines[i].title);
        free(plot->lines[i].points);
    }
    for (size_t i = 0; i < plot->annotation_count; i++) {
        free(plot->annotations[i].text);
    }
    free(plot->lines);
    free(plot->annotations);
    free(plot->name);
    free(plot->owned_label);
    free(plot->caption);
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
            free(line.title);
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

series *figure_series(figure *plot, const char *title, size_t style) {
    size_t variant = 0;
    for (size_t i = 0; i < plot->line_count; i++) {
        if (strcmp(plot->lines[i].title, title) == 0) {
            return &plot->lines[i];
        }
        variant += plot->lines[i].style == style;
    }
    series *line = APPEND(plot->lines, plot->line_count);
    *line = (series){.title = text_copy(title), .style = style, .variant = variant};
    return line;
}

size_t style_of(const algorithm_variant *entry) {
    return entry->colors_nothing ? STYLE_GUIDE : entry->style;
}

series *variant_series(figure *plot, const run_grid *grid, size_t variant) {
    return figure_series(plot, grid->variants[variant].label, style_of(&grid->variants[variant]));
}

series *short_label_series(figure *plot, const common_cases *part, size_t variant) {
    return figure_series(plot, short_label(part, variant),
                         style_of(&part->grid->variants[variant]));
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
    *note = (annotation){text_copy(text), x, y, STYLE_GUIDE};
    return note;
}

void set_caption(figure *plot, const char *text, const common_cases *part) {
    AUTO_FREE char *cases = describe_cases(part);
    plot->caption = text_format("%s Over %s.", text, cases);
}

void extend_caption(figure *plot, char *sentence) {
    if (sentence) {
        text_append(&plot->caption, " %s", sentence);
    }
    free(sentence);
}

bool figure_is_disturbed(const figure *plot) {
    for (size_t i = 0; i < plot->line_count; i++) {
        if (plot->lines[i].is_disturbed) {
            return true;
        }
    }
    return false;
}

void caption_disturbed_figures(figure_list *all) {
    for (figure *plot = all->figures; plot < all->figures + all->count; plot++) {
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
    /* Quartiles are not drawn, since a reader would take their bars for a confidence interval. */
    if (METRICS[id].aggregate == AGGREGATE_MEDIAN_INTERVAL) {
        at.low = in_shown_unit(result->values[id].low, id);
        at.high = in_shown_unit(result->values[id].high, id);
    }
    at.is_bound = value_is_bound(result, id);
    at.is_disturbed = value_is_disturbed(result, id);
    return at;
}
