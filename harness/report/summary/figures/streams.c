/* Figures that follow one case along its stream, with a point for each checkpoint: the ratio, or
 * the share of the step's demand that is carried. Nothing is averaged, so they show the rise and
 * fall between rebuilds. */
#include "metrics/fabric_words.h"
#include "report/summary/figures/figure.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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

static figure *start_figure(figure_list *all, const common_cases *shown, const char *kind,
                            const char *subject, const char *x_label, const char *y_label) {
    const run_row *run = run_on_case(shown, 0, shown->variants.items[0]);
    figure *plot =
        figure_list_add(all, kind, kind, run->workload, (axis){x_label, .scale = SCALE_LINEAR},
                        (axis){y_label, .scale = SCALE_LINEAR});
    plot->k = run->k;
    plot->caption = text_format("%s over the stream of %s, at k = %" PRIu64 " with seed %" PRIu64,
                                subject, shown_name(all->style, run->workload), run->k, run->seed);
    if (!isnan(common_epsilon(shown))) {
        text_append(&plot->caption, " and ε = %g", common_epsilon(shown));
    }
    text_append(&plot->caption, ".");
    return plot;
}

static void add_ratio_figure(figure_list *all, const common_cases *shown) {
    figure *plot = start_figure(all, shown, "ratio-stream", "Ratio", "updates", "ratio");
    bool has_band = false;
    for (size_t j = 0; j < shown->variants.count; j++) {
        size_t variant = shown->variants.items[j];
        const run_row *run = run_on_case(shown, 0, variant);
        for (size_t i = 0; i < run->checkpoint_count; i++) {
            const checkpoint *at = &run->checkpoints[i];
            double least = fmax(1, ratio_of(at->opt_lower, at->colored_weight));
            has_band |= at->opt_lower < at->opt_upper;
            series_add(short_label_series(plot, shown, variant),
                       (point){at->update, at->ratio, least, NAN,
                               .is_bound = at->opt_lower < at->opt_upper});
        }
    }
    if (has_band) {
        text_append(
            &plot->caption,
            " Where the optimum is only bracketed, the true ratio lies in the shaded band.");
    }
    drop_figure_below_points(all, 2);
}

static void add_carried_figure(figure_list *all, const common_cases *shown) {
    figure *plot = start_figure(all, shown, "carried-stream", "Carried demand", "step",
                                "share of the step's demand (%)");
    text_append(&plot->caption, " The shares assume " PLAIN_ASSUMPTIONS ".");
    for (size_t j = 0; j < shown->variants.count; j++) {
        size_t variant = shown->variants.items[j];
        const run_row *run = run_on_case(shown, 0, variant);
        for (size_t i = 0; i < run->checkpoint_count; i++) {
            const checkpoint *at = &run->checkpoints[i];
            series_add(short_label_series(plot, shown, variant),
                       plain_point(at->step, 100 * at->colored_weight / at->total_weight));
        }
    }
    const run_row *run = run_on_case(shown, 0, shown->variants.items[0]);
    series *optimum =
        figure_series(plot, run->exact_share < 1 ? "optimum, at most" : "optimum", STYLE_GUIDE);
    optimum->is_rule = true;
    for (size_t i = 0; i < run->checkpoint_count; i++) {
        const checkpoint *at = &run->checkpoints[i];
        series_add(optimum, plain_point(at->step, 100 * at->opt_upper / at->total_weight));
    }
    drop_figure_below_points(all, 2);
}

static void add_stream_figure(figure_list *all, const run_grid *grid, size_t index) {
    const grid_case *item = &grid->cases[index];
    AUTO(common_cases_free) common_cases shown = {.grid = grid};
    index_list_add(&shown.cases, index);
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        if (finished_run(item, variant) && !grid->variants[variant].colors_nothing &&
            has_middle_epsilon(grid, item, variant)) {
            index_list_add(&shown.variants, variant);
        }
    }
    all->owner = item->any_run->workload;
    if (shown.variants.count > 0) {
        (grid->goal->headline == SERVED_SHARE ? add_carried_figure : add_ratio_figure)(all, &shown);
    }
}

/* Each workload outside the sweeps gets one figure, of its first seed at its middle k. A benchmark
 * has too many workloads for that, and too few checkpoints. */
void add_stream_figures(figure_list *all, const run_grid *grid) {
    for (size_t first = 0, end = 0; first < grid->case_count; first = end) {
        const run_row *any_run = grid->cases[first].any_run;
        index_list starts = {0};
        do {
            index_list_add(&starts, end);
            end = end_of_seeds(grid, end);
        } while (end < grid->case_count &&
                 !strcmp(grid->cases[end].any_run->workload, any_run->workload));
        if (!*any_run->benchmark && (!*any_run->sweep || !isfinite(any_run->sweep_value))) {
            add_stream_figure(all, grid, starts.items[starts.count / 2]);
        }
        free(starts.items);
    }
}
