/* Compares two variants on the cases that both finished, by a paired t-test. The cases of one
 * workload are not independent, so their differences are averaged first, and the test and its
 * confidence interval are over the workloads. Quotients are averaged as logarithms. The verdict
 * is corrected for the number of comparisons, by Holm's method. Times are compared only on the
 * cases that one machine ran for both.
 *
 * One comparison takes O(c²) in the c cases of each workload, because of the search for repeated
 * seeds. plots/pair_statistics.js does the same for the cases that a reader picks. */
#ifndef MKEC_REPORT_PAIRS_H
#define MKEC_REPORT_PAIRS_H

#include "report/summary/comparison.h"

/* What a run brings to a comparison: for a quotient the stored value, and else the value in the
 * shown unit. It is NaN if it was not measured, or is a time that was disturbed. */
double paired_value(const run_row *run, metric_id id);

/* The largest difference, or logarithm of a quotient, that is a tie. */
double largest_tie(metric_id id);

typedef enum {
    PAIR_UNMEASURED,
    PAIR_TIED,        /* in every case */
    PAIR_NO_INTERVAL, /* one workload, or an infinite difference */
    PAIR_WITHIN_NOISE,
    PAIR_FIRST_BETTER,
    PAIR_SECOND_BETTER
} pair_verdict;

typedef struct {
    size_t cases, workloads;
    size_t swept_workloads;    /* points of sweeps, which are too alike to count as independent */
    interval difference;       /* first - second, or first / second, with its 95% interval */
    double p_value;            /* NaN without an interval, or if all cases are tied */
    size_t wins, ties, losses; /* of the first, in cases */
    const run_row *worst_for_first, *worst_for_second; /* NULL if all cases are tied */
    pair_verdict verdict;
} pair_result;

pair_result compare_pair(const comparison *compared, size_t first, size_t second, metric_id id);

/* Adds the p-value of each pair and measure that has one. */
void add_p_values(sample *p_values, const comparison *compared);

/* The cases that pairs are taken from. */
const common_cases *paired_cases(const comparison *compared);

/* The variants that colour anything on those, the best ranked first. The caller frees `items`. */
index_list paired_variants(const comparison *compared);

/* The best ranked variant of another algorithm than `first`, else any other; SIZE_MAX if none. */
size_t strongest_rival(const comparison *compared, size_t first);

/* As "racks, k = 8, seed 1", or a dash for NULL. The caller frees it. */
char *describe_case(const report_style *style, const run_row *run);

#endif
