/* Performance profiles, after Dolan and Moré. A variant's curve gives, for each factor, the
 * share of the cases on which it is within that factor of the best variant. A case that it
 * failed is within no factor, so its curve then ends below 1. Each curve is a sort of the
 * factors. */
#include "report/summary/figures/figure.h"
#include "util/alloc.h"

#include <math.h>

/* The factor at which the axis ends if all runs that finished are equally good. The curves then
 * differ only by their failures, and need some length to be seen. */
static const double END_WITHOUT_SPREAD = 2;

/* Whether there is a blind variant, and at least two others that would remain without it. */
static bool has_blind_beside_others(const common_cases *part) {
    size_t blind = 0;
    for (size_t j = 0; j < part->variants.count; j++) {
        blind += part->grid->variants[part->variants.items[j]].any_run->blind;
    }
    return blind > 0 && part->variants.count - blind > 1;
}

static void add_curve(series *line, const common_cases *part, size_t variant, metric_id id) {
    AUTO(sample_free) sample factors = {0};
    point at = plain_point(1, 0);
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, variant);
        at.is_disturbed |= METRICS[id].is_time && run && run->disturbed;
        sample_add(&factors, multiple_of_best(part, i, variant, id));
    }
    sample_sort(&factors);
    if (factors.count > 0 && factors.values[0] > 1) {
        series_add(line, at);
    }
    for (size_t i = 0; i < factors.count; i++) {
        if (i + 1 == factors.count || factors.values[i + 1] > factors.values[i]) {
            at.x = factors.values[i];
            at.y = (double)(i + 1) / (double)factors.count;
            series_add(line, at); /* which leaves out an infinite factor */
        }
    }
}

/* Extends all curves to the greatest factor of any. Returns whether one of them ends below 1. */
static bool extend_curves(figure *plot) {
    double end = 1;
    bool ends_below = false;
    for (const series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        if (line->point_count > 0) {
            end = fmax(end, line->points[line->point_count - 1].x);
            ends_below |= line->points[line->point_count - 1].y < 1;
        }
    }
    end = end == 1 && ends_below ? END_WITHOUT_SPREAD : end;
    for (series *line = plot->lines; line < plot->lines + plot->line_count; line++) {
        if (line->point_count > 0 && line->points[line->point_count - 1].x < end) {
            point last = line->points[line->point_count - 1];
            last.x = end;
            series_add(line, last);
        }
    }
    return ends_below;
}

static void add_profile(figure_list *all, const common_cases *part, metric_id id) {
    figure *plot = figure_list_add(all, "steps", "profile", METRICS[id].word, metric_axis(id),
                                   (axis){"share of cases within that", .scale = SCALE_SHARE});
    set_caption(plot, "Performance profile; upper left is better.", part);
    /* A blind algorithm's ratios would press all other curves against the left edge. */
    bool omits_blind = id == BEST_SHARE && has_blind_beside_others(part);
    text_append(&plot->caption, "%s", omits_blind ? " Blind algorithms are left out." : "");
    for (size_t j = 0; j < part->variants.count; j++) {
        size_t variant = part->variants.items[j];
        const algorithm_variant *entry = &part->grid->variants[variant];
        if (!entry->colors_nothing && !(omits_blind && entry->any_run->blind)) {
            add_curve(short_label_series(plot, part, variant), part, variant, id);
        }
    }
    if (extend_curves(plot)) {
        text_append(&plot->caption, " A curve ends below 1 by the share of the cases on which that "
                                    "algorithm failed, ran out of time or had an infinite ratio.");
    }
    drop_figure_below_points(all, 2);
}

void add_profile_figures(figure_list *all, const graph_class *part) {
    AUTO(common_cases_free)
    common_cases attempted = largest_common_cases(&part->wanted, ATTEMPTED_RUNS);
    if (count_cases(&attempted) > 1 && part->shared.cases.count > 0) {
        add_profile(all, &attempted, BEST_SHARE);
        add_profile(all, &attempted, SLOWDOWN);
    }
}
