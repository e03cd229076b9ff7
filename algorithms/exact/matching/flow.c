/* A minimum-cost flow on the bipartite double cover. Half of it is the heaviest fractional
 * k-matching.
 *
 * Copy c of vertex v is node 2v + c of a network (flow_network.h). An edge gives two arcs, each
 * from one copy of its u to the other copy of its v. The flow follows the problem's prices,
 * whatever they are, and the faults that this leaves are mended one by one along shortest paths.
 * After a small change of weights there are few faults, so a stream is solved quickly from the last
 * prices.
 *
 * Where the weights are graded, each of these searches can cross the whole graph. So they get work
 * in proportion to the edges, and what they leave is solved afresh (flow_restart.c). */
#include "exact/matching/flow.h"

#include "core/bits.h"
#include "exact/matching/flow_network.h"

#include <string.h>

enum {
    /* Prices are estimated first if mending would scan more arcs than this, per edge and besides,
     * at the faulty nodes alone. The estimate then makes so many rounds over the edges. */
    FAULTY_ARCS_PER_EDGE = 4,
    FAULTY_ARCS_BESIDES = 1000,
    ESTIMATE_ROUNDS = 12,
    /* The allowance of the shortest paths, in work for each arc and besides. Large random graphs
     * need up to the first. The second, some 20 ms, spares small graphs the restart. */
    WORK_PER_ARC = 16,
    WORK_BESIDES = 1000000
};

/* Uses exactly the arcs that weigh more than their prices. On a tie an arc stays as it was. */
static void follow_prices(mkec_network *net, const mkec_problem *problem) {
    for (uint32_t x = 0; x < 2 * problem->graph.vertex_count; x++) {
        net->nodes[x] =
            (mkec_flow_node){.price = problem->prices[x / 2].copy[x % 2], .place = MKEC_NONE};
    }
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        uint64_t weight = mkec_edge_weight(problem, e);
        uint32_t flow = 0;
        for (uint32_t copy = 0; copy < 2; copy++) {
            mkec_flow_node *u = &net->nodes[2 * problem->graph.edges[e].u + copy];
            mkec_flow_node *v = &net->nodes[2 * problem->graph.edges[e].v + 1 - copy];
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
static uint64_t estimate_price(mkec_network *net, const mkec_problem *problem, uint32_t v,
                               uint64_t *offers) {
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
static void estimate_prices(mkec_network *net, const mkec_problem *problem) {
    uint32_t n = problem->graph.vertex_count;
    uint32_t most_offers = n; /* only parallel edges can make more */
    uint64_t scans = 0;
    for (uint32_t x = 0; x < 2 * n; x++) {
        scans += (uint64_t)mkec_faults_at(net, x) * mkec_degree(problem, x / 2);
        most_offers = mkec_max(most_offers, mkec_degree(problem, x / 2));
    }
    if (scans <= FAULTY_ARCS_PER_EDGE * (uint64_t)problem->graph.edge_count + FAULTY_ARCS_BESIDES) {
        return;
    }
    uint64_t *offers = mkec_search_take(net->search, (size_t)most_offers + 1, sizeof *offers);
    for (int round = 0; round < ESTIMATE_ROUNDS && !mkec_search_is_over(net->search); round++) {
        for (uint32_t v = 0; v < n; v++) {
            bool contested = mkec_degree(problem, v) > net->search->k;
            uint64_t price = contested ? estimate_price(net, problem, v, offers) : 0;
            problem->prices[v] = (mkec_price){{price, price}};
        }
        net->search->workspace.work += 2 * (uint64_t)problem->graph.edge_count;
    }
    follow_prices(net, problem);
}

static void lay_out_row(mkec_network *net, const mkec_problem *problem, uint32_t x) {
    uint32_t next_used = problem->incidence.start[x / 2];
    uint32_t next_unused = next_used + net->nodes[x].load;
    for (MKEC_EDGES_AT(at, problem->incidence, x / 2)) {
        uint32_t id = mkec_cover_arc(problem, x, at->edge);
        uint32_t place = problem->flow[at->edge] >> id % 2 & 1 ? next_used++ : next_unused++;
        net->arcs[x % 2][place] =
            (mkec_flow_arc){mkec_edge_weight(problem, at->edge), 2 * at->neighbor + 1 - x % 2, id};
        net->position[x % 2][id] = place;
    }
    MKEC_ASSERT(next_unused == problem->incidence.start[x / 2 + 1]);
}

static void store_flow(const mkec_network *net, const mkec_problem *problem) {
    memset(problem->flow, 0, problem->graph.edge_count);
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        problem->prices[v] = (mkec_price){{net->nodes[2 * v].price, net->nodes[2 * v + 1].price}};
        mkec_arc_range used = mkec_arcs_at(net, 2 * v, true);
        for (const mkec_flow_arc *a = used.first; a < used.end; a++) {
            problem->flow[a->id / 2] |= (uint8_t)(1 << a->id % 2);
        }
    }
}

/* Lists the nodes that have a fault, and returns their number. */
static uint32_t list_faults(const mkec_network *net, uint32_t *faulty) {
    uint32_t count = 0;
    for (uint32_t x = 0; x < net->node_count; x++) {
        if (mkec_faults_at(net, x) > 0) {
            faulty[count++] = x;
        }
    }
    return count;
}

static void mend_in_order(mkec_network *net, const mkec_problem *problem, const uint32_t *faulty,
                          uint32_t count) {
    MKEC_SCRATCH_SCOPE(net->search);
    if (mkec_take_rows(net)) {
        for (uint32_t x = 0; x < net->node_count; x++) {
            lay_out_row(net, problem, x);
        }
        net->search->workspace.work += net->arc_count;
        /* A problem that counts edges has no grades, so only its search limits it. */
        uint64_t work = (uint64_t)WORK_PER_ARC * net->arc_count + WORK_BESIDES;
        mkec_mend_faults(net, faulty, count,
                         (mkec_allowance){.work = problem->weights ? work : UINT64_MAX});
        store_flow(net, problem);
    }
}

void mkec_optimize_flow(mkec_search *search, const mkec_problem *problem) {
    MKEC_SCRATCH_SCOPE(search);
    mkec_network net = {.search = search,
                        .node_count = 2 * problem->graph.vertex_count,
                        .arc_count = 2 * problem->graph.edge_count,
                        .start = {problem->incidence.start, problem->incidence.start}};
    net.nodes = mkec_search_take(search, net.node_count, sizeof *net.nodes);
    uint32_t *faulty = mkec_scratch(&search->workspace, net.node_count, sizeof *faulty);
    if (!mkec_search_check(search, mkec_status_of(faulty))) {
        return;
    }
    follow_prices(&net, problem);
    if (problem->weights) {
        estimate_prices(&net, problem);
    }
    uint32_t count = list_faults(&net, faulty);
    if (count > 0) {
        mend_in_order(&net, problem, faulty, count);
        count = list_faults(&net, faulty);
    }
    if (count > 0 && !mkec_search_is_over(search)) {
        mkec_restart_flow(search, problem, faulty, count, WORK_PER_ARC);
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
