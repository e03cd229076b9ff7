/* Odd-set cuts: a set of 2j + 1 vertices holds at most kj coloured edges.
 *
 * They are separated after Padberg and Rao. Each edge weighs its value in the solution, and each
 * vertex is joined to an extra one, the sink, by an edge that weighs its unused capacity. An odd
 * set then breaks its inequality exactly if the edges that leave it weigh less than k. If any odd
 * set does, so does one that is a subtree of a Gomory-Hu tree.
 *
 * The tree is built by Gusfield's method, with one maximum flow of at most k per vertex. Vertices
 * that no cut below k separates are merged, and a flow may end at any vertex merged with its
 * target, which keeps most searches local. The tree only proposes sets; each cut is then written
 * from its set, and is valid whatever was proposed. */
#include "exact/lp/relaxation.h"

#include <math.h>

enum {
    LONGEST_LASTING_CUT = 100, /* edges; longer rows slow the simplex, and go once they are idle */
    FIRST_SET_SIZE = 8,        /* sets are cut in classes of size, up to this one first */
    SIZE_GROWTH = 4
};

/* A flow this near to k counts as k, since the cut would be violated by only half as much. */
#define FLOW_TOLERANCE 0.02

typedef struct {
    uint32_t parent; /* in the tree */
    uint32_t merged_into;
    uint32_t first_child, next_sibling;
    uint32_t arrival; /* the arc by which the latest search came */
    uint64_t visit;
} tree_node;

/* Edge e has the arcs 2e, from its u to its v, and 2e + 1. */
typedef struct {
    mkec_relaxation *relaxation;
    mkec_edge *edges;
    mkec_incidence incidence;
    double *weight;
    double *flow;
    uint32_t *flow_source; /* plus 1; a flow from an earlier source counts as 0 */
    tree_node *nodes;
    uint32_t *reached;
    uint32_t reached_count;
    uint64_t visit;
} network;

static double residual(network *net, uint32_t arc, uint32_t source) {
    uint32_t e = arc / 2;
    if (net->flow_source[e] != source + 1) {
        net->flow_source[e] = source + 1;
        net->flow[e] = 0;
    }
    return arc % 2 ? net->weight[e] + net->flow[e] : net->weight[e] - net->flow[e];
}

/* Searches breadth first for a path with residual capacity to a vertex merged with the target.
 * Returns that vertex, or MKEC_NONE. */
static uint32_t find_path(network *net, uint32_t source, uint32_t target) {
    net->reached[0] = source;
    net->reached_count = 1;
    net->nodes[source].visit = ++net->visit;
    for (uint32_t head = 0; head < net->reached_count; head++) {
        uint32_t v = net->reached[head];
        for (MKEC_EDGES_AT(at, net->incidence, v)) {
            tree_node *next = &net->nodes[at->neighbor];
            uint32_t arc = 2 * at->edge + (net->edges[at->edge].u != v);
            net->relaxation->search->workspace.work++;
            if (next->visit != net->visit && residual(net, arc, source) > MKEC_LP_TOLERANCE) {
                next->visit = net->visit;
                next->arrival = arc;
                if (next->merged_into == target) {
                    return at->neighbor;
                }
                net->reached[net->reached_count++] = at->neighbor;
            }
        }
    }
    return MKEC_NONE;
}

static uint32_t came_from(const network *net, uint32_t v) {
    mkec_edge ends = net->edges[net->nodes[v].arrival / 2];
    return ends.u ^ ends.v ^ v;
}

/* Sends a flow of up to k by shortest augmenting paths. True if it falls short: `reached` is then
 * the source's side of a minimum cut. */
static bool separate(network *net, uint32_t source, uint32_t target) {
    for (double missing = net->relaxation->search->k; missing > FLOW_TOLERANCE;) {
        uint32_t end = find_path(net, source, target);
        if (end == MKEC_NONE) {
            return true;
        }
        double amount = missing;
        for (uint32_t v = end; v != source; v = came_from(net, v)) {
            amount = fmin(amount, residual(net, net->nodes[v].arrival, source));
        }
        for (uint32_t v = end; v != source; v = came_from(net, v)) {
            uint32_t arc = net->nodes[v].arrival;
            net->flow[arc / 2] += arc % 2 ? -amount : amount;
        }
        missing -= amount;
    }
    return false;
}

static void place_in_tree(network *net, uint32_t source) {
    tree_node *nodes = net->nodes;
    uint32_t target = nodes[source].parent;
    if (!separate(net, source, target)) {
        nodes[source].merged_into = target;
        return;
    }
    for (uint32_t i = 1; i < net->reached_count; i++) {
        if (nodes[net->reached[i]].parent == target) {
            nodes[net->reached[i]].parent = source;
        }
    }
    uint32_t above = nodes[target].parent;
    if (above != MKEC_NONE && nodes[above].visit == net->visit) {
        nodes[source].parent = above;
        nodes[target].parent = source;
    }
}

/* Tries the cut of the subtree under `top`, if its size is odd and in the class that ends at
 * `most`. */
static bool cut_subtree(network *net, uint32_t top, uint64_t most) {
    mkec_relaxation *relaxation = net->relaxation;
    uint32_t size = 0;
    net->reached[size++] = top;
    net->visit++;
    for (uint32_t head = 0; head < size && size <= most; head++) {
        tree_node *node = &net->nodes[net->reached[head]];
        node->visit = net->visit;
        for (uint32_t v = node->first_child; v != MKEC_NONE; v = net->nodes[v].next_sibling) {
            net->reached[size++] = v;
        }
    }
    relaxation->search->workspace.work += size;
    if (size % 2 == 0 || size > most || size <= most / SIZE_GROWTH) {
        return false;
    }
    relaxation->row.length = 0;
    relaxation->row.limit = relaxation->search->k * (size - 1.0) / 2;
    for (uint32_t head = 0; head < size; head++) {
        uint32_t v = net->reached[head];
        for (MKEC_EDGES_AT(at, relaxation->problem->incidence, v)) {
            if (v < at->neighbor && net->nodes[at->neighbor].visit == net->visit) {
                mkec_row_append(&relaxation->row, at->edge, 1);
            }
        }
    }
    if (!mkec_relaxation_needs_cut(relaxation)) {
        return false;
    }
    for (uint32_t head = 0; head < size; head++) {
        mkec_add_vertex(relaxation->search, relaxation->problem, net->reached[head], 1);
    }
    bool lasting = relaxation->row.length <= LONGEST_LASTING_CUT;
    mkec_relaxation_cut(relaxation, MKEC_RULE_ODD_SET_CUT, lasting,
                        mkec_derive_odd_set(relaxation->search));
    return true;
}

/* Small sets come first. Large ones make dense rows, so a round stops once its cuts have as many
 * entries as the graph has edges. */
static uint32_t cut_subtrees(network *net) {
    mkec_relaxation *relaxation = net->relaxation;
    const mkec_graph graph = relaxation->problem->graph;
    uint32_t cuts = 0;
    uint32_t entries = 0;
    for (uint64_t most = FIRST_SET_SIZE; most / SIZE_GROWTH < graph.vertex_count;
         most *= SIZE_GROWTH) {
        for (uint32_t v = 0; v < graph.vertex_count && entries < graph.edge_count; v++) {
            if (net->nodes[v].first_child != MKEC_NONE && cut_subtree(net, v, most)) {
                entries += (uint32_t)relaxation->row.length;
                cuts++;
            }
        }
    }
    return cuts;
}

static bool build_network(network *net) {
    mkec_search *search = net->relaxation->search;
    const mkec_graph graph = net->relaxation->problem->graph;
    uint32_t n = graph.vertex_count;
    size_t most = (size_t)graph.edge_count + n;
    net->edges = mkec_search_take(search, most, sizeof *net->edges);
    net->weight = mkec_search_take(search, most, sizeof *net->weight);
    net->flow = mkec_search_take(search, most, sizeof *net->flow);
    net->flow_source = mkec_search_take(search, most, sizeof *net->flow_source);
    net->nodes = mkec_search_take(search, n + 1, sizeof *net->nodes);
    net->reached = mkec_search_take(search, n + 1, sizeof *net->reached);
    double *load = mkec_search_take(search, n, sizeof *load);
    if (search->status != MKEC_OK) {
        return false;
    }
    uint32_t count = 0;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        net->edges[count] = graph.edges[e];
        net->weight[count] = net->relaxation->x[e];
        load[graph.edges[e].u] += net->weight[count];
        load[graph.edges[e].v] += net->weight[count];
        count += net->weight[count] > MKEC_LP_TOLERANCE;
    }
    for (uint32_t v = 0; v < n; v++) {
        net->edges[count] = (mkec_edge){v, n};
        net->weight[count] = search->k - load[v];
        count += net->weight[count] > MKEC_LP_TOLERANCE;
    }
    for (uint32_t v = 0; v <= n; v++) {
        net->nodes[v] = (tree_node){v < n ? n : MKEC_NONE, v, MKEC_NONE, MKEC_NONE, 0, 0};
    }
    mkec_graph support = {n + 1, count, net->edges};
    return mkec_search_check(search,
                             mkec_build_incidence(&search->workspace, &support, &net->incidence));
}

uint32_t mkec_cut_odd_sets(mkec_relaxation *relaxation) {
    MKEC_SCRATCH_SCOPE(relaxation->search);
    uint32_t n = relaxation->problem->graph.vertex_count;
    network net = {.relaxation = relaxation};
    bool built = build_network(&net);
    for (uint32_t v = 0; built && v < n && !mkec_search_is_over(relaxation->search); v++) {
        place_in_tree(&net, v);
    }
    for (uint32_t v = 0; built && v < n; v++) {
        net.nodes[v].next_sibling = net.nodes[net.nodes[v].parent].first_child;
        net.nodes[net.nodes[v].parent].first_child = v;
    }
    return !built || mkec_search_is_over(relaxation->search) ? 0 : cut_subtrees(&net);
}
