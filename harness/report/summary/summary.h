/* What one variant achieved on the cases of a set: each metric of the table, aggregated as the
 * table says. Every table, figure and sentence takes its numbers from here, so they agree. A
 * summary of c cases among v variants costs O(c v + c log c) for each metric. */
#ifndef MKEC_REPORT_SUMMARY_H
#define MKEC_REPORT_SUMMARY_H

#include "report/select/common_cases.h"
#include "report/summary/numbers.h"

typedef struct {
    size_t variant;
    size_t runs, cases; /* there are fewer cases where seeds only repeat one */
    size_t disturbed_runs;
    size_t machine;     /* that took its times; with MIXED_MACHINES it has none */
    size_t rated_cases; /* those on which every ranked variant has a ratio */

    /* By metric, in the stored unit. NaN is a value that was not measured, or has no aggregate. */
    interval values[METRIC_COUNT];
    bool is_bound; /* some optimum is only bracketed, so the loss may be overstated */
    double score;  /* what variants are ranked by; lower is better */

    double proven_ratio; /* CLAIMED_RATIO, or NaN if a run of this variant exceeds its claim */
    uint64_t claimed_from_k, claimed_to_k; /* the least and the greatest k with CLAIMED_RATIO */
    const char *ratio_text;                /* empty unless all runs have this formula */

    /* The runs behind WORST_FOUND and FRESH_RATIO, or NULL; see worst_found.h. */
    const run_row *worst_found_run, *fresh_witness;
} summary;

summary summarize(const common_cases *part, size_t variant);

static inline double value_of(const summary *result, metric_id id) {
    return result->values[id].middle;
}

/* Whether the value is only a bound, and whether a busy machine may have raised it. */
bool value_is_bound(const summary *result, metric_id id);
bool value_is_disturbed(const summary *result, metric_id id);

/* The value as a table shows it: in its unit, rounded, and with the mark of a bound. */
number_text text_of_value(const summary *result, metric_id id);

/* The variant's value on the set's i-th case, divided by the lowest of any ranked variant there.
 * A time is set only against those of its own machine. The result is infinite if the variant
 * failed, and NaN if the case does not count for this metric. */
double multiple_of_best(const common_cases *part, size_t i, size_t variant, metric_id id);

/* Whether the variant is ranked, and all ranked variants that finished the case have a ratio. */
bool is_rated(const common_cases *part, size_t i, size_t variant);

#endif
