/* What one variant achieved on the cases of a set. Every table and figure takes its numbers
 * from here. NaN is a figure that was not measured. */
#ifndef MKEC_REPORT_SUMMARY_H
#define MKEC_REPORT_SUMMARY_H

#include "report/select/common_cases.h"
#include "report/summary/numbers.h"
#include "report/summary/statistics.h"

typedef struct {
    size_t variant;
    size_t runs, cases; /* there are fewer cases where seeds only repeat one */
    size_t disturbed_runs;
    size_t rated_cases; /* those with a ratio for each variant; the next group covers only these */

    double mean_ratio, worst_ratio;  /* over the moments at which the optimum was taken */
    double worst_lower, worst_upper; /* around the worst ratio after any step */
    double quality;                  /* the mean share of the optimum */
    bool is_bound;      /* some optimum is only bracketed, so these can overstate the loss */
    double exact_share; /* of the checkpoints */
    double best_share;  /* of the cases: no other variant has a lower mean ratio */

    double score; /* what variants are ranked by; lower is better */

    double claimed_ratio; /* the largest; NaN unless each run has one */
    double proven_ratio;  /* the same, but NaN if a run of this variant exceeds its own */
    uint64_t claimed_from_k, claimed_to_k; /* the least and the greatest k that has that ratio */
    const char *ratio_text;                /* empty unless all runs have this formula */

    interval case_time; /* ns per update: median and quartiles over the cases */
    interval time;      /* median of all repetitions with its confidence interval */
    double slowdown;    /* against each case's fastest variant: the geometric mean */

    /* Medians over the cases. */
    double latency_p50, latency_p99, latency_p999, latency_max;
    double step_mean, step_p50, step_p99, step_max; /* in ns */
    double command_seconds;
    double work, bytes_per_edge;

    /* Means over the cases. */
    double colored, colored_weight;
    double carried;      /* of served_share */
    double mean_carried; /* only for the CSV column of that name */
    double recourse, recourse_per_step, recourse_after_first_step;
    double sparsifier_share;
} summary;

summary summarize(const common_cases *part, size_t variant);

/* A variant's figure on the set's i-th case, divided by the lowest there. It is infinite if the
 * variant failed. */
double time_against_best(const common_cases *part, size_t i, size_t variant);
double ratio_against_best(const common_cases *part, size_t i, size_t variant);

#endif
