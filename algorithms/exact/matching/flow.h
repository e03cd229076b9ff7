/* The heaviest fractional k-matching, and the vertex prices that prove it. */
#ifndef MKEC_EXACT_FLOW_H
#define MKEC_EXACT_FLOW_H

#include "exact/base/search.h"

/* Makes the problem's flow and prices optimal, starting from whatever they are, unless the search
 * ends first. */
void mkec_optimize_flow(mkec_search *search, const mkec_problem *problem);

/* A start for a problem that counts edges: the coloured ones, at prices that make every arc a tie.
 */
void mkec_flow_from_coloring(const mkec_problem *problem);

/* Twice the price of a vertex. */
static inline uint64_t mkec_double_price(const mkec_problem *problem, uint32_t v) {
    return problem->prices[v].copy[0] + problem->prices[v].copy[1];
}

/* Twice what an edge weighs above the prices of its ends. */
static inline mkec_wide mkec_double_gain(const mkec_problem *problem, uint32_t edge) {
    mkec_edge ends = problem->graph.edges[edge];
    return 2 * (mkec_wide)mkec_edge_weight(problem, edge) - mkec_double_price(problem, ends.u) -
           mkec_double_price(problem, ends.v);
}

/* Twice the bound that the prices give, whether they are optimal or not: k times their sum, plus
 * the positive gains. */
mkec_wide mkec_double_bound(const mkec_search *search, const mkec_problem *problem);

/* Chooses the edges that the flow uses twice, and every other one along Euler tours of those that
 * it uses once. That loses weight only at one vertex of each odd tour, the cheapest. */
void mkec_round_flow(mkec_search *search, const mkec_problem *problem, bool *chosen);

/* Gives the problem an empty flow and no prices, in scratch memory. */
bool mkec_start_flow(mkec_search *search, mkec_problem *problem);

/* Optimises the flow, limits the optimum to the bound from its prices, and returns that. */
uint64_t mkec_bound_by_flow(mkec_search *search, mkec_problem *problem);

#endif
