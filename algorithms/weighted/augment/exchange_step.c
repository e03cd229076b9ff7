/* The step of augment-weighted under `recourse=low` or a budget: a best-first local search over the
 * exchanges of exchange.h, which makes those with the greatest gain per colour change first.
 *
 * The graph notes each uncoloured edge that got heavier or lost its colour, and each colour that
 * got lighter at a vertex. Those are the places where an exchange may have become profitable. Each
 * is planned, and queued if it is. The queue is evaluated lazily: an exchange changes the gains of
 * others, so the top entry is planned again, and goes back if it is no longer the best. The step
 * ends when the queue is empty or the budget is spent, and the rest waits for later steps.
 *
 * Every exchange raises the coloured weight, which is a bounded whole number, so a step ends. No
 * ratio is proven, and no useful bound on the number of exchanges. An exchange costs a plan and a
 * heap operation for each place that it notes. */
#include "weighted/augment/exchange.h"
#include "weighted/augment/steps.h"

/* With `recourse=low`, each colour change must gain this share of the mean coloured weight. */
static const double LOW_RECOURSE_COST = 0.025;

enum {
    /* So many exchanges are passed over in search of one that the rest of the budget covers. */
    MOST_POSTPONED = 16,
    /* The cost of a change may rise once in edge_count / RISE_PERIOD_DIVISOR updates. */
    RISE_PERIOD_DIVISOR = 16,
    /* The queue is rebuilt once it has more entries than so many per edge, and one per vertex. */
    QUEUE_ENTRIES_PER_EDGE = 2,
    /* So many units of effort buy one more new edge on each path, or one more colour to try. */
    EFFORT_PER_NEW_EDGE = 4,
    EFFORT_PER_COLOR = 8
};

/* Where an exchange may pay: at an uncoloured edge, or at a colour of a vertex. */
typedef struct {
    uint32_t vertex;
    uint32_t is_color : 1, neighbor_or_color : 31;
    double gain_per_change; /* when it was last planned; positive */
} opportunity;

typedef struct {
    mkec_weighted_graph graph;
    mkec_exchange_rules rules;
    bool low_recourse;
    double highest_cost; /* of a change, since a fall in that cost last rebuilt the queue */
    uint64_t updates_since_rise;
    uint32_t budget;
    MKEC_RECORDS_OF(opportunity, gain_per_change) queue; /* a heap */
    /* An exchange with more changes than a whole budget goes on in the next steps. */
    mkec_exchange current;
    uint32_t changes_made;
    MKEC_RECORDS_OF(mkec_change, before) deleted; /* the coloured edges that this step deleted */
} exchange_step;

/* The best exchange at this place, for the graph as it is. */
static mkec_exchange plan(exchange_step *self, opportunity entry) {
    const uint32_t u = entry.vertex, other = entry.neighbor_or_color;
    if (entry.is_color) {
        return mkec_plan_for_color(&self->graph, u, other, &self->rules);
    }
    const mkec_demand edge = {u, other, mkec_uncolored_weight(&self->graph, u, other)};
    return edge.weight > 0 ? mkec_plan_for_edge(&self->graph, edge, &self->rules)
                           : (mkec_exchange){0};
}

static void push(exchange_step *self, opportunity entry) {
    MKEC_ASSERT(entry.gain_per_change > 0);
    if (mkec_weighted_extend(&self->graph, &self->queue.any)) {
        self->queue.items[self->queue.count] = entry;
        mkec_heap_push(&self->queue.any, self->queue.count++);
    }
}

/* Queues the opportunity if an exchange pays there. */
static void consider(exchange_step *self, uint32_t v, bool is_color, uint32_t neighbor_or_color) {
    opportunity entry = {v, is_color, neighbor_or_color & MKEC_MAX_COUNT, 0};
    const mkec_exchange exchange = plan(self, entry);
    if (exchange.changes > 0) {
        entry.gain_per_change = (double)exchange.gain / exchange.changes;
        push(self, entry);
    }
}

static void consider_color(void *state, uint32_t v, uint32_t color) {
    consider(state, v, true, color);
}

static void consider_notes(exchange_step *self) {
    mkec_edge_list *candidates = &self->graph.candidates;
    for (uint32_t i = 0; i < candidates->count; i++) {
        consider(self, candidates->items[i].u, false, candidates->items[i].v);
    }
    candidates->count = 0;
    mkec_take_lighter_colors(&self->graph, consider_color);
}

/* Plans for every uncoloured edge afresh. This is needed in two cases. Under a tight budget the
 * queue fills with stale and repeated entries. And once changes have become much cheaper, exchanges
 * that were refused and never queued may be profitable. */
static void rebuild_queue(exchange_step *self) {
    self->queue.count = 0;
    for (uint32_t u = 0; u < self->graph.rows.vertex_count; u++) {
        const mkec_edges_at edges = mkec_uncolored_at(&self->graph, u);
        for (uint32_t at = 0; at < edges.count; at++) {
            if (u < edges.neighbors[at]) {
                consider(self, u, false, edges.neighbors[at]);
            }
        }
    }
}

/* Lets the cost of a change follow the mean coloured weight. Returns true if it has fallen below
 * half of its highest value, so that the queue has to be rebuilt. The cost falls at once, but rises
 * only after updates to a fixed share of the edges. So a mean that swings up and down cannot force
 * a rebuild in every step: those updates pay for it. */
static bool adjust_cost(exchange_step *self, size_t updates) {
    const mkec_rows *rows = &self->graph.rows;
    const double cost = LOW_RECOURSE_COST * mkec_mean_colored_weight(&self->graph);
    self->updates_since_rise += updates;
    if (cost < self->rules.cost_of_change) {
        self->rules.cost_of_change = cost;
    } else if (self->updates_since_rise >= rows->edge_count / RISE_PERIOD_DIVISOR &&
               rows->colored_count > 0) {
        self->rules.cost_of_change = cost;
        self->highest_cost = cost > self->highest_cost ? cost : self->highest_cost;
        self->updates_since_rise = 0;
    }
    const bool halved = 2 * cost < self->highest_cost;
    self->highest_cost = halved ? cost : self->highest_cost;
    return halved;
}

/* Makes as many of the current exchange's remaining changes as the budget allows, and returns what
 * is left of it. The graph's notes are read only once the exchange is complete, so that no plan is
 * made for a half-changed colouring. */
static uint64_t spend(exchange_step *self, uint64_t budget) {
    for (; budget > 0 && self->changes_made < self->current.changes; budget--) {
        mkec_make_change(&self->graph, &self->current, self->changes_made++);
    }
    if (self->changes_made == self->current.changes) {
        consider_notes(self);
    }
    return budget;
}

/* An exchange that exceeds the rest of this step's budget, but would fit into a whole one, is
 * postponed in favour of smaller ones. One that exceeds even a whole budget is started anyway. */
static void make_exchanges(exchange_step *self, uint64_t budget) {
    opportunity postponed[MOST_POSTPONED];
    uint32_t postponed_count = 0;
    while (budget > 0 && self->queue.count > 0 && postponed_count < MOST_POSTPONED &&
           self->graph.status == MKEC_OK) {
        opportunity entry;
        mkec_heap_pop(&self->queue.any, &entry);
        const mkec_exchange exchange = plan(self, entry);
        if (exchange.changes == 0) {
            continue;
        }
        entry.gain_per_change = (double)exchange.gain / exchange.changes;
        if (self->queue.count > 0 && entry.gain_per_change < self->queue.items[0].gain_per_change) {
            push(self, entry);
        } else if (exchange.changes > budget && exchange.changes <= self->budget) {
            postponed[postponed_count++] = entry;
        } else {
            const uint64_t planned = self->graph.colored_weight + (uint64_t)exchange.gain;
            self->current = exchange;
            self->changes_made = 0;
            budget = spend(self, budget);
            (void)planned; /* only the checking build reads it */
            MKEC_ASSERT(self->changes_made < exchange.changes ||
                        self->graph.colored_weight == planned);
        }
    }
    while (postponed_count > 0) {
        push(self, postponed[--postponed_count]);
    }
}

static void note_deletion(void *state, const mkec_weight_change *change) {
    exchange_step *self = state;
    if (change->edge.weight == 0 && change->color != MKEC_UNCOLORED &&
        mkec_weighted_extend(&self->graph, &self->deleted.any)) {
        self->deleted.items[self->deleted.count++] =
            (mkec_change){change->edge.u, change->edge.v, change->color, MKEC_UNCOLORED};
    }
}

/* A step may delete an edge and then give it a weight again. The later weight counts, so the edge
 * has not left, and losing its colour would be a change outside the budget. It gets that colour
 * back, which is still free, since nothing has been coloured in this step yet. */
static void undo_overruled_deletions(exchange_step *self) {
    while (self->deleted.count > 0) {
        const mkec_change entry = self->deleted.items[--self->deleted.count];
        if (mkec_uncolored_weight(&self->graph, entry.u, entry.v) > 0) {
            mkec_weighted_paint(&self->graph, entry.u, entry.v, (uint32_t)entry.before);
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
    if (cheaper || self->queue.count > QUEUE_ENTRIES_PER_EDGE * (uint64_t)graph->rows.edge_count +
                                           graph->rows.vertex_count) {
        rebuild_queue(self);
    }
    make_exchanges(self, spend(self, self->budget == MKEC_NO_BUDGET ? UINT64_MAX : self->budget));
}

mkec_status mkec_create_with_exchanges(const mkec_parameters *parameters, uint32_t effort,
                                       bool low_recourse, uint32_t budget, void **state) {
    exchange_step *self = mkec_weighted_create(parameters, sizeof *self, MKEC_NOTE_COLORS, step);
    if (self) {
        self->low_recourse = low_recourse;
        self->budget = budget;
        self->rules.most_changes =
            mkec_max(MKEC_CHANGES_OF_DISPLACEMENT, mkec_min(budget, MKEC_MAX_COUNT));
        self->rules.new_per_path = mkec_min(effort / EFFORT_PER_NEW_EDGE, MKEC_MOST_NEW_PER_PATH);
        self->rules.colors_tried = mkec_min(1 + effort / EFFORT_PER_COLOR, MKEC_MOST_COLORS_TRIED);
    }
    return mkec_finish_owner(self, true, state);
}
