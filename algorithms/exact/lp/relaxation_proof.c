/* Turns the relaxation's bound into a line of the proof log: the same sum of rows that
 * relaxation.c computes it from, in time linear in the rows and edges. */
#include "exact/lp/relaxation.h"

void mkec_relaxation_add_term(const mkec_relaxation *relaxation, int index, mkec_wide factor) {
    const mkec_row_proof *row = relaxation->proofs ? &relaxation->proofs[index] : NULL;
    if (row && row->line == MKEC_NO_LINE) {
        mkec_add_vertex(relaxation->search, relaxation->problem, row->vertex, factor);
    } else if (row) {
        mkec_add_line(relaxation->search, row->line, factor);
    }
}

static bool is_fixed_to(const mkec_relaxation *relaxation, int column, double value) {
    return glp_get_col_type(relaxation->lp, column) == GLP_FX &&
           glp_get_col_lb(relaxation->lp, column) == value;
}

/* The overfilled row less its edges that are fixed to 1 has a negative limit, and so is impossible.
 */
static mkec_line derive_contradiction(mkec_relaxation *relaxation, const mkec_line *assumptions) {
    const mkec_row *row = &relaxation->row;
    mkec_relaxation_read_row(relaxation, relaxation->overfilled_row);
    mkec_relaxation_add_term(relaxation, relaxation->overfilled_row, 1);
    for (int i = 1; i <= row->length; i++) {
        if (is_fixed_to(relaxation, row->columns[i], 1)) {
            mkec_add_line(relaxation->search, assumptions[row->columns[i] - 1],
                          (int64_t)row->coefficients[i]);
        }
    }
    return mkec_derive_sum(relaxation->search, 1);
}

/* An edge with a positive reduced cost makes that up by x <= 1, or for nothing by x <= 0 if it is
 * fixed so. One with a negative cost that is fixed to 1 gives its excess back by -x <= -1. */
mkec_line mkec_relaxation_derive(mkec_relaxation *relaxation, const mkec_line *assumptions,
                                 bool priced) {
    mkec_search *search = relaxation->search;
    const mkec_problem *problem = relaxation->problem;
    if (!search->proof) {
        return MKEC_NO_LINE;
    }
    if (relaxation->overfilled_row) {
        return derive_contradiction(relaxation, assumptions);
    }
    for (int index = priced ? glp_get_num_rows(relaxation->lp) : 0; index > 0; index--) {
        mkec_relaxation_add_term(relaxation, index, relaxation->proofs[index].price);
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        mkec_wide cost =
            priced ? relaxation->reduced_costs[e] : MKEC_LP_ONE * mkec_edge_weight(problem, e);
        if (is_fixed_to(relaxation, (int)e + 1, cost < 0)) {
            mkec_add_line(search, assumptions[e], cost < 0 ? -cost : cost);
        } else if (cost > 0) {
            mkec_add_edge(search, problem, e, cost);
        }
    }
    return mkec_derive_rounded(search, problem, mkec_derive_sum(search, (uint64_t)MKEC_LP_ONE));
}
