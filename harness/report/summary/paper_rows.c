#include "report/summary/paper_rows.h"

#include "util/alloc.h"

#include <mkec/mkec.h>
#include <string.h>

/* The first two stand for the paper's rows on earlier work: time O(n) or more with the ratio 3,
 * and time O(1) with an unknown ratio. */
#define ROWS_ON_EARLIER_WORK 2
static const char *const ROWS[] = {"batch-apx",        "greedy-random",     "greedy",
                                   "match-o",          "match-o-bipartite", "match-a",
                                   "match-a-bipartite"};

/* The paper leaves the choice of colourer open. Any other option that is not at its default
 * makes it another algorithm. */
static bool has_published_options(const run_row *run) {
    const mkec_algorithm *algorithm = mkec_algorithm_named(run->algorithm_name);
    const char *colon = strchr(run->algorithm, ':');
    uint32_t values[MKEC_MAX_OPTIONS];
    if (mkec_parse_options(algorithm, colon ? colon + 1 : "", values, NULL) != MKEC_OK) {
        return false;
    }
    for (uint32_t i = 0; i < algorithm->option_count; i++) {
        const mkec_option *option = &algorithm->options[i];
        if (values[i] != option->default_value && !text_equal(option->name, "colorer")) {
            return false;
        }
    }
    return true;
}

/* The run's row, whatever its objective. */
static size_t row_of_algorithm(const run_row *run) {
    for (size_t row = 0; row < COUNT_OF(ROWS); row++) {
        if (text_equal(ROWS[row], run->algorithm_name) && run_is_built_in(run) &&
            has_published_options(run)) {
            return row + 1;
        }
    }
    return 0;
}

size_t paper_row_of(const run_row *run) {
    return objective_of(run)->counts_edges ? row_of_algorithm(run) : 0;
}

bool is_paper_algorithm(const run_row *run) {
    return row_of_algorithm(run) > ROWS_ON_EARLIER_WORK;
}

index_list in_paper_order(const run_grid *grid, const index_list *variants) {
    index_list order = {0};
    for (size_t place = 1; place <= COUNT_OF(ROWS) + 1; place++) {
        size_t row = place <= COUNT_OF(ROWS) ? place : 0;
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            if (index_list_contains(variants, variant) &&
                paper_row_of(grid->variants[variant].any_run) == row) {
                index_list_add(&order, variant);
            }
        }
    }
    /* An insertion sort, which keeps that order among those that the style does not list. */
    for (size_t i = 1; i < order.count; i++) {
        size_t moved = order.items[i], j = i;
        for (; j > 0 && grid->variants[order.items[j - 1]].place > grid->variants[moved].place;
             j--) {
            order.items[j] = order.items[j - 1];
        }
        order.items[j] = moved;
    }
    return order;
}
