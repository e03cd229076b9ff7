/* One augmentation of the Hungarian method for a heavy k-matching: Dijkstra's shortest-path search
 * over alternating paths, from an open vertex (see priced_matching.h).
 *
 * A path takes an unmatched edge from a *short* vertex, which lacks an edge, to a *crowded* one,
 * which then has one too many. It drops a matched edge from there, whose other end is the next
 * short vertex. The length of an edge is the size of its reduced cost: how far an unmatched edge is
 * below the prices of its ends, or a matched one above them. A path ends at a vertex that had room
 * for the new edge, or at a short vertex that stays short, which costs its price. Then the prices
 * of the short vertices that were reached fall, and those of the crowded ones rise, each by what it
 * was nearer than the end. That makes the reduced costs on the path 0, and the path is flipped.
 *
 * Three departures make it a fast heuristic. Each keeps a valid k-matching.
 * - A vertex is reached once, in one role: odd cycles are not contracted.
 * - A search scans only O(effort) short vertices, each in O(degree) heap operations. If that is too
 *   few, it takes the best path seen and leaves its end for a later review.
 * - Among paths of about the same length, small penalties favour those with few edges and those
 *   that stay in one colour, whose new edges get a colour at once. */
#include <string.h>

#include "weighted/augment/priced_matching.h"

/* In edges: so many neighbours are filtered without a branch before the survivors are looked at. */
#define SCAN_BATCH 48U

/* The penalties, in units of a search's slack, so that they only decide near ties. They are for
 * each edge that joins, for dropping an edge of another colour than the one that the path has
 * freed, and for a last edge that will have no common free colour. */
static const double FOR_NEW_EDGE = 0.25;
static const double FOR_CHANGE_OF_COLOR = 1;
static const double FOR_END_WITHOUT_COLOR = 2;

/* A search scans effort * (BASE_SCANS + importance) short vertices beside its root. */
static const double BASE_SCANS = 0.5;

typedef struct {
    mkec_priced_matching *matching;
    uint32_t root;
    double slack;      /* an improvement of less is not searched for */
    double best;       /* the cost of the best whole path so far */
    uint32_t last;     /* its last short vertex */
    uint32_t receiver; /* the vertex with room that follows, or MKEC_NO_VERTEX */
} search;

static double distance_of(mkec_search_label label) {
    double distance;
    memcpy(&distance, &(uint64_t){~label.nearness}, sizeof distance);
    return distance;
}

static double at_least(double value, double least) {
    return value > least ? value : least;
}

static void push(mkec_priced_matching *matching, uint32_t v, uint32_t parent, bool is_crowded,
                 double distance) {
    MKEC_ASSERT(distance >= 0);
    uint64_t bits;
    memcpy(&bits, &distance, sizeof bits);
    if (mkec_weighted_extend(matching->graph, &matching->frontier.any)) {
        matching->frontier.items[matching->frontier.count] =
            (mkec_search_label){v, is_crowded, parent & MKEC_MAX_COUNT, ~bits};
        mkec_heap_push(&matching->frontier.any, matching->frontier.count++);
    }
}

static bool is_barred(const mkec_priced_matching *matching, uint32_t u, uint32_t v) {
    return matching->barred.count > 0 &&
           (matching->vertices[u].barred == v + 1 || matching->vertices[v].barred == u + 1);
}

/* Whether the edge from a short vertex to one with room will have a colour free at both ends. */
static bool finds_color(const mkec_priced_matching *matching, uint32_t v, uint32_t receiver) {
    const mkec_color_masks *masks = &matching->graph->rows.masks;
    const int32_t freed = matching->vertices[v].freed_color;
    return mkec_first_fit(masks, v, receiver) != MKEC_UNCOLORED ||
           (freed != MKEC_UNCOLORED && !mkec_uses(masks, receiver, (uint32_t)freed));
}

/* Those neighbours of a short vertex that are nearer than the best path's end. */
typedef struct {
    uint32_t vertices[SCAN_BATCH];
    double distances[SCAN_BATCH];
    uint32_t count;
} near_vertices;

/* Relaxes the unmatched edges from the short vertex v to these neighbours. Those with room come
 * first: they end a path, and so lower the bound that the others must beat to enter the heap. The
 * root needs room for two edges to end its own path. */
static void reach_crowded(search *self, uint32_t v, double distance, const near_vertices *near) {
    mkec_priced_matching *matching = self->matching;
    for (uint32_t i = 0; i < near->count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): set before it counts. */
        const uint32_t other = near->vertices[i];
        if (mkec_room_at(matching, other) <= (other == self->root)) {
            continue;
        }
        const double penalty = finds_color(matching, v, other) ? 0 : FOR_END_WITHOUT_COLOR;
        const double cost = at_least(near->distances[i], distance) + self->slack * penalty;
        if (cost < self->best && !is_barred(matching, v, other)) {
            self->best = cost;
            self->last = v;
            self->receiver = other;
        }
    }
    const double bound = self->best - self->slack;
    for (uint32_t i = 0; i < near->count && distance < bound; i++) {
        const uint32_t other = near->vertices[i];
        if (near->distances[i] < bound && matching->vertices[other].search != matching->search &&
            !is_barred(matching, v, other)) {
            push(matching, other, v, true, at_least(near->distances[i], distance));
        }
    }
}

static void scan_short(search *self, uint32_t v, double distance) {
    mkec_priced_matching *matching = self->matching;
    const mkec_rows *rows = &matching->graph->rows;
    const double *prices = matching->prices;
    mkec_priced_vertex *vertex = &matching->vertices[v];
    vertex->freed_color = (int16_t)(v == self->root ? mkec_first_fit(&rows->masks, v, v)
                                                    : mkec_row_find(rows, v, vertex->parent));
    if (distance + prices[v] < self->best) {
        self->best = distance + prices[v];
        self->last = v;
        self->receiver = MKEC_NO_VERTEX;
    }
    const mkec_edges_at edges = mkec_uncolored_at(matching->graph, v);
    const double start = distance + prices[v] + self->slack * FOR_NEW_EDGE;
    /* Few edges pass, and nothing predicts which, so they are picked out without a branch. */
    for (uint32_t at = vertex->waiting; at < edges.count;) {
        const double best = self->best;
        near_vertices near;
        uint32_t count = 0;
        for (const uint32_t end = mkec_min(at + SCAN_BATCH, edges.count); at < end; at++) {
            const uint32_t other = edges.neighbors[at];
            const double reach = start + prices[other] - mkec_real(edges.weights[at]);
            near.vertices[count] = other;
            near.distances[count] = reach;
            count += reach < best;
        }
        near.count = count;
        reach_crowded(self, v, distance, &near);
    }
    matching->graph->rows.work += edges.count;
}

/* Relaxes these matched edges of the crowded vertex v. `fitting` is the neighbour whose edge has
 * the colour that the path has freed. */
static void reach_short(search *self, uint32_t v, double distance, mkec_edges_at edges,
                        uint32_t fitting) {
    mkec_priced_matching *matching = self->matching;
    const double start = distance - matching->prices[v];
    const double limit = self->best - self->slack - start;
    for (uint32_t at = 0; at < edges.count; at++) {
        const uint32_t other = edges.neighbors[at];
        if (edges.weights[at] == 0) {
            continue;
        }
        const double cost = mkec_real(edges.weights[at]) - matching->prices[other];
        if (MKEC_UNLIKELY(cost < limit) && matching->vertices[other].search != matching->search) {
            const mkec_edges_at next = mkec_uncolored_at(matching->graph, other);
            MKEC_PREFETCH(next.neighbors);
            MKEC_PREFETCH(next.weights);
            const double penalty = other == fitting ? 0 : FOR_CHANGE_OF_COLOR;
            push(matching, other, v, false,
                 at_least(start + cost, distance) + self->slack * penalty);
        }
    }
    matching->graph->rows.work += edges.count;
}

static void scan_crowded(search *self, uint32_t v, double distance) {
    mkec_priced_matching *matching = self->matching;
    const mkec_rows *rows = &matching->graph->rows;
    const int32_t color = matching->vertices[matching->vertices[v].parent].freed_color;
    const uint32_t fitting = color != MKEC_UNCOLORED && mkec_uses(&rows->masks, v, (uint32_t)color)
                                 ? mkec_mate(rows, v, (uint32_t)color)
                                 : MKEC_NO_VERTEX;
    reach_short(self, v, distance, mkec_colored_at(matching->graph, v), fitting);
    if (matching->vertices[v].waiting > 0) {
        reach_short(self, v, distance, mkec_waiting_at(matching, v), MKEC_NO_VERTEX);
    }
}

static void start_search(mkec_priced_matching *matching) {
    if (MKEC_UNLIKELY(++matching->search == 0)) {
        for (uint32_t v = 0; v < matching->graph->rows.vertex_count; v++) {
            matching->vertices[v].search = 0;
        }
        matching->search = 1;
    }
    matching->frontier.count = matching->reached.count = 0;
}

/* Dijkstra's loop, for at most `scans` short vertices. Returns the distance up to which every
 * vertex has been settled. */
static double explore(search *self, uint32_t scans) {
    mkec_priced_matching *matching = self->matching;
    start_search(matching);
    push(matching, self->root, self->root, false, 0);
    while (matching->frontier.count > 0) {
        mkec_search_label next;
        mkec_heap_pop(&matching->frontier.any, &next);
        const double distance = distance_of(next);
        mkec_priced_vertex *vertex = &matching->vertices[next.vertex];
        if (vertex->search == matching->search) {
            continue;
        }
        if (distance + self->slack >= self->best || (scans == 0 && !next.is_crowded)) {
            return distance < self->best ? distance : self->best;
        }
        vertex->search = matching->search;
        vertex->parent = next.parent;
        if (mkec_weighted_extend(matching->graph, &matching->reached.any)) {
            matching->reached.items[matching->reached.count++] = next;
        }
        if (next.is_crowded) {
            scan_crowded(self, next.vertex, distance);
        } else {
            scan_short(self, next.vertex, distance);
            scans--;
        }
    }
    return self->best;
}

/* The dual update of the Hungarian method. Prices do not fall below 0. */
static void move_prices(mkec_priced_matching *matching, double radius) {
    for (uint32_t i = 0; i < matching->reached.count; i++) {
        const mkec_search_label label = matching->reached.items[i];
        MKEC_ASSERT(matching->prices[label.vertex] >= 0);
        const double change = at_least(radius - distance_of(label), 0);
        double *price = &matching->prices[label.vertex];
        *price = at_least(label.is_crowded ? *price + change : *price - change, 0);
    }
}

/* All edges leave before any joins, so that the new ones find the freed colours. */
static void follow_path(const search *self) {
    mkec_priced_matching *matching = self->matching;
    const mkec_priced_vertex *vertices = matching->vertices;
    for (uint32_t v = self->last; v != self->root; v = vertices[vertices[v].parent].parent) {
        mkec_unmatch(matching, v, vertices[v].parent);
    }
    if (self->receiver != MKEC_NO_VERTEX) {
        mkec_match(matching, self->last, self->receiver);
    }
    for (uint32_t v = self->last; v != self->root; v = vertices[vertices[v].parent].parent) {
        mkec_match(matching, vertices[v].parent, vertices[vertices[v].parent].parent);
    }
}

/* Searches, updates the prices and flips the best path. False if that path is empty, so that the
 * root gains no edge. */
static bool search_from(mkec_priced_matching *matching, uint32_t root) {
    const double price = matching->prices[root];
    /* The slack is a share of the root's price, but capped by the mean weight: a share of a very
     * high price would hide all lighter edges from the search. */
    const double slack =
        (price < matching->mean_weight ? price : matching->mean_weight) * matching->tolerance;
    /* A matched edge between two vertices of this price weighs at least twice as much. */
    const double importance = mkec_importance(matching, 2 * price);
    search self = {matching, root, slack, price, root, MKEC_NO_VERTEX};
    const double radius =
        explore(&self, 1 + (uint32_t)(matching->effort * (BASE_SCANS + importance)));
    move_prices(matching, radius);
    follow_path(&self);
    if (radius + slack < self.best) {
        mkec_vertices_add(&matching->to_review, self.last);
    } else if (self.receiver == MKEC_NO_VERTEX) {
        matching->prices[self.last] = 0;
    }
    return self.last != root || self.receiver != MKEC_NO_VERTEX;
}

void mkec_fill_open_vertices(mkec_priced_matching *matching) {
    while (matching->open.count > 0 && matching->graph->status == MKEC_OK) {
        const uint32_t v = mkec_vertices_take(&matching->open);
        if (matching->prices[v] > 0 && mkec_room_at(matching, v) > 0 && search_from(matching, v) &&
            mkec_room_at(matching, v) > 0) {
            mkec_note_room(matching, v);
        }
    }
}
