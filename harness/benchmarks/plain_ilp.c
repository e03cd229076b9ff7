#include "plain_ilp.h"

#include "util/clock.h"

#include <glpk.h>
#include <limits.h>

/* A row for each vertex and colour, then one for each edge. Without capacities all are 1. */
static glp_prob *packing_program(const mkec_graph *graph, const uint64_t *weights, int colors,
                                 const uint32_t *capacities, bool integral) {
    int vertex_rows = (int)graph->vertex_count * colors;
    int m = (int)graph->edge_count;
    glp_prob *program = glp_create_prob();
    glp_set_obj_dir(program, GLP_MAX);
    glp_add_rows(program, vertex_rows + m);
    for (int row = 0; row < vertex_rows + m; row++) {
        double limit = capacities && row < vertex_rows ? capacities[row / colors] : 1;
        glp_set_row_bnds(program, row + 1, GLP_UP, 0, limit);
    }
    glp_add_cols(program, m * colors);
    for (int column = 0; column < m * colors; column++) {
        int e = column / colors;
        int color = column % colors;
        int rows[] = {0, (int)graph->edges[e].u * colors + color + 1,
                      (int)graph->edges[e].v * colors + color + 1, vertex_rows + e + 1};
        glp_set_mat_col(program, column + 1, 3, rows, (const double[]){0, 1, 1, 1});
        glp_set_col_bnds(program, column + 1, GLP_DB, 0, 1);
        glp_set_col_kind(program, column + 1, integral ? GLP_BV : GLP_CV);
        glp_set_obj_coef(program, column + 1, weights ? (double)weights[e] : 1);
    }
    return program;
}

/* GLPK's own limit is on wall time, of which a busy machine would leave the search only a part. */
static void stop_at_deadline(glp_tree *tree, void *deadline_ns) {
    if (cpu_clock_ns() >= *(const uint64_t *)deadline_ns) {
        glp_ios_terminate(tree);
    }
}

static double solve(const mkec_graph *graph, const uint64_t *weights, int k,
                    const uint32_t *capacities, bool integral, int milliseconds, int32_t *colors) {
    if (graph->edge_count == 0) {
        return 0;
    }
    glp_prob *program = packing_program(graph, weights, k, capacities, integral);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.presolve = GLP_ON;
    uint64_t deadline_ns = cpu_clock_ns() + UINT64_C(1000000) * (uint64_t)milliseconds;
    settings.cb_func = stop_at_deadline;
    settings.cb_info = &deadline_ns;
    bool proven = glp_intopt(program, &settings) == 0 && glp_mip_status(program) == GLP_OPT;
    double value = proven ? glp_mip_obj_val(program) : -1;
    for (int column = 0; colors && column < (int)graph->edge_count * k; column++) {
        int32_t so_far = column % k == 0 ? MKEC_UNCOLORED : colors[column / k];
        colors[column / k] = glp_mip_col_val(program, column + 1) > 0.5 ? column % k : so_far;
    }
    glp_delete_prob(program);
    return value;
}

double plain_ilp_coloring(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                          int milliseconds, int32_t *colors) {
    return solve(graph, weights, (int)k, NULL, true, milliseconds, colors);
}

double plain_ilp_b_matching(const mkec_graph *graph, const uint64_t *weights,
                            const uint32_t *capacities, bool integral) {
    return solve(graph, weights, 1, capacities, integral, INT_MAX, NULL);
}
