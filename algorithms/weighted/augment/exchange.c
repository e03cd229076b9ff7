#include "weighted/augment/exchange.h"

/* Two heuristic estimates, each a share of a displaced edge's weight. They only choose and prune
 * paths, and never enter a gain.
 *
 * If a path goes on past a displaced edge, it wins some of that weight back. This share is expected
 * to stay lost. */
static const double LASTING_LOSS = 0.6;
/* While the first path is planned, the second is assumed to win back at most this share of the edge
 * that it starts by displacing. */
static const double MOST_REGAINED = 0.6;

typedef struct {
    mkec_weighted_graph *graph;
    const mkec_exchange_rules *rules;
    mkec_exchange exchange;
    uint32_t open_end; /* where the first path has left the colour free, or MKEC_NO_VERTEX */
} planner;

static bool is_on_paths(const mkec_exchange *exchange, uint32_t v) {
    bool found = false;
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t i = 0; i <= exchange->paths[side].length; i++) {
            found |= exchange->paths[side].vertices[i] == v;
        }
    }
    return found;
}

static double profit_of(const mkec_exchange_rules *rules, int64_t gain, uint32_t changes) {
    return (double)gain - rules->cost_of_change * changes;
}

/* The weight that is lost when v's edge gives up the colour. It is 0 if v has no such edge, or if
 * that edge can move to another colour. */
MKEC_INLINE uint64_t loss_at(mkec_weighted_graph *graph, uint32_t v, uint32_t color) {
    mkec_rows *rows = &graph->rows;
    const uint64_t weight = mkec_weight_at(graph, v, color);
    const bool can_move = !mkec_is_full(rows, v) && weight > 0 &&
                          mkec_rows_first_fit(rows, v, mkec_mate(rows, v, color)) != MKEC_UNCOLORED;
    return can_move ? 0 : weight;
}

/* An uncoloured edge that could take the colour, and its weight less what that would displace. The
 * weight 0 stands for no edge. */
typedef struct {
    mkec_demand edge;
    double worth;
} taker;

/* Looks at the uncoloured edges from v to vertices off the paths. `ending` becomes the best one to
 * end the path with, which pays in full for the edge that it displaces. `going_on` becomes the best
 * one to continue with, which pays only LASTING_LOSS of it. Each must be worth more than `least`,
 * and more than 0. */
static void find_takers(planner *self, uint32_t v, double least, taker *ending, taker *going_on) {
    mkec_weighted_graph *graph = self->graph;
    const uint32_t color = self->exchange.color;
    const mkec_edges_at edges = mkec_uncolored_at(graph, v);
    *ending = *going_on = (taker){{v, v, 0}, least > 0 ? least : 0};
    for (uint32_t at = 0; at < edges.count; at++) {
        const mkec_demand edge = {v, edges.neighbors[at], edges.weights[at]};
        const double weight = mkec_real(edge.weight);
        /* At a full vertex the displaced edge has no other colour to move to, so its whole weight
         * is lost. That lower bound on the loss takes no branch to find, and rules out most
         * edges. */
        const uint64_t certain = mkec_is_full(&graph->rows, edge.v) & (edge.v != self->open_end);
        const double at_least = mkec_real(mkec_weight_at(graph, edge.v, color) & -certain);
        if ((weight - at_least <= ending->worth) &
            (weight - LASTING_LOSS * at_least <= going_on->worth)) {
            continue;
        }
        const bool is_free =
            edge.v == self->open_end || !mkec_uses(&graph->rows.masks, edge.v, color);
        const double loss =
            is_free ? 0 : mkec_real(loss_at(graph, edge.v, color)) + self->rules->cost_of_change;
        const taker if_ending = {edge, weight - loss};
        const taker if_going_on = {edge, weight - LASTING_LOSS * loss};
        if ((if_ending.worth > ending->worth || if_going_on.worth > going_on->worth) &&
            (edge.v == self->open_end || !is_on_paths(&self->exchange, edge.v))) {
            *ending = if_ending.worth > ending->worth ? if_ending : *ending;
            *going_on = if_going_on.worth > going_on->worth ? if_going_on : *going_on;
        }
    }
    graph->rows.work += edges.count;
}

/* Frees the colour at the path's last vertex: appends the edge that has it there, if any, and
 * returns the weight that this loses. */
static int64_t make_way(planner *self, mkec_exchange_path *path) {
    const uint32_t v = path->vertices[path->length];
    if (v == self->open_end || !mkec_uses(&self->graph->rows.masks, v, self->exchange.color)) {
        return 0;
    }
    path->vertices[++path->length] = mkec_mate(&self->graph->rows, v, self->exchange.color);
    return (int64_t)loss_at(self->graph, v, self->exchange.color);
}

/* Appends an edge that takes the colour, and the edge that it displaces. Returns the net gain. */
static int64_t extend(planner *self, mkec_exchange_path *path, mkec_demand edge) {
    path->vertices[++path->length] = edge.v;
    return (int64_t)edge.weight - make_way(self, path);
}

/* Extends a path on which make_way has been called, greedily and by at most `spare_changes` edges.
 * At each vertex it compares ending there with the best ending so far, and then goes on by the most
 * promising edge. Leaves the most profitable of these paths in *path, and returns what it gains
 * beyond the given one. Endings that gain less than `needed` are not looked for. */
static int64_t walk(planner *self, mkec_exchange_path *path, uint32_t spare_changes,
                    double needed) {
    const mkec_exchange_rules *rules = self->rules;
    const uint32_t longest = path->length + spare_changes;
    mkec_exchange_path best = *path;
    int64_t best_gain = 0;
    int64_t gain = 0;
    for (uint32_t taken = 0;
         taken < rules->new_per_path && path->length % 2 == 1 && path->length < longest; taken++) {
        taker ending;
        taker going_on;
        const double to_beat = (double)best_gain > needed ? (double)best_gain : needed;
        find_takers(self, path->vertices[path->length], to_beat - (double)gain, &ending, &going_on);
        if (ending.edge.weight > 0) {
            mkec_exchange_path ended = *path;
            const int64_t total = gain + extend(self, &ended, ending.edge);
            if (ended.length <= longest &&
                profit_of(rules, total, ended.length) > profit_of(rules, best_gain, best.length)) {
                best = ended;
                best_gain = total;
            }
        }
        if (going_on.edge.weight == 0) {
            break;
        }
        gain += extend(self, path, going_on.edge);
    }
    *path = best;
    return best_gain;
}

/* Plans the exchange that gives this colour to the central edge: first the two displacements at its
 * ends, then the path from edge.u, then the one from edge.v. */
static mkec_exchange plan_in_color(mkec_weighted_graph *graph, mkec_demand edge, uint32_t color,
                                   const mkec_exchange_rules *rules) {
    planner self = {graph, rules, {.color = color}, MKEC_NO_VERTEX};
    mkec_exchange *exchange = &self.exchange;
    mkec_exchange_path *paths = exchange->paths;
    paths[0].vertices[0] = edge.u;
    paths[1].vertices[0] = edge.v;
    const int64_t losses[2] = {make_way(&self, &paths[0]), make_way(&self, &paths[1])};
    exchange->gain = (int64_t)edge.weight - losses[0] - losses[1];
    exchange->changes = 1 + paths[0].length + paths[1].length;
    for (uint32_t side = 0; side < 2; side++) {
        /* The path has to gain `needed` for the whole exchange to break even. */
        const double hoped_for = side == 0 ? MOST_REGAINED * (double)losses[1] : 0;
        const double needed = -profit_of(rules, exchange->gain, exchange->changes) - hoped_for;
        const int64_t gain =
            walk(&self, &paths[side], rules->most_changes - exchange->changes, needed);
        if ((double)gain < needed) {
            return (mkec_exchange){0};
        }
        exchange->gain += gain;
        exchange->changes = 1 + paths[0].length + paths[1].length;
        self.open_end = paths[0].length % 2 ? paths[0].vertices[paths[0].length] : MKEC_NO_VERTEX;
    }
    if (profit_of(rules, exchange->gain, exchange->changes) <= 0) {
        exchange->changes = 0;
    }
    return *exchange;
}

/* The colours in which an edge would displace the least weight, cheapest first. The arrays have one
 * spare entry for the insertion sort. */
typedef struct {
    uint32_t colors[MKEC_MOST_COLORS_TRIED + 1];
    double losses[MKEC_MOST_COLORS_TRIED + 1];
    uint32_t count;
} color_ranking;

/* Leaves out the colours whose LASTING_LOSS alone would use up the edge's weight. A colour that is
 * in use at both ends takes one more change, and is charged for it. */
static color_ranking rank_colors(mkec_weighted_graph *graph, mkec_demand edge,
                                 const mkec_exchange_rules *rules) {
    const bool both_full = mkec_is_full(&graph->rows, edge.u) && mkec_is_full(&graph->rows, edge.v);
    const uint64_t *at_u = mkec_weights_by_color(graph, edge.u, 0);
    const uint64_t *at_v = mkec_weights_by_color(graph, edge.v, 1);
    color_ranking ranking = {.count = 0};
    double bound = mkec_real(edge.weight) / LASTING_LOSS;
    for (uint32_t color = 0; color < graph->rows.k; color++) {
        const uint64_t lost = both_full
                                  ? at_u[color] + at_v[color]
                                  : loss_at(graph, edge.u, color) + loss_at(graph, edge.v, color);
        const double loss =
            mkec_real(lost) + (at_u[color] > 0 && at_v[color] > 0 ? rules->cost_of_change : 0);
        if (loss >= bound) {
            continue;
        }
        uint32_t at = ranking.count;
        for (; at > 0 && loss < ranking.losses[at - 1]; at--) {
            ranking.losses[at] = ranking.losses[at - 1];
            ranking.colors[at] = ranking.colors[at - 1];
        }
        ranking.losses[at] = loss;
        ranking.colors[at] = color;
        ranking.count = mkec_min(ranking.count + 1, rules->colors_tried);
        bound = ranking.count == rules->colors_tried ? ranking.losses[ranking.count - 1] : bound;
    }
    graph->rows.colors_examined += graph->rows.k;
    return ranking;
}

mkec_exchange mkec_plan_for_edge(mkec_weighted_graph *graph, mkec_demand edge,
                                 const mkec_exchange_rules *rules) {
    const int32_t common = mkec_rows_first_fit(&graph->rows, edge.u, edge.v);
    if (common != MKEC_UNCOLORED) {
        return plan_in_color(graph, edge, (uint32_t)common, rules);
    }
    const color_ranking ranking = rank_colors(graph, edge, rules);
    mkec_exchange best = {0};
    for (uint32_t i = 0; i < ranking.count; i++) {
        const mkec_exchange exchange = plan_in_color(graph, edge, ranking.colors[i], rules);
        if (exchange.changes > 0 && profit_of(rules, exchange.gain, exchange.changes) >
                                        profit_of(rules, best.gain, best.changes)) {
            best = exchange;
        }
    }
    return best;
}

mkec_exchange mkec_plan_for_color(mkec_weighted_graph *graph, uint32_t v, uint32_t color,
                                  const mkec_exchange_rules *rules) {
    planner self = {graph, rules, {.color = color}, MKEC_NO_VERTEX};
    self.exchange.paths[0].vertices[0] = self.exchange.paths[1].vertices[0] = v;
    taker ending;
    taker going_on;
    const double loss = mkec_real(loss_at(graph, v, color));
    find_takers(&self, v, LASTING_LOSS * loss, &ending, &going_on);
    if (going_on.edge.weight == 0) {
        return (mkec_exchange){0};
    }
    const mkec_demand edge =
        ending.worth > loss + rules->cost_of_change ? ending.edge : going_on.edge;
    return plan_in_color(graph, edge, color, rules);
}

/* This and take_color check the graph again, since an exchange may be spread over several steps. */
static void give_up_color(mkec_weighted_graph *graph, uint32_t u, uint32_t v, uint32_t color) {
    if (!mkec_uses(&graph->rows.masks, u, color) || mkec_mate(&graph->rows, u, color) != v) {
        return;
    }
    const int32_t other = mkec_rows_first_fit(&graph->rows, u, v);
    if (other == MKEC_UNCOLORED) {
        mkec_weighted_unpaint(graph, u, color);
    } else {
        mkec_weighted_repaint(graph, u, color, (uint32_t)other);
    }
}

static void take_color(mkec_weighted_graph *graph, uint32_t u, uint32_t v, uint32_t color) {
    if (!mkec_uses(&graph->rows.masks, u, color) && !mkec_uses(&graph->rows.masks, v, color) &&
        mkec_uncolored_weight(graph, u, v) > 0) {
        mkec_weighted_paint(graph, u, v, color);
    }
}

/* The changes are numbered in this order: the edges that give up the colour on the first path and
 * on the second, the central edge, and the edges that take the colour on the first path and on the
 * second. So the colour is free wherever an edge takes it. */
void mkec_make_change(mkec_weighted_graph *graph, const mkec_exchange *exchange, uint32_t index) {
    const mkec_exchange_path *paths = exchange->paths;
    MKEC_ASSERT(index < exchange->changes);
    for (uint32_t side = 0; side < 2; side++) {
        if (2 * index < paths[side].length) {
            const uint32_t *ends = &paths[side].vertices[(size_t)2 * index];
            give_up_color(graph, ends[0], ends[1], exchange->color);
            return;
        }
        index -= (paths[side].length + 1) / 2;
    }
    if (index == 0) {
        take_color(graph, paths[0].vertices[0], paths[1].vertices[0], exchange->color);
        return;
    }
    const bool second = index > paths[0].length / 2;
    index -= second ? paths[0].length / 2 : 0;
    const uint32_t *ends = &paths[second].vertices[2 * index - 1];
    take_color(graph, ends[0], ends[1], exchange->color);
}
