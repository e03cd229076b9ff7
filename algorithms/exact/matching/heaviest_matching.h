/* The heaviest matching of a general graph, which is the optimum at k = 1, and the dual solution
 * that proves it (Edmonds 1965).
 *
 * The dual gives a price to each vertex and a value to some odd sets of vertices. None is negative,
 * and no edge weighs more than the prices of its ends and the values of the sets that hold both. A
 * matching has at most one edge at a vertex and floor(s / 2) edges within s vertices. So it weighs
 * at most the sum of the prices, plus each set's value times floor(s / 2).
 *
 * There are fewer than n / 2 sets. But where many weights are nearly equal and yet distinct, they
 * can nest so deeply that their sizes add up to n * n / 4.
 *
 * heaviest_matching.c starts from the flow, alternating_trees.c closes the gap that its odd cycles
 * leave, and nested_blossoms.c keeps the odd sets. Memory is O(n + m). Time is O(n + m) if the
 * rounded flow is optimal, and otherwise follows the size of the trees. */
#ifndef MKEC_EXACT_MATCHING_HEAVIEST_MATCHING_H
#define MKEC_EXACT_MATCHING_HEAVIEST_MATCHING_H

#include "exact/base/problem.h"

/* Prices and values are stored times this. The flow's prices are multiples of 1/2, and two trees
 * that share the slack of an edge halve them once more. */
#define MKEC_DUAL_SCALE 4

typedef struct {
    mkec_wide value;      /* positive and even */
    uint32_t first, size; /* a range of `vertices`; the size is odd and at least 3 */
} mkec_odd_set;

typedef struct {
    bool *matched;   /* per edge */
    uint64_t weight; /* of the matched edges */
    uint64_t bound;  /* the dual's sum rounded down, or the weight of all edges if that is less */
    bool optimal;    /* the dual's sum is exactly `weight`; false if the search ended first */

    mkec_wide *prices;  /* per vertex */
    uint32_t *vertices; /* each vertex once */
    mkec_odd_set *sets; /* any two are disjoint, or the earlier one holds the later one */
    uint32_t set_count;
} mkec_heaviest_matching;

/* Finds the matching and the dual, in scratch memory that the caller gives back. It starts from the
 * problem's flow and prices, if it has them: any will do, and optimal ones for k = 1 leave the
 * least work. Edges may be parallel. It changes nothing in the problem, and draws no random
 * numbers.
 *
 * If the work or the time runs out, the matching is valid and the dual feasible all the same. False
 * only if the search has failed, such as for lack of memory; then the result is not to be read. */
bool mkec_find_heaviest_matching(mkec_search *search, const mkec_problem *problem,
                                 mkec_heaviest_matching *result);

/* Makes the dual small enough for a certificate: if the sizes of the sets add up to more than
 * `total_size`, it keeps those with the most value for their size. The dual stays feasible, and its
 * sum rises by half the value of each set that goes; `bound` and `optimal` follow. Takes O(m + n
 * log n) time. False if the search has failed. */
bool mkec_limit_odd_sets(mkec_search *search, const mkec_problem *problem, uint64_t total_size,
                         mkec_heaviest_matching *result);

#endif
