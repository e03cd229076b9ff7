/* Calls sbatch, squeue and scontrol. Their messages go to the user as they are. */
#ifndef MKEC_HARNESS_SLURM_COMMANDS_H
#define MKEC_HARNESS_SLURM_COMMANDS_H

#include "util/text.h"

bool slurm_is_installed(void);

/* `clusters` is a value for --clusters, or NULL for the local cluster. */

/* How many tasks the configuration of each of the clusters allows in one array. */
uint64_t slurm_array_size(const char *clusters);

/* Of `most` more jobs with these options of sbatch, how many the user may still submit. */
uint64_t slurm_free_jobs(const text_list *arguments, uint64_t most);

/* Adds the ids of the user's jobs and arrays that wait or run. False if squeue fails. */
bool slurm_queued_jobs(const char *clusters, text_list *ids);

/* The new job's id, or 0. If sbatch names the cluster that took it, that replaces *cluster. */
uint64_t slurm_sbatch(const text_list *arguments, char **cluster);

/* Appends each word, quoted for the shell, to *line, which may be NULL at first. */
void append_shell_word(char **line, const char *word);
void append_shell_words(char **line, const text_list *words);

#endif
