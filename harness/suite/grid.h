/* The settings that span the runs of one workload: algorithms, k, epsilons, seeds and rules, and
 * how each run is measured. Flags and suite keys both come through grid_set, so they are checked
 * alike. */
#ifndef MKEC_HARNESS_GRID_H
#define MKEC_HARNESS_GRID_H

#include "process/workers.h"
#include "suite/algorithm_set.h"
#include "suite/rule_grid.h"

typedef enum {
    BASELINE_NONE,
    BASELINE_AUTO,
    BASELINE_CERTIFIED
} baseline_kind;

/* Lists hold checked text, with no value twice. */
typedef struct {
    text_list algorithms, ks, epsilons, seeds;
    rule_grid rules;
    uint64_t checkpoints; /* 0 for the default */
    uint64_t repetitions;
    baseline_kind baseline;
    worker_limits limits; /* with no memory limit, the default of the machine that does the run */
} grid;

extern const char *const GRID_KEYS[];
extern const size_t GRID_KEY_COUNT;

/* Has neither algorithms nor k. */
grid grid_default(void);
grid grid_copy(const grid *original);
void grid_free(grid *settings);

bool grid_has_key(const char *key);

/* Replaces the values of a key. A file is read at once, from `folder` unless that is NULL. On
 * failure *culprit is the index of the value at fault. */
bool grid_set(grid *settings, const algorithm_set *known, const char *key, const text_list *values,
              const char *folder, size_t *culprit, failure *why);

/* Takes flags as "key=a,b". A list that is given twice has the values of both. Algorithms may have
 * lists of options. */
bool grid_set_flags(grid *settings, const algorithm_set *known, const text_list *flags,
                    failure *why);

/* Whether an algorithm is among those to run, with whatever options. */
bool grid_names(const grid *settings, const char *name);

/* Refuses an epsilon that is too small for one of the algorithms, and a k that no rate is for. */
bool grid_check(const grid *settings, const algorithm_set *known, failure *why);

/* Checks a number of colours. */
bool parse_k(const char *text, uint32_t *k, failure *why);

#endif
