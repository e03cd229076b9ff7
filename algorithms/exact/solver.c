/* Most graphs close at once: a maximum k-matching bounds the optimum, and can be coloured. What
 * stays open is peeled and split into components. These take turns, with more effort in each pass,
 * so that one hard component cannot starve the others. */
#include "exact/solver.h"

#include "core/bits.h"
#include "core/graph_check.h"
#include "exact/barrier.h"
#include "exact/branch_and_cut.h"
#include "exact/flow.h"
#include "exact/local_search.h"
#include "exact/peeling.h"
#include "exact/sat.h"
#include "exact/weighted_search.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_PATIENCE = 8,
    FIRST_ROAMING = 24,
    GROWTH = 4,
    MAX_SCALE = 1 << 20
};

typedef struct {
    uint32_t first, count; /* its stretch of the edge list */
    uint64_t lower, upper;
} component;

typedef struct {
    mkec_search *search;
    mkec_problem *whole;
    uint32_t *edges; /* by component */
    uint32_t *names;
    component *open;
    uint32_t open_count;
    bool behind_barrier;
} decomposition;

/* Steps for the first pass. A large component gets few per edge, so that a limit finds it with the
 * cheap gains already made. */
static uint64_t first_share(uint64_t edge_count) {
    uint64_t if_small = 8000 * (edge_count + 50);
    uint64_t if_large = 100 * edge_count + 20000000;
    return if_small < if_large ? if_small : if_large;
}

static uint32_t narrow(mkec_search *search, mkec_problem *problem, uint64_t effort,
                       bool behind_barrier);
static void close_gap(mkec_search *search, mkec_problem *whole, const bool *matched,
                      bool behind_barrier);

static void improve(mkec_search *search, mkec_problem *part, uint64_t steps, uint32_t misses) {
    uint64_t limit = mkec_search_restrict(search, steps);
    mkec_improve_coloring(search, part, misses);
    search->work_limit = limit;
}

/* False if even the rest of the graph stayed open, so that the whole is out of reach for now. */
static bool go_behind_barrier(mkec_search *search, mkec_problem *part, uint64_t steps) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    mkec_barrier barrier;
    bool closed = true;
    if (part->lower < part->upper && mkec_find_barrier(search, part, &barrier)) {
        uint64_t left = mkec_search_steps_left(search) / 3 * 2; /* lifting needs some too */
        narrow(search, &barrier.rest, steps < left ? steps : left, true);
        mkec_lift_barrier(search, part, &barrier);
        closed = barrier.rest.lower == barrier.rest.upper;
    }
    mkec_scratch_rewind(&search->workspace, mark);
    return closed;
}

/* Cheap methods first, each with its share of the steps. */
static void attack(mkec_search *search, mkec_problem *part, uint64_t steps, bool behind_barrier) {
    uint64_t per_color = part->graph.vertex_count / 2;
    if (per_color * search->k < part->upper) {
        mkec_limit_optimum(search, part, per_color * search->k);
    }
    improve(search, part, steps / 4, MKEC_FEW_MISSES);
    if (!behind_barrier && !go_behind_barrier(search, part, 2 * steps)) {
        steps /= 4;
    }
    improve(search, part, steps / 4, MKEC_MANY_MISSES);

    uint64_t limit = mkec_search_restrict(search, steps);
    mkec_branch_and_cut(search, part);
    search->work_limit = limit;

    /* Snarks are cubic. With more colours the obstacles are mostly odd sets, which defeat SAT. */
    mkec_search_restrict(search, search->k <= 3 ? steps : steps / 8);
    while (part->lower < part->upper && mkec_sat_reach_upper(search, part) == MKEC_UNCOLORABLE) {
        mkec_limit_optimum(search, part, part->upper - 1);
    }
    search->work_limit = limit;

    improve(search, part, steps / 4, UINT32_MAX);
}

/* Optimises the flow, and returns the bound from its prices. */
static uint64_t bound_by_flow(mkec_search *search, mkec_problem *problem) {
    mkec_optimize_flow(search, problem);
    mkec_wide priced = mkec_double_bound(search, problem) / 2;
    uint64_t bound = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        bound += problem->weights[e];
    }
    bound = priced < bound ? (uint64_t)priced : bound;
    mkec_limit_optimum(search, problem, bound);
    return bound;
}

/* An edge that weighs less than the prices of its ends lowers their bound by the difference. If
 * that leads below the present colouring, no optimum has the edge. Solves the graph without such
 * edges, unless it would keep more than `most`; says whether it did. */
static bool solve_without_light_edges(mkec_search *search, mkec_problem *problem, uint32_t most) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    bool *kept = mkec_search_take(search, problem->graph.edge_count, sizeof *kept);
    mkec_wide gap = mkec_double_bound(search, problem) - 2 * (mkec_wide)problem->lower;
    uint32_t count = 0;
    for (uint32_t e = 0; kept && e < problem->graph.edge_count; e++) {
        kept[e] = mkec_double_gain(problem, e) >= -gap;
        count += kept[e];
    }
    mkec_problem part;
    uint32_t *edges =
        kept && count <= most ? mkec_extract_flagged(search, problem, kept, &part) : NULL;
    if (edges) {
        part.upper = problem->upper;
        close_gap(search, &part, NULL, false);
        mkec_copy_colors_back(problem, edges, &part);
        problem->upper = part.upper;
    }
    mkec_scratch_rewind(&search->workspace, mark);
    return edges != NULL;
}

/* Where all weights are equal, the methods that count edges apply. */
static bool solve_by_counting(mkec_search *search, mkec_problem *problem, uint64_t effort) {
    uint64_t weight = problem->weights[0];
    for (uint32_t e = 1; e < problem->graph.edge_count; e++) {
        if (problem->weights[e] != weight) {
            return false;
        }
    }
    mkec_problem counted = mkec_without_weights(problem);
    counted.upper = mkec_smaller(counted.upper, problem->upper / weight);
    narrow(search, &counted, effort, false);
    problem->lower = counted.lower * weight;
    problem->upper = counted.upper * weight;
    return true;
}

static void attack_weighted(mkec_search *search, mkec_problem *part, uint64_t steps) {
    bound_by_flow(search, part);
    if (part->lower == part->upper || solve_by_counting(search, part, 4 * steps)) {
        return;
    }
    uint64_t limit = mkec_search_restrict(search, steps);
    mkec_dive(search, part, MKEC_FEW_MISSES);
    search->work_limit = limit;

    mkec_search_restrict(search, 2 * steps);
    uint32_t m = part->graph.edge_count;
    if (part->lower < part->upper && !solve_without_light_edges(search, part, m - m / 4 - 1)) {
        mkec_branch_and_cut(search, part);
    }
    search->work_limit = limit;
}

static void take_turn(decomposition *d, component *c, uint32_t scale) {
    size_t mark = mkec_scratch_mark(&d->search->workspace);
    const uint32_t *edges = d->edges + c->first;
    mkec_problem part;
    if (mkec_extract(d->search, d->whole, edges, c->count, d->names, &part)) {
        /* The bound on the whole leaves this part only so much to gain. */
        part.upper = mkec_smaller(c->upper, part.lower + (d->whole->upper - d->whole->lower));
        if (part.weights) {
            attack_weighted(d->search, &part, scale * first_share(c->count));
        } else {
            attack(d->search, &part, scale * first_share(c->count), d->behind_barrier);
        }
        for (uint32_t i = 0; i < c->count; i++) {
            d->whole->colors[edges[i]] = part.colors[i];
        }
        d->whole->lower += part.lower - c->lower;
        c->lower = part.lower;
        c->upper = part.upper;
    }
    mkec_scratch_rewind(&d->search->workspace, mark);
}

/* Counts the peeled edges as coloured, which they will be. `matched` is a maximum k-matching, which
 * bounds each component, or NULL. */
static bool split(decomposition *d, const mkec_peeling *peeling, const bool *matched) {
    const mkec_graph graph = d->whole->graph;
    bool *reached = mkec_search_take(d->search, graph.vertex_count, sizeof *reached);
    d->edges = mkec_search_take(d->search, graph.edge_count, sizeof *d->edges);
    d->names = mkec_search_take(d->search, graph.vertex_count, sizeof *d->names);
    d->open = mkec_search_take(d->search, graph.vertex_count / 2 + 1, sizeof *d->open);
    if (!reached || !d->edges || !d->names || !d->open) {
        return false;
    }
    d->whole->lower = 0;
    for (uint32_t i = 0; i < peeling->count; i++) {
        d->whole->lower += mkec_edge_weight(d->whole, peeling->order[i].edge);
    }
    for (uint32_t e = 0, listed = 0; e < graph.edge_count; e++) {
        if (!peeling->kept[e]) {
            continue;
        }
        component c = {.first = listed};
        c.count =
            mkec_collect_ball(d->whole, e, MKEC_NONE, peeling->kept, reached, d->edges + listed);
        for (; listed < c.first + c.count; listed++) {
            uint32_t edge = d->edges[listed];
            uint64_t weight = mkec_edge_weight(d->whole, edge);
            c.lower += d->whole->colors[edge] != MKEC_UNCOLORED ? weight : 0;
            c.upper += !matched || matched[edge] ? weight : 0;
        }
        d->whole->lower += c.lower;
        d->open[d->open_count] = c;
        d->open_count += c.lower < c.upper;
    }
    return true;
}

static int by_size(const void *a, const void *b) {
    const component *x = a;
    const component *y = b;
    return x->count != y->count ? (x->count > y->count) - (x->count < y->count)
                                : (x->first > y->first) - (x->first < y->first);
}

static void close_gap(mkec_search *search, mkec_problem *whole, const bool *matched,
                      bool behind_barrier) {
    mkec_peeling peeling;
    decomposition d = {.search = search, .whole = whole, .behind_barrier = behind_barrier};
    if (!mkec_peel(search, whole, &peeling) || !split(&d, &peeling, matched)) {
        return;
    }
    qsort(d.open, d.open_count, sizeof *d.open, by_size);
    for (uint32_t scale = 1; whole->lower < whole->upper && !mkec_search_is_over(search);
         scale = mkec_min(scale * GROWTH, MAX_SCALE)) {
        uint64_t gap = 0;
        for (component *c = d.open; c < d.open + d.open_count; c++) {
            if (c->lower < c->upper && !mkec_search_is_over(search)) {
                take_turn(&d, c, scale);
            }
            gap += c->upper - c->lower;
        }
        whole->upper = mkec_smaller(whole->upper, whole->lower + gap);
    }
    mkec_unpeel(search, whole, &peeling);
}

/* Shares no state with the search: no vertex may see a colour twice. */
static void verify(mkec_search *search, const mkec_problem *problem) {
    uint32_t *last_seen_at = mkec_search_take(search, search->k, sizeof *last_seen_at);
    if (!last_seen_at) {
        return;
    }
    bool proper = true;
    mkec_wide ends = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        for (uint32_t i = problem->incidence.start[v]; i < problem->incidence.start[v + 1]; i++) {
            int32_t color = problem->colors[problem->incidence.entries[i].edge];
            if (color != MKEC_UNCOLORED) {
                proper = proper && (uint32_t)color < search->k && last_seen_at[color] != v + 1;
                last_seen_at[proper ? color : 0] = v + 1;
                ends += mkec_edge_weight(problem, problem->incidence.entries[i].edge);
            }
        }
    }
    if (!proper || ends != 2 * (mkec_wide)problem->lower || problem->lower > problem->upper) {
        mkec_search_check(search, MKEC_SOLVER_FAILED);
    }
}

/* The first interval, and then a search of `effort` steps. Returns the k-matching's bound. */
static uint32_t narrow(mkec_search *search, mkec_problem *problem, uint64_t effort,
                       bool behind_barrier) {
    bool *matched = mkec_search_take(search, problem->graph.edge_count, sizeof *matched);
    if (!matched) {
        return problem->graph.edge_count;
    }
    uint32_t k_matching = mkec_match_from_coloring(search, problem, matched);
    problem->upper = mkec_smaller(problem->upper, k_matching);
    if (problem->lower < problem->upper) {
        mkec_follow_matching(search, problem, matched, FIRST_PATIENCE, FIRST_ROAMING);
    }
    uint64_t limit = mkec_search_restrict(search, effort);
    /* A search that is not over has not cut the matching short, which close_gap relies on. */
    if (problem->lower < problem->upper && !mkec_search_is_over(search)) {
        close_gap(search, problem, matched, behind_barrier);
    }
    search->work_limit = limit;
    return k_matching;
}

static uint64_t greatest_common_divisor(const uint64_t *numbers, uint32_t count) {
    uint64_t divisor = 0;
    for (uint32_t i = 0; i < count && divisor != 1; i++) {
        for (uint64_t other = numbers[i]; divisor != other && other != 0;) {
            uint64_t remainder = divisor % other;
            divisor = other;
            other = remainder;
        }
    }
    return divisor;
}

/* The same under weights. Returns the fractional k-matching's bound. */
static uint64_t narrow_weighted(mkec_search *search, mkec_problem *problem, uint64_t effort) {
    problem->unit = greatest_common_divisor(problem->weights, problem->graph.edge_count);
    uint64_t k_matching = bound_by_flow(search, problem);
    if (problem->lower == problem->upper || solve_by_counting(search, problem, effort)) {
        return k_matching;
    }
    mkec_follow_flow(search, problem);
    uint64_t limit = mkec_search_restrict(search, effort);
    if (problem->lower < problem->upper && !mkec_search_is_over(search)) {
        solve_without_light_edges(search, problem, problem->graph.edge_count);
    }
    search->work_limit = limit;
    return k_matching;
}

mkec_status mkec_solve_from(mkec_search *search, mkec_problem problem, mkec_exact_limits limits,
                            mkec_exact_weighted_result *result) {
    if (!(limits.seconds >= 0)) {
        return MKEC_INVALID_ARGUMENT;
    }
    size_t mark = mkec_scratch_mark(&search->workspace);
    mkec_search_start(search, limits.seconds);
    problem.lower = mkec_weigh_coloring(&problem, problem.colors);
    uint64_t k_matching = problem.upper;
    if (mkec_search_check(
            search, mkec_build_incidence(&search->workspace, &problem.graph, &problem.incidence))) {
        k_matching = problem.weights ? narrow_weighted(search, &problem, limits.effort)
                                     : narrow(search, &problem, limits.effort, false);
        verify(search, &problem);
    }
    mkec_scratch_rewind(&search->workspace, mark);
    bool finished = problem.lower == k_matching;
    *result = (mkec_exact_weighted_result){problem.graph.edge_count, k_matching, problem.lower,
                                           problem.upper, search->timed_out && !finished};
    return search->status;
}

mkec_exact_result mkec_as_counts(mkec_exact_weighted_result result) {
    return (mkec_exact_result){result.edge_count, (uint32_t)result.k_matching,
                               (uint32_t)result.lower, (uint32_t)result.upper, result.timed_out};
}

/* Checks the weights, and starts with no flow and no prices. */
static mkec_status add_weights(mkec_search *search, mkec_problem *problem,
                               const uint64_t *weights) {
    problem->weights = weights;
    problem->upper = 0;
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        if (weights[e] == 0) {
            return MKEC_INVALID_ARGUMENT;
        }
        if (weights[e] > MKEC_MAX_WEIGHT - problem->upper) {
            return MKEC_TOO_LARGE;
        }
        problem->upper += weights[e];
    }
    problem->flow = mkec_search_take(search, problem->graph.edge_count, sizeof *problem->flow);
    problem->prices = mkec_search_take(search, problem->graph.vertex_count, sizeof(mkec_price));
    return search->status;
}

/* Counts edges if `weights` is NULL. */
static mkec_status solve_graph(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                               const mkec_exact_limits *limits, int32_t *colors,
                               mkec_exact_weighted_result *result) {
    if (k < 1 || k > MKEC_MAX_K) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_search search = {.k = k};
    mkec_problem problem = {0};
    mkec_workspace_init(&search.workspace, 0);
    mkec_status status = mkec_check_graph(&search.workspace, graph);
    if (status == MKEC_OK) {
        problem = (mkec_problem){.graph = *graph, .colors = colors, .upper = graph->edge_count};
        status = weights ? add_weights(&search, &problem, weights) : MKEC_OK;
    }
    if (status == MKEC_OK && !colors) {
        problem.colors = mkec_scratch(&search.workspace, graph->edge_count, sizeof *colors);
        status = problem.colors ? MKEC_OK : MKEC_OUT_OF_MEMORY;
    }
    if (status == MKEC_OK) {
        memset(problem.colors, 0xff, graph->edge_count * sizeof *colors);
        status = mkec_solve_from(&search, problem,
                                 limits ? *limits : (mkec_exact_limits){MKEC_EFFORT_THOROUGH, 0},
                                 result);
    }
    mkec_workspace_free(&search.workspace);
    return status;
}

mkec_status mkec_exact_solve(const mkec_graph *graph, uint32_t k, const mkec_exact_limits *limits,
                             int32_t *colors, mkec_exact_result *result) {
    if (!result) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_exact_weighted_result found = {0};
    mkec_status status = solve_graph(graph, NULL, k, limits, colors, &found);
    *result = mkec_as_counts(found);
    return status;
}

mkec_status mkec_exact_solve_weighted(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                                      const mkec_exact_limits *limits, int32_t *colors,
                                      mkec_exact_weighted_result *result) {
    return result && graph && (weights || graph->edge_count == 0)
               ? solve_graph(graph, weights, k, limits, colors, result)
               : MKEC_INVALID_ARGUMENT;
}
