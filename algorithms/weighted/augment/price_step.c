/* The default step of augment-weighted, a primal-dual heuristic. It keeps a heavy k-matching near
 * optimality by its prices (priced_matching.h), and colours it:
 *
 * 1. The new weights are set. A coloured edge that falls below its price leaves the matching.
 * 2. Some vertices that earlier steps left unfinished are reviewed.
 * 3. Uncoloured edges above their price are offered to the matching, heaviest first.
 * 4. Searches fill the open vertices (price_search.c), and the edges that have joined get colours
 *    (waiting_edges.c). An edge that gets none may open its ends again, so this can repeat.
 * 5. The load rule is restored (load_rule.h). It alone gives the proven ratio.
 *
 * Most updates leave an edge on the same side of its price, and need no search. A search is bounded
 * by `effort`, but may open another vertex, so a step has no useful worst-case bound. */
#include "weighted/augment/load_rule.h"
#include "weighted/augment/priced_matching.h"
#include "weighted/augment/steps.h"

enum {
    /* Stage 4 ends with this round, in which an edge without a colour opens no vertex. */
    MOST_ROUNDS = 4,
    /* In review credit, of which an update earns `effort`: by default, a review per 4 updates. */
    COST_OF_REVIEW = 32
};

typedef struct {
    mkec_weighted_graph graph;
    mkec_priced_matching matching;
    mkec_load_rule rule;
    mkec_edge_list offers;
    uint64_t review_credit;
} price_step;

static void release_if_below_price(void *state, const mkec_weight_change *change) {
    price_step *self = state;
    const mkec_demand edge = change->edge;
    if (change->color != MKEC_UNCOLORED &&
        (edge.weight == 0 || mkec_is_below_price(&self->matching, edge))) {
        if (edge.weight > 0) {
            mkec_weighted_unpaint(&self->graph, edge.u, (uint32_t)change->color);
        }
        mkec_note_room(&self->matching, edge.u);
        mkec_note_room(&self->matching, edge.v);
    }
}

static void review_some_vertices(price_step *self, size_t updates) {
    mkec_priced_matching *matching = &self->matching;
    self->review_credit += updates * matching->effort;
    for (; self->review_credit >= COST_OF_REVIEW && matching->to_review.count > 0;
         self->review_credit -= COST_OF_REVIEW) {
        mkec_review_vertex(matching, mkec_vertices_take(&matching->to_review));
    }
    self->review_credit %= COST_OF_REVIEW;
}

/* Moves the noted edges that are above their price, or may break the load rule, to `offers`,
 * heaviest first. The two lists exchange their arrays, so nothing is copied. */
static void pick_offers(price_step *self) {
    mkec_weighted_graph *graph = &self->graph;
    mkec_edge_list picked = graph->candidates;
    picked.count = 0;
    for (uint32_t i = 0; i < graph->candidates.count; i++) {
        const mkec_demand edge = picked.items[i];
        picked.items[picked.count] = edge;
        picked.count += (uint32_t)mkec_is_above_price(&self->matching, edge) |
                        (uint32_t)mkec_may_break_load_rule(&self->rule, graph->rows.k, edge);
    }
    mkec_weighted_require(
        graph, mkec_records_sort_in_pieces(&picked.any, &self->offers.any, &graph->rows.memory));
    graph->candidates = self->offers;
    self->offers = picked;
}

static void step(void *state, const mkec_demand *demands, size_t count) {
    price_step *self = state;
    mkec_weighted_graph *graph = &self->graph;
    mkec_priced_matching *matching = &self->matching;
    if (!mkec_weighted_set(graph, demands, count, release_if_below_price)) {
        return;
    }
    review_some_vertices(self, count);
    pick_offers(self);
    for (uint32_t i = 0; i < self->offers.count; i++) {
        const mkec_demand edge = self->offers.items[i];
        if (mkec_is_above_price(matching, edge)) {
            mkec_offer_edge(matching, edge.u, edge.v);
        }
    }
    matching->mean_weight = mkec_mean_colored_weight(graph);
    for (uint32_t round = 1;
         graph->status == MKEC_OK && (matching->open.count > 0 || matching->waiting.count > 0);
         round++) {
        mkec_fill_open_vertices(matching);
        mkec_color_waiting_edges(matching, round < MOST_ROUNDS);
    }
    mkec_lift_bars(matching);
    mkec_restore_load_rule(&self->rule, graph, &self->offers, &matching->to_review);
}

mkec_status mkec_create_with_prices(const mkec_parameters *parameters, uint32_t effort,
                                    void **state) {
    price_step *self = mkec_weighted_create(parameters, sizeof *self, MKEC_NOTE_VERTICES, step);
    const bool complete = self && mkec_priced_init(&self->matching, &self->graph, effort) &&
                          mkec_load_rule_init(&self->rule, &self->graph);
    return mkec_finish_owner(self, complete, state);
}
