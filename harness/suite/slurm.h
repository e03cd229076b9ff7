/* Submits a suite as a Slurm job array, with one shard for each task, and a job that then merges
 * them. Each task is the same command with --shard, and all share the suite's folder. So a task
 * that is killed loses only its current runs, and submitting again does just the open ones. */
#ifndef MKEC_HARNESS_SLURM_H
#define MKEC_HARNESS_SLURM_H

#include "util/failure.h"
#include "util/text.h"

typedef struct {
    const char *folder;
    const text_list *command; /* the suite's command, which each job runs with a few more flags */
    const text_list *sbatch_options;
    uint64_t cpus_per_task, most_tasks;
    /* For each shard of the finest division. With fewer tasks, task I takes shard I modulo that. */
    const bool *open;
    size_t shard_count;
    /* Called just before a new array is submitted, and not if one is in the queue already. */
    void (*prepare)(const void *context);
    const void *context;
} slurm_request;

/* Prints the ids of the jobs. Submits no array while one for the same command is in the queue.
 * *waited tells that the user passed --wait, and the jobs have ended. */
bool slurm_submit(const slurm_request *request, bool *waited, failure *why);

#endif
