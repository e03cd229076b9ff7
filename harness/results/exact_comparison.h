/* Checks that one set of results repeats another in all that a seed fixes: every exported column of
 * a run but its times, and every column of its checkpoints. It walks the layout, so a new column is
 * compared too. */
#ifndef MKEC_HARNESS_EXACT_COMPARISON_H
#define MKEC_HARNESS_EXACT_COMPARISON_H

#include "results/results.h"

#include <stdio.h>

/* Names the first few runs of `expected` that `found` lacks or has with other values, and returns
 * the number of all. It sorts the runs of `found`. */
size_t write_unrepeated_runs(FILE *out, const results *expected, results *found);

#endif
