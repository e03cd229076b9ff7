#include "exact/heuristics/weighted_search.h"

#include "coloring/chain.h"
#include "exact/heuristics/local_search.h"
#include "exact/matching/flow.h"

#include <stdlib.h>
#include <string.h>

enum {
    PATIENCE_ROUNDS = 3,
    COLOR_PAIRS = 8,
    EXCHANGE_PASSES = 4,
    DIVE_DEPTH = 12
};

typedef struct {
    uint64_t weight;
    uint32_t edge;
} candidate;

typedef struct {
    mkec_search *search;
    const uint64_t *weights;
    const mkec_incidence *incidence;
    mkec_color_table table;
} exchanger;

static int heaviest_first(const void *a, const void *b) {
    const candidate *x = a;
    const candidate *y = b;
    return x->weight != y->weight ? (x->weight < y->weight) - (x->weight > y->weight)
                                  : (x->edge > y->edge) - (x->edge < y->edge);
}

/* The edge that v would give up for another; MKEC_NONE if it has a free colour. */
static uint32_t lightest_at(exchanger *x, uint32_t v) {
    if (mkec_table_free_color(&x->table, v) != MKEC_ABSENT) {
        return MKEC_NONE;
    }
    uint32_t lightest = mkec_table_arc(&x->table, v, 0).edge;
    for (uint32_t color = 1; color < x->table.palette_size; color++) {
        uint32_t edge = mkec_table_arc(&x->table, v, color).edge;
        lightest = x->weights[edge] < x->weights[lightest] ? edge : lightest;
    }
    x->search->workspace.work += 1 + x->table.palette_size / 4;
    return lightest;
}

static uint64_t weight_or_zero(const exchanger *x, uint32_t edge) {
    return edge == MKEC_NONE ? 0 : x->weights[edge];
}

/* Both ends have a free colour, and none in common. The path from u in those two colours either
 * can be flipped, or closes an odd cycle, which must lose an edge lighter than `budget`. */
static bool open_odd_cycle(exchanger *x, uint32_t edge, uint64_t budget) {
    mkec_edge ends = x->table.graph.edges[edge];
    uint32_t free_at_u = mkec_draw_free_color(x->search, &x->table, ends.u);
    uint32_t free_at_v = mkec_draw_free_color(x->search, &x->table, ends.v);
    uint32_t lightest = MKEC_NONE;
    uint32_t v = ends.u;
    for (uint32_t color = free_at_v;; color ^= free_at_u ^ free_at_v) {
        mkec_arc arc = mkec_table_arc(&x->table, v, color);
        if (arc.edge == MKEC_ABSENT) {
            break;
        }
        if (x->weights[arc.edge] < budget) {
            budget = x->weights[lightest = arc.edge];
        }
        v = arc.neighbor;
        x->search->workspace.work++;
    }
    if (v == ends.v) {
        if (lightest == MKEC_NONE) {
            return false;
        }
        mkec_table_uncolor(&x->table, lightest);
    }
    mkec_table_flip_path(&x->table, ends.u, free_at_v, free_at_u);
    mkec_table_color(&x->table, edge, free_at_v);
    return true;
}

/* Colours the edge at the cost of less than its weight, or changes nothing. */
static bool exchange(exchanger *x, uint32_t edge) {
    mkec_edge ends = x->table.graph.edges[edge];
    uint32_t victims[] = {lightest_at(x, ends.u), lightest_at(x, ends.v)};
    uint64_t cost = weight_or_zero(x, victims[0]) + weight_or_zero(x, victims[1]);
    if (cost >= x->weights[edge]) {
        return false;
    }
    uint32_t colors[2] = {0};
    for (size_t i = 0; i < 2; i++) {
        if (victims[i] != MKEC_NONE) {
            colors[i] = (uint32_t)x->table.colors[victims[i]];
            mkec_table_uncolor(&x->table, victims[i]);
        }
    }
    bool colored = mkec_color_by_path(&x->table, edge, x->table.palette_size, MKEC_MAX_COUNT);
    for (uint32_t i = 0; !colored && i < mkec_min(COLOR_PAIRS, x->table.palette_size - 1); i++) {
        colored = open_odd_cycle(x, edge, x->weights[edge] - cost);
    }
    for (size_t i = 0; i < 2 && !colored; i++) {
        if (victims[i] != MKEC_NONE) {
            mkec_table_color(&x->table, victims[i], colors[i]);
        }
    }
    return colored;
}

/* When time is up it still takes common free colours, so that every answer is maximal. */
static bool exchange_all(exchanger *x, candidate *candidates, uint64_t *costs) {
    const mkec_graph graph = x->table.graph;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        costs[v] = mkec_incident_count(x->incidence, v) > x->table.palette_size
                       ? weight_or_zero(x, lightest_at(x, v))
                       : 0;
    }
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        if (x->table.colors[e] == MKEC_UNCOLORED &&
            x->weights[e] > costs[graph.edges[e].u] + costs[graph.edges[e].v]) {
            candidates[count++] = (candidate){x->weights[e], e};
        }
    }
    qsort(candidates, count, sizeof *candidates, heaviest_first);
    x->search->workspace.work += graph.edge_count / 2 + 8 * (uint64_t)count;
    bool gained = false;
    for (const candidate *c = candidates; c < candidates + count; c++) {
        mkec_edge ends = graph.edges[c->edge];
        uint32_t color = mkec_table_common_color(&x->table, ends.u, ends.v, 0, MKEC_MAX_K);
        if (color != MKEC_ABSENT) {
            mkec_table_color(&x->table, c->edge, color);
        } else if (!mkec_search_is_over(x->search)) {
            gained |= exchange(x, c->edge);
        }
    }
    return gained;
}

/* Improves the colouring under `weights`, which need not be the problem's. */
static void make_exchanges(mkec_search *search, const mkec_problem *problem,
                           const uint64_t *weights, int32_t *colors) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    exchanger x = {.search = search, .weights = weights, .incidence = &problem->incidence};
    candidate *candidates = mkec_search_take(search, problem->graph.edge_count, sizeof *candidates);
    uint64_t *costs = mkec_search_take(search, problem->graph.vertex_count, sizeof *costs);
    if (candidates && costs && mkec_open_table(search, &problem->graph, colors, &x.table)) {
        for (uint32_t pass = 0; pass < EXCHANGE_PASSES && exchange_all(&x, candidates, costs);
             pass++) {
        }
    }
    mkec_scratch_rewind(&search->workspace, mark);
}

/* The search for the most edges, on a graph that can nearly be coloured whole. */
static void color_most(mkec_search *search, mkec_problem *part) {
    bool *all = mkec_search_take(search, part->graph.edge_count, sizeof *all);
    if (!all) {
        return;
    }
    memset(all, true, part->graph.edge_count);
    mkec_problem counted = mkec_without_weights(part);
    uint32_t rounds = search->k <= 2 ? 1 : PATIENCE_ROUNDS;
    uint32_t patience = search->k <= 2 ? 0 : 2 * search->k;
    for (uint32_t missed = 0; missed < rounds && counted.lower < counted.upper;) {
        uint64_t before = counted.lower;
        mkec_follow_matching(search, &counted, all, patience, 0);
        missed += counted.lower == before || search->k <= 2;
    }
}

/* Gives `colors` a colouring of chosen edges only, which leaves out those of little `worth`. */
static void color_choice(mkec_search *search, const mkec_problem *problem, const bool *chosen,
                         const uint64_t *worth, int32_t *colors) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    mkec_problem whole = {.graph = problem->graph, .weights = worth, .colors = colors};
    mkec_problem part;
    uint32_t *edges = mkec_extract_flagged(search, &whole, chosen, &part);
    if (edges) {
        color_most(search, &part);
        if (mkec_count_colored(part.colors, part.graph.edge_count) < part.graph.edge_count) {
            make_exchanges(search, &part, part.weights, part.colors);
        }
        mkec_copy_colors_back(&whole, edges, &part);
    }
    mkec_scratch_rewind(&search->workspace, mark);
}

static int32_t *copy_colors(mkec_search *search, const mkec_problem *problem,
                            const int32_t *colors) {
    return mkec_search_copy(search, colors, problem->graph.edge_count, sizeof *colors);
}

static void complete_and_adopt(mkec_search *search, mkec_problem *problem, const int32_t *colors) {
    mkec_adopt_coloring(problem, colors);
    size_t mark = mkec_scratch_mark(&search->workspace);
    int32_t *completed =
        problem->lower < problem->upper ? copy_colors(search, problem, colors) : NULL;
    if (completed) {
        make_exchanges(search, problem, problem->weights, completed);
        mkec_adopt_coloring(problem, completed);
    }
    mkec_scratch_rewind(&search->workspace, mark);
}

void mkec_color_heaviest(mkec_search *search, mkec_problem *problem, const bool *chosen) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    int32_t *colors = copy_colors(search, problem, problem->colors);
    if (colors) {
        color_choice(search, problem, chosen, problem->weights, colors);
        complete_and_adopt(search, problem, colors);
    }
    mkec_scratch_rewind(&search->workspace, mark);
}

void mkec_follow_flow(mkec_search *search, mkec_problem *problem) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    bool *chosen = mkec_search_take(search, problem->graph.edge_count, sizeof *chosen);
    if (chosen) {
        mkec_round_flow(search, problem, chosen);
        mkec_color_heaviest(search, problem, chosen);
    }
    mkec_scratch_rewind(&search->workspace, mark);
}

/* To do without an edge costs at least its gain and at most its weight. Chance picks a point
 * between them, so that dives differ. */
static void estimate_worth(mkec_search *search, const mkec_problem *problem, uint64_t *worth) {
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        mkec_wide gain = problem->flow[e] ? mkec_double_gain(problem, e) / 2 : 0;
        uint64_t least = gain > 0 ? (uint64_t)gain : 0;
        uint32_t shift = problem->flow[e] ? 3 + mkec_random_below(&search->workspace.random, 3) : 0;
        worth[e] = mkec_larger(1, least + ((problem->weights[e] - least) >> shift));
    }
}

/* Bans the chosen edges without a colour, and at each vertex that the rounding left short, one of
 * the half-used edges. False if there are none. */
static bool ban_misfits(const mkec_problem *trial, const bool *chosen, uint64_t *weights,
                        int32_t *shortfall) {
    const mkec_graph graph = trial->graph;
    memset(shortfall, 0, graph.vertex_count * sizeof *shortfall);
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        int32_t halves = (int32_t)mkec_bit_count(trial->flow[e]) - 2 * chosen[e];
        shortfall[graph.edges[e].u] += halves;
        shortfall[graph.edges[e].v] += halves;
    }
    bool banned = false;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        mkec_edge ends = graph.edges[e];
        uint32_t v = shortfall[ends.u] > shortfall[ends.v] ? ends.u : ends.v;
        bool left_out = trial->flow[e] && !chosen[e] && shortfall[v] >= 2;
        if (left_out || (chosen[e] && trial->colors[e] == MKEC_UNCOLORED)) {
            shortfall[v] -= 2 * left_out;
            weights[e] = 0;
            trial->flow[e] = 0;
            banned = true;
        }
    }
    return banned;
}

static void dive_once(mkec_search *search, mkec_problem *problem) {
    uint32_t m = problem->graph.edge_count;
    uint32_t n = problem->graph.vertex_count;
    mkec_problem trial = *problem;
    uint64_t *weights = mkec_search_copy(search, problem->weights, m, sizeof *weights);
    trial.weights = weights;
    trial.colors = copy_colors(search, problem, problem->colors);
    trial.flow = mkec_search_copy(search, problem->flow, m, sizeof *trial.flow);
    trial.prices = mkec_search_copy(search, problem->prices, n, sizeof *trial.prices);
    uint64_t *worth = mkec_search_take(search, m, sizeof *worth);
    bool *chosen = mkec_search_take(search, m, sizeof *chosen);
    int32_t *shortfall = mkec_search_take(search, n, sizeof *shortfall);
    for (uint32_t depth = 0; depth < DIVE_DEPTH && !mkec_search_is_over(search); depth++) {
        mkec_round_flow(search, &trial, chosen);
        estimate_worth(search, &trial, worth);
        color_choice(search, problem, chosen, worth, trial.colors);
        complete_and_adopt(search, problem, trial.colors);
        if (problem->lower == problem->upper || !ban_misfits(&trial, chosen, weights, shortfall)) {
            return;
        }
        mkec_optimize_flow(search, &trial);
        search->workspace.work += 2 * (uint64_t)m;
        if (mkec_double_bound(search, &trial) / 2 <= problem->lower) {
            return;
        }
    }
}

void mkec_dive(mkec_search *search, mkec_problem *problem, uint32_t misses) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    for (uint32_t missed = 0;
         missed < misses && problem->lower < problem->upper && !mkec_search_is_over(search);) {
        uint64_t before = problem->lower;
        dive_once(search, problem);
        mkec_scratch_rewind(&search->workspace, mark);
        missed = problem->lower > before ? 0 : missed + 1;
    }
}
