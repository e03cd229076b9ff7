#include "report/select/option_sweeps.h"

#include "metrics/statistics.h"
#include "results/option_pairs.h"
#include "util/alloc.h"

#include <stdlib.h>
#include <string.h>

text_list options_of_algorithm(const run_grid *grid, const char *algorithm) {
    text_list names = {0};
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        const run_row *run = grid->variants[variant].any_run;
        if (text_equal(run->algorithm_name, algorithm)) {
            AUTO(option_pairs_free) option_pairs pairs = option_pairs_of(run->algorithm_options);
            for (size_t i = 0; i < pairs.names.count; i++) {
                text_list_add_once(&names, pairs.names.items[i]);
            }
        }
    }
    return names;
}

/* The options are taken in the order of `names`, since a program's are stored as they were typed.
 */
static char *all_else(const run_row *run, const option_pairs *pairs, const text_list *names,
                      const char *option) {
    char *text = text_format("%s %s %s", run->algorithm_kind, run->forecast,
                             text_of_number(run->uses_epsilon ? run->epsilon : 0).text);
    for (size_t i = 0; i < names->count; i++) {
        const char *value = option_pairs_value(pairs, names->items[i]);
        text_append(&text, ":%s", value && !text_equal(names->items[i], option) ? value : "");
    }
    return text;
}

static option_curve *curve_for(option_sweep *sweep, const char *others) {
    for (size_t i = 0; i < sweep->curve_count; i++) {
        if (text_equal(sweep->curves[i].others, others)) {
            return &sweep->curves[i];
        }
    }
    option_curve *curve = APPEND(sweep->curves, sweep->curve_count);
    *curve = (option_curve){.others = text_copy(others)};
    return curve;
}

/* A default of the greatest value stands for "no limit", which is no value on any scale. */
static char *value_if_set(const run_row *run, const option_pairs *pairs, const char *option) {
    const char *value = option_pairs_value(pairs, option);
    bool is_no_limit = value && text_equal(value, text_of_number(UINT32_MAX).text) &&
                       !strstr(run->algorithm, value);
    return value && !is_no_limit ? text_copy(value) : NULL;
}

/* The style's order comes first, and then that of the suite, which is how the author listed them.
 */
static int compare_listed(const void *left, const void *right) {
    const algorithm_variant *a = *(const algorithm_variant *const *)left;
    const algorithm_variant *b = *(const algorithm_variant *const *)right;
    if (a->place != b->place) {
        return a->place < b->place ? -1 : 1;
    }
    int order = compare_values((double)a->any_run->position, (double)b->any_run->position);
    return order ? order : (a > b) - (a < b);
}

static void sort_into_curves(option_sweep *sweep, const char *algorithm, const char *option) {
    const run_grid *grid = sweep->shared.grid;
    AUTO(text_list_free) text_list names = options_of_algorithm(grid, algorithm);
    AUTO_FREE const algorithm_variant **listed = allocate(grid->variant_count, sizeof(void *));
    for (size_t i = 0; i < grid->variant_count; i++) {
        listed[i] = &grid->variants[i];
    }
    qsort((void *)listed, grid->variant_count, sizeof(void *), compare_listed);
    for (size_t i = 0; i < grid->variant_count; i++) {
        size_t variant = (size_t)(listed[i] - grid->variants);
        const run_row *run = listed[i]->any_run;
        if (text_equal(run->algorithm_name, algorithm)) {
            AUTO(option_pairs_free) option_pairs pairs = option_pairs_of(run->algorithm_options);
            AUTO_FREE char *others = all_else(run, &pairs, &names, option);
            option_curve *curve = curve_for(sweep, others);
            *APPEND(curve->settings, curve->count) =
                (option_setting){variant, value_if_set(run, &pairs, option)};
        }
    }
}

static bool have_same_value(const option_setting *a, const option_setting *b) {
    return a->value && b->value ? text_equal(a->value, b->value) : a->value == b->value;
}

/* Whether the curve has an earlier setting with this value among the variants, as `augment` is
 * beside `augment:effort=8`. */
static bool repeats_value(const option_curve *curve, size_t i, const index_list *variants) {
    for (size_t j = 0; j < i; j++) {
        if (have_same_value(&curve->settings[i], &curve->settings[j]) &&
            index_list_contains(variants, curve->settings[j].variant)) {
            return true;
        }
    }
    return false;
}

/* Those of the variants that vary the option: one for each value, on curves with several. */
static index_list varying_among(const option_sweep *sweep, const index_list *variants) {
    index_list varying = {0};
    for (const option_curve *curve = sweep->curves; curve < sweep->curves + sweep->curve_count;
         curve++) {
        size_t before = varying.count;
        for (size_t i = 0; i < curve->count; i++) {
            if (index_list_contains(variants, curve->settings[i].variant) &&
                !repeats_value(curve, i, variants)) {
                index_list_add(&varying, curve->settings[i].variant);
            }
        }
        varying.count = varying.count > before + 1 ? varying.count : before;
    }
    return varying;
}

static index_list varying_on_case(const option_sweep *sweep, const grid_case *item) {
    index_list tried = {0};
    for (size_t variant = 0; variant < sweep->shared.grid->variant_count; variant++) {
        if (finished_run(item, variant) || failed_run(item, variant)) {
            index_list_add(&tried, variant);
        }
    }
    index_list varying = varying_among(sweep, &tried);
    free(tried.items);
    return varying;
}

/* Variants that differ only in epsilon or forecast count as one. */
static size_t count_labels(const run_grid *grid, const index_list *variants) {
    AUTO(text_list_free) text_list labels = {0};
    for (size_t i = 0; i < variants->count; i++) {
        text_list_add_once(&labels, grid->variants[variants->items[i]].any_run->algorithm);
    }
    return labels.count;
}

/* The cases on which the most values were tried, with the variants that vary on them. A workload
 * that was set up to study the option thus wins over many on which two of its values happen to run.
 * `varying` gets the variants that vary on any case. */
static common_cases fullest_cases(const option_sweep *sweep, bool adaptive, index_list *varying) {
    const run_grid *grid = sweep->shared.grid;
    common_cases fullest = {.grid = grid};
    size_t most = 1;
    for (size_t i = 0; i < grid->case_count; i++) {
        if (run_is_adaptive(grid->cases[i].any_run) != adaptive) {
            continue;
        }
        index_list here = varying_on_case(sweep, &grid->cases[i]);
        size_t count = count_labels(grid, &here);
        if (count > most) {
            most = count;
            fullest.cases.count = fullest.variants.count = 0;
        }
        if (count == most) {
            index_list_add(&fullest.cases, i);
            index_list_add_missing(&fullest.variants, &here);
        }
        index_list_add_missing(varying, &here);
        free(here.items);
    }
    return fullest;
}

static void curve_free(option_curve *curve) {
    for (size_t i = 0; i < curve->count; i++) {
        free(curve->settings[i].value);
    }
    free(curve->settings);
    free(curve->others);
}

/* Keeps the settings of the shared variants, and lists the other varying ones as left out. */
static void narrow_curves(option_sweep *sweep, const index_list *varying) {
    size_t kept = 0;
    for (size_t c = 0; c < sweep->curve_count; c++) {
        option_curve whole = sweep->curves[c], part = {.others = text_copy(whole.others)};
        for (option_setting *at = whole.settings; at < whole.settings + whole.count; at++) {
            bool is_shown = false;
            for (size_t i = 0; i < whole.count; i++) {
                is_shown |= have_same_value(at, &whole.settings[i]) &&
                            index_list_contains(&sweep->shared.variants, whole.settings[i].variant);
            }
            if (index_list_contains(&sweep->shared.variants, at->variant)) {
                *APPEND(part.settings, part.count) =
                    (option_setting){at->variant, at->value ? text_copy(at->value) : NULL};
            } else if (!is_shown && index_list_contains(varying, at->variant)) {
                index_list_add(&sweep->left_out, at->variant);
            }
        }
        curve_free(&whole);
        if (part.count > 0) {
            sweep->curves[kept++] = part;
        } else {
            curve_free(&part);
        }
    }
    sweep->curve_count = kept;
}

option_sweep option_sweep_find(const run_grid *grid, const char *algorithm, const char *option) {
    option_sweep sweep = {.shared.grid = grid};
    sort_into_curves(&sweep, algorithm, option);
    index_list varying = {0};
    AUTO(common_cases_free) common_cases wanted = fullest_cases(&sweep, false, &varying);
    /* Against an adversary each variant meets another stream, so those count only if alone. */
    if (wanted.cases.count == 0) {
        common_cases_free(&wanted);
        wanted = fullest_cases(&sweep, true, &varying);
    }
    common_cases finished = largest_common_cases(&wanted, FINISHED_RUNS);
    sweep.shared = (common_cases){grid, varying_among(&sweep, &finished.variants), finished.cases};
    free(finished.variants.items);
    narrow_curves(&sweep, &varying);
    free(varying.items);
    return sweep;
}

void option_sweep_free(option_sweep *sweep) {
    for (size_t i = 0; i < sweep->curve_count; i++) {
        curve_free(&sweep->curves[i]);
    }
    free(sweep->curves);
    free(sweep->left_out.items);
    common_cases_free(&sweep->shared);
}
