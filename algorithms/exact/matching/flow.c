/* A minimum-cost flow on the bipartite double cover, by shortest augmenting paths.
 *
 * Each vertex has two copies, here called nodes, and an edge joins either copy of one end to the
 * other copy of its other end. Such an arc is used if it outweighs the prices of its nodes, and
 * unused if it weighs less. That holds throughout, from any starting prices. The flow is optimal
 * once no node has more than k used arcs, and none with a price has fewer. Each search mends one
 * such fault, so after a small change of weights there is little to do. */
#include "exact/matching/flow.h"

#include "core/bits.h"

enum {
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
    arc *arcs[2];          /* by copy; the rows are those of the incidence */
    uint32_t *position[2]; /* by copy and id: where the arc lies */
    uint32_t *heap, *settled;
    uint32_t heap_size, settled_count;
    uint64_t nearest; /* the distance of the best end of a path so far */
    uint32_t end;
} network;

static uint32_t row_start(const network *net, uint32_t x) {
    return net->problem->incidence.start[x / 2];
}

static uint32_t row_end(const network *net, uint32_t x) {
    return net->problem->incidence.start[x / 2 + 1];
}

/* Moves the arc across the border between the used and the unused ones of a node. */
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

/* A path may end at a node that is to lose an arc if it has room, and so need not. It may end at
 * one that is to gain an arc if it had too many, or once its price has fallen to 0. */
static void consider_end(network *net, uint32_t x, bool drops) {
    const node *at = &net->nodes[x];
    uint32_t k = net->search->k;
    uint64_t further = drops ? (at->load < k ? 0 : UINT64_MAX) : at->load > k ? 0 : at->price;
    if (further < net->nearest - at->distance) {
        net->nearest = at->distance + further;
        net->end = x;
    }
}

/* Ties are settled at once and in order, which makes a plateau a breadth-first search. */
static void scan(network *net, uint32_t x, bool drops) {
    const node at = net->nodes[x];
    uint32_t border = row_start(net, x) + at.load;
    const arc *first = net->arcs[x % 2] + (drops ? row_start(net, x) : border);
    const arc *last = net->arcs[x % 2] + (drops ? border : row_end(net, x));
    const arc *a = first;
    for (; a < last && net->nearest > at.distance; a++) {
        node *next = &net->nodes[a->head];
        uint64_t prices = at.price + next->price;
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

/* Dijkstra's search from a faulty node. Nodes of one copy drop a used arc and get dearer, those of
 * the other take an unused arc and get cheaper. */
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

/* Sets the flow as the prices demand. On a tie an arc stays as it was. */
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

/* A price between the k-th and the next best of what the edges offer above their far ends. */
static uint64_t estimate_price(network *net, uint32_t v, uint64_t *offers) {
    const mkec_problem *problem = net->problem;
    uint32_t k = net->search->k;
    uint32_t count = 0;
    for (uint32_t i = problem->incidence.start[v]; i < problem->incidence.start[v + 1]; i++) {
        mkec_incident entry = problem->incidence.entries[i];
        uint64_t weight = mkec_edge_weight(problem, entry.edge);
        uint64_t price = mkec_double_price(problem, entry.neighbor) / 2;
        offers[count] = weight - price;
        count += weight > price;
    }
    if (count < k) {
        return 0;
    }
    offers[count++] = 0;
    mkec_select_rank(offers, count, k, &net->search->workspace.random);
    uint64_t least_taken = offers[0];
    for (uint32_t i = 1; i < k; i++) {
        least_taken = offers[i] < least_taken ? offers[i] : least_taken;
    }
    return offers[k] + (least_taken - offers[k]) / 2;
}

/* Far from the optimum, a few rounds over all vertices save most of the searches. */
static void estimate_prices(network *net) {
    const mkec_problem *problem = net->problem;
    uint32_t n = problem->graph.vertex_count;
    uint64_t scans = 0;
    for (uint32_t x = 0; x < 2 * n; x++) {
        scans += (uint64_t)faults_at(net, x) * (row_end(net, x) - row_start(net, x));
    }
    uint64_t *offers = scans > 4 * (uint64_t)problem->graph.edge_count + 1000
                           ? mkec_search_take(net->search, (size_t)n + 1, sizeof *offers)
                           : NULL;
    if (!offers) {
        return;
    }
    for (uint32_t round = 0; round < ESTIMATE_ROUNDS && !mkec_search_is_over(net->search);
         round++) {
        for (uint32_t v = 0; v < n; v++) {
            uint64_t price = row_end(net, 2 * v) - row_start(net, 2 * v) > net->search->k
                                 ? estimate_price(net, v, offers)
                                 : 0;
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
    for (uint32_t i = row_start(net, x); i < row_end(net, x); i++) {
        mkec_incident entry = problem->incidence.entries[i];
        uint32_t copy = problem->graph.edges[entry.edge].u == x / 2 ? x % 2 : 1 - x % 2;
        uint32_t at = problem->flow[entry.edge] >> copy & 1 ? next_used++ : next_unused++;
        net->arcs[x % 2][at] = (arc){mkec_edge_weight(problem, entry.edge),
                                     2 * entry.neighbor + 1 - x % 2, 2 * entry.edge + copy};
        net->position[x % 2][2 * entry.edge + copy] = at;
    }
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

void mkec_flow_from_coloring(const mkec_problem *problem) {
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        problem->prices[v] = (mkec_price){{1, 0}};
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        problem->flow[e] = problem->colors[e] != MKEC_UNCOLORED ? 3 : 0;
    }
}

void mkec_optimize_flow(mkec_search *search, const mkec_problem *problem) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    network net = {.search = search, .problem = problem};
    net.nodes = mkec_search_take(search, 2 * (size_t)problem->graph.vertex_count, sizeof(node));
    if (net.nodes) {
        follow_prices(&net);
        if (problem->weights) {
            estimate_prices(&net);
        }
        mend_all(&net);
    }
    mkec_scratch_rewind(&search->workspace, mark);
}

mkec_wide mkec_double_bound(const mkec_search *search, const mkec_problem *problem) {
    mkec_wide bound = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        bound += (mkec_wide)search->k * mkec_double_price(problem, v);
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        mkec_wide gain = mkec_double_gain(problem, e);
        bound += gain > 0 ? gain : 0;
    }
    return bound;
}

bool mkec_start_flow(mkec_search *search, mkec_problem *problem) {
    problem->flow = mkec_search_take(search, problem->graph.edge_count, sizeof *problem->flow);
    problem->prices = mkec_search_take(search, problem->graph.vertex_count, sizeof(mkec_price));
    return search->status == MKEC_OK;
}

uint64_t mkec_bound_by_flow(mkec_search *search, mkec_problem *problem) {
    mkec_optimize_flow(search, problem);
    mkec_wide priced = mkec_double_bound(search, problem) / 2;
    uint64_t bound = mkec_total_weight(problem);
    bound = priced < bound ? (uint64_t)priced : bound;
    mkec_limit_optimum(search, problem, bound);
    return bound;
}
