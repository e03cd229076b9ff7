/* Finds the figures in results that cannot be, such as a ratio below 1.
 *
 * A results file stores much twice: a run's figures follow from its checkpoints, and those repeat
 * its baseline. Each rule here follows from the definitions in docs/method.md, so no honest run
 * breaks one, and a figure that was damaged or edited by itself mostly does. A figure that was not
 * measured breaks none. Figures that agree can still be wrong; only an artifact shows that they
 * are right. A run costs time linear in its compared moments and in the number of baselines. */
#ifndef MKEC_REPORT_IMPOSSIBLE_H
#define MKEC_REPORT_IMPOSSIBLE_H

#include "results/results.h"
#include "util/text.h"

/* Whether the baseline is of the run's stream, k and compared moments. */
bool is_baseline_of(const baseline_row *baseline, const run_row *run);

typedef struct {
    const results *source;
    char **by_run; /* the first rule that each run breaks, in words; NULL if it breaks none */
} impossible_figures;

/* `all` must outlive the result. */
impossible_figures find_impossible_figures(const results *all);
void impossible_figures_free(impossible_figures *found);

/* A warning names at most so many runs and counts the rest, so that it fits on a screen. */
#define MOST_NAMED_RUNS 5

/* A sentence that counts the runs with such figures, and then one for each of the first
 * `most_named`. The list is empty if there are none. `is_wanted` has a flag for each run, and NULL
 * stands for all runs. The caller frees the list. */
text_list describe_impossible_figures(const impossible_figures *found, const bool *is_wanted,
                                      size_t most_named);

/* Prints that warning on standard error, after the name of the file unless that is NULL. */
void warn_of_impossible_figures(const results *all, const char *path);

#endif
