/* The linear relaxation in GLPK: a variable in [0, 1] per edge for "is coloured", at most k of them
 * at a vertex, and cuts. Every row has non-negative whole coefficients and an upper limit.
 *
 * Under weights the simplex starts at the optimal flow. For that, the row of a vertex with a price
 * is an equation with a column for its slack, and that price is taken off the objective. The
 * functions here hide both. */
#ifndef MKEC_EXACT_RELAXATION_H
#define MKEC_EXACT_RELAXATION_H

#include "exact/base/search.h"

#include <glpk.h>

#define MKEC_LP_TOLERANCE 1e-6

/* Gains and bounds are whole numbers of this fraction of a weight of 1. */
#define MKEC_LP_ONE ((mkec_wide)1 << 24)

/* As GLPK has it: the arrays count from 1, and edge e is column e + 1. */
typedef struct {
    int *columns;
    double *coefficients;
    int length;
    double limit;
} mkec_row;

typedef struct {
    mkec_search *search;
    const mkec_problem *problem;
    glp_prob *lp;
    double *x;       /* the last solution */
    double scale;    /* the weight that is 1 in the objective */
    mkec_wide *gain; /* per edge: its weight less what the last duals charge for it */
    mkec_wide bound; /* on all colourings that respect the fixed edges */
    mkec_row row;    /* the row being read or written */
    uint8_t *idle;   /* per row: the solves since it last mattered */
    int *dropped;
    double *prices; /* of the first rows, those with a slack column; as in the objective */
    int priced_rows;
    int max_rows;
} mkec_relaxation;

/* Takes scratch memory. Close it only after success. */
bool mkec_relaxation_open(mkec_relaxation *relaxation, mkec_search *search,
                          const mkec_problem *problem);
void mkec_relaxation_close(mkec_relaxation *relaxation);

void mkec_relaxation_bound_edge(mkec_relaxation *relaxation, uint32_t edge, int least, int most);

/* Sets `bound` in any case. True if `x` is an optimum, false if there is none or a limit came. */
bool mkec_relaxation_solve(mkec_relaxation *relaxation);

/* Rows count from 1. */
void mkec_relaxation_read_row(mkec_relaxation *relaxation, int index);

/* In the last solution. */
double mkec_relaxation_slack(const mkec_relaxation *relaxation, int index);

static inline void mkec_row_append(mkec_row *row, uint32_t edge, double coefficient) {
    row->columns[++row->length] = (int)edge + 1;
    row->coefficients[row->length] = coefficient;
}

/* Adds `row` if `x` violates it, and says whether. Unless it is `lasting`, a later solve drops it
 * once it has been idle for a while. */
bool mkec_relaxation_cut(mkec_relaxation *relaxation, bool lasting);

/* Each adds cuts that `x` violates, and counts them. */

/* A set of 2j + 1 vertices holds at most kj coloured edges. Finds one if there is any. */
uint32_t mkec_cut_odd_sets(mkec_relaxation *relaxation);

/* Half the sum of some rows, rounded down. These include the blossom inequalities. */
uint32_t mkec_cut_by_parity(mkec_relaxation *relaxation);

/* These two ask SAT about the places where `trial`, a colouring that they may overwrite, falls
 * short of `x`.  */

/* For a whole-numbered `x`: up to 24 * scale chosen edges that cannot all be coloured. If there are
 * none, `trial` gets a colouring of each component of the choice that was small enough. */
uint32_t mkec_cut_chosen_cores(mkec_relaxation *relaxation, mkec_problem *trial, const bool *chosen,
                               uint32_t scale);

/* For any `x`: vertices that cannot all be full, as in a snark with k = 2. It wastes about
 * `allowance` steps at most. */
uint32_t mkec_cut_tight_cores(mkec_relaxation *relaxation, mkec_problem *trial, uint64_t allowance);

#endif
