/* What is to be measured in one run. */
#ifndef MKEC_HARNESS_MEASUREMENT_H
#define MKEC_HARNESS_MEASUREMENT_H

#include "results/results.h"
#include "workload.h"

typedef struct {
    opponent tested;
    const stream *updates;
    uint64_t checkpoints;         /* 0 for the default */
    const baseline_row *baseline; /* made with the same `checkpoints`; NULL for no ratios */
    bool is_plugin;               /* its queries may hide work */
    bool time_only;               /* a repetition: no latency pass and no batch pass */
    FILE *coloring;               /* unless NULL, gets the final colouring */
    FILE *changes;                /* unless NULL, gets the net changes of each step */
    bool derives_changes;         /* for that, of an algorithm that reports none */
    mkec_status *answer;          /* unless NULL, gets the status of the last verified step */
} measurement;

#endif
