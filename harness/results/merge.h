/* Joins the results of several files, such as the shards of a suite. Sorting the runs by name
 * brings the copies of each run together, so n runs take O(n log n), and O(n) more for each
 * skipped workload. */
#ifndef MKEC_HARNESS_MERGE_H
#define MKEC_HARNESS_MERGE_H

#include "results/results.h"

/* Keeps each run once, puts the runs in their suite's order, and drops the record of a skipped
 * workload that has runs after all. Of two copies of a run, one that is ok wins, and then the
 * one with more timings; it takes over the other's certified share. It fails if two runs have one
 * name but differ in input, settings or code, since a table would count both. */
bool results_merge(results *all, failure *why);

/* Orders runs by workload, algorithm, k, epsilon and seed. */
int compare_run_names(const run_row *a, const run_row *b);

#endif
