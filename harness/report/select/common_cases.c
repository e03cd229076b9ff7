#include "report/select/common_cases.h"

#include "results/provenance.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void index_list_add(index_list *list, size_t index) {
    *APPEND(list->items, list->count) = index;
}

static size_t position_in(const index_list *list, size_t index) {
    size_t at = 0;
    while (at < list->count && list->items[at] != index) {
        at++;
    }
    return at;
}

bool index_list_contains(const index_list *list, size_t index) {
    return position_in(list, index) < list->count;
}

void index_list_add_missing(index_list *list, const index_list *more) {
    for (size_t i = 0; i < more->count; i++) {
        if (!index_list_contains(list, more->items[i])) {
            index_list_add(list, more->items[i]);
        }
    }
}

common_cases with_variants_of(const common_cases *whole) {
    common_cases part = {.grid = whole->grid};
    for (size_t i = 0; i < whole->variants.count; i++) {
        index_list_add(&part.variants, whole->variants.items[i]);
    }
    return part;
}

common_cases with_all_variants(const run_grid *grid) {
    common_cases part = {.grid = grid};
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        index_list_add(&part.variants, variant);
    }
    return part;
}

/* Says for each case, or each workload and seed, which variants or values of k it has. */
typedef struct {
    bool *cells;
    size_t rows, columns;
} matrix;

static bool *row_of(const matrix *present, size_t row) {
    return present->cells + row * present->columns;
}

/* Whether `row` has every column that the row `pattern` has. */
static bool covers(const matrix *present, size_t row, size_t pattern) {
    for (size_t column = 0; column < present->columns; column++) {
        if (row_of(present, pattern)[column] && !row_of(present, row)[column]) {
            return false;
        }
    }
    return true;
}

/* Each row is a candidate: its columns, with all rows that cover it, form a full rectangle.
 * Returns the row with the best score, which is height × width². The width is squared because a
 * comparison loses more by an algorithm than by the same share of its cases. */
static size_t best_pattern(const matrix *present) {
    size_t best = 0;
    size_t best_score = 0;
    for (size_t pattern = 0; pattern < present->rows; pattern++) {
        /* A row that equals the one before it has the same score. */
        if (pattern > 0 && covers(present, pattern - 1, pattern) &&
            covers(present, pattern, pattern - 1)) {
            continue;
        }
        size_t width = 0;
        size_t height = 0;
        for (size_t column = 0; column < present->columns; column++) {
            width += row_of(present, pattern)[column];
        }
        for (size_t row = 0; row < present->rows; row++) {
            height += covers(present, row, pattern);
        }
        /* A single column compares nothing. Adding the number of rows puts any wider rectangle
         * ahead of it. */
        size_t score = width > 1 ? present->rows + width * width * height : width * height;
        if (score > best_score) {
            best = pattern;
            best_score = score;
        }
    }
    return best;
}

static matrix matrix_create(size_t rows, size_t columns) {
    return (matrix){allocate(rows * columns, sizeof(bool)), rows, columns};
}

common_cases largest_common_cases(const common_cases *wanted, run_choice counted) {
    matrix present = matrix_create(wanted->cases.count, wanted->variants.count);
    for (size_t row = 0; row < present.rows; row++) {
        for (size_t column = 0; column < present.columns; column++) {
            const grid_case *item = &wanted->grid->cases[wanted->cases.items[row]];
            size_t variant = wanted->variants.items[column];
            row_of(&present, row)[column] =
                finished_run(item, variant) ||
                (counted == ATTEMPTED_RUNS && failed_run(item, variant));
        }
    }
    size_t pattern = best_pattern(&present);
    common_cases part = {.grid = wanted->grid};
    for (size_t column = 0; present.rows > 0 && column < present.columns; column++) {
        if (row_of(&present, pattern)[column]) {
            index_list_add(&part.variants, wanted->variants.items[column]);
        }
    }
    for (size_t row = 0; part.variants.count > 0 && row < present.rows; row++) {
        if (covers(&present, row, pattern)) {
            index_list_add(&part.cases, wanted->cases.items[row]);
        }
    }
    free(present.cells);
    return part;
}

const run_row *any_run_of(const common_cases *part, size_t i) {
    return part->grid->cases[part->cases.items[i]].any_run;
}

/* The first of the set's cases with the workload and seed of its i-th. */
static size_t first_of_instance(const common_cases *part, size_t i) {
    const run_row *any_run = any_run_of(part, i);
    size_t first = i;
    for (size_t j = i; j-- > 0 && strcmp(any_run_of(part, j)->workload, any_run->workload) == 0;) {
        first = any_run_of(part, j)->seed == any_run->seed ? j : first;
    }
    return first;
}

common_cases cases_with_equal_ks(const common_cases *whole) {
    index_list ks = distinct_ks(whole);
    matrix present = matrix_create(whole->cases.count, ks.count);
    for (size_t i = 0; i < whole->cases.count; i++) {
        row_of(&present, first_of_instance(whole, i))[position_in(&ks, any_run_of(whole, i)->k)] =
            true;
    }
    size_t pattern = best_pattern(&present);
    common_cases part = with_variants_of(whole);
    for (size_t i = 0; i < whole->cases.count; i++) {
        if (covers(&present, first_of_instance(whole, i), pattern) &&
            row_of(&present, pattern)[position_in(&ks, any_run_of(whole, i)->k)]) {
            index_list_add(&part.cases, whole->cases.items[i]);
        }
    }
    free(present.cells);
    free(ks.items);
    return part;
}

common_cases cases_at_k(const common_cases *whole, uint64_t k) {
    common_cases part = with_variants_of(whole);
    for (size_t i = 0; i < whole->cases.count; i++) {
        if (any_run_of(whole, i)->k == k) {
            index_list_add(&part.cases, whole->cases.items[i]);
        }
    }
    return part;
}

common_cases cases_of_seeds(const run_grid *grid, size_t first, size_t variant) {
    common_cases part = {.grid = grid};
    index_list_add(&part.variants, variant);
    for (size_t i = first, end = end_of_seeds(grid, first); i < end; i++) {
        if (finished_run(&grid->cases[i], variant)) {
            index_list_add(&part.cases, i);
        }
    }
    return part;
}

common_cases whole_grid(const run_grid *grid) {
    common_cases whole = with_all_variants(grid);
    for (size_t i = 0; i < grid->case_count; i++) {
        index_list_add(&whole.cases, i);
    }
    return whole;
}

void common_cases_free(common_cases *part) {
    free(part->variants.items);
    free(part->cases.items);
    *part = (common_cases){0};
}

size_t end_of_workload(const common_cases *part, size_t first) {
    size_t end = first + 1;
    while (end < part->cases.count &&
           text_equal(any_run_of(part, end)->workload, any_run_of(part, first)->workload)) {
        end++;
    }
    return end;
}

size_t count_workloads(const common_cases *part) {
    size_t count = 0;
    for (size_t first = 0; first < part->cases.count; first = end_of_workload(part, first)) {
        count++;
    }
    return count;
}

/* The first of the set's cases with the workload and k of its i-th. */
static size_t first_of_seeds(const common_cases *part, size_t i) {
    const run_row *any_run = any_run_of(part, i);
    while (i > 0 && any_run_of(part, i - 1)->k == any_run->k &&
           text_equal(any_run_of(part, i - 1)->workload, any_run->workload)) {
        i--;
    }
    return i;
}

static bool variant_repeats(const common_cases *part, size_t earlier, size_t later,
                            size_t variant) {
    const run_row *a = part->grid->cases[part->cases.items[earlier]].runs[variant];
    const run_row *b = part->grid->cases[part->cases.items[later]].runs[variant];
    return a && b ? run_repeats(a, b) : a == b;
}

size_t first_of_repeats(const common_cases *part, size_t i, size_t variant) {
    size_t first = first_of_seeds(part, i);
    while (first < i && !variant_repeats(part, first, i, variant)) {
        first++;
    }
    return first;
}

bool repeats_earlier_case(const common_cases *part, size_t i) {
    bool repeats = false;
    for (size_t earlier = first_of_seeds(part, i); earlier < i && !repeats; earlier++) {
        repeats = true;
        for (size_t j = 0; j < part->variants.count && repeats; j++) {
            repeats = variant_repeats(part, earlier, i, part->variants.items[j]);
        }
    }
    return repeats;
}

size_t count_cases(const common_cases *part) {
    size_t count = 0;
    for (size_t i = 0; i < part->cases.count; i++) {
        count += !repeats_earlier_case(part, i);
    }
    return count;
}

index_list distinct_ks(const common_cases *part) {
    index_list ks = {0};
    for (size_t i = 0; i < part->cases.count; i++) {
        size_t k = any_run_of(part, i)->k;
        if (!index_list_contains(&ks, k)) {
            index_list_add(&ks, k);
            for (size_t at = ks.count - 1; at > 0 && ks.items[at - 1] > k; at--) {
                ks.items[at] = ks.items[at - 1];
                ks.items[at - 1] = k;
            }
        }
    }
    return ks;
}

double common_epsilon(const common_cases *part) {
    double epsilon = NAN;
    for (size_t i = 0; i < part->variants.count; i++) {
        const run_row *any_run = part->grid->variants[part->variants.items[i]].any_run;
        if (any_run->uses_epsilon && !isnan(epsilon) && any_run->epsilon != epsilon) {
            return NAN;
        }
        epsilon = any_run->uses_epsilon ? any_run->epsilon : epsilon;
    }
    return epsilon;
}

bool is_from_one_machine(const common_cases *part) {
    const results *all = part->grid->source;
    for (size_t i = 0; i < part->cases.count; i++) {
        for (size_t j = 0; j < part->variants.count; j++) {
            uint64_t first = run_on_case(part, 0, part->variants.items[0])->provenance;
            uint64_t own = run_on_case(part, i, part->variants.items[j])->provenance;
            if (own != first &&
                (own >= all->provenance_count || first >= all->provenance_count ||
                 !is_same_machine(&all->provenance[own], &all->provenance[first]))) {
                return false;
            }
        }
    }
    return true;
}

const char *short_label(const common_cases *part, size_t variant) {
    const algorithm_variant *entry = &part->grid->variants[variant];
    return isnan(common_epsilon(part)) ? entry->label : entry->label_without_epsilon;
}

const run_row *run_on_case(const common_cases *part, size_t i, size_t variant) {
    return finished_run(&part->grid->cases[part->cases.items[i]], variant);
}
