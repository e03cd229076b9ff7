/* Counts what was certified, and carries it from one set of results to another. `mkec artifact`
 * adds it to a results file long after the runs, so other copies of those runs lack it, such as a
 * shard's or those in a suite's folder. It holds for them too: a key covers the stream, k and the
 * code, and so fixes the optima. Runs are matched in O(r log r), and baselines pair by pair. */
#ifndef MKEC_HARNESS_CERTIFICATION_H
#define MKEC_HARNESS_CERTIFICATION_H

#include "results/results.h"

/* How many of the optima are called proven, and have a certificate that proves them. */
size_t baseline_certified_count(const baseline_row *baseline);

/* Their share, or NaN if no certificates were sought. */
double baseline_certified_share(const baseline_row *baseline);

/* What becomes of a value that both sides have. One that is not measured is never copied. */
typedef enum {
    FILL_GAPS,
    OVERWRITE
} copy_rule;

/* Copies the certified bounds between baselines of the same key. */
void certification_copy_bounds(results *to, const results *from, copy_rule rule);

/* The same, and certified_share between runs of the same key. */
void certification_copy(results *to, const results *from, copy_rule rule);

/* Sets all of these to "not measured". */
void certification_clear(results *all);

#endif
