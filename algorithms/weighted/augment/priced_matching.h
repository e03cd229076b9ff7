/* A heavy k-matching in a weighted graph, with a price for each vertex.
 *
 * The matching is the coloured edges and some *waiting* ones, which have room at both ends but no
 * colour yet. The prices are the dual values of the k-matching's linear program, and the price of
 * an edge is the sum of its ends' prices. By complementary slackness, the matching is a heaviest
 * one if
 * - a matched edge weighs at least its price,
 * - any other edge weighs at most its price, and
 * - a vertex with room for another edge has the price 0.
 *
 * The first two conditions are aimed at only up to a tolerance, and not around odd cycles. A vertex
 * that breaks the third is *open*, and a search from it either fills it or lowers its price. Prices
 * only guide the choice of edges, so their errors cannot harm the colouring or its proven ratio.
 *
 * Matching or unmatching an edge costs one update of the graph, and offering one O(k) more. */
#ifndef MKEC_WEIGHTED_AUGMENT_PRICED_MATCHING_H
#define MKEC_WEIGHTED_AUGMENT_PRICED_MATCHING_H

#include "weighted/neighbor_list.h"

typedef struct {
    uint16_t waiting;    /* how many edges wait here; they lead its list of uncoloured ones */
    int16_t freed_color; /* the colour that the last search's path would free here */
    uint32_t search;     /* the number of the last search that settled it */
    uint32_t parent;     /* in that search */
    uint32_t barred;     /* the other end, plus 1, of an edge that searches pass over */
} mkec_priced_vertex;

/* A way in which a search can reach a vertex; see price_search.c. */
typedef struct {
    uint32_t vertex;
    uint32_t is_crowded : 1, parent : 31;
    uint64_t nearness; /* the inverted bits of its distance, so that the nearest has the top key */
} mkec_search_label;

typedef struct {
    mkec_weighted_graph *graph;
    double *prices;
    mkec_priced_vertex *vertices;
    uint32_t effort;
    double tolerance;          /* as a share of the prices concerned */
    double mean_weight;        /* of the coloured edges */
    mkec_edge_list waiting;    /* may hold edges that have left the matching again */
    mkec_edge_list barred;     /* kept out for the rest of the step, since they close odd cycles */
    mkec_vertex_set open;      /* to search from in this step; some may not be open any more */
    mkec_vertex_set to_review; /* left with room and a price, until a later step has time */
    uint32_t search;           /* counts the searches */
    uint32_t turn;             /* picks a colour when any will do */
    /* A search's priority queue, which also lends its memory to sorts; and what it has settled. */
    MKEC_RECORDS_OF(mkec_search_label, nearness) frontier, reached;
} mkec_priced_matching;

bool mkec_priced_init(mkec_priced_matching *matching, mkec_weighted_graph *graph, uint32_t effort);

/* The effort spent on an edge grows with its weight, up to this multiple of the mean weight. */
#define MKEC_MOST_IMPORTANCE 4

/* A weight as a multiple of the mean, up to that limit. */
static inline double mkec_importance(const mkec_priced_matching *matching, double weight) {
    return weight < MKEC_MOST_IMPORTANCE * matching->mean_weight ? weight / matching->mean_weight
                                                                 : MKEC_MOST_IMPORTANCE;
}

/* How many more edges the matching may have at v. */
static inline uint32_t mkec_room_at(const mkec_priced_matching *matching, uint32_t v) {
    const mkec_rows *rows = &matching->graph->rows;
    return rows->k - rows->vertices[v].colored_count - matching->vertices[v].waiting;
}

static inline double mkec_price_of(const mkec_priced_matching *matching, mkec_demand edge) {
    return matching->prices[edge.u] + matching->prices[edge.v];
}

static inline bool mkec_is_above_price(const mkec_priced_matching *matching, mkec_demand edge) {
    return mkec_real(edge.weight) > mkec_price_of(matching, edge) * (1 + matching->tolerance);
}

static inline bool mkec_is_below_price(const mkec_priced_matching *matching, mkec_demand edge) {
    return mkec_real(edge.weight) < mkec_price_of(matching, edge) * (1 - matching->tolerance);
}

/* To be called when v may have got room: with a price, it is then open. */
static inline void mkec_note_room(mkec_priced_matching *matching, uint32_t v) {
    if (matching->prices[v] > 0) {
        mkec_vertices_add(&matching->open, v);
    }
}

/* The waiting edges at v, like mkec_colored_at. */
static inline mkec_edges_at mkec_waiting_at(const mkec_priced_matching *matching, uint32_t v) {
    mkec_edges_at edges = mkec_uncolored_at(matching->graph, v);
    edges.count = edges.weights ? matching->vertices[v].waiting : 0;
    return edges;
}

/* Takes an edge into the matching. Both ends have room. */
void mkec_match(mkec_priced_matching *matching, uint32_t u, uint32_t v);

/* Takes a coloured or waiting edge out of it. */
void mkec_unmatch(mkec_priced_matching *matching, uint32_t u, uint32_t v);

/* Deals with an uncoloured edge that may weigh more than its price. Raises the prices of its ends
 * as far as their matched edges allow. If the edge is still above its price, it joins the matching,
 * in place of the edge with the least reduced cost at each full end. */
void mkec_offer_edge(mkec_priced_matching *matching, uint32_t u, uint32_t v);

/* Unmatches the coloured edges at v that are below their price, and notes the vertices that have
 * room. */
void mkec_review_vertex(mkec_priced_matching *matching, uint32_t v);

/* Ends the waiting of all edges, so that they can be coloured as plain uncoloured ones. The list
 * `waiting` then holds each of them once, and no other. */
void mkec_release_waiting(mkec_priced_matching *matching);

/* Searches from each open vertex. */
void mkec_fill_open_vertices(mkec_priced_matching *matching);

/* Leaves no edge waiting: one that gets no colour leaves the matching, or pushes out a lighter one.
 * If an odd cycle is the cause and `may_bar` is set, that edge is barred and its ends are open. */
void mkec_color_waiting_edges(mkec_priced_matching *matching, bool may_bar);

/* Lets the barred edges into the matching again. */
void mkec_lift_bars(mkec_priced_matching *matching);

#endif
