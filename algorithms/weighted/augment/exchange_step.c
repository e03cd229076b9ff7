#include "weighted/augment/exchange_step.h"

#include "weighted/augment/exchange.h"

/* With low recourse, a change must gain this share of the mean coloured weight. */
static const double LOW_RECOURSE_COST = 0.025;

/* Marks a queue entry whose `v` is a colour at `u`, and not the other end of an edge. */
static const uint32_t IS_COLOR = MKEC_MAX_COUNT + 1U;

enum {
    MOST_POSTPONED = 16 /* exchanges passed over in search of one that the budget still covers */
};

typedef struct {
    mkec_weighted_graph graph;
    mkec_exchange_rules rules;
    bool low_recourse;
    double highest_cost; /* of a change, since the queue was last rebuilt for its fall */
    uint64_t updates_since_rise;
    uint32_t budget;
    mkec_edge_list
        queue; /* a heap; the weight is the key of the gain per change when last planned */
    /* An exchange with more changes than a whole budget goes on in the next steps. */
    mkec_exchange current;
    uint32_t changes_made;
    mkec_edge_list deleted; /* in this step; the weight is the colour that the edge had */
} exchange_step;

static mkec_exchange plan(exchange_step *self, mkec_demand entry) {
    if (entry.v & IS_COLOR) {
        return mkec_plan_for_color(&self->graph, entry.u, entry.v ^ IS_COLOR, &self->rules);
    }
    entry.weight = mkec_uncolored_weight(&self->graph, entry.u, entry.v);
    return entry.weight > 0 ? mkec_plan_for_edge(&self->graph, entry, &self->rules)
                            : (mkec_exchange){0};
}

static uint64_t key_of(const mkec_exchange *exchange) {
    return mkec_key_of_real((double)exchange->gain / exchange->changes);
}

static void push(exchange_step *self, mkec_demand entry) {
    mkec_weighted_graph *graph = &self->graph;
    mkec_weighted_require(graph, mkec_heap_add(&self->queue, &graph->base.memory, entry));
}

static void consider(exchange_step *self, uint32_t u, uint32_t v) {
    const mkec_exchange exchange = plan(self, (mkec_demand){u, v, 0});
    if (exchange.changes > 0) {
        push(self, (mkec_demand){u, v, key_of(&exchange)});
    }
}

static void consider_notes(exchange_step *self) {
    mkec_weighted_graph *graph = &self->graph;
    for (uint32_t i = 0; i < graph->candidates.count; i++) {
        consider(self, graph->candidates.edges[i].u, graph->candidates.edges[i].v);
    }
    graph->candidates.count = 0;
    while (graph->lighter.count > 0) {
        const uint32_t v = mkec_vertices_take(&graph->lighter);
        uint64_t *colors = mkec_mask_of(&graph->lighter_colors, v);
        for (uint32_t word = 0; word < graph->lighter_colors.words; word++) {
            for (; colors[word]; colors[word] &= colors[word] - 1) {
                consider(self, v, IS_COLOR | (word * 64 + mkec_lowest_bit(colors[word])));
            }
        }
    }
}

/* Under a tight budget the queue fills with entries that are stale or repeat others, and when
 * changes get cheaper it lacks some. */
static void rebuild_queue(exchange_step *self) {
    self->queue.count = 0;
    for (uint32_t u = 0; u < self->graph.base.nobody; u++) {
        const mkec_edges_at edges = mkec_uncolored_at(&self->graph, u);
        for (uint32_t at = 0; at < edges.count; at++) {
            if (u < edges.neighbors[at]) {
                consider(self, u, edges.neighbors[at]);
            }
        }
    }
}

/* True if the cost has halved, so that what was refused may pay now. It rises only after updates
 * to a share of the graph, and those pay for the rebuild when it falls again. */
static bool adjust_cost(exchange_step *self, size_t updates) {
    const mkec_colored_graph *base = &self->graph.base;
    const double cost = LOW_RECOURSE_COST * mkec_mean_colored_weight(&self->graph);
    self->updates_since_rise += updates;
    if (cost < self->rules.cost_of_change) {
        self->rules.cost_of_change = cost;
    } else if (self->updates_since_rise >= base->edge_count / 16 && base->colored_count > 0) {
        self->rules.cost_of_change = cost;
        self->highest_cost = cost > self->highest_cost ? cost : self->highest_cost;
        self->updates_since_rise = 0;
    }
    const bool halved = 2 * cost < self->highest_cost;
    self->highest_cost = halved ? cost : self->highest_cost;
    return halved;
}

/* Goes on with the current exchange, and gives what is left of the budget. */
static uint64_t spend(exchange_step *self, uint64_t budget) {
    for (; budget > 0 && self->changes_made < self->current.changes; budget--) {
        mkec_make_change(&self->graph, &self->current, self->changes_made++);
    }
    if (self->changes_made == self->current.changes) {
        consider_notes(self);
    }
    return budget;
}

static void make_exchanges(exchange_step *self, uint64_t budget) {
    mkec_edge_list *queue = &self->queue;
    mkec_demand postponed[MOST_POSTPONED];
    uint32_t postponed_count = 0;
    while (budget > 0 && queue->count > 0 && postponed_count < MOST_POSTPONED &&
           self->graph.status == MKEC_OK) {
        mkec_demand entry = mkec_heap_pop(queue);
        const mkec_exchange exchange = plan(self, entry);
        if (exchange.changes == 0) {
            continue;
        }
        entry.weight = key_of(&exchange);
        if (queue->count > 0 && entry.weight < queue->edges[0].weight) {
            push(self, entry);
        } else if (exchange.changes > budget && exchange.changes <= self->budget) {
            postponed[postponed_count++] = entry;
        } else {
            self->current = exchange;
            self->changes_made = 0;
            budget = spend(self, budget);
        }
    }
    while (postponed_count > 0) {
        push(self, postponed[--postponed_count]);
    }
}

static void note_deletion(void *state, const mkec_weight_change *change) {
    exchange_step *self = state;
    if (change->edge.weight == 0 && change->color != MKEC_UNCOLORED) {
        const mkec_demand entry = {change->edge.u, change->edge.v, (uint64_t)change->color};
        mkec_weighted_append(&self->graph, &self->deleted, entry);
    }
}

/* An edge that a step deletes and names again has not left, so it must keep its colour. */
static void undo_overruled_deletions(exchange_step *self) {
    while (self->deleted.count > 0) {
        const mkec_demand entry = self->deleted.edges[--self->deleted.count];
        if (mkec_uncolored_weight(&self->graph, entry.u, entry.v) > 0) {
            mkec_weighted_paint(&self->graph, entry.u, entry.v, (uint32_t)entry.weight);
        }
    }
}

static void step(void *state, const mkec_demand *demands, size_t count) {
    exchange_step *self = state;
    mkec_weighted_graph *graph = &self->graph;
    if (!mkec_weighted_set(graph, demands, count, note_deletion)) {
        return;
    }
    undo_overruled_deletions(self);
    const bool cheaper = self->low_recourse && adjust_cost(self, count);
    if (cheaper || self->queue.count > 2 * (uint64_t)graph->base.edge_count + graph->base.nobody) {
        rebuild_queue(self);
    }
    make_exchanges(self, spend(self, self->budget == MKEC_NO_BUDGET ? UINT64_MAX : self->budget));
}

mkec_status mkec_create_with_exchanges(const mkec_parameters *parameters, uint32_t effort,
                                       bool low_recourse, uint32_t budget, void **state) {
    exchange_step *self = mkec_weighted_create(parameters, sizeof *self, MKEC_NOTE_COLORS);
    if (self) {
        self->low_recourse = low_recourse;
        self->budget = budget;
        self->rules =
            (mkec_exchange_rules){.most_changes = mkec_max(3, mkec_min(budget, MKEC_MAX_COUNT)),
                                  .new_per_path = mkec_min(effort / 4, MKEC_MOST_NEW_PER_PATH),
                                  .colors_tried = mkec_min(1 + effort / 8, MKEC_MOST_COLORS_TRIED)};
    }
    return mkec_weighted_start(self, true, step, state);
}
