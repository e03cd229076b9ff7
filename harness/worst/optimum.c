#include "worst/optimum.h"

#include "util/alloc.h"
#include "util/hash.h"

#include <mkec/exact.h>

enum {
    CACHE_SLOTS = 1 << 15, /* a megabyte, which stays near the processor */
    /* What is counted for a solve, so that a unit of effort takes about as long as elsewhere. */
    EFFORT_PER_SOLVE = 40,
    EFFORT_PER_SOLVED_EDGE = 4,
    PROOF_EFFORT_FACTOR = 10,
    /* The solver's effort for a proof. `mkec run` gives the final graph fifty times as much, and so
     * proves the same optimum. */
    PROOF_SOLVER_EFFORT = MKEC_EFFORT_QUICK / 10
};

/* No proof takes longer than this, even on a slow machine. */
static const double PROOF_SECONDS = 1;

struct cached_optimum {
    uint64_t hash;
    interval bounds;
    thoroughness care;
};

void optimum_finder_free(optimum_finder *self) {
    free(self->cache);
    self->cache = NULL;
}

/* Some of the edges at a vertex. */
typedef struct {
    uint64_t total, heaviest;
} edge_group;

static void add_to_group(edge_group *group, uint64_t weight) {
    group->total += weight;
    group->heaviest = weight > group->heaviest ? weight : group->heaviest;
}

/* At most k of them are coloured. */
static uint64_t most_colored(edge_group group, uint32_t k) {
    uint64_t heaviest_k = 0;
    bool overflows = __builtin_mul_overflow(group.heaviest, k, &heaviest_k);
    return overflows || group.total < heaviest_k ? group.total : heaviest_k;
}

/* The lesser of two bounds. One counts each edge half at both its ends, which suits cliques. The
 * other counts it whole at the end with more weight, which suits stars. */
static uint64_t degree_bound(const pair_list *graph, uint32_t k) {
    AUTO_FREE edge_group *all = allocate(2 * (size_t)graph->vertex_count, sizeof *all);
    edge_group *owned = all + graph->vertex_count;
    const mkec_demand *end = graph->pairs + graph->count;
    for (const mkec_demand *at = graph->pairs; at < end; at++) {
        add_to_group(&all[at->u], at->weight);
        add_to_group(&all[at->v], at->weight);
    }
    for (const mkec_demand *at = graph->pairs; at < end; at++) {
        add_to_group(&owned[all[at->u].total < all[at->v].total ? at->v : at->u], at->weight);
    }
    uint64_t halves = 0, wholes = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        halves += most_colored(all[v], k);
        wholes += most_colored(owned[v], k);
    }
    return halves / 2 < wholes ? halves / 2 : wholes;
}

/* Independent of the order of the edges and of their ends. */
static uint64_t hash_of(const pair_list *graph) {
    uint64_t sum = HASH_START;
    for (const mkec_demand *at = graph->pairs; at < graph->pairs + graph->count; at++) {
        uint64_t low = at->u < at->v ? at->u : at->v, high = at->u ^ at->v ^ low;
        sum += at->weight ? hash_word(hash_word(HASH_START, low << 32 | high), at->weight) : 0;
    }
    return sum;
}

static interval solve(optimum_finder *self, const pair_list *graph, thoroughness care,
                      int32_t *colors) {
    AUTO_FREE mkec_edge *edges = allocate(graph->count, sizeof *edges);
    AUTO_FREE uint64_t *weights = allocate(graph->count, sizeof *weights);
    uint32_t live = 0;
    for (const mkec_demand *at = graph->pairs; at < graph->pairs + graph->count; at++) {
        edges[live] = (mkec_edge){at->u, at->v};
        weights[live] = at->weight;
        live += at->weight > 0;
    }
    bool proves = care == PROOF_IF_NEEDED;
    watch_spend(self->budget, (EFFORT_PER_SOLVE + EFFORT_PER_SOLVED_EDGE * (uint64_t)live) *
                                  (proves ? PROOF_EFFORT_FACTOR : 1));
    watch_beat(self->budget, proves ? PROOF_SECONDS : 0);
    mkec_graph solved = {graph->vertex_count, live, edges};
    mkec_exact_limits limits = {.effort = proves ? PROOF_SOLVER_EFFORT : 0};
    mkec_exact_weighted_result weighed = {0};
    mkec_exact_result counted = {0};
    mkec_status status =
        self->weighted
            ? mkec_exact_solve_weighted(&solved, weights, self->k, &limits, colors, &weighed)
            : mkec_exact_solve(&solved, self->k, &limits, colors, &counted);
    for (uint32_t pair = graph->count; colors && pair-- > 0;) {
        bool is_live = graph->pairs[pair].weight > 0 && status == MKEC_OK;
        colors[pair] = is_live ? colors[--live] : MKEC_UNCOLORED;
    }
    if (status != MKEC_OK) {
        return (interval){0, MKEC_MAX_WEIGHT};
    }
    return self->weighted ? (interval){weighed.lower, weighed.upper}
                          : (interval){counted.lower, counted.upper};
}

interval optimum_toward(optimum_finder *self, const pair_list *graph, double target,
                        thoroughness care) {
    uint64_t bound = degree_bound(graph, self->k);
    if ((double)bound < target || bound == 0) {
        return (interval){0, bound};
    }
    self->cache = self->cache ? self->cache : allocate(CACHE_SLOTS, sizeof *self->cache);
    uint64_t hash = hash_of(graph);
    cached_optimum *known = &self->cache[hash % CACHE_SLOTS];
    if (known->hash != hash) {
        *known = (cached_optimum){hash, solve(self, graph, FIRST_INTERVAL, NULL), FIRST_INTERVAL};
    }
    if (known->care < care && known->bounds.lower < known->bounds.upper &&
        (double)known->bounds.upper >= target) {
        *known = (cached_optimum){hash, solve(self, graph, care, NULL), care};
    }
    return known->bounds;
}

interval optimum_with_colors(optimum_finder *self, const pair_list *graph, thoroughness care,
                             int32_t *colors) {
    interval first = solve(self, graph, FIRST_INTERVAL, colors);
    return care == FIRST_INTERVAL || first.lower == first.upper ? first
                                                                : solve(self, graph, care, colors);
}
