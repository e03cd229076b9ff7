#include "report/select/witnesses.h"

#include "report/select/common_cases.h"
#include "util/alloc.h"

#include <math.h>

static void add_fresh_seeds(witness *found, const common_cases *seeds, const run_row *searched) {
    double optimum = 0;
    double colored = 0;
    for (size_t i = 0; i < seeds->cases.count; i++) {
        const run_row *run = run_on_case(seeds, i, seeds->variants.items[0]);
        if (run != searched && !run->deterministic && !isnan(run->opt_lower)) {
            optimum += run->opt_lower;
            colored += run->colored_weight;
            found->fresh_seeds++;
        }
    }
    found->fresh_ratio = found->fresh_seeds > 0 ? fmax(1, ratio_of(optimum, colored)) : NAN;
}

static witness witness_at(const run_grid *grid, size_t first, size_t variant) {
    witness found = {.variant = &grid->variants[variant]};
    const run_row *searched = NULL;
    for (size_t i = first, end = end_of_seeds(grid, first); i < end; i++) {
        const run_row *run = grid->cases[i].runs[variant];
        if (!run) {
            continue;
        }
        /* The grid sorts the seeds by number, so only the position tells which was listed first. */
        if (!searched || run->position < searched->position) {
            searched = run;
        }
        if (!found.failed && run_has_failed(run)) {
            found.failed = run;
        }
        if (run_is_ok(run) &&
            run->worst_ratio_lower > (found.worst ? found.worst->worst_ratio_lower : 0)) {
            found.worst = run;
        }
    }
    AUTO(common_cases_free) common_cases seeds = cases_of_seeds(grid, first, variant);
    add_fresh_seeds(&found, &seeds, searched);
    return found;
}

/* A list of changes has another hash for each case. */
static bool is_same_code(const run_row *a, const run_row *b) {
    return text_equal(a->algorithm_hash, b->algorithm_hash) ||
           text_equal(a->algorithm_kind, ALGORITHM_CHANGES);
}

static void add_witnesses_at_k(witness_list *list, const common_cases *slice, size_t variant,
                               const run_row *like) {
    size_t end = 0;
    for (size_t i = 0; i < slice->cases.count; i++) {
        size_t first = slice->cases.items[i];
        if (first < end) {
            continue;
        }
        end = end_of_seeds(slice->grid, first);
        witness found = witness_at(slice->grid, first, variant);
        const run_row *run = found.worst ? found.worst : found.failed;
        if (run && (!like || is_same_code(run, like))) {
            *APPEND(list->items, list->count) = found;
        }
    }
}

witness_list list_witnesses(const run_grid *grid, const run_row *like) {
    witness_list list = {0};
    if (!grid->witnesses) {
        return list;
    }
    AUTO(common_cases_free) common_cases whole = whole_grid(grid->witnesses);
    index_list ks = distinct_ks(&whole);
    for (size_t variant = 0; variant < whole.variants.count; variant++) {
        bool is_wanted = !like || runs_share_variant(whole.grid->variants[variant].any_run, like);
        for (size_t i = 0; is_wanted && i < ks.count; i++) {
            AUTO(common_cases_free) common_cases slice = cases_at_k(&whole, ks.items[i]);
            add_witnesses_at_k(&list, &slice, variant, like);
        }
    }
    free(ks.items);
    return list;
}

void witness_list_free(witness_list *list) {
    free(list->items);
}

double bounded_ratio(const witness *found) {
    if (!found->worst) {
        return NAN;
    }
    return found->worst->ratio_in_expectation && found->fresh_seeds > 0
               ? found->fresh_ratio
               : found->worst->worst_ratio_lower;
}

bool witness_refutes_bound(const witness *found) {
    const run_row *run = found->worst;
    return run && run->proven_ratio > 0 && run_exceeds_proven_ratio(run) &&
           bounded_ratio(found) > run->proven_ratio;
}

const run_row *refuting_witness(const run_grid *grid, const run_row *like) {
    AUTO(witness_list_free) witness_list own = list_witnesses(grid, like);
    for (size_t i = 0; i < own.count; i++) {
        if (witness_refutes_bound(&own.items[i])) {
            return own.items[i].worst;
        }
    }
    return NULL;
}
