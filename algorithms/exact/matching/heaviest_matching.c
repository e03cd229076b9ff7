/* Turns the flow into a start for the blossom algorithm, and its end into the result.
 *
 * The algorithm needs prices that cover every edge, and a matching of tight edges. An optimal flow
 * uses only tight edges, and fills every vertex that has a price. Rounding it leaves just one such
 * vertex unmatched on each odd cycle of half-used edges, and only these need a tree. */
#include "exact/matching/heaviest_matching.h"

#include "exact/matching/alternating_trees.h"
#include "exact/matching/flow.h"

#include <string.h>

/* The flow lets an arc that it uses weigh more than its prices, and the dual here does not. So the
 * two ends share the excess. In an optimal flow neither has another used arc, and the sum of the
 * prices stays optimal. */
static void cover_edges(mkec_search *search, const mkec_problem *problem, mkec_wide *covering) {
    MKEC_SCRATCH_SCOPE(search);
    uint32_t n = problem->graph.vertex_count;
    mkec_price *prices = problem->flow
                             ? mkec_search_copy(search, problem->prices, n, sizeof *prices)
                             : mkec_search_take(search, n, sizeof *prices);
    if (!prices) {
        return;
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        uint64_t weight = mkec_edge_weight(problem, e);
        for (uint32_t copy = 0; copy < 2; copy++) {
            uint64_t *at_u = &prices[problem->graph.edges[e].u].copy[copy];
            uint64_t *at_v = &prices[problem->graph.edges[e].v].copy[1 - copy];
            if (weight > *at_u + *at_v) {
                *at_u += (weight - *at_u - *at_v) / 2;
                *at_v = weight - *at_u;
            }
        }
    }
    for (uint32_t v = 0; v < n; v++) {
        covering[v] = MKEC_DUAL_SCALE / 2 * ((mkec_wide)prices[v].copy[0] + prices[v].copy[1]);
    }
    search->workspace.work += problem->graph.edge_count;
}

/* The rounding of an optimal flow passes whole. Any other flow may lose edges here. */
static void match_rounded_flow(mkec_blossoms *all, const mkec_wide *prices) {
    const mkec_problem *problem = all->problem;
    MKEC_SCRATCH_SCOPE(all->search);
    bool *chosen = mkec_search_take(all->search, problem->graph.edge_count, sizeof *chosen);
    if (!chosen) {
        return;
    }
    mkec_round_flow(all->search, problem, chosen);
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        mkec_edge ends = problem->graph.edges[e];
        if (chosen[e] && all->outermost[ends.u].matched == MKEC_NONE &&
            all->outermost[ends.v].matched == MKEC_NONE &&
            prices[ends.u] + prices[ends.v] == mkec_scaled_weight(problem, e)) {
            mkec_match_arc(all, 2 * e);
        }
    }
    all->search->workspace.work += problem->graph.edge_count;
}

/* Expands the blossom of `leader` until that vertex is alone, which decides the matching inside,
 * and lists those of its sets that have a value. `first` is the place of its vertices in the
 * result. */
static void list_sets(mkec_blossoms *all, uint32_t leader, uint32_t first,
                      mkec_heaviest_matching *result) {
    const mkec_blossom *blossom = &all->outermost[leader];
    while (blossom->size > 1) {
        if (blossom->value > 0) {
            result->sets[result->set_count++] =
                (mkec_odd_set){blossom->value, first, blossom->size};
        }
        mkec_expand_blossom(all, leader);
    }
}

/* A blossom's vertices follow its leader in the list. So by the time that a vertex is reached, all
 * blossoms around it that have another leader have been taken apart. */
static void read_result(mkec_blossoms *all, mkec_heaviest_matching *result) {
    uint32_t n = all->problem->graph.vertex_count;
    uint32_t count = 0;
    for (uint32_t leader = 0; leader < n; leader++) {
        if (all->vertices[leader].leader == leader) {
            mkec_set_label(all, leader, MKEC_UNLABELED);
            for (MKEC_VERTICES_FROM(v, all, leader, all->outermost[leader].size)) {
                result->vertices[count++] = v;
            }
        }
    }
    MKEC_ASSERT(count == n);
    for (uint32_t i = 0; i < n; i++) {
        uint32_t v = result->vertices[i];
        list_sets(all, v, i, result);
        result->prices[v] = mkec_current_price(all, v);
        if (all->outermost[v].matched != MKEC_NONE) {
            result->matched[all->outermost[v].matched / 2] = true;
        }
    }
    all->search->workspace.work += 2 * (uint64_t)n + all->problem->graph.edge_count / 2;
}

static void add_up(const mkec_problem *problem, mkec_heaviest_matching *result) {
    result->weight = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        result->weight += result->matched[e] ? mkec_edge_weight(problem, e) : 0;
    }
    mkec_wide sum = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        sum += result->prices[v];
    }
    for (uint32_t i = 0; i < result->set_count; i++) {
        sum += result->sets[i].value * (result->sets[i].size / 2);
    }
    uint64_t total = mkec_total_weight(problem);
    result->bound = sum / MKEC_DUAL_SCALE < total ? (uint64_t)(sum / MKEC_DUAL_SCALE) : total;
    result->optimal = sum == MKEC_DUAL_SCALE * (mkec_wide)result->weight;
}

bool mkec_find_heaviest_matching(mkec_search *search, const mkec_problem *problem,
                                 mkec_heaviest_matching *result) {
    uint32_t n = problem->graph.vertex_count;
    *result = (mkec_heaviest_matching){0};
    result->matched = mkec_search_take(search, problem->graph.edge_count, sizeof(bool));
    result->prices = mkec_search_take(search, n, sizeof *result->prices);
    result->vertices = mkec_search_take(search, n, sizeof *result->vertices);
    result->sets = mkec_search_take(search, n / 2, sizeof *result->sets);
    if (search->status != MKEC_OK) {
        return false;
    }
    cover_edges(search, problem, result->prices);
    MKEC_SCRATCH_SCOPE(search);
    mkec_blossoms all;
    if (!mkec_start_blossoms(search, problem, result->prices, &all)) {
        return false;
    }
    if (problem->flow) {
        match_rounded_flow(&all, result->prices);
    }
    mkec_grow_trees(&all);
    read_result(&all, result);
    add_up(problem, result);
    MKEC_ASSERT(result->optimal || mkec_search_is_over(search));
    return search->status == MKEC_OK;
}

/* A key that is least for the most value per vertex. The bits of a positive double have the order
 * of its value. */
static uint64_t rank_of(mkec_odd_set set) {
    double per_vertex = (double)set.value / set.size;
    uint64_t bits;
    memcpy(&bits, &per_vertex, sizeof bits);
    return UINT64_MAX - bits;
}

/* Each vertex of a set that goes gets half its value, so the edges inside are paid as before. The
 * sets are ranges, and `steps` has the differences between the gains of neighbouring places. */
bool mkec_limit_odd_sets(mkec_search *search, const mkec_problem *problem, uint64_t total_size,
                         mkec_heaviest_matching *result) {
    MKEC_SCRATCH_SCOPE(search);
    uint32_t n = problem->graph.vertex_count;
    mkec_ranked *order = mkec_search_take(search, result->set_count, sizeof *order);
    mkec_wide *steps = mkec_search_take(search, (size_t)n + 1, sizeof *steps);
    if (search->status != MKEC_OK) {
        return false;
    }
    for (uint32_t i = 0; i < result->set_count; i++) {
        order[i] = (mkec_ranked){rank_of(result->sets[i]), i};
    }
    mkec_sort(order, result->set_count, sizeof *order);
    for (uint32_t i = 0; i < result->set_count; i++) {
        mkec_odd_set *set = &result->sets[order[i].index];
        if (set->size <= total_size) {
            total_size -= set->size;
        } else {
            steps[set->first] += set->value / 2;
            steps[set->first + set->size] -= set->value / 2;
            set->value = 0;
        }
    }
    for (uint32_t i = 0; i < n; i++) {
        result->prices[result->vertices[i]] += steps[i];
        steps[i + 1] += steps[i];
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < result->set_count; i++) {
        result->sets[kept] = result->sets[i];
        kept += result->sets[i].value > 0;
    }
    result->set_count = kept;
    add_up(problem, result);
    return true;
}
