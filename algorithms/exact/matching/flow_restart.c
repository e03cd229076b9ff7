/* Solves the flow afresh, one component of the double cover at a time, by two methods that do not
 * depend on how the vertices are numbered.
 *
 * The first is the Hungarian method in a random order. The nodes of one side enter one by one, each
 * along shortest paths. Those that have entered are a random sample, which leaves room nearly
 * everywhere, so all but the last searches are short. On thin graphs that takes about O(m log n)
 * work, and on square grids O(m sqrt(n)). It is slow where a large region competes for the same few
 * nodes, as in dense or random graphs with weights of rank one. There it soon exceeds its
 * allowance, and cost scaling takes over.
 *
 * A component gets a network of its own, numbered breadth first so that neighbours are close in
 * memory. The cover of a bipartite graph consists of two mirror images, and only one is solved. */
#include "core/bits.h"
#include "exact/matching/flow.h"
#include "exact/matching/flow_network.h"

typedef struct {
    mkec_search *search;
    const mkec_problem *problem;
    uint32_t work_per_arc;
    uint32_t *names;   /* by node of the cover: 1 + its node in its component's network, or 0 */
    uint32_t *members; /* the nodes of the cover in the present component */
    uint32_t member_count;
    uint32_t side_size[2];
} restart;

static void add_member(restart *r, uint32_t x) {
    r->names[x] = 1 + 2 * r->side_size[x % 2]++ + x % 2;
    r->members[r->member_count++] = x;
}

/* Lists and names the nodes that `root` reaches, and returns the number of their arcs. */
static uint32_t collect_component(restart *r, uint32_t root) {
    uint32_t arcs = 0;
    r->member_count = r->side_size[0] = r->side_size[1] = 0;
    add_member(r, root);
    for (uint32_t i = 0; i < r->member_count; i++) {
        uint32_t x = r->members[i];
        for (MKEC_EDGES_AT(at, r->problem->incidence, x / 2)) {
            uint32_t head = 2 * at->neighbor + 1 - x % 2;
            if (r->names[head] == 0) {
                add_member(r, head);
            }
            arcs += x % 2;
        }
    }
    return arcs;
}

/* Builds the component's network with no flow and no prices. `cover_ids` receives the id that each
 * of its arcs has in the cover. */
static bool build_network(const restart *r, mkec_network *net, uint32_t *cover_ids) {
    uint32_t rows = net->node_count / 2;
    uint32_t *start[2];
    for (uint32_t side = 0; side < 2; side++) {
        net->start[side] = start[side] = mkec_search_take(r->search, rows + 1, sizeof(uint32_t));
    }
    net->nodes = mkec_search_take(r->search, net->node_count, sizeof *net->nodes);
    if (!mkec_take_rows(net)) {
        return false;
    }
    for (const uint32_t *x = r->members; x < r->members + r->member_count; x++) {
        start[*x % 2][(r->names[*x] - 1) / 2] = mkec_degree(r->problem, *x / 2);
    }
    /* Each start is first the end of its row, and moves back as the row is filled. */
    for (uint32_t x = 0; x < net->node_count; x++) {
        net->nodes[x].place = MKEC_NONE;
        start[x % 2][x / 2 + 1] += start[x % 2][x / 2];
    }
    uint32_t id = 0;
    for (const uint32_t *x = r->members; x < r->members + r->member_count; x++) {
        if (*x % 2 == 1) {
            continue;
        }
        for (MKEC_EDGES_AT(at, r->problem->incidence, *x / 2), id++) {
            const uint32_t ends[] = {r->names[*x] - 1, r->names[2 * at->neighbor + 1] - 1};
            for (uint32_t side = 0; side < 2; side++) {
                uint32_t place = net->position[side][id] = --start[side][ends[side] / 2];
                net->arcs[side][place] =
                    (mkec_flow_arc){r->problem->weights[at->edge], ends[1 - side], id};
            }
            cover_ids[id] = mkec_cover_arc(r->problem, *x, at->edge);
        }
    }
    r->search->workspace.work += 4 * (uint64_t)net->arc_count;
    return true;
}

/* Each node of the smaller side starts at the price of its heaviest arc, so that no arc is used and
 * no search comes to the node before its turn. */
static bool enter_at_random(const restart *r, mkec_network *net) {
    MKEC_SCRATCH_SCOPE(r->search);
    uint32_t side = r->side_size[1] < r->side_size[0];
    uint32_t *order = mkec_search_take(r->search, r->side_size[side], sizeof *order);
    if (!order) {
        return false;
    }
    for (uint32_t i = 0; i < r->side_size[side]; i++) {
        uint32_t x = 2 * i + side;
        mkec_arc_range arcs = mkec_arcs_at(net, x, false);
        for (const mkec_flow_arc *a = arcs.first; a < arcs.end; a++) {
            net->nodes[x].price = mkec_larger(net->nodes[x].price, a->weight);
        }
        uint32_t other = mkec_draw(r->search, i + 1);
        order[i] = order[other];
        order[other] = x;
    }
    /* The last searches are the longest even in a random order. On a square grid it is cheaper to
     * let them finish than to start again by cost scaling. */
    mkec_allowance allowance = {(uint64_t)r->work_per_arc * net->arc_count,
                                .more_at_the_end = true};
    return mkec_mend_faults(net, order, r->side_size[side], allowance);
}

/* If the component is `mirrored`, its image gets the same flow and prices, and counts as named. */
static void store_component(restart *r, const mkec_network *net, const uint32_t *cover_ids,
                            bool mirrored) {
    for (const uint32_t *x = r->members; x < r->members + r->member_count; x++) {
        uint32_t name = r->names[*x];
        for (uint32_t image = 0; image <= mirrored; image++) {
            r->problem->prices[*x / 2].copy[*x % 2 ^ image] = net->nodes[name - 1].price;
            r->names[*x ^ image] = name;
        }
    }
    for (uint32_t x = 0; x < net->node_count; x += 2) {
        mkec_arc_range used = mkec_arcs_at(net, x, true);
        for (const mkec_flow_arc *a = used.first; a < mkec_arcs_at(net, x, false).end; a++) {
            uint8_t *flow = &r->problem->flow[cover_ids[a->id] / 2];
            uint32_t bits = mirrored ? MKEC_BOTH_ARCS : 1U << cover_ids[a->id] % 2;
            *flow = (uint8_t)(a < used.end ? *flow | bits : *flow & ~bits);
        }
    }
}

static void solve_component(restart *r, uint32_t root) {
    MKEC_SCRATCH_SCOPE(r->search);
    mkec_network net = {.search = r->search, .arc_count = collect_component(r, root)};
    net.node_count = 2 * mkec_max(r->side_size[0], r->side_size[1]);
    uint32_t *cover_ids = mkec_search_take(r->search, net.arc_count, sizeof *cover_ids);
    if (build_network(r, &net, cover_ids) && (enter_at_random(r, &net) || mkec_scale_costs(&net))) {
        store_component(r, &net, cover_ids, r->names[root ^ 1] == 0);
    }
}

void mkec_restart_flow(mkec_search *search, const mkec_problem *problem, const uint32_t *roots,
                       uint32_t count, uint32_t work_per_arc) {
    MKEC_SCRATCH_SCOPE(search);
    size_t nodes = 2 * (size_t)problem->graph.vertex_count;
    restart r = {.search = search, .problem = problem, .work_per_arc = work_per_arc};
    r.names = mkec_search_take(search, nodes, sizeof *r.names);
    r.members = mkec_search_take(search, nodes, sizeof *r.members);
    for (uint32_t i = 0; i < count && !mkec_search_is_over(search); i++) {
        if (r.names[roots[i]] == 0) {
            solve_component(&r, roots[i]);
        }
    }
}
