/* All figures of one algorithm on one stream. docs/method.md defines them. */
#ifndef MKEC_HARNESS_MEASURE_H
#define MKEC_HARNESS_MEASURE_H

#include "measure/measurement.h"

/* All passes, the verified one first. Sets the row's figures, but neither its labels nor its
 * status. */
bool measure_run(const measurement *task, run_row *run, failure *why);

#endif
