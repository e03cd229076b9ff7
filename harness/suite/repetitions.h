/* Joins the repetitions of a run into one row. A seed fixes all figures but the times, so the first
 * repetition gives those. Each time is the median over the repetitions that a busy machine did not
 * disturb, or over all of them if it disturbed each. */
#ifndef MKEC_HARNESS_REPETITIONS_H
#define MKEC_HARNESS_REPETITIONS_H

#include "results/results.h"

/* Each of the `count` outcomes holds one run that is ok. The first becomes the joined one. */
void join_repetitions(results *outcomes, size_t count);

#endif
