/* The optima along a stream, which all algorithms are compared with. */
#ifndef MKEC_HARNESS_BASELINE_H
#define MKEC_HARNESS_BASELINE_H

#include "results/results.h"
#include "stream.h"

/* Appends a baseline with one optimum for each stop of the schedule, in the stream's objective and
 * unit. Its effort is counted, so it repeats. */
bool baseline_compute(const stream *updates, uint32_t k, uint64_t checkpoints, results *into,
                      failure *why);

/* Of all code that a baseline depends on: the program, and the solvers, which may be shared
 * libraries. */
uint64_t baseline_code_hash(void);

#endif
