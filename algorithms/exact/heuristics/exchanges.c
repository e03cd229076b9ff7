/* Local search under weights. An uncoloured edge takes the place of the lightest edge at each of
 * its ends that has no hole, and of the lightest edge of an odd cycle if one is in the way. The
 * exchange is made only if these weigh less together than the new edge, so the colouring only gets
 * heavier. A round sorts the candidates, and costs O(k) and a few Kempe chains for each. Since
 * every chain may cross the whole graph, a call gets work in proportion to the edges. */
#include "exact/heuristics/weighted_search.h"

#include "exact/heuristics/holes.h"

enum {
    COLOR_PAIRS = 8,     /* tried for one edge, in search of an odd cycle with a light edge */
    EXCHANGE_ROUNDS = 4, /* at most; the callers repeat the search from other starts */
    /* A call's work for each edge, besides one unit for each colour, and the work that any graph
     * gets. That is several times what all rounds take while the chains are short. */
    WORK_PER_EDGE = 200,
    WORK_BESIDES = 1000000
};

typedef struct {
    mkec_search *search;
    const uint64_t *weights;
    mkec_color_table table;
} exchanger;

/* The edge that v would give up for another; MKEC_NONE if it has a hole. */
static uint32_t lightest_at(exchanger *x, uint32_t v) {
    if (mkec_has_hole(&x->table, v)) {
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

/* Colours an edge whose ends have holes, but none in common. It draws a hole at each end, and
 * follows the Kempe chain of these two colours from u. If the chain ends at v, it closes an odd
 * cycle and must first lose its lightest edge. False if that does not weigh less than `budget`. */
static bool open_odd_cycle(exchanger *x, uint32_t edge, uint64_t budget) {
    mkec_edge ends = x->table.graph.edges[edge];
    uint32_t free_at_u = mkec_draw_hole(x->search, &x->table, ends.u);
    uint32_t free_at_v = mkec_draw_hole(x->search, &x->table, ends.v);
    uint32_t swap = free_at_u ^ free_at_v; /* turns either colour into the other */
    uint32_t lightest = MKEC_NONE;
    uint32_t v = ends.u;
    for (uint32_t color = free_at_v; !mkec_table_is_free(&x->table, v, color); color ^= swap) {
        mkec_arc arc = mkec_table_arc(&x->table, v, color);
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

/* Colours the edge at a loss of less than its weight, or changes nothing. */
static bool exchange(exchanger *x, uint32_t edge) {
    mkec_edge ends = x->table.graph.edges[edge];
    uint32_t victims[] = {lightest_at(x, ends.u), lightest_at(x, ends.v)};
    victims[1] = victims[1] == victims[0] ? MKEC_NONE : victims[1]; /* a parallel edge */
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
    bool colored = mkec_color_between_holes(&x->table, edge);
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

/* One round over the uncoloured edges that weigh more than they would displace, heaviest first.
 * True if it made an exchange. Once the search is over it still takes common free colours, which
 * cost next to nothing. */
static bool exchange_all(exchanger *x, const mkec_problem *problem, mkec_ranked *candidates,
                         uint64_t *costs) {
    const mkec_graph graph = problem->graph;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        bool contested = mkec_degree(problem, v) > x->table.palette_size;
        costs[v] = contested ? weight_or_zero(x, lightest_at(x, v)) : 0;
    }
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        if (x->table.colors[e] == MKEC_UNCOLORED &&
            x->weights[e] > costs[graph.edges[e].u] + costs[graph.edges[e].v]) {
            candidates[count++] = (mkec_ranked){UINT64_MAX - x->weights[e], e};
        }
    }
    mkec_sort(candidates, count, sizeof *candidates);
    x->search->workspace.work += graph.edge_count / 2 + 8 * (uint64_t)count;
    bool gained = false;
    for (const mkec_ranked *c = candidates; c < candidates + count; c++) {
        mkec_edge ends = graph.edges[c->index];
        uint32_t color = mkec_table_common_color(&x->table, ends.u, ends.v, 0, MKEC_MAX_K);
        if (color != MKEC_ABSENT) {
            mkec_table_color(&x->table, c->index, color);
        } else if (!mkec_search_is_over(x->search)) {
            gained |= exchange(x, c->index);
        }
    }
    return gained;
}

void mkec_make_exchanges(mkec_search *search, const mkec_problem *problem, int32_t *colors) {
    MKEC_SCRATCH_SCOPE(search);
    exchanger x = {.search = search, .weights = problem->weights};
    mkec_ranked *candidates =
        mkec_search_take(search, problem->graph.edge_count, sizeof *candidates);
    uint64_t *costs = mkec_search_take(search, problem->graph.vertex_count, sizeof *costs);
    bool gained = candidates && costs && mkec_open_table(search, &problem->graph, colors, &x.table);
    uint64_t per_edge = (uint64_t)WORK_PER_EDGE + search->k;
    uint64_t limit =
        mkec_search_restrict(search, per_edge * problem->graph.edge_count + WORK_BESIDES);
    for (uint32_t round = 0; gained && round < EXCHANGE_ROUNDS; round++) {
        gained = exchange_all(&x, problem, candidates, costs);
    }
    search->work_limit = limit;
}
