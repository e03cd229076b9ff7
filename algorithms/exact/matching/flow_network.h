/* The bipartite network in which the flow (flow.h) is sought, and the methods that work on it.
 *
 * Its vertices are called nodes, and node x lies on side x % 2. Each arc joins the two sides, and
 * is used or not. An arc is used if it weighs more than the prices of its two nodes, and unused if
 * it weighs less. That holds before and after every method. So by complementary slackness the flow
 * is optimal once no node has a fault: more than k used arcs, or fewer than k although it has a
 * price. */
#ifndef MKEC_EXACT_MATCHING_FLOW_NETWORK_H
#define MKEC_EXACT_MATCHING_FLOW_NETWORK_H

#include "exact/base/problem.h"

/* An arc as seen from one of its nodes. */
typedef struct {
    uint64_t weight;
    uint32_t head; /* the other node */
    uint32_t id;
} mkec_flow_arc;

typedef struct {
    uint64_t price;
    uint32_t load; /* its used arcs, which come first in its row */

    /* The state of a search for a shortest path, kept here to share the price's cache line. */
    uint32_t place; /* in the heap; or MKEC_NONE, as it is between searches */
    uint64_t distance;
    uint32_t from;    /* the node before it on the path */
    uint32_t arrival; /* the id of the arc from there */
} mkec_flow_node;

typedef struct {
    mkec_search *search;
    uint32_t node_count; /* even; the smaller side is filled up with nodes that have no arcs */
    uint32_t arc_count;
    mkec_flow_node *nodes;

    /* Each side has its own array of all arcs, with a row for each of its nodes. */
    const uint32_t *start[2]; /* by x / 2: where the row starts */
    mkec_flow_arc *arcs[2];
    uint32_t *position[2]; /* by id: where the arc lies */
} mkec_network;

/* Some of the arcs in one row. */
typedef struct {
    const mkec_flow_arc *first, *end;
} mkec_arc_range;

/* The used arcs of node x, or the unused ones. */
static inline mkec_arc_range mkec_arcs_at(const mkec_network *net, uint32_t x, bool used) {
    const uint32_t *start = net->start[x % 2] + x / 2;
    const mkec_flow_arc *arcs = net->arcs[x % 2];
    uint32_t border = start[0] + net->nodes[x].load;
    return (mkec_arc_range){arcs + (used ? start[0] : border), arcs + (used ? border : start[1])};
}

/* Makes a used arc unused, or an unused one used, in the row of node x alone. It moves the arc
 * across the border between the two parts of the row. */
static inline void mkec_toggle_at(mkec_network *net, uint32_t x, uint32_t id) {
    mkec_flow_arc *arcs = net->arcs[x % 2];
    uint32_t *position = net->position[x % 2];
    uint32_t border = net->start[x % 2][x / 2] + net->nodes[x].load;
    uint32_t from = position[id];
    uint32_t to = from < border ? border - 1 : border;
    net->nodes[x].load += from < border ? UINT32_MAX : 1;
    mkec_flow_arc moved = arcs[from];
    arcs[from] = arcs[to];
    arcs[to] = moved;
    position[arcs[from].id] = from;
    position[id] = to;
}

static inline uint32_t mkec_faults_at(const mkec_network *net, uint32_t x) {
    const mkec_flow_node *at = &net->nodes[x];
    uint32_t k = net->search->k;
    return at->load > k ? at->load - k : at->price > 0 ? k - at->load : 0;
}

/* Takes the arrays of arcs and their positions from the scratch memory. */
static inline bool mkec_take_rows(mkec_network *net) {
    for (uint32_t side = 0; side < 2; side++) {
        net->arcs[side] = mkec_search_take(net->search, net->arc_count, sizeof(mkec_flow_arc));
        net->position[side] = mkec_search_take(net->search, net->arc_count, sizeof(uint32_t));
    }
    return net->search->status == MKEC_OK;
}

/* The work that mending may take. */
typedef struct {
    uint64_t work; /* from the start; it grows to three times that as the nodes are done */
    /* Adds a pass over the arcs for each time that the nodes done outnumber the rest. That comes to
     * O(sqrt(nk)) passes until sqrt(n / k) nodes remain, which take about as many searches. */
    bool more_at_the_end;
} mkec_allowance;

/* flow_paths.c: mends the faults of the listed nodes in that order. False if the search ended
 * first, or the allowance did. */
bool mkec_mend_faults(mkec_network *net, const uint32_t *order, uint32_t count,
                      mkec_allowance allowance);

/* flow_scaling.c: finds an optimal flow and prices, whatever they were. False if the search ended
 * first; the network is then of no more use. */
bool mkec_scale_costs(mkec_network *net);

/* flow_restart.c: solves afresh each component of the problem's double cover that has one of the
 * listed nodes, and stores its flow and prices in the problem, which has weights. Cost scaling
 * takes over where shortest paths exceed an allowance of `work_per_arc`. A component that the
 * search does not finish stays as it was. */
void mkec_restart_flow(mkec_search *search, const mkec_problem *problem, const uint32_t *roots,
                       uint32_t count, uint32_t work_per_arc);

/* The id in the double cover of the arc along which node x meets this edge: twice the edge, plus
 * the copy of the edge's u that the arc meets. */
static inline uint32_t mkec_cover_arc(const mkec_problem *problem, uint32_t x, uint32_t edge) {
    return 2 * edge + (problem->graph.edges[edge].u == x / 2 ? x % 2 : 1 - x % 2);
}

#endif
