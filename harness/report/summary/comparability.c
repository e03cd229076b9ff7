#include "report/summary/comparability.h"

/* Ratios under two forecasts never compare, so their moments may differ. Either may be NULL. */
static bool are_uneven(const run_row *a, const run_row *b) {
    return a && b && a->compared > 0 && b->compared > 0 && a->compared != b->compared &&
           !run_is_adaptive(a) && text_equal(a->forecast, b->forecast);
}

size_t count_uneven_cases(const common_cases *shown) {
    const index_list *variants = &shown->variants;
    size_t count = 0;
    for (size_t i = 0; i < shown->cases.count; i++) {
        bool is_uneven = false;
        for (size_t j = 0; j < variants->count; j++) {
            const run_row *run = run_on_case(shown, i, variants->items[j]);
            for (size_t other = 0; run && other < j; other++) {
                is_uneven |= are_uneven(run, run_on_case(shown, i, variants->items[other]));
            }
        }
        count += is_uneven;
    }
    return count;
}

char *uneven_cases_note(size_t count) {
    return count > 0 ? text_format(
                           "%zu %s runs with different checkpoints, whose ratios may not compare.",
                           count, count == 1 ? "case has" : "cases have")
                     : NULL;
}

/* A suite's folder keeps the runs of a plugin's earlier build until they are done again, so one
 * variant can have runs of several builds. */
char *mixed_code_note(const run_grid *grid, size_t variant) {
    size_t builds = count_builds(grid, variant);
    return builds > 1 ? text_format("The runs of %s come from %zu versions of its code.",
                                    grid->variants[variant].label, builds)
                      : NULL;
}

void add_comparability_cautions(text_table *table, const common_cases *shown) {
    bool has_adversary = false;
    for (size_t i = 0; i < shown->cases.count; i++) {
        has_adversary |= run_is_adaptive(any_run_of(shown, i));
    }
    if (has_adversary && shown->variants.count > 1) {
        table_take_caution(
            table,
            text_copy(
                "An adversary reacts to each algorithm, so there each meets another stream."));
    }
    table_take_caution(table, uneven_cases_note(count_uneven_cases(shown)));
    for (size_t j = 0; j < shown->variants.count; j++) {
        table_take_caution(table, mixed_code_note(shown->grid, shown->variants.items[j]));
    }
}
