/* Two ways to turn a problem with weights into an easier one that has the same optimum. Each takes
 * linear time, besides solving that problem. */
#include "exact/matching/flow.h"
#include "exact/schedule/schedule.h"

/* Where all weights are equal, the heaviest colouring is the largest, and the stronger methods that
 * count edges apply. */
void mkec_solve_by_counting(mkec_turn *turn) {
    mkec_problem counted = mkec_without_weights(turn->problem);
    mkec_ledger_inherit(turn->search, &counted, MKEC_RULE_SUBGRAPH);
    mkec_solve_problem(turn->search, &counted, turn->share);
    mkec_ledger_reweigh(turn->search, turn->problem);
    mkec_ledger_lift(turn->search, &counted, MKEC_RULE_EQUAL_WEIGHTS, 0);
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
        mkec_ledger_lift(search, &part, MKEC_RULE_REMAINING_EDGES, 0);
    }
}
