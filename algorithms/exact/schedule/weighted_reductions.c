/* Three ways to turn a problem with weights into an easier one that has the same optimum. Each
 * takes linear time, besides solving that problem. */
#include "exact/matching/flow.h"
#include "exact/schedule/schedule.h"

/* Where all weights are equal, the heaviest colouring is the largest, and the stronger methods that
 * count edges apply. */
void mkec_solve_by_counting(mkec_turn *turn) {
    mkec_problem counted = mkec_without_weights(turn->problem);
    mkec_ledger_inherit(turn->search, &counted, MKEC_RULE_SUBGRAPH);
    mkec_solve_problem(turn->search, &counted, turn->share);
    mkec_ledger_reweigh(turn->search, turn->problem);
    mkec_ledger_lift(turn->search, &counted, MKEC_RULE_EQUAL_WEIGHTS, 0, MKEC_NO_LINE);
    turn->finished = true;
}

/* Reduced-cost fixing. A colouring that has an edge with a negative reduced cost stays below the
 * prices' bound by at least that much. If that leaves it no better than the present colouring, the
 * edge is dropped, unless the present colouring has it. The edges that remain often fall into small
 * components. */
void mkec_solve_remaining_edges(mkec_turn *turn, uint32_t most) {
    mkec_search *search = turn->search;
    mkec_problem *problem = turn->problem;
    MKEC_SCRATCH_SCOPE(search);
    bool *kept = mkec_search_take(search, problem->graph.edge_count, sizeof *kept);
    mkec_wide bound = mkec_double_bound(search, problem);
    uint32_t count = 0;
    for (uint32_t e = 0; kept && e < problem->graph.edge_count; e++) {
        mkec_wide with_edge = (bound + mkec_double_reduced_cost(problem, e)) / 2;
        kept[e] = problem->colors[e] != MKEC_UNCOLORED ||
                  !mkec_ledger_discard(search, problem, MKEC_RULE_FIXED_BY_PRICES,
                                       &(mkec_decision){e, true, false}, 1, with_edge);
        count += kept[e];
    }
    mkec_problem part;
    turn->finished = kept && count <= most && mkec_extract_flagged(search, problem, kept, &part);
    if (turn->finished) {
        mkec_ledger_inherit(search, &part, MKEC_RULE_SUBGRAPH);
        mkec_solve_by_components(search, &part);
        mkec_ledger_take_colors(search, problem, &part, false);
        mkec_ledger_lift(search, &part, MKEC_RULE_REMAINING_EDGES, 0, MKEC_NO_LINE);
    }
}

/* The most that a vertex may pay in advance: its price less a margin, as a multiple of the unit. A
 * colouring that leaves a colour free at a vertex which pays anything then still loses the margin,
 * and with the gap for a margin it is no better than the present one. The margin is twice that, so
 * that the same holds for half a colour in the linear relaxation. */
static uint64_t greatest_payment(const mkec_problem *problem, uint32_t v, mkec_wide double_gap) {
    mkec_wide payment = mkec_double_price(problem, v) / 2 - double_gap;
    return payment > 0 ? mkec_round_to_unit(problem, (uint64_t)payment) : 0;
}

/* Each vertex pays no more than is needed for the edges that can be paid for in full. What the ends
 * of such an edge could pay beyond its weight is left to them in equal parts, as far as possible.
 */
static uint64_t *choose_payments(mkec_search *search, const mkec_problem *problem) {
    uint64_t *payments = mkec_search_take(search, problem->graph.vertex_count, sizeof *payments);
    mkec_wide double_gap =
        mkec_double_bound(search, problem) - 2 * (mkec_wide)mkec_next_better_weight(problem) + 1;
    for (uint32_t e = 0; payments && e < problem->graph.edge_count; e++) {
        mkec_edge ends = problem->graph.edges[e];
        uint64_t at_u = greatest_payment(problem, ends.u, double_gap);
        uint64_t at_v = greatest_payment(problem, ends.v, double_gap);
        if (at_u + at_v >= problem->weights[e]) {
            uint64_t spare = mkec_round_to_unit(problem, (at_u + at_v - problem->weights[e]) / 2);
            at_u = mkec_smaller(mkec_difference(at_u, spare), problem->weights[e]);
            payments[ends.u] = mkec_larger(payments[ends.u], at_u);
            payments[ends.v] = mkec_larger(payments[ends.v], problem->weights[e] - at_u);
        }
    }
    return payments;
}

/* A Lagrangian relaxation that loses nothing, and stands in for reduced-cost fixing in a
 * certificate. There each fixed edge would need a branch over the whole graph. Here the vertices
 * pay part of their prices in advance, which is one sum of their rows, and the edges that this pays
 * for in full drop out. Their reduced costs must be up to four times as far below 0 as fixing needs
 * them. */
void mkec_solve_unpaid_edges(mkec_turn *turn, uint32_t most) {
    mkec_search *search = turn->search;
    mkec_problem *problem = turn->problem;
    uint32_t m = problem->graph.edge_count;
    MKEC_SCRATCH_SCOPE(search);
    const uint64_t *payments = choose_payments(search, problem);
    uint64_t *unpaid = mkec_search_take(search, m, sizeof *unpaid);
    mkec_problem trial = *problem;
    trial.colors = mkec_search_take(search, m, sizeof *trial.colors);
    uint32_t count = 0;
    for (uint32_t e = 0; search->status == MKEC_OK && e < m; e++) {
        mkec_edge ends = problem->graph.edges[e];
        unpaid[e] = mkec_difference(problem->weights[e], payments[ends.u] + payments[ends.v]);
        count += unpaid[e] > 0;
    }
    mkec_problem part;
    turn->finished = search->status == MKEC_OK && count <= most &&
                     mkec_extract_reweighted(search, problem, unpaid, &part);
    if (!turn->finished) {
        return;
    }

    /* The reduced costs stay as they were, and so the flow stays optimal. */
    for (uint32_t v = 0; v < part.graph.vertex_count; v++) {
        uint64_t payment = payments[mkec_parent_vertex(&part, v)];
        mkec_set_double_price(&part, v, mkec_double_price(&part, v) - 2 * payment);
    }
    mkec_solve_by_components(search, &part);
    mkec_ledger_take_colors(search, &trial, &part, false);
    mkec_ledger_adopt(search, problem, trial.colors);
    uint64_t paid = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        mkec_add_vertex(search, problem, v, payments[v]);
        paid += search->k * payments[v];
    }
    mkec_ledger_lift(search, &part, MKEC_RULE_PAID_PRICES, paid, mkec_derive_sum(search, 1));
}
