/* Figures of quality and time against an option, for each option in which variants of an algorithm
 * differ. A curve joins variants that are equal in all else, and each of its points covers the same
 * cases, so it shows the effect of that option alone. Words have no order, and are not joined. */
#include "report/summary/figures/figure.h"

#include "report/select/option_sweeps.h"
#include "report/summary/figures/spread.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Each k gets curves of its own while that makes at most so many in all. */
#define MOST_CURVES_BY_K 6
/* More curves could not be told apart, so the caption only counts the rest. */
#define MOST_CURVES 10
/* The caption names so many of the variants that it lacks. */
#define MOST_NAMED 4
/* The times of two values are two numbers, which the ranking already has. */
#define FEWEST_TIMED_VALUES 3
/* A number beyond this size, or below its inverse, is taken as a word. No axis could place it. */
#define LARGEST_ON_AXIS 1e30

#define UNSET_WORD "(not set)"

typedef struct {
    const char *option;
    option_sweep sweep;
    text_list words; /* the distinct values, in the order of the curves */
    bool is_numeric;
    axis_scale scale;
} option_axis;

static const run_row *run_of(const option_axis *along, const option_setting *setting) {
    return along->sweep.shared.grid->variants[setting->variant].any_run;
}

static const char *word_of(const option_setting *setting) {
    return setting->value ? setting->value : UNSET_WORD;
}

static bool read_number(const char *word, double *value) {
    return text_to_number(word, value) &&
           (*value == 0 || fabs(log10(fabs(*value))) <= log10(LARGEST_ON_AXIS));
}

/* The least distance between two neighbours, as a share of the whole range. `offset` is added to
 * each value before its logarithm is taken, and is NaN for a linear axis. */
static double narrowest_gap(const sample *sorted, double offset) {
    double least = INFINITY, range = 0;
    for (size_t i = 1; i < sorted->count; i++) {
        double low = sorted->values[i - 1], high = sorted->values[i];
        double gap = isnan(offset) ? high - low : log((high + offset) / (low + offset));
        least = fmin(least, gap);
        range += gap;
    }
    return least / range;
}

/* A logarithmic axis is allowed only if it spreads the values more evenly. One that must show 0 has
 * its origin below that by half the least positive value. */
static axis_scale scale_for(const sample *sorted) {
    double least = sorted->values[0];
    double offset = least == 0 ? sorted->values[1] / 2 : 0;
    if (least < 0 || narrowest_gap(sorted, offset) <= narrowest_gap(sorted, NAN)) {
        return SCALE_LINEAR;
    }
    return least == 0 ? SCALE_FROM_ZERO : SCALE_FITTING;
}

/* The axis has numbers if there are at least two, and no word. Two spellings of one number may
 * differ to a program, as the versions 1.1 and 1.10 do, so they are words too. */
static void choose_axis(option_axis *along) {
    for (size_t c = 0; c < along->sweep.curve_count; c++) {
        for (size_t i = 0; i < along->sweep.curves[c].count; i++) {
            text_list_add_once(&along->words, word_of(&along->sweep.curves[c].settings[i]));
        }
    }
    AUTO(sample_free) sample numbers = {0};
    bool has_word = false;
    for (size_t i = 0; i < along->words.count; i++) {
        double value = NAN;
        has_word |= !text_equal(along->words.items[i], UNSET_WORD) &&
                    !read_number(along->words.items[i], &value);
        sample_add(&numbers, value);
    }
    sample_sort(&numbers);
    along->is_numeric = !has_word && numbers.count > 1 && narrowest_gap(&numbers, NAN) > 0;
    along->scale = along->is_numeric ? scale_for(&numbers) : SCALE_SCRIPT;
}

/* NaN for a setting that a numeric axis has no place for. Words are at 1, 2 and so on. */
static double place_of(const option_axis *along, const option_setting *setting) {
    const char *word = word_of(setting);
    if (along->is_numeric) {
        return setting->value ? strtod(word, NULL) : NAN;
    }
    return (double)text_list_position(&along->words, word) + 1;
}

/* The algorithm of the curve's first variant, without the option. The caller frees it. */
static char *curve_stem(const option_axis *along, const option_curve *curve) {
    AUTO(text_list_free) text_list typed = {0};
    text_list_add_split(&typed, run_of(along, curve->settings)->algorithm, ':');
    AUTO_FREE char *start = text_format("%s=", along->option);
    char *stem = text_copy(typed.items[0]);
    for (size_t i = 1; i < typed.count; i++) {
        if (strncmp(typed.items[i], start, strlen(start)) != 0) {
            text_append(&stem, ":%s", typed.items[i]);
        }
    }
    return stem;
}

/* The curve's name under a style, which may be NULL. The caller frees it. */
static char *curve_title(const option_axis *along, const option_curve *curve,
                         const report_style *style) {
    const common_cases *shared = &along->sweep.shared;
    run_row run = *run_of(along, curve->settings);
    AUTO_FREE char *stem = curve_stem(along, curve);
    run.algorithm = stem;
    char *title = policy_name(style, &run);
    if (run.uses_epsilon && isnan(common_epsilon(shared))) {
        text_append(&title, ", ε = %s", text_of_number(run.epsilon).text);
    }
    text_append(&title, "%s", algorithm_mark(&run));
    return title;
}

/* A figure that is being filled. */
typedef struct {
    const option_axis *along;
    figure *plot;
    metric_id id;
    size_t machine;      /* that took the times of its points */
    index_list infinite; /* variants that lack a point, since their value is not finite */
} drawing;

static point point_of(drawing *into, const common_cases *part, const option_setting *setting) {
    summary result = summarize(part, setting->variant);
    point at = metric_point(place_of(into->along, setting), &result, into->id);
    add_quartiles(&at, part, setting->variant, into->id);
    at.label = short_key(part, setting->variant);
    into->machine = joint_machine(into->machine, result.machine);
    if (!isfinite(at.y) && !index_list_contains(&into->infinite, setting->variant)) {
        index_list_add(&into->infinite, setting->variant);
    }
    return at;
}

static int compare_places(const void *left, const void *right) {
    return compare_values(((const point *)left)->x, ((const point *)right)->x);
}

static series *curve_series(const drawing *into, const option_curve *curve, const char *suffix) {
    const run_grid *grid = into->along->sweep.shared.grid;
    AUTO_FREE char *stem = curve_stem(into->along, curve);
    AUTO_FREE char *key = curve_title(into->along, curve, NULL);
    AUTO_FREE char *title = curve_title(into->along, curve, grid->style);
    text_append(&key, "%s", suffix);
    text_append(&title, "%s", suffix);
    /* A style can give two curves one name, and the key must tell them apart. */
    for (size_t i = 0; i < into->plot->line_count; i++) {
        text_append(&title, "%s", text_equal(into->plot->lines[i].title, title) ? "′" : "");
    }
    return algorithm_series(into->plot, &grid->variants[curve->settings->variant], key, title,
                            stem);
}

/* A setting without a place is a level line across the curve. `suffix` ends both titles. */
static void add_curve(drawing *into, const common_cases *part, const option_curve *curve,
                      const char *suffix) {
    series *line = curve_series(into, curve, suffix);
    point level = plain_point(NAN, NAN);
    for (size_t i = 0; i < curve->count; i++) {
        point at = point_of(into, part, &curve->settings[i]);
        level = isnan(at.x) ? at : level;
        series_add(line, at);
    }
    if (line->point_count == 0) {
        return;
    }
    qsort(line->points, line->point_count, sizeof(point), compare_places);
    if (isfinite(level.y)) {
        const double ends[] = {line->points[0].x, line->points[line->point_count - 1].x};
        AUTO_FREE char *unset = text_format("%s, %s not set", suffix, into->along->option);
        series *rule = curve_series(into, curve, unset);
        rule->is_rule = true;
        for (size_t i = 0; i < COUNT_OF(ends); i++) {
            level.x = ends[i];
            series_add(rule, level);
        }
    }
}

/* Curves for different k can be compared only if they cover the same workloads and seeds. */
static bool has_curves_by_k(const option_sweep *sweep, const common_cases *part, size_t k_count) {
    AUTO(common_cases_free) common_cases even = cases_with_equal_ks(part);
    return k_count > 1 && k_count * sweep->curve_count <= MOST_CURVES_BY_K &&
           even.cases.count == part->cases.count;
}

static void add_curves(drawing *into, const common_cases *part) {
    const option_sweep *sweep = &into->along->sweep;
    index_list ks = distinct_ks(part);
    bool is_by_k = has_curves_by_k(sweep, part, ks.count);
    for (size_t c = 0; c < sweep->curve_count && c < MOST_CURVES; c++) {
        for (size_t i = 0; is_by_k && i < ks.count; i++) {
            AUTO(common_cases_free) common_cases slice = cases_at_k(part, ks.items[i]);
            AUTO_FREE char *suffix = text_format(", k = %zu", ks.items[i]);
            add_curve(into, &slice, &sweep->curves[c], suffix);
        }
        if (!is_by_k) {
            add_curve(into, part, &sweep->curves[c], "");
        }
    }
    into->plot->k = ks.count == 1 ? ks.items[0] : 0;
    if (!is_by_k && ks.count > 1) {
        add_reading_aid(into->plot, "Each point stands for all these cases together.");
    }
    if (sweep->curve_count > MOST_CURVES) {
        text_append(&into->plot->caption,
                    " Only the first %d of %zu settings of all else are shown.", MOST_CURVES,
                    sweep->curve_count);
    }
    free(ks.items);
}

static void name_variants(figure *plot, const char *opening, const run_grid *grid,
                          const index_list *variants) {
    for (size_t i = 0; i < variants->count && i < MOST_NAMED; i++) {
        text_append(&plot->caption, "%s%s", i ? "; " : opening,
                    grid->variants[variants->items[i]].label);
    }
    if (variants->count > MOST_NAMED) {
        text_append(&plot->caption, "; and %zu more", variants->count - MOST_NAMED);
    }
    text_append(&plot->caption, "%s", variants->count > 0 ? "." : "");
}

static bool has_several_builds(const common_cases *part) {
    const char *first = run_on_case(part, 0, part->variants.items[0])->algorithm_hash;
    bool differs = false;
    for (size_t i = 0; i < part->cases.count; i++) {
        for (size_t j = 0; j < part->variants.count; j++) {
            differs |=
                !text_equal(run_on_case(part, i, part->variants.items[j])->algorithm_hash, first);
        }
    }
    return differs;
}

static void add_notes(const drawing *done, const common_cases *part) {
    figure *plot = done->plot;
    name_variants(plot,
                  " Left out, for lack of a finished run on each of these cases: ", part->grid,
                  &done->along->sweep.left_out);
    name_variants(plot, " No point, for lack of a finite value: ", part->grid, &done->infinite);
    if (run_is_adaptive(any_run_of(part, 0))) {
        text_append(&plot->caption, " An adversary plays another stream against each value.");
    }
    if (has_several_builds(part)) {
        text_append(&plot->caption, " The runs are of several versions of its code.");
    }
}

/* `word` starts the caption, and in small letters the file's name. */
static void add_figure(figure_list *all, const option_axis *along, const common_cases *part,
                       metric_id id, const char *word) {
    const char *algorithm = run_of(along, along->sweep.curves->settings)->algorithm_name;
    AUTO_FREE char *subject = text_format("%s %s %s", word, algorithm, along->option);
    char *label = text_copy(along->option);
    figure *plot = figure_list_add(all, along->is_numeric ? "lines" : "words", "option", subject,
                                   (axis){label, .scale = along->scale, .ticks_at_values = true},
                                   metric_axis(id));
    plot->owned_label = label;
    AUTO_FREE char *text = text_format("%s of %s against its option %s.", word,
                                       shown_name(all->style, algorithm), along->option);
    set_caption(plot, text, part);
    for (size_t i = 0; !along->is_numeric && i < along->words.count; i++) {
        figure_annotate(plot, along->words.items[i], (double)i + 1, 0);
    }
    drawing into = {along, plot, id, .machine = NO_MACHINE};
    add_curves(&into, part);
    add_notes(&into, part);
    free(into.infinite.items);
    /* No series has SIZE_MAX points, so a figure with times of two machines is dropped. */
    drop_figure_below_points(all,
                             METRICS[id].is_time && into.machine == MIXED_MACHINES ? SIZE_MAX : 2);
}

/* A stepwise program's times include its pipes, but can be set against each other. */
static void add_time_figure(figure_list *all, const option_axis *along, const common_cases *part) {
    metric_id id = part->grid->goal == &FABRIC_OBJECTIVE ? STEP_TIME : TIME;
    if (!run_is_stepwise(run_of(along, along->sweep.curves->settings))) {
        add_figure(all, along, part, id, "Time");
    } else if (is_from_one_machine(part)) {
        add_figure(all, along, part, METRICS[id].if_stepwise, "Time");
    }
}

static void add_option(figure_list *all, const option_axis *along) {
    const common_cases *shared = &along->sweep.shared;
    const objective *goal = shared->grid->goal;
    AUTO(common_cases_free) common_cases rated = rated_part(shared);
    bool needs_optima = METRICS[goal->primary].cases == OVER_RATED_CASES;
    bool lacks_optima = needs_optima && rated.cases.count == 0;
    const common_cases *part = needs_optima && !lacks_optima ? &rated : shared;
    metric_id gain = lacks_optima ? goal->headline : goal->primary;
    add_figure(all, along, part, gain, "Quality");
    if (along->words.count >= FEWEST_TIMED_VALUES) {
        add_time_figure(all, along, part);
    }
}

void add_option_figures(figure_list *all, const run_grid *grid) {
    all->goal = grid->goal;
    all->section = SECTION_OPTIONS;
    all->owner = NULL;
    all->rules = grid->rules;
    AUTO(text_list_free) text_list algorithms = {0};
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        text_list_add_once(&algorithms, grid->variants[variant].any_run->algorithm_name);
    }
    for (size_t a = 0; a < algorithms.count; a++) {
        AUTO(text_list_free) text_list options = options_of_algorithm(grid, algorithms.items[a]);
        for (size_t i = 0; i < options.count; i++) {
            option_axis along = {
                options.items[i],
                .sweep = option_sweep_find(grid, algorithms.items[a], options.items[i])};
            if (along.sweep.curve_count > 0) {
                choose_axis(&along);
                add_option(all, &along);
            }
            text_list_free(&along.words);
            option_sweep_free(&along.sweep);
        }
    }
}
