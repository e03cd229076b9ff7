/* Keeps the stream of a run that failed, so that the fault can be repeated and shrunk. What an
 * adversary played is taken from the worker's journal, up to the update at which the algorithm
 * failed. Any other stream is loaded once more. */
#ifndef MKEC_HARNESS_FAILED_STREAMS_H
#define MKEC_HARNESS_FAILED_STREAMS_H

#include "suite/plan.h"

/* Writes the game that an opponent's `record` has put into the journal, in the form of a .seq file.
 * Returns the number of its updates. */
size_t write_recorded_game(const worker_outcome *outcome, FILE *out);

/* Writes the stream into a folder, and tells the user where it is and how to shrink it. If *folder
 * is NULL, a temporary one is made, whose name the caller frees. A stream that cannot be written
 * gives a notice, and is no reason to stop the other runs. */
void keep_failed_stream(const planned_run *run, const run_row *row, const worker_outcome *outcome,
                        char **folder);

#endif
