/* Solves a problem by its connected components. Edges that can always be coloured last are peeled
 * off first (peeling.c), which often breaks a large graph into small pieces. Components share no
 * vertex, so the optimum is the weight of the peeled edges plus the sum of their optima.
 *
 * The open components take turns, the smallest first, and each round gives them more effort than
 * the one before. So one hard component cannot use up the effort that would have closed the others.
 * Between its turns, a component keeps only its colours and its upper bound.
 *
 * Splitting takes O(n + m) time besides sorting the components, and a turn extracts its component
 * in linear time. */
#include "exact/schedule/schedule.h"

#include <string.h>

enum {
    /* In the first round, each open edge brings its component a base effort, and an equal part of a
     * common pool, up to a maximum. So in a large graph the round is short, and the cheap gains are
     * made everywhere before the effort runs out. */
    BASE_EFFORT_PER_EDGE = 100,
    POOLED_EFFORT = 20000000,
    MAX_EFFORT_PER_EDGE = 8000,
    OVERHEAD_IN_EDGES = 50, /* added to each component, for starting GLPK or CaDiCaL */
    GROWTH = 4,             /* of the effort per round, so that repeated work is a small part */
    MAX_SCALE = 1 << 20     /* keeps the effort of a turn far from overflow */
};

typedef struct {
    mkec_ranked edges; /* their number as the key, and the index at which they start in the list */
    mkec_bound upper;
} component;

typedef struct {
    mkec_search *search;
    mkec_problem *whole;
    uint32_t *edges; /* ordered by component */
    uint32_t *names; /* for mkec_extract */
    component *open; /* those whose optimum is not proven */
    uint32_t open_count;
    uint32_t open_edges; /* in these, before the first round */
    mkec_bound others;   /* on the peeled edges and all other components */
} decomposition;

static void keep_if_open(decomposition *d, component c, bool open) {
    if (open) {
        d->open[d->open_count++] = c;
    } else {
        d->others = mkec_ledger_sum(d->search, d->others, c.upper);
    }
}

/* True if the component is still open afterwards. */
static bool take_turn(decomposition *d, component *c, uint64_t scale) {
    uint64_t per_edge =
        mkec_smaller(MAX_EFFORT_PER_EDGE, BASE_EFFORT_PER_EDGE + POOLED_EFFORT / d->open_edges);
    MKEC_SCRATCH_SCOPE(d->search);
    uint32_t count = (uint32_t)c->edges.key;
    mkec_problem part;
    if (mkec_search_is_over(d->search) ||
        !mkec_extract(d->search, d->whole, d->edges + c->edges.index, count, d->names, &part)) {
        return true;
    }
    mkec_ledger_restore(d->search, &part, MKEC_RULE_SAME_COMPONENT, c->upper);
    mkec_ledger_inherit(d->search, &part, MKEC_RULE_PARENT_GAP);
    mkec_solve_component(d->search, &part, scale * per_edge * (count + OVERHEAD_IN_EDGES));
    mkec_ledger_take_colors(d->search, d->whole, &part, true);
    c->upper = mkec_ledger_save(d->search, &part);
    return mkec_is_open(&part);
}

/* Gives the component its first bound: its edges in `matched`, a maximum k-matching of the whole
 * problem, or else all its edges. Only the second has a line in the proof log. */
static void add_component(decomposition *d, uint32_t first, uint32_t count, const bool *matched) {
    uint64_t colored = 0, most = 0;
    for (const uint32_t *e = d->edges + first; e < d->edges + first + count; e++) {
        colored += d->whole->colors[*e] != MKEC_UNCOLORED ? mkec_edge_weight(d->whole, *e) : 0;
        most += !matched || matched[*e] ? mkec_edge_weight(d->whole, *e) : 0;
        mkec_add_edge(d->search, d->whole, *e, mkec_edge_weight(d->whole, *e));
    }
    mkec_rule rule = matched ? MKEC_RULE_MATCHED_EDGES : MKEC_RULE_ALL_EDGES;
    mkec_line line = mkec_derive_sum(d->search, 1);
    component c = {{count, first}, mkec_ledger_term(d->search, d->whole, rule, most, line)};
    keep_if_open(d, c, colored < most);
    d->open_edges += colored < most ? count : 0;
}

void mkec_split_kept(mkec_turn *turn, bool *kept, uint64_t peeled) {
    mkec_search *search = turn->search;
    const mkec_graph graph = turn->problem->graph;
    decomposition d = {.search = search, .whole = turn->problem};
    for (uint32_t e = 0; search->proof && e < graph.edge_count; e++) {
        mkec_add_edge(search, d.whole, e, kept[e] ? 0 : mkec_edge_weight(d.whole, e));
    }
    d.others =
        mkec_ledger_term(search, d.whole, MKEC_RULE_ALL_EDGES, peeled, mkec_derive_sum(search, 1));
    bool *reached = mkec_search_take(search, graph.vertex_count, sizeof *reached);
    d.edges = mkec_search_take(search, graph.edge_count, sizeof *d.edges);
    d.names = mkec_search_take(search, graph.vertex_count, sizeof *d.names);
    d.open = mkec_search_take(search, graph.vertex_count / 2 + 1, sizeof *d.open);
    turn->finished = true;
    if (search->status != MKEC_OK) {
        return;
    }
    for (uint32_t e = 0, listed = 0; e < graph.edge_count; e++) {
        if (kept[e]) {
            uint32_t count =
                mkec_collect_ball(d.whole, e, MKEC_NONE, kept, reached, d.edges + listed);
            /* If `matched` was cut short, the search is over, and these terms enter no sum. */
            add_component(&d, listed, count, search->proof ? NULL : turn->matched);
            listed += count;
        }
    }
    mkec_sort(d.open, d.open_count, sizeof *d.open);
    for (uint64_t scale = 1; mkec_should_go_on(search, d.whole);
         scale = mkec_smaller(scale * GROWTH, MAX_SCALE)) {
        component *end = d.open + d.open_count;
        d.open_count = 0;
        mkec_bound sum = d.others;
        for (component *c = d.open; c < end; c++) {
            bool open = take_turn(&d, c, scale);
            sum = mkec_ledger_sum(search, sum, c->upper);
            keep_if_open(&d, *c, open);
        }
        mkec_ledger_restore(search, d.whole, MKEC_RULE_COMPONENTS, sum);
    }
}

void mkec_split(mkec_turn *turn) {
    bool *all = mkec_search_take(turn->search, turn->problem->graph.edge_count, sizeof *all);
    if (all) {
        mkec_split_kept(turn, memset(all, true, turn->problem->graph.edge_count), 0);
    }
}
