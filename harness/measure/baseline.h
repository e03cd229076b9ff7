/* The baseline: the optima of a stream at its compared moments, which all algorithms are compared
 * with. The exact solver follows the stream and starts each moment from the last. Its effort is
 * counted and not timed, so a baseline is the same on every machine. */
#ifndef MKEC_HARNESS_BASELINE_H
#define MKEC_HARNESS_BASELINE_H

#include "results/results.h"
#include "stream.h"

/* Appends a baseline with one optimum for each compared moment, in the stream's objective and unit.
 */
bool baseline_compute(const stream *updates, uint32_t k, uint64_t checkpoints, results *into,
                      failure *why);

/* A hash of all code that a baseline depends on: the program, and the solvers, which may be shared
 * libraries. */
uint64_t baseline_code_hash(void);

#endif
