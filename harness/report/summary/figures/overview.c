/* The figures over all the cases of a comparison, in the order of the page, and among them the
 * curves against k, epsilon and size. All points of a curve against k or epsilon cover the same
 * workloads and seeds, so the curve shows the effect of that parameter alone. */
#include "report/summary/figures/figure.h"

#include "report/summary/omissions.h"
#include "report/summary/worst_found.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const char *kind, *script, *caption;
    size_t fewest_points; /* on some curve, or the figure is dropped */
} curve_design;

static const curve_design AGAINST_K[METRIC_COUNT] = {
    [MEAN_RATIO] = {"ratio-k", "ratio-bounds",
                    "Ratio against k. Above: the proven bounds, with all constants spelled out.",
                    2},
    [QUALITY] = {"quality-k", "lines", "Quality against k.", 2},
    [TIME] = {"time-k", "lines", "Time against k.", 2},
    [RECOURSE] = {"recourse", "lines", "Recourse against k, as a mean.", 1},
    [LATER_RECOURSE] = {"recourse", "lines", "Recourse against k, as a mean.", 2}};

static const curve_design AGAINST_EPSILON[METRIC_COUNT] = {
    [MEAN_RATIO] = {"ratio-epsilon", "ratio-bounds",
                    "Ratio against ε. Above: the proven bounds, each at the k where it is largest.",
                    2},
    [TIME] = {"time-epsilon", "lines", "Time against ε.", 2}};

static point point_on_curve(double x, const summary *result, metric_id id) {
    point at = metric_point(x, result, id);
    if (id == MEAN_RATIO) {
        /* ratio-bounds.gp draws these two above the curve. */
        at.high = result->proven_ratio;
        at.low = value_of(result, WORST_FOUND);
    }
    /* The zero of an algorithm that colours nothing would rule out a logarithmic axis. */
    if (id == RECOURSE && at.y == 0 && isnan(value_of(result, MEAN_RATIO))) {
        at.y = NAN;
    }
    return at;
}

common_cases rated_part(const common_cases *whole) {
    common_cases part = with_variants_of(whole);
    for (size_t i = 0; i < whole->cases.count; i++) {
        bool has_ratio = false;
        for (size_t j = 0; j < whole->variants.count; j++) {
            has_ratio = has_ratio || is_rated(whole, i, whole->variants.items[j]);
        }
        if (has_ratio) {
            index_list_add(&part.cases, whole->cases.items[i]);
        }
    }
    return part;
}

static void name_expected_bounds(figure *plot) {
    size_t count = 0;
    for (size_t i = 0; has_upper_panels(plot) && i < plot->line_count; i++) {
        const series *line = &plot->lines[i];
        if (line->run->ratio_in_expectation && line->point_count > 0 &&
            isfinite(line->points->high)) {
            text_append(&plot->caption, "%s%s",
                        count++ ? "; " : " Proven only in expectation: ", line->title);
        }
    }
    text_append(&plot->caption, "%s", count ? "." : "");
}

static void add_k_figure(figure_list *all, metric_id id, const graph_class *graphs,
                         const char *subject) {
    const curve_design *design = &AGAINST_K[id];
    common_cases rated = rated_part(&graphs->shared);
    common_cases part =
        cases_with_equal_ks(METRICS[id].cases == OVER_RATED_CASES ? &rated : &graphs->shared);
    figure *plot = figure_list_add(all, design->script, design->kind, subject,
                                   (axis){"colours k", .scale = SCALE_VALUES}, metric_axis(id));
    set_caption(plot, design->caption, &part);
    if (graphs->bipartite) {
        text_append(&plot->caption, " The graphs are bipartite.");
    }
    if (METRICS[id].is_recourse) {
        add_colorer_sentences(plot, &part);
    }
    index_list ks = distinct_ks(&part);
    bool has_witness = false;
    for (size_t i = 0; i < ks.count; i++) {
        AUTO(common_cases_free) common_cases slice = cases_at_k(&part, ks.items[i]);
        for (size_t j = 0; j < slice.variants.count; j++) {
            summary result = summarize(&slice, slice.variants.items[j]);
            if (id == MEAN_RATIO && all->section == SECTION_OVERVIEW) {
                add_worst_found(&result, &slice, graphs->bipartite);
            }
            has_witness |= result.worst_found_run != NULL;
            series_add(short_label_series(plot, &part, result.variant),
                       point_on_curve((double)ks.items[i], &result, id));
        }
    }
    if (has_witness) {
        text_append(&plot->caption,
                    " In the middle: the worst ratios found by search, where they are finite.");
    }
    name_expected_bounds(plot);
    free(ks.items);
    common_cases_free(&part);
    common_cases_free(&rated);
    drop_figure_below_points(all, design->fewest_points);
}

/* Whether the variant and another that differs only in epsilon both finished the i-th case. */
static bool varies_epsilon(const common_cases *scope, size_t i, size_t variant) {
    const run_row *own = run_on_case(scope, i, variant);
    for (size_t other = 0; own && other < scope->grid->variant_count; other++) {
        const run_row *run = run_on_case(scope, i, other);
        if (run && run != own && text_equal(run->algorithm, own->algorithm)) {
            return true;
        }
    }
    return false;
}

static void add_epsilon_figures(figure_list *all, const common_cases *scope) {
    const run_grid *grid = scope->grid;
    AUTO(common_cases_free) common_cases wanted = {.grid = grid};
    for (size_t j = 0; j < scope->variants.count; j++) {
        bool varies = false;
        for (size_t i = 0; i < scope->cases.count; i++) {
            varies = varies || varies_epsilon(scope, i, scope->variants.items[j]);
        }
        if (varies) {
            index_list_add(&wanted.variants, scope->variants.items[j]);
        }
    }
    /* A case on which no epsilon varies must not take the place of those on which one does. */
    for (size_t i = 0; i < scope->cases.count; i++) {
        bool varies = false;
        for (size_t j = 0; j < wanted.variants.count; j++) {
            varies = varies || varies_epsilon(scope, i, wanted.variants.items[j]);
        }
        if (varies) {
            index_list_add(&wanted.cases, scope->cases.items[i]);
        }
    }
    AUTO(common_cases_free) common_cases part = largest_common_cases(&wanted, FINISHED_RUNS);
    static const metric_id drawn[] = {MEAN_RATIO, TIME, NO_METRIC};
    for (const metric_id *id = drawn; *id; id++) {
        const curve_design *design = &AGAINST_EPSILON[*id];
        figure *plot = figure_list_add(all, design->script, design->kind, "",
                                       (axis){"ε", .scale = SCALE_VALUES}, metric_axis(*id));
        set_caption(plot, design->caption, &part);
        for (size_t j = 0; j < part.variants.count; j++) {
            const algorithm_variant *entry = &grid->variants[part.variants.items[j]];
            summary result = summarize(&part, part.variants.items[j]);
            series_add(algorithm_series(plot, entry, entry->key_without_epsilon,
                                        entry->label_without_epsilon, NULL),
                       point_on_curve(entry->any_run->epsilon, &result, *id));
        }
        name_expected_bounds(plot);
        drop_figure_below_points(all, design->fewest_points);
    }
}

static void add_scaling_figure(figure_list *all, const common_cases *whole) {
    common_cases even = cases_with_equal_ks(whole);
    figure *plot =
        figure_list_add(all, "scatter", "scaling", "",
                        (axis){"most live edges", .scale = SCALE_FITTING}, metric_axis(TIME));
    set_caption(plot, "Time against size, with a point for each workload.", &even);
    const run_grid *grid = even.grid;
    for (size_t first = 0, end = 0; first < even.cases.count; first = end) {
        AUTO(sample_free) sample sizes = {0};
        end = end_of_workload(&even, first);
        for (size_t i = first; i < end; i++) {
            sample_add(&sizes, any_run_of(&even, i)->peak_edges);
        }
        common_cases slice = {grid, even.variants, {even.cases.items + first, end - first}};
        for (size_t j = 0; j < slice.variants.count; j++) {
            summary result = summarize(&slice, slice.variants.items[j]);
            series_add(short_label_series(plot, &even, result.variant),
                       metric_point(sample_mean(&sizes), &result, TIME));
        }
    }
    common_cases_free(&even);
    drop_figure_below_points(all, 2);
}

/* The figures from position `first` on show the class's common cases. One in a paper stands alone,
 * and must not hide that an algorithm failed. */
static void caption_omissions(figure_list *all, size_t first, const graph_class *part) {
    AUTO_FREE char *sentence = omissions_in_brief(part);
    for (size_t i = first; sentence && i < all->count; i++) {
        text_append(&all->figures[i].caption, " %s", sentence);
    }
}

/* Adds either the figures of how much is coloured, for each class of graphs, or those of the
 * costs, for the first class alone. */
static void add_class_figures(figure_list *all, const comparison *compared, bool of_gains) {
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        AUTO_FREE char *subject =
            text_format("%s%s%s", compared->group ? "group " : "",
                        compared->group ? compared->group : "", d ? " bipartite" : "");
        size_t first = all->count;
        if (of_gains) {
            add_tradeoff_figures(all, part, subject);
            add_k_figure(all, compared->grid->goal->primary, part, subject);
        } else if (d == 0) {
            add_k_figure(all, TIME, part, subject);
            add_k_figure(all, compared->grid->goal->recourse, part, subject);
            add_percentile_figure(all, part, subject);
        }
        caption_omissions(all, first, part);
    }
}

void add_overview_figures(figure_list *all, const comparison *compared) {
    const graph_class *main_part = &compared->classes[0];
    add_class_figures(all, compared, true);
    add_epsilon_figures(all, &main_part->wanted);
    add_class_figures(all, compared, false);
    size_t first = all->count;
    add_latency_figure(all, &main_part->shared);
    add_scaling_figure(all, &main_part->shared);
    caption_omissions(all, first, main_part);
    add_profile_figures(all, main_part);
}

/* The workloads of a benchmark differ in their k, so a curve against k would cover few of a
 * group's. */
void add_group_figures(figure_list *all, const comparison *compared) {
    const graph_class *part = &compared->classes[0];
    size_t first = all->count;
    if (part->wanted.cases.count > 0 && *any_run_of(&part->wanted, 0)->benchmark) {
        AUTO_FREE char *subject = text_format("group %s", compared->group);
        add_tradeoff_figures(all, part, subject);
        caption_omissions(all, first, part);
    } else {
        add_class_figures(all, compared, true);
        add_class_figures(all, compared, false);
    }
    AUTO_FREE char *group = shown_group(compared->grid, compared->group);
    for (size_t i = first; *group && i < all->count; i++) {
        text_append(&all->figures[i].caption, " Group: %s.", group);
    }
}
