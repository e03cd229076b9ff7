#include "weighted/augment/priced_matching.h"

/* The tolerance at effort 0, as a share of a price. It is divided by effort + 1, which gives 3% at
 * the default effort. */
static const double WIDEST_TOLERANCE = 0.27;

bool mkec_priced_init(mkec_priced_matching *matching, mkec_weighted_graph *graph, uint32_t effort) {
    mkec_memory *memory = &graph->rows.memory;
    const uint32_t count = graph->rows.vertex_count;
    matching->graph = graph;
    matching->effort = effort;
    matching->tolerance = WIDEST_TOLERANCE / (effort + 1);
    matching->prices = mkec_allocate(memory, count, sizeof *matching->prices);
    matching->vertices = mkec_allocate(memory, count, sizeof *matching->vertices);
    return matching->prices && matching->vertices &&
           mkec_vertices_init(&matching->open, memory, count) &&
           mkec_vertices_init(&matching->to_review, memory, count);
}

static uint32_t position_of(const mkec_priced_matching *matching, uint32_t v, uint32_t neighbor) {
    return mkec_list_find(matching->graph, &matching->graph->rows.vertices[v], neighbor);
}

static void move_to(mkec_priced_matching *matching, uint32_t v, uint32_t neighbor,
                    uint32_t position) {
    mkec_weighted_graph *graph = matching->graph;
    mkec_list_swap(graph, &graph->rows.vertices[v], position_of(matching, v, neighbor), position);
}

void mkec_match(mkec_priced_matching *matching, uint32_t u, uint32_t v) {
    mkec_weighted_graph *graph = matching->graph;
    MKEC_ASSERT(mkec_room_at(matching, u) > 0 && mkec_room_at(matching, v) > 0);
    if (!mkec_paint_first_fit(graph, u, v)) {
        const uint32_t position = matching->vertices[u].waiting++;
        move_to(matching, u, v, position);
        move_to(matching, v, u, matching->vertices[v].waiting++);
        const uint64_t weight = mkec_list_weights(&graph->rows.vertices[u])[position];
        mkec_weighted_append(graph, &matching->waiting, (mkec_demand){u, v, weight});
        graph->rows.work++;
    }
}

static void stop_waiting(mkec_priced_matching *matching, uint32_t u, uint32_t v) {
    MKEC_ASSERT(position_of(matching, u, v) < matching->vertices[u].waiting);
    move_to(matching, u, v, --matching->vertices[u].waiting);
    move_to(matching, v, u, --matching->vertices[v].waiting);
    matching->graph->rows.work++;
}

void mkec_unmatch(mkec_priced_matching *matching, uint32_t u, uint32_t v) {
    const int32_t color = mkec_row_find(&matching->graph->rows, u, v);
    if (color == MKEC_UNCOLORED) {
        stop_waiting(matching, u, v);
    } else {
        mkec_weighted_unpaint(matching->graph, u, (uint32_t)color);
    }
}

void mkec_release_waiting(mkec_priced_matching *matching) {
    mkec_edge_list *list = &matching->waiting;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const mkec_demand edge = list->items[i];
        if (position_of(matching, edge.u, edge.v) < matching->vertices[edge.u].waiting) {
            stop_waiting(matching, edge.u, edge.v);
            list->items[kept++] = edge;
        }
    }
    list->count = kept;
}

/* How far a vertex's price can rise before one of its matched edges weighs less than its price, and
 * the other end of that edge. A vertex with room has none, since its price should be 0. */
typedef struct {
    double amount;
    uint32_t neighbor;
} headroom;

static void find_least_surplus(const double *prices, mkec_edges_at edges, headroom *least) {
    for (uint32_t at = 0; at < edges.count; at++) {
        const double surplus = mkec_real(edges.weights[at]) - prices[edges.neighbors[at]];
        const bool less = (surplus < least->amount) & (edges.weights[at] > 0);
        least->neighbor = less ? edges.neighbors[at] : least->neighbor;
        least->amount = less ? surplus : least->amount;
    }
}

static headroom headroom_at(mkec_priced_matching *matching, uint32_t v) {
    if (mkec_room_at(matching, v) > 0) {
        return (headroom){0, MKEC_NO_VERTEX};
    }
    headroom least = {2 * (double)MKEC_MAX_WEIGHT, MKEC_NO_VERTEX};
    find_least_surplus(matching->prices, mkec_colored_at(matching->graph, v), &least);
    find_least_surplus(matching->prices, mkec_waiting_at(matching, v), &least);
    matching->graph->rows.work += matching->graph->rows.k;
    least.amount = least.amount > matching->prices[v] ? least.amount - matching->prices[v] : 0;
    return least;
}

void mkec_offer_edge(mkec_priced_matching *matching, uint32_t u, uint32_t v) {
    const mkec_edges_at at_u = mkec_uncolored_at(matching->graph, u);
    const uint32_t position = position_of(matching, u, v);
    if (position < matching->vertices[u].waiting || position >= at_u.count) {
        return;
    }
    const mkec_demand edge = {u, v, at_u.weights[position]};
    const double excess = mkec_real(edge.weight) - mkec_price_of(matching, edge);
    if (excess <= 0) {
        return;
    }
    const headroom ends[2] = {headroom_at(matching, u), headroom_at(matching, v)};
    const double both = ends[0].amount + ends[1].amount;
    const double share = both > excess ? excess / both : 1;
    matching->prices[u] += ends[0].amount * share;
    matching->prices[v] += ends[1].amount * share;
    if (!mkec_is_above_price(matching, edge)) {
        return;
    }
    for (uint32_t end = 0; end < 2; end++) {
        if (ends[end].neighbor != MKEC_NO_VERTEX) {
            mkec_unmatch(matching, end ? v : u, ends[end].neighbor);
            mkec_note_room(matching, ends[end].neighbor);
        }
    }
    mkec_match(matching, u, v);
}

void mkec_review_vertex(mkec_priced_matching *matching, uint32_t v) {
    for (uint32_t place = mkec_colored_at(matching->graph, v).count; place-- > 0;) {
        const mkec_edges_at at_v = mkec_colored_at(matching->graph, v);
        const mkec_demand edge = {v, at_v.neighbors[place], at_v.weights[place]};
        if (edge.weight > 0 && mkec_is_below_price(matching, edge)) {
            mkec_unmatch(matching, v, edge.v);
            mkec_note_room(matching, edge.v);
        }
        matching->graph->rows.work++;
    }
    mkec_note_room(matching, v);
}
