/* Sorts the user's sbatch options into those that are passed to every job, and those that mkec must
 * apply itself: --array, --wait and --clusters, which mean different things for the array and the
 * merge job. */
#ifndef MKEC_HARNESS_SLURM_OPTIONS_H
#define MKEC_HARNESS_SLURM_OPTIONS_H

#include "util/failure.h"
#include "util/text.h"

typedef struct {
    text_list shared;       /* for the array and the merge job alike */
    char *clusters;         /* the value of --clusters, a name or a list; or NULL */
    uint64_t most_tasks;    /* how many indices --array names; UINT64_MAX without it */
    uint64_t tasks_at_once; /* its "%N"; 0 for no limit */
    bool wait;
} slurm_options;

/* Also reads the SBATCH_ variables that stand for those options. Free *options in any case. */
bool slurm_options_read(const text_list *words, slurm_options *options, failure *why);
void slurm_options_free(slurm_options *options);

#endif
