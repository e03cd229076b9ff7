/* Measures one algorithm on one stream, by replaying the stream several times through fresh
 * instances.
 *
 * The verified pass gives the sizes, ratios and recourse, and is not timed. The timed pass gives
 * the time, the memory and the work, and does nothing else in its loop, so checking costs the
 * algorithm no time. The two describe the same run because a seed fixes the colouring, which is
 * checked at the end of the timed pass. The first repetition adds a pass for the latencies and one
 * for a batch. docs/method.md defines the figures. */
#ifndef MKEC_HARNESS_MEASURE_H
#define MKEC_HARNESS_MEASURE_H

#include "measure/measurement.h"

/* Sets the row's figures, but neither its labels nor its
 * status. */
bool measure_run(const measurement *task, run_row *run, failure *why);

#endif
