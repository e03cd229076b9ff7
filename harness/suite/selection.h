/* Chooses which of a plan's runs one command takes on: by the filters --algorithm and --workload,
 * and by shard. All runs of one case fall in one shard, so that no baseline is solved twice. */
#ifndef MKEC_HARNESS_SELECTION_H
#define MKEC_HARNESS_SELECTION_H

#include "suite/plan.h"

/* An empty list lets all pass. */
typedef struct {
    text_list algorithms;        /* names, or names with options */
    text_list workloads;         /* names of workloads, sweeps or groups */
    uint64_t shard, shard_count; /* from 0; no shards if the count is 0 */
} selection;

/* Reads "I/N", with I from 1. */
bool selection_set_shard(selection *wanted, const char *text, failure *why);

/* Depends on the suite file alone, so that all machines agree. */
size_t shard_of(const planned_run *run, size_t shard_count);

/* A flag for each run, which the caller frees. NULL if a filter names what the suite lacks. */
bool *selection_apply(const selection *wanted, const run_plan *plan, failure *why);

/* Likewise for the runs whose algorithm, workload, sweep or group has one of these names. */
bool *runs_named(const text_list *wanted, const run_plan *plan, failure *why);

#endif
