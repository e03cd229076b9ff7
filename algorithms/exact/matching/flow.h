/* The heaviest fractional k-matching, and the vertex prices that prove it: the primal and the dual
 * solution of the linear programme with at most k edges at each vertex.
 *
 * An edge's reduced cost is its weight less the prices of its ends. By weak duality, any prices
 * that are not negative bound every k-matching, and so every colouring. The optimal prices are
 * multiples of 1/2, so the functions here work with twice their values. flow.c finds the optimum,
 * and flow_rounding.c rounds it. */
#ifndef MKEC_EXACT_MATCHING_FLOW_H
#define MKEC_EXACT_MATCHING_FLOW_H

#include "exact/base/ledger.h"

/* The flow of an edge that is used whole. With only one of the two bits, half of it is used. */
#define MKEC_BOTH_ARCS 3

/* Twice the price of a vertex. */
static inline uint64_t mkec_double_price(const mkec_problem *problem, uint32_t v) {
    return problem->prices[v].copy[0] + problem->prices[v].copy[1];
}

/* Gives the two copies of a vertex equal shares of its price, as nearly as whole numbers can. */
static inline void mkec_set_double_price(mkec_problem *problem, uint32_t v, uint64_t doubled) {
    problem->prices[v] = (mkec_price){{doubled / 2, doubled - doubled / 2}};
}

/* Twice the reduced cost of an edge. */
static inline mkec_wide mkec_double_reduced_cost(const mkec_problem *problem, uint32_t edge) {
    mkec_edge ends = problem->graph.edges[edge];
    return 2 * (mkec_wide)mkec_edge_weight(problem, edge) - mkec_double_price(problem, ends.u) -
           mkec_double_price(problem, ends.v);
}

/* Twice the bound that the prices give, whether they are optimal or not: k times their sum, plus
 * the positive reduced costs. */
mkec_wide mkec_double_bound(const mkec_search *search, const mkec_problem *problem);

/* Gives the problem an empty flow and prices of 0, in scratch memory. */
bool mkec_start_flow(mkec_search *search, mkec_problem *problem);

/* Makes the problem's flow and prices optimal, starting from whatever they are, unless the search
 * ends first. */
void mkec_optimize_flow(mkec_search *search, const mkec_problem *problem);

/* The same for a problem that counts edges, starting from its coloured edges. */
void mkec_optimize_flow_from_coloring(mkec_search *search, mkec_problem *problem);

/* Optimises the flow, enters the bound that its prices give, and returns that bound. */
uint64_t mkec_bound_by_flow(mkec_search *search, mkec_problem *problem);

/* Rounds the flow to whole edges, with little loss of weight. */
void mkec_round_flow(mkec_search *search, const mkec_problem *problem, bool *chosen);

#endif
