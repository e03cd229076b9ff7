/* A witness is a stream that a search made to be bad for one algorithm at one k. It shows that the
 * algorithm's worst ratio is at least so large, and says nothing of its ordinary behaviour. So
 * every figure here is a lower bound: it sets what is coloured against opt_lower, which some
 * colouring reaches.
 *
 * The search saw the random choices of one seed, which a suite lists first. A bound in expectation
 * is about the others, the fresh seeds. Listing takes one pass over the grid of witnesses. */
#ifndef MKEC_REPORT_WITNESSES_H
#define MKEC_REPORT_WITNESSES_H

#include "report/select/run_grid.h"

/* One variant on the seeds of one witness and k. */
typedef struct {
    const algorithm_variant *variant; /* in the grid of witnesses */
    const run_row *worst;             /* the run with the largest ratio; NULL if none finished */
    const run_row *failed;            /* the first that failed or ran out of time, or NULL */
    size_t fresh_seeds;               /* 0 for a deterministic algorithm */
    double fresh_ratio;               /* optimum / mean coloured over those, at the end; or NaN */
} witness;

typedef struct {
    witness *items; /* by variant, and then by k */
    size_t count;
} witness_list;

/* The witnesses beside `grid` of the algorithm, options and epsilon of `like`, or all of them if
 * that is NULL. A run of another build of a plugin is no witness of this one. */
witness_list list_witnesses(const run_grid *grid, const run_row *like);
void witness_list_free(witness_list *list);

/* The figure that the proven ratio bounds: for a bound in expectation the ratio over the fresh
 * seeds, if there are any, and else that of the worst run. It is NaN if no run finished. */
double bounded_ratio(const witness *found);

/* Whether that figure is above the proven ratio. */
bool witness_refutes_bound(const witness *found);

/* The worst run of the first such witness of the variant of `like`, or NULL. */
const run_row *refuting_witness(const run_grid *grid, const run_row *like);

#endif
