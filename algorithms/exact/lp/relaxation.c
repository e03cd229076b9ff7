#include "exact/lp/relaxation.h"

#include "exact/matching/flow.h"

#include <math.h>

enum {
    WORK_BETWEEN_CHECKS = 5000000, /* under 0.1 s of the simplex, before the limits are tested */
    LEAST_PIVOTS = 20,             /* between two such tests, however dear a pivot is */
    WORK_PER_CALL = 3000,          /* of the simplex, which also sets up each entry of the matrix */
    ROWS_PER_EDGE = 4,             /* room for cuts; with SPARE_ROWS, below 2^19 rows in all */
    SPARE_ROWS = 4096,
    MAX_IDLE = 8,       /* solves in a row in which a cut may be slack before it is dropped */
    LASTING = UINT8_MAX /* in `idle`: a row that is never dropped */
};

/* A cut that the solution violates by less is not worth another solve. */
#define LEAST_VIOLATION 0.01

static void add_row(mkec_relaxation *relaxation, bool lasting, mkec_row_proof proof) {
    const mkec_row *row = &relaxation->row;
    int index = glp_add_rows(relaxation->lp, 1);
    relaxation->idle[index] = lasting ? LASTING : 0;
    if (relaxation->proofs) {
        relaxation->proofs[index] = proof;
    }
    glp_set_mat_row(relaxation->lp, index, row->length, row->columns, row->coefficients);
    glp_set_row_bnds(relaxation->lp, index, GLP_UP, 0, row->limit);
    relaxation->search->workspace.work += 4 * (uint64_t)row->length;
}

static bool needs_row(const mkec_relaxation *relaxation, uint32_t v) {
    return mkec_degree(relaxation->problem, v) > relaxation->search->k;
}

/* Twice the price that is taken off the objective. */
static uint64_t starting_price(const mkec_relaxation *relaxation, uint32_t v) {
    const mkec_problem *problem = relaxation->problem;
    return problem->weights && needs_row(relaxation, v) ? mkec_double_price(problem, v) : 0;
}

static void add_vertex_row(mkec_relaxation *relaxation, uint32_t v) {
    mkec_row *row = &relaxation->row;
    row->length = 0;
    row->limit = relaxation->search->k;
    for (MKEC_EDGES_AT(at, relaxation->problem->incidence, v)) {
        mkec_row_append(row, at->edge, 1);
    }
    double price = (double)starting_price(relaxation, v) / 2 / relaxation->scale;
    if (price > 0) {
        int slack = glp_add_cols(relaxation->lp, 1);
        glp_set_col_bnds(relaxation->lp, slack, GLP_LO, 0, 0);
        glp_set_obj_coef(relaxation->lp, slack, -price);
        mkec_row_append(row, (uint32_t)slack - 1, 1);
    }
    add_row(relaxation, true, (mkec_row_proof){.vertex = v});
    if (price > 0) {
        relaxation->prices[++relaxation->priced_rows] = price;
        glp_set_row_bnds(relaxation->lp, relaxation->priced_rows, GLP_FX, row->limit, row->limit);
    }
}

static void add_count_row(mkec_relaxation *relaxation) {
    const mkec_problem *problem = relaxation->problem;
    relaxation->row.length = 0;
    relaxation->row.limit = (double)mkec_bound_value(problem->most_edges);
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        mkec_row_append(&relaxation->row, e, 1);
    }
    mkec_relaxation_cut(relaxation, MKEC_RULE_EDGE_COUNT_CUT, true,
                        mkec_bound_line(problem->most_edges));
}

/* The k-matching polytope has a huge optimal face. A small bonus, which is random and higher for
 * the coloured edges, picks a point near the colouring, so that only its real obstacles have to be
 * cut off. All bonuses together are less than one unit of weight, and the bounds ignore them. */
static void add_columns(mkec_relaxation *relaxation) {
    const mkec_problem *problem = relaxation->problem;
    uint32_t m = problem->graph.edge_count;
    uint64_t heaviest = mkec_larger(1, mkec_heaviest_weight(problem));
    /* GLPK's tolerances are absolute, and it scales an objective down to 1000 by itself. */
    relaxation->scale = ldexp(1, (int)fmax(0, ilogb((double)heaviest) - 8));
    double unit = (double)mkec_larger(problem->unit, 1);
    glp_add_cols(relaxation->lp, (int)m);
    for (uint32_t e = 0; e < m; e++) {
        double chance = mkec_random_below(&relaxation->search->workspace.random, 1024) / 1024.0;
        double bonus = (problem->colors[e] != MKEC_UNCOLORED ? 0.1 : 0) + 0.05 * chance;
        mkec_edge ends = problem->graph.edges[e];
        mkec_wide doubled = 2 * (mkec_wide)mkec_edge_weight(problem, e) -
                            starting_price(relaxation, ends.u) - starting_price(relaxation, ends.v);
        bool taken = doubled > 0 || (doubled == 0 && problem->colors[e] != MKEC_UNCOLORED);
        double objective =
            (double)doubled / 2 + unit * (doubled != 0 || taken ? bonus : -bonus) / m;
        glp_set_obj_coef(relaxation->lp, (int)e + 1, objective / relaxation->scale);
        glp_set_col_bnds(relaxation->lp, (int)e + 1, GLP_DB, 0, 1);
        glp_set_col_stat(relaxation->lp, (int)e + 1, taken ? GLP_NU : GLP_NL);
    }
}

bool mkec_relaxation_open(mkec_relaxation *relaxation, mkec_search *search,
                          const mkec_problem *problem) {
    size_t m = problem->graph.edge_count;
    *relaxation = (mkec_relaxation){.search = search, .problem = problem};
    mkec_row *row = &relaxation->row;
    relaxation->x = mkec_search_take(search, m, sizeof *relaxation->x);
    relaxation->reduced_costs = mkec_search_take(search, m, sizeof *relaxation->reduced_costs);
    row->columns = mkec_search_take(search, m + 2, sizeof *row->columns);
    row->coefficients = mkec_search_take(search, m + 2, sizeof *row->coefficients);
    relaxation->max_rows = ROWS_PER_EDGE * (int)m + SPARE_ROWS;
    relaxation->idle = mkec_search_take(search, (size_t)relaxation->max_rows + 1, 1);
    relaxation->dropped = mkec_search_take(search, (size_t)relaxation->max_rows + 1, sizeof(int));
    relaxation->prices =
        mkec_search_take(search, (size_t)problem->graph.vertex_count + 1, sizeof(double));
    if (search->proof) {
        relaxation->proofs =
            mkec_search_take(search, (size_t)relaxation->max_rows + 1, sizeof(mkec_row_proof));
    }
    if (search->status != MKEC_OK) {
        return false;
    }
    relaxation->lp = glp_create_prob();
    glp_set_obj_dir(relaxation->lp, GLP_MAX);
    add_columns(relaxation);
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) { /* the priced rows come first */
        if (starting_price(relaxation, v) > 0) {
            add_vertex_row(relaxation, v);
        }
    }
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) { /* GLPK needs at least one row */
        if (starting_price(relaxation, v) == 0 && (needs_row(relaxation, v) || v == 0)) {
            add_vertex_row(relaxation, v);
        }
    }
    if (mkec_bound_value(problem->most_edges) > 0) {
        add_count_row(relaxation);
    }
    return true;
}

void mkec_relaxation_close(mkec_relaxation *relaxation) {
    glp_delete_prob(relaxation->lp);
}

void mkec_relaxation_bound_edge(mkec_relaxation *relaxation, uint32_t edge, int least, int most) {
    int column = (int)edge + 1;
    glp_set_col_bnds(relaxation->lp, column, least == most ? GLP_FX : GLP_DB, least, most);
}

void mkec_relaxation_read_row(mkec_relaxation *relaxation, int index) {
    mkec_row *row = &relaxation->row;
    row->length = glp_get_mat_row(relaxation->lp, index, row->columns, row->coefficients);
    row->limit = glp_get_row_ub(relaxation->lp, index);
    for (int i = 1; index <= relaxation->priced_rows && i <= row->length; i++) {
        if (row->columns[i] > (int)relaxation->problem->graph.edge_count) {
            row->columns[i] = row->columns[row->length--]; /* the slack; all coefficients are 1 */
        }
    }
    relaxation->search->workspace.work += (uint64_t)row->length;
}

double mkec_relaxation_slack(const mkec_relaxation *relaxation, int index) {
    glp_prob *lp = relaxation->lp;
    return index <= relaxation->priced_rows
               ? glp_get_col_prim(lp, (int)relaxation->problem->graph.edge_count + index)
               : glp_get_row_ub(lp, index) - glp_get_row_prim(lp, index);
}

bool mkec_relaxation_needs_cut(const mkec_relaxation *relaxation) {
    const mkec_row *row = &relaxation->row;
    double sum = 0;
    for (int i = 1; i <= row->length; i++) {
        sum += row->coefficients[i] * relaxation->x[row->columns[i] - 1];
    }
    return sum > row->limit + LEAST_VIOLATION &&
           glp_get_num_rows(relaxation->lp) < relaxation->max_rows;
}

void mkec_relaxation_cut(mkec_relaxation *relaxation, mkec_rule rule, bool lasting,
                         mkec_line line) {
    mkec_ledger_cut(relaxation->search, relaxation->problem, rule, &relaxation->row);
    add_row(relaxation, lasting, (mkec_row_proof){.line = line});
}

/* Sets the reduced costs, and returns the bound of weak duality: the priced limits of the rows,
 * plus the best that each edge can make of its reduced cost. Any prices that are not negative give
 * a bound, so it holds however GLPK found them, and after an interrupted simplex too.
 *
 * It is computed in whole numbers. A price is below 2^88, a limit or coefficient below 2^19, and
 * there are fewer than 2^19 rows, so no sum leaves 127 bits. */
static mkec_wide bound_from_duals(mkec_relaxation *relaxation) {
    const mkec_row *row = &relaxation->row;
    uint32_t m = relaxation->problem->graph.edge_count;
    mkec_wide *reduced_costs = relaxation->reduced_costs;
    mkec_wide bound = 0;
    for (uint32_t e = 0; e < m; e++) {
        reduced_costs[e] = MKEC_LP_ONE * mkec_edge_weight(relaxation->problem, e);
    }
    for (int index = glp_get_num_rows(relaxation->lp); index > 0; index--) {
        double start = index <= relaxation->priced_rows ? relaxation->prices[index] : 0;
        double dual = (start + glp_get_row_dual(relaxation->lp, index)) * relaxation->scale;
        bool used = dual > 0 && dual < 0x1p64 && glp_get_row_ub(relaxation->lp, index) < 0x1p19;
        mkec_wide price = used ? (mkec_wide)(dual * (double)MKEC_LP_ONE) : 0;
        if (relaxation->proofs) {
            relaxation->proofs[index].price = price;
        }
        if (used) {
            mkec_relaxation_read_row(relaxation, index);
            bound += price * (int64_t)row->limit;
            for (int i = 1; i <= row->length; i++) {
                reduced_costs[row->columns[i] - 1] -= price * (int64_t)row->coefficients[i];
            }
        }
    }
    for (uint32_t e = 0; e < m; e++) {
        if ((reduced_costs[e] > 0 ? glp_get_col_ub : glp_get_col_lb)(relaxation->lp, (int)e + 1) >
            0) {
            bound += reduced_costs[e];
        }
    }
    return bound;
}

/* Confirms GLPK's claim that there is no solution. No coefficient is negative, so that can only be
 * because the edges that are fixed to 1 exceed the limit of a row. Returns that row, or 0. */
static int find_overfilled_row(mkec_relaxation *relaxation) {
    const mkec_row *row = &relaxation->row;
    for (int index = glp_get_num_rows(relaxation->lp); index > 0; index--) {
        mkec_relaxation_read_row(relaxation, index);
        double sum = 0;
        for (int i = 1; i <= row->length; i++) {
            sum += row->coefficients[i] * glp_get_col_lb(relaxation->lp, row->columns[i]);
        }
        if (sum > row->limit) {
            return index;
        }
    }
    return 0;
}

static int run_simplex(mkec_relaxation *relaxation) {
    glp_prob *lp = relaxation->lp;
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    settings.r_test = GLP_RT_FLIP; /* the long-step ratio test suits variables in [0, 1] */
    settings.tol_dj = 1e-9;        /* below the default, since the bonuses are tiny */
    uint64_t rows = (uint64_t)glp_get_num_rows(lp);
    uint64_t entries = (uint64_t)glp_get_num_nz(lp) + (uint64_t)glp_get_num_cols(lp);
    uint64_t pivot_cost = 100 + rows + entries / 8;
    settings.it_lim = LEAST_PIVOTS + (int)(WORK_BETWEEN_CHECKS / pivot_cost);
    int outcome;
    do {
        settings.tm_lim = mkec_search_milliseconds_left(relaxation->search);
        glp_set_it_cnt(lp, 0);
        outcome = glp_simplex(lp, &settings);
        relaxation->search->workspace.work +=
            WORK_PER_CALL + 7 * entries + (uint64_t)glp_get_it_cnt(lp) * pivot_cost;
    } while (outcome == GLP_EITLIM && !mkec_search_is_over(relaxation->search));
    return outcome == 0 ? glp_get_status(lp) : GLP_UNDEF;
}

/* Only rows whose slack is in the basis count as idle, so the basis stays valid without them. */
static void drop_idle_rows(mkec_relaxation *relaxation) {
    int count = 0;
    for (int index = 1, rows = glp_get_num_rows(relaxation->lp); index <= rows; index++) {
        uint8_t idle = relaxation->idle[index];
        if (idle != LASTING) {
            idle = glp_get_row_stat(relaxation->lp, index) == GLP_BS ? (uint8_t)(idle + 1) : 0;
        }
        if (idle == MAX_IDLE) {
            relaxation->dropped[++count] = index;
        } else {
            relaxation->idle[index - count] = idle;
            if (relaxation->proofs) {
                relaxation->proofs[index - count] = relaxation->proofs[index];
            }
        }
    }
    if (count > 0) {
        glp_del_rows(relaxation->lp, count, relaxation->dropped);
    }
}

bool mkec_relaxation_solve(mkec_relaxation *relaxation) {
    drop_idle_rows(relaxation);
    int status = run_simplex(relaxation);
    relaxation->overfilled_row = status == GLP_NOFEAS ? find_overfilled_row(relaxation) : 0;
    relaxation->bound = relaxation->overfilled_row ? 0 : bound_from_duals(relaxation);
    for (uint32_t e = 0; e < relaxation->problem->graph.edge_count; e++) {
        relaxation->x[e] = fmin(1, fmax(0, glp_get_col_prim(relaxation->lp, (int)e + 1)));
    }
    return status == GLP_OPT;
}
