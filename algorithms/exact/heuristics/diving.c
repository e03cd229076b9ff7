/* Colourings that follow the flow. The rounded flow is a heavy choice of edges, nearly all of which
 * can be coloured. A dive, as in integer programming, then bans the edges that could not, optimises
 * the flow without them, and rounds again. Each level of a dive costs one repair of the flow, and
 * local search on the whole graph. */
#include "exact/heuristics/weighted_search.h"

#include "core/bits.h"
#include "exact/heuristics/local_search.h"
#include "exact/matching/flow.h"

#include <string.h>

enum {
    COLORING_MISSES = 3, /* rounds without a gain, after which a choice is left as it is */
    MOVES_PER_COLOR = 2, /* the patience of a hole in such a round */
    DIVE_DEPTH = 12,     /* levels, after which a fresh dive is tried instead */
    /* An edge's worth is its reduced cost, plus 1/8, 1/16 or 1/32 of the rest of its weight. */
    LEAST_WORTH_SHIFT = 3,
    WORTH_SHIFTS = 3
};

static int32_t *copy_colors(mkec_search *search, const mkec_problem *problem) {
    return mkec_search_copy(search, problem->colors, problem->graph.edge_count, sizeof(int32_t));
}

/* Turns the trial's colouring into one of chosen edges only, which can nearly all be coloured. It
 * first colours as many as it can, and then sees to it by exchanges that those left out are light.
 * With k <= 2 the choice consists of paths and cycles, where random moves cannot help. */
static void color_most(mkec_search *search, mkec_problem *trial, const bool *chosen) {
    MKEC_SCRATCH_SCOPE(search);
    mkec_problem part;
    bool extracted = mkec_extract_flagged(search, trial, chosen, &part);
    bool *all = extracted ? mkec_search_take(search, part.graph.edge_count, sizeof *all) : NULL;
    if (!all) {
        return;
    }
    memset(all, true, part.graph.edge_count);
    mkec_problem counted = mkec_without_weights(&part);
    uint32_t patience = search->k <= 2 ? 0 : MOVES_PER_COLOR * search->k;
    for (uint32_t missed = 0; missed < COLORING_MISSES && mkec_is_open(&counted);) {
        uint64_t before = mkec_lower(&counted);
        mkec_follow_matching(search, &counted, all, UINT64_MAX, patience, 0);
        missed += patience == 0 ? COLORING_MISSES : mkec_lower(&counted) == before;
    }
    if (mkec_is_open(&counted)) {
        mkec_make_exchanges(search, &part, part.colors);
    }
    mkec_ledger_take_colors(search, trial, &part, false);
}

/* Turns `colors` into a colouring of chosen edges only, which leaves out those of little `worth`.
 * The problem is offered that colouring, and a copy of it that exchanges have completed. */
static void color_choice(mkec_search *search, mkec_problem *problem, const bool *chosen,
                         const uint64_t *worth, int32_t *colors) {
    MKEC_SCRATCH_SCOPE(search);
    mkec_problem trial = *problem;
    trial.weights = worth;
    trial.colors = colors;
    trial.flow = NULL;
    color_most(search, &trial, chosen);
    mkec_ledger_adopt(search, problem, colors);
    int32_t *completed = mkec_is_open(problem) ? copy_colors(search, &trial) : NULL;
    if (completed) {
        mkec_make_exchanges(search, problem, completed);
        mkec_ledger_adopt(search, problem, completed);
    }
}

void mkec_color_heaviest(mkec_search *search, mkec_problem *problem, const bool *chosen) {
    MKEC_SCRATCH_SCOPE(search);
    int32_t *colors = copy_colors(search, problem);
    if (colors) {
        color_choice(search, problem, chosen, problem->weights, colors);
    }
}

void mkec_follow_flow(mkec_search *search, mkec_problem *problem) {
    bool *chosen = mkec_search_take(search, problem->graph.edge_count, sizeof *chosen);
    if (chosen) {
        mkec_round_flow(search, problem, chosen);
        mkec_color_heaviest(search, problem, chosen);
    }
}

/* Leaving an edge of the flow out costs at least its reduced cost and at most its weight. Its worth
 * is a random point between the two, so that dives differ. */
static void estimate_worth(mkec_search *search, const mkec_problem *problem, uint64_t *worth) {
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        mkec_wide reduced_cost = problem->flow[e] ? mkec_double_reduced_cost(problem, e) / 2 : 0;
        uint64_t least = reduced_cost > 0 ? (uint64_t)reduced_cost : 0;
        uint32_t shift = problem->flow[e] ? LEAST_WORTH_SHIFT + mkec_draw(search, WORTH_SHIFTS) : 0;
        worth[e] = mkec_larger(1, least + ((problem->weights[e] - least) >> shift));
    }
}

/* Bans edges by giving them the weight 0: the chosen edges that stayed uncoloured, and one
 * half-used edge at each vertex that the rounding left an edge short. False if there are none. */
static bool ban_edges(const mkec_problem *trial, const bool *chosen, uint64_t *weights,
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
    MKEC_SCRATCH_SCOPE(search);
    uint32_t m = problem->graph.edge_count;
    uint32_t n = problem->graph.vertex_count;
    mkec_problem trial = *problem;
    uint64_t *weights = mkec_search_copy(search, problem->weights, m, sizeof *weights);
    trial.weights = weights;
    trial.colors = copy_colors(search, problem);
    trial.flow = mkec_search_copy(search, problem->flow, m, sizeof *trial.flow);
    trial.prices = mkec_search_copy(search, problem->prices, n, sizeof *trial.prices);
    uint64_t *worth = mkec_search_take(search, m, sizeof *worth);
    bool *chosen = mkec_search_take(search, m, sizeof *chosen);
    int32_t *shortfall = mkec_search_take(search, n, sizeof *shortfall);
    for (uint32_t depth = 0; depth < DIVE_DEPTH && !mkec_search_is_over(search); depth++) {
        mkec_round_flow(search, &trial, chosen);
        estimate_worth(search, &trial, worth);
        color_choice(search, problem, chosen, worth, trial.colors);
        if (!mkec_is_open(problem) || !ban_edges(&trial, chosen, weights, shortfall)) {
            return;
        }
        mkec_optimize_flow(search, &trial);
        search->workspace.work += 2 * (uint64_t)m;
        if (mkec_double_bound(search, &trial) / 2 <= mkec_lower(problem)) {
            return; /* without the banned edges, no colouring can be better */
        }
    }
}

void mkec_dive(mkec_search *search, mkec_problem *problem, uint32_t misses) {
    for (uint32_t missed = 0; missed < misses && mkec_should_go_on(search, problem);) {
        uint64_t before = mkec_lower(problem);
        dive_once(search, problem);
        missed = mkec_lower(problem) > before ? 0 : missed + 1;
    }
}
