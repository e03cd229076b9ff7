/* Most graphs close at once: a maximum k-matching bounds the optimum, and can be coloured. What
 * stays open is peeled and split into components. These take turns, with more effort in each pass,
 * so that one hard component cannot starve the others. */
#include "exact/schedule/narrowing.h"

#include "core/bits.h"
#include "exact/heuristics/local_search.h"
#include "exact/heuristics/weighted_search.h"
#include "exact/matching/flow.h"
#include "exact/schedule/component_search.h"
#include "exact/schedule/peeling.h"

#include <stdlib.h>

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
    uint32_t open_edges; /* in these, at the start */
    bool behind_barrier;
} decomposition;

/* Steps for the first pass. A large component gets few per edge, so that a limit finds it with the
 * cheap gains already made. */
static uint64_t first_share(uint64_t edge_count, uint64_t open_edges) {
    return (edge_count + 50) * mkec_smaller(8000, 100 + 20000000 / open_edges);
}

static void take_turn(decomposition *d, component *c, uint32_t scale) {
    size_t mark = mkec_scratch_mark(&d->search->workspace);
    const uint32_t *edges = d->edges + c->first;
    mkec_problem part;
    if (mkec_extract(d->search, d->whole, edges, c->count, d->names, &part)) {
        /* The bound on the whole leaves this part only so much to gain. */
        part.upper = mkec_smaller(c->upper, part.lower + (d->whole->upper - d->whole->lower));
        mkec_search_component(d->search, &part, scale * first_share(c->count, d->open_edges),
                              d->behind_barrier);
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
        d->open_edges += c.lower < c.upper ? c.count : 0;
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

bool mkec_solve_without_light_edges(mkec_search *search, mkec_problem *problem, uint32_t most) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    bool *kept = mkec_search_take(search, problem->graph.edge_count, sizeof *kept);
    mkec_wide room =
        mkec_double_bound(search, problem) - 2 * (mkec_wide)mkec_next_better_weight(problem);
    uint32_t count = 0;
    for (uint32_t e = 0; kept && e < problem->graph.edge_count; e++) {
        kept[e] = problem->colors[e] != MKEC_UNCOLORED || mkec_double_gain(problem, e) >= -room;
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

bool mkec_solve_by_counting(mkec_search *search, mkec_problem *problem, uint64_t effort) {
    uint64_t weight = problem->weights[0];
    for (uint32_t e = 1; e < problem->graph.edge_count; e++) {
        if (problem->weights[e] != weight) {
            return false;
        }
    }
    mkec_problem counted = mkec_without_weights(problem);
    counted.upper = mkec_smaller(counted.upper, problem->upper / weight);
    mkec_narrow(search, &counted, effort, false);
    problem->lower = counted.lower * weight;
    problem->upper = counted.upper * weight;
    return true;
}

uint32_t mkec_narrow(mkec_search *search, mkec_problem *problem, uint64_t effort,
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

uint64_t mkec_narrow_weighted(mkec_search *search, mkec_problem *problem, uint64_t effort) {
    problem->unit = mkec_common_unit(problem->weights, problem->graph.edge_count);
    uint64_t k_matching = mkec_bound_by_flow(search, problem);
    if (problem->lower == problem->upper || mkec_solve_by_counting(search, problem, effort)) {
        return k_matching;
    }
    mkec_follow_flow(search, problem);
    uint64_t limit = mkec_search_restrict(search, effort);
    if (problem->lower < problem->upper && !mkec_search_is_over(search)) {
        mkec_solve_without_light_edges(search, problem, problem->graph.edge_count);
    }
    search->work_limit = limit;
    return k_matching;
}
