/* The optimum of a graph, as far as it is needed to tell whether it reaches a target.
 *
 * Most graphs of a search fall short of it, which a bound from the degrees shows in O(n + m). Many
 * others have been seen before, and are in a cache. The rest go to the exact solver. Its first
 * interval takes a few microseconds on a small graph, and uses neither GLPK nor CaDiCaL, so their
 * versions cannot steer the search. The lower bound is always the weight of a verified colouring.
 */
#ifndef MKEC_WORST_OPTIMUM_H
#define MKEC_WORST_OPTIMUM_H

#include "worst/watch.h"

typedef struct {
    uint64_t lower, upper;
} interval;

typedef struct cached_optimum cached_optimum;

/* Starts as {.k = ..., .weighted = ..., .budget = ...}. */
typedef struct {
    uint32_t k;
    bool weighted;
    watch *budget;
    cached_optimum *cache;
} optimum_finder;

void optimum_finder_free(optimum_finder *self);

typedef enum {
    FIRST_INTERVAL,
    PROOF_IF_NEEDED /* solves on while the target lies within the interval */
} thoroughness;

/* If the upper bound is below `target`, the lower one may be 0. */
interval optimum_toward(optimum_finder *self, const pair_list *graph, double target,
                        thoroughness care);

/* Also gives each pair its colour in the colouring behind the lower bound. With PROOF_IF_NEEDED,
 * any open interval is solved on. */
interval optimum_with_colors(optimum_finder *self, const pair_list *graph, thoroughness care,
                             int32_t *colors);

#endif
