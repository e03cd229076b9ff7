#include "exact/matching/one_color.h"

#include "exact/matching/heaviest_matching.h"

/* Nested odd sets can have a quadratic size in all. A certificate lists so many of their vertices,
 * and so many more for each edge: a few seconds for the checker, or a few times the graph. */
enum {
    BASE_SET_VERTICES = 1 << 24,
    SET_VERTICES_PER_EDGE = 4
};

/* The dual solution as a line: the odd sets and the vertices, each times its value. */
static mkec_line derive_from_dual(mkec_search *search, const mkec_problem *problem,
                                  const mkec_heaviest_matching *found) {
    mkec_line first_set = mkec_proof_mark(search) + 1;
    for (const mkec_odd_set *set = found->sets; set < found->sets + found->set_count; set++) {
        for (uint32_t i = set->first; i < set->first + set->size; i++) {
            mkec_add_vertex(search, problem, found->vertices[i], 1);
        }
        mkec_derive_odd_set(search);
    }
    for (uint32_t i = 0; i < found->set_count; i++) {
        mkec_add_line(search, first_set + i, found->sets[i].value);
    }
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        mkec_add_vertex(search, problem, v, found->prices[v]);
    }
    return mkec_derive_sum(search, MKEC_DUAL_SCALE);
}

void mkec_solve_one_color(mkec_search *search, mkec_problem *problem) {
    MKEC_ASSERT(search->k == 1);
    int32_t *colors = mkec_search_take(search, problem->graph.edge_count, sizeof *colors);
    mkec_heaviest_matching found;
    if (!colors || !mkec_find_heaviest_matching(search, problem, &found)) {
        return;
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        colors[e] = found.matched[e] ? 0 : MKEC_UNCOLORED;
    }
    mkec_ledger_adopt(search, problem, colors);
    uint64_t most = BASE_SET_VERTICES + SET_VERTICES_PER_EDGE * (uint64_t)problem->graph.edge_count;
    if (search->proof && !mkec_limit_odd_sets(search, problem, most, &found)) {
        return;
    }
    mkec_line line = search->proof ? derive_from_dual(search, problem, &found) : MKEC_NO_LINE;
    mkec_ledger_prove(search, problem, MKEC_RULE_HEAVIEST_MATCHING, found.bound, line);
}
