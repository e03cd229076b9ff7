/* A set of variants and a set of cases such that each variant finished each case. Values are
 * compared only within such a set, so that no algorithm gains by missing a hard case.
 *
 * Finding the largest one is the maximum edge biclique problem, which is NP-hard. Only the sets
 * of variants that finished some one case are tried, in O(c² v) for c cases and v variants. */
#ifndef MKEC_REPORT_COMMON_CASES_H
#define MKEC_REPORT_COMMON_CASES_H

#include "report/select/run_grid.h"

/* Starts as {0}. */
typedef struct {
    size_t *items;
    size_t count;
} index_list;

void index_list_add(index_list *list, size_t index);
bool index_list_contains(const index_list *list, size_t index);
/* Adds those of `more` that the list lacks. */
void index_list_add_missing(index_list *list, const index_list *more);

typedef struct {
    const run_grid *grid;
    index_list variants, cases;
} common_cases;

/* Sets without cases yet. Each set that a function returns is freed with common_cases_free. */
common_cases with_variants_of(const common_cases *whole);
common_cases with_all_variants(const run_grid *grid);

/* All variants on all cases, whether they finished them or not. */
common_cases whole_grid(const run_grid *grid);

typedef enum {
    FINISHED_RUNS,
    ATTEMPTED_RUNS /* failed ones too, for a figure that holds failures against an algorithm */
} run_choice;

/* A large set among the wanted variants and cases, in which each variant has such a run on each
 * case. It is empty if there is no such run. */
common_cases largest_common_cases(const common_cases *wanted, run_choice counted);

/* The part of `whole` in which every workload and seed has the same values of k, so that a curve
 * over k shows the effect of k alone. */
common_cases cases_with_equal_ks(const common_cases *whole);

/* The cases of `whole` that have this k. */
common_cases cases_at_k(const common_cases *whole, uint64_t k);

/* One variant on cases[first] and the other seeds of its workload and k, if it finished them. */
common_cases cases_of_seeds(const run_grid *grid, size_t first, size_t variant);

void common_cases_free(common_cases *part);

/* The position after the set's cases that share their workload with the one at `first`. */
size_t end_of_workload(const common_cases *part, size_t first);
size_t count_workloads(const common_cases *part);

/* The position of the first case whose run of this variant is repeated by the run on the i-th,
 * under another seed, as happens to a deterministic algorithm on a file. It is i if there is
 * none. */
size_t first_of_repeats(const common_cases *part, size_t i, size_t variant);

/* Whether all the set's variants repeat one earlier case on the i-th. Such a case is not counted
 * by count_cases. It still enters means, or an algorithm's mean would depend on which other
 * algorithms are in the set. */
bool repeats_earlier_case(const common_cases *part, size_t i);
size_t count_cases(const common_cases *part);

/* The distinct values of k, ascending. The caller frees `items`. */
index_list distinct_ks(const common_cases *part);

/* The epsilon of all the set's variants that use one; NaN if they differ or there are none. */
double common_epsilon(const common_cases *part);

/* Whether one machine made all the set's runs. It asks the provenance, since the list of machines
 * leaves out those that only ran other programs. */
bool is_from_one_machine(const common_cases *part);

/* A variant's label, without an epsilon that the whole set shares. */
const char *short_label(const common_cases *part, size_t variant);

/* Some run on the set's i-th case, which tells its workload, k and seed. */
const run_row *any_run_of(const common_cases *part, size_t i);

/* The run of a variant, given by its index in the grid, on the set's i-th case. */
const run_row *run_on_case(const common_cases *part, size_t i, size_t variant);

#endif
