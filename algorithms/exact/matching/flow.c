/* A minimum-cost flow on the bipartite double cover, by successive shortest paths. Half of it is
 * the heaviest fractional k-matching.
 *
 * Each vertex has two copies, here called nodes. An edge gives two arcs, each from one copy of its
 * u to the other copy of its v. An arc is used if it weighs more than the prices of its two nodes,
 * and unused if it weighs less. That holds throughout, from any starting prices. So by
 * complementary slackness the flow is optimal once no node has a fault: more than k used arcs, or
 * fewer than k although it has a price.
 *
 * Each search by Dijkstra's algorithm mends one fault and makes no other, in O(m log n) time. After
 * a small change of weights there are few faults, so a stream is solved quickly from the last
 * prices. */
#include "exact/matching/flow.h"

#include "core/bits.h"

enum {
    /* Prices are estimated first if mending would scan more arcs than this, per edge and besides,
     * at the faulty nodes alone. The estimate then makes so many rounds over the edges. */
    FAULTY_ARCS_PER_EDGE = 4,
    FAULTY_ARCS_BESIDES = 1000,
    ESTIMATE_ROUNDS = 12
};

typedef struct {
    uint64_t weight;
    uint32_t head; /* a node */
    uint32_t id;   /* twice the edge, plus the copy of the edge's u that it meets */
} arc;

typedef struct {
    uint64_t price, distance;
    uint32_t load;    /* its used arcs, which come first in its row */
    uint32_t from;    /* the node before it on the shortest path */
    uint32_t arrival; /* the id of the arc from there */
    uint32_t place;   /* in the heap; or UNSEEN, or SETTLED */
} node;

#define UNSEEN UINT32_MAX
#define SETTLED (UINT32_MAX - 1)

/* Node 2v + c is copy c of vertex v. */
typedef struct {
    mkec_search *search;
    const mkec_problem *problem;
    node *nodes;
    arc *arcs[2];          /* by copy; each node has a row, placed as in the incidence */
    uint32_t *position[2]; /* by copy and id: where the arc lies */
    uint32_t *heap, *settled;
    uint32_t heap_size, settled_count;
    uint64_t nearest; /* the distance of the best end of a path so far */
    uint32_t end;
} network;

/* The row ends where that of node x + 2 starts. */
static uint32_t row_start(const network *net, uint32_t x) {
    return net->problem->incidence.start[x / 2];
}

/* Makes a used arc of node x unused, or an unused one used, by moving it across the border between
 * the two parts of the row. */
static void toggle_at(network *net, uint32_t x, uint32_t id) {
    arc *arcs = net->arcs[x % 2];
    uint32_t *position = net->position[x % 2];
    uint32_t border = row_start(net, x) + net->nodes[x].load;
    uint32_t from = position[id];
    uint32_t to = from < border ? border - 1 : border;
    net->nodes[x].load += from < border ? UINT32_MAX : 1;
    arc moved = arcs[from];
    arcs[from] = arcs[to];
    arcs[to] = moved;
    position[arcs[from].id] = from;
    position[id] = to;
}

static void put_in_heap(network *net, uint32_t place, uint32_t x) {
    net->heap[place] = x;
    net->nodes[x].place = place;
}

static void sift_up(network *net, uint32_t place, uint32_t x) {
    for (; place > 0 && net->nodes[net->heap[(place - 1) / 2]].distance > net->nodes[x].distance;
         place = (place - 1) / 2) {
        put_in_heap(net, place, net->heap[(place - 1) / 2]);
    }
    put_in_heap(net, place, x);
}

static void settle(network *net, uint32_t x) {
    net->nodes[x].place = SETTLED;
    net->settled[net->settled_count++] = x;
}

static void settle_nearest(network *net) {
    const node *nodes = net->nodes;
    uint32_t nearest = net->heap[0];
    uint32_t last = net->heap[--net->heap_size];
    uint32_t place = 0;
    for (uint32_t child = 1; child < net->heap_size; place = child, child = 2 * child + 1) {
        child += child + 1 < net->heap_size &&
                 nodes[net->heap[child + 1]].distance < nodes[net->heap[child]].distance;
        put_in_heap(net, place, net->heap[child]);
    }
    sift_up(net, place, last);
    settle(net, nearest);
}

/* Takes x as the end of the path if no nearer end is known. If `drops`, the path has just given x
 * an arc, and can end there if x has room for it. Otherwise it has taken an arc from x, and can end
 * there if x had too many, or after going on until the price of x has fallen to 0. */
static void consider_end(network *net, uint32_t x, bool drops) {
    const node *at = &net->nodes[x];
    uint32_t k = net->search->k;
    uint64_t further = drops ? (at->load < k ? 0 : UINT64_MAX) : at->load > k ? 0 : at->price;
    if (further < net->nearest - at->distance) {
        net->nearest = at->distance + further;
        net->end = x;
    }
}

/* Relaxes the used arcs of x if it `drops` one, and else the unused ones. The length of an arc is
 * the size of its reduced cost. Nodes at the same distance are settled at once and in order, so
 * that among ties the search is breadth first and needs no heap. */
static void scan(network *net, uint32_t x, bool drops) {
    const node at = net->nodes[x];
    uint32_t border = row_start(net, x) + at.load;
    const arc *first = net->arcs[x % 2] + (drops ? row_start(net, x) : border);
    const arc *last = net->arcs[x % 2] + (drops ? border : row_start(net, x + 2));
    const arc *a = first;
    for (; a < last && net->nearest > at.distance; a++) {
        node *next = &net->nodes[a->head];
        uint64_t prices = at.price + next->price;
        MKEC_ASSERT(drops ? a->weight >= prices : a->weight <= prices);
        uint64_t length = drops ? a->weight - prices : prices - a->weight;
        if (length >= net->nearest - at.distance ||
            (next->place != UNSEEN && at.distance + length >= next->distance)) {
            continue;
        }
        next->distance = at.distance + length;
        next->from = x;
        next->arrival = a->id;
        if (next->place != UNSEEN) {
            sift_up(net, next->place, a->head);
        } else if (length == 0) {
            settle(net, a->head);
        } else {
            sift_up(net, net->heap_size++, a->head);
        }
        consider_end(net, a->head, !drops);
    }
    net->search->workspace.work += 3 + (uint64_t)(a - first) / 3;
}

/* Mends one fault of `source` along a shortest alternating path. On the path, the nodes of one copy
 * drop a used arc and those of the other take an unused one. The prices of the first rise and those
 * of the second fall, by as much as each node is nearer than the path's end. That makes every arc
 * of the path a tie, and changes the sign of no reduced cost. */
static void mend(network *net, uint32_t source) {
    node *nodes = net->nodes;
    bool overloaded = nodes[source].load > net->search->k;
    uint32_t dropping = overloaded ? source % 2 : 1 - source % 2;
    net->heap_size = net->settled_count = 0;
    net->nearest = overloaded ? UINT64_MAX : nodes[source].price;
    net->end = source;
    nodes[source].distance = 0;
    settle(net, source);
    for (uint32_t i = 0; i < net->settled_count; i++) {
        scan(net, net->settled[i], net->settled[i] % 2 == dropping);
        if (i + 1 == net->settled_count && net->heap_size > 0 &&
            nodes[net->heap[0]].distance < net->nearest) {
            settle_nearest(net);
        }
    }
    for (uint32_t i = 0; i < net->settled_count; i++) {
        node *at = &nodes[net->settled[i]];
        uint64_t change = net->nearest - at->distance;
        at->price = net->settled[i] % 2 == dropping ? at->price + change : at->price - change;
        at->place = UNSEEN;
    }
    for (uint32_t i = 0; i < net->heap_size; i++) {
        nodes[net->heap[i]].place = UNSEEN;
    }
    for (uint32_t x = net->end; x != source; x = nodes[x].from) {
        toggle_at(net, x, nodes[x].arrival);
        toggle_at(net, nodes[x].from, nodes[x].arrival);
        net->problem->flow[nodes[x].arrival / 2] ^= (uint8_t)(1 << nodes[x].arrival % 2);
    }
}

static uint32_t faults_at(const network *net, uint32_t x) {
    const node *at = &net->nodes[x];
    uint32_t k = net->search->k;
    return at->load > k ? at->load - k : at->price > 0 ? k - at->load : 0;
}

/* Uses exactly the arcs that weigh more than their prices. On a tie an arc stays as it was. */
static void follow_prices(network *net) {
    const mkec_problem *problem = net->problem;
    for (uint32_t x = 0; x < 2 * problem->graph.vertex_count; x++) {
        net->nodes[x] = (node){.price = problem->prices[x / 2].copy[x % 2], .place = UNSEEN};
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        uint64_t weight = mkec_edge_weight(problem, e);
        uint32_t flow = 0;
        for (uint32_t copy = 0; copy < 2; copy++) {
            node *u = &net->nodes[2 * problem->graph.edges[e].u + copy];
            node *v = &net->nodes[2 * problem->graph.edges[e].v + 1 - copy];
            uint64_t prices = u->price + v->price;
            uint32_t used =
                weight == prices ? (uint32_t)problem->flow[e] >> copy & 1 : weight > prices;
            flow |= used << copy;
            u->load += used;
            v->load += used;
        }
        problem->flow[e] = (uint8_t)flow;
    }
    net->search->workspace.work += problem->graph.edge_count;
}

/* Each edge offers v its weight less the price of its far end. Any price between the k-th best
 * offer and the next leaves v with k edges; this returns the middle one. */
static uint64_t estimate_price(network *net, uint32_t v, uint64_t *offers) {
    const mkec_problem *problem = net->problem;
    uint32_t k = net->search->k;
    uint32_t count = 0;
    for (MKEC_EDGES_AT(at, problem->incidence, v)) {
        uint64_t weight = mkec_edge_weight(problem, at->edge);
        uint64_t price = mkec_double_price(problem, at->neighbor) / 2;
        offers[count] = weight - price;
        count += weight > price;
    }
    if (count < k) {
        return 0;
    }
    offers[count++] = 0;
    mkec_select_rank(net->search, offers, count, k);
    uint64_t least_taken = offers[0];
    for (uint32_t i = 1; i < k; i++) {
        least_taken = mkec_smaller(offers[i], least_taken);
    }
    return offers[k] + (least_taken - offers[k]) / 2;
}

/* Far from the optimum, a few rounds of coordinate descent on the prices save most of the
 * searches. */
static void estimate_prices(network *net) {
    const mkec_problem *problem = net->problem;
    uint32_t n = problem->graph.vertex_count;
    uint32_t most_offers = n; /* only parallel edges can make more */
    uint64_t scans = 0;
    for (uint32_t x = 0; x < 2 * n; x++) {
        scans += (uint64_t)faults_at(net, x) * mkec_degree(problem, x / 2);
        most_offers = mkec_max(most_offers, mkec_degree(problem, x / 2));
    }
    if (scans <= FAULTY_ARCS_PER_EDGE * (uint64_t)problem->graph.edge_count + FAULTY_ARCS_BESIDES) {
        return;
    }
    uint64_t *offers = mkec_search_take(net->search, (size_t)most_offers + 1, sizeof *offers);
    for (int round = 0; round < ESTIMATE_ROUNDS && !mkec_search_is_over(net->search); round++) {
        for (uint32_t v = 0; v < n; v++) {
            bool contested = mkec_degree(problem, v) > net->search->k;
            uint64_t price = contested ? estimate_price(net, v, offers) : 0;
            problem->prices[v] = (mkec_price){{price, price}};
        }
        net->search->workspace.work += 2 * (uint64_t)problem->graph.edge_count;
    }
    follow_prices(net);
}

static void lay_out_row(network *net, uint32_t x) {
    const mkec_problem *problem = net->problem;
    uint32_t next_used = row_start(net, x);
    uint32_t next_unused = next_used + net->nodes[x].load;
    for (MKEC_EDGES_AT(at, problem->incidence, x / 2)) {
        uint32_t copy = problem->graph.edges[at->edge].u == x / 2 ? x % 2 : 1 - x % 2;
        uint32_t place = problem->flow[at->edge] >> copy & 1 ? next_used++ : next_unused++;
        net->arcs[x % 2][place] = (arc){mkec_edge_weight(problem, at->edge),
                                        2 * at->neighbor + 1 - x % 2, 2 * at->edge + copy};
        net->position[x % 2][2 * at->edge + copy] = place;
    }
    MKEC_ASSERT(next_unused == row_start(net, x + 2));
}

static void mend_all(network *net) {
    mkec_search *search = net->search;
    uint32_t count = 2 * net->problem->graph.vertex_count;
    size_t arcs = 2 * (size_t)net->problem->graph.edge_count;
    uint32_t first = 0;
    while (first < count && faults_at(net, first) == 0) {
        first++;
    }
    if (first == count) {
        return;
    }
    for (uint32_t copy = 0; copy < 2; copy++) {
        net->arcs[copy] = mkec_search_take(search, arcs, sizeof(arc));
        net->position[copy] = mkec_search_take(search, arcs, sizeof(uint32_t));
    }
    net->heap = mkec_search_take(search, count, sizeof *net->heap);
    net->settled = mkec_search_take(search, count, sizeof *net->settled);
    if (search->status != MKEC_OK) {
        return;
    }
    for (uint32_t x = 0; x < count; x++) {
        lay_out_row(net, x);
    }
    search->workspace.work += arcs;
    for (uint32_t x = first; x < count; x++) {
        while (faults_at(net, x) > 0 && !mkec_search_is_over(search)) {
            mend(net, x);
        }
    }
    for (uint32_t x = 0; x < count; x++) {
        net->problem->prices[x / 2].copy[x % 2] = net->nodes[x].price;
    }
}

void mkec_optimize_flow(mkec_search *search, const mkec_problem *problem) {
    MKEC_SCRATCH_SCOPE(search);
    network net = {.search = search, .problem = problem};
    net.nodes = mkec_search_take(search, 2 * (size_t)problem->graph.vertex_count, sizeof(node));
    if (net.nodes) {
        follow_prices(&net);
        if (problem->weights) {
            estimate_prices(&net);
        }
        mend_all(&net);
    }
}

/* Prices of 1 and 0 make every arc a tie, so that the coloured edges can stay in the flow. */
void mkec_optimize_flow_from_coloring(mkec_search *search, mkec_problem *problem) {
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        problem->prices[v] = (mkec_price){{1, 0}};
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        problem->flow[e] = problem->colors[e] != MKEC_UNCOLORED ? MKEC_BOTH_ARCS : 0;
    }
    mkec_optimize_flow(search, problem);
}

mkec_wide mkec_double_bound(const mkec_search *search, const mkec_problem *problem) {
    mkec_wide bound = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        bound += (mkec_wide)search->k * mkec_double_price(problem, v);
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        mkec_wide reduced_cost = mkec_double_reduced_cost(problem, e);
        bound += reduced_cost > 0 ? reduced_cost : 0;
    }
    return bound;
}

bool mkec_start_flow(mkec_search *search, mkec_problem *problem) {
    problem->flow = mkec_search_take(search, problem->graph.edge_count, sizeof *problem->flow);
    problem->prices = mkec_search_take(search, problem->graph.vertex_count, sizeof(mkec_price));
    return search->status == MKEC_OK;
}

static mkec_line derive_from_prices(mkec_search *search, const mkec_problem *problem) {
    for (uint32_t v = 0; search->proof && v < problem->graph.vertex_count; v++) {
        mkec_add_vertex(search, problem, v, mkec_double_price(problem, v));
    }
    for (uint32_t e = 0; search->proof && e < problem->graph.edge_count; e++) {
        mkec_wide reduced_cost = mkec_double_reduced_cost(problem, e);
        mkec_add_edge(search, problem, e, reduced_cost > 0 ? reduced_cost : 0);
    }
    return mkec_derive_sum(search, 2);
}

uint64_t mkec_bound_by_flow(mkec_search *search, mkec_problem *problem) {
    mkec_optimize_flow(search, problem);
    mkec_wide priced = mkec_double_bound(search, problem) / 2;
    uint64_t bound = mkec_total_weight(problem);
    bound = priced < bound ? (uint64_t)priced : bound;
    mkec_ledger_prove(search, problem, MKEC_RULE_PRICES, bound,
                      derive_from_prices(search, problem));
    return bound;
}
