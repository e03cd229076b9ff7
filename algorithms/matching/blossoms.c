/* Edmonds' blossom algorithm for a maximum b-matching, on the usual reduction to a matching, whose
 * gadget edges are never stored.
 *
 * Each edge becomes two joined *ports*, one at each end. Each vertex becomes one *seat* per unit of
 * capacity, joined to all its ports. An edge is in the b-matching when both its ports are matched
 * to seats, and else they are matched to each other. So a maximum matching of the gadget is a
 * maximum b-matching. The seats and ports of a vertex form a complete bipartite graph, so only the
 * first outer node of either kind has to scan the other kind: a later one just joins the blossom of
 * the first. That keeps a phase near-linear in n + m, whatever the capacities.
 *
 * A phase grows an alternating tree from every free seat, and retires two trees with each
 * augmentation. A phase without one proves the maximum (Berge's theorem). Labels and rematching
 * follow Gabow (JACM 1976). */
#include "matching/augmentation.h"

#define NONE UINT32_MAX

typedef struct {
    uint32_t mate;
    uint32_t root;    /* of its tree if the node is outer, else NONE */
    uint32_t blossom; /* towards the base */
    uint32_t from;    /* the outer node that reached its mate, or one end of its bridge */
    uint32_t across;  /* the other end of the bridge, or NONE */
    uint32_t visit;
} gadget_node;

typedef struct {
    uint32_t first_seat;
    uint32_t scanned[2]; /* the first outer port and the first outer seat */
} gadget_vertex;

/* Edge e has ports 2e and 2e + 1; the seats follow. */
typedef struct {
    mkec_augmentation *state;
    gadget_node *nodes;
    gadget_vertex *vertices;
    uint32_t *seat_owner;
    uint32_t port_count, node_count;
    uint32_t *queue;
    uint32_t queued;
    mkec_edge *postponed; /* the stack of the rematching */
    uint32_t visit;
} forest;

static uint32_t port_at(uint32_t v, mkec_incident entry) {
    return 2 * entry.edge + (v > entry.neighbor);
}

static uint32_t owner_of(const forest *f, uint32_t node) {
    if (node >= f->port_count) {
        return f->seat_owner[node - f->port_count];
    }
    mkec_edge ends = f->state->job->graph->edges[node / 2];
    return node & 1 ? mkec_max(ends.u, ends.v) : mkec_min(ends.u, ends.v);
}

static uint32_t base_of(forest *f, uint32_t node) {
    while (f->nodes[node].blossom != node) {
        node = f->nodes[node].blossom = f->nodes[f->nodes[node].blossom].blossom;
    }
    return node;
}

static bool is_retired(const forest *f, uint32_t outer) {
    return f->nodes[f->nodes[outer].root].mate != NONE;
}

static void make_outer(forest *f, uint32_t node, uint32_t root, uint32_t from, uint32_t across) {
    f->nodes[node].root = root;
    f->nodes[node].from = from;
    f->nodes[node].across = across;
    f->queue[f->queued++] = node;
}

/* Matches the outer node to `partner`, and flips its alternating path to the root. */
static void rematch(forest *f, uint32_t node, uint32_t partner) {
    uint32_t depth = 0;
    f->postponed[depth++] = (mkec_edge){node, partner};
    while (depth > 0) {
        mkec_edge pair = f->postponed[--depth];
        gadget_node *outer = &f->nodes[pair.u];
        uint32_t former = outer->mate;
        outer->mate = pair.v;
        if (former == NONE || f->nodes[former].mate != pair.u) {
            continue;
        }
        if (outer->across == NONE) {
            f->nodes[former].mate = outer->from;
            f->postponed[depth++] = (mkec_edge){outer->from, former};
        } else {
            f->postponed[depth++] = (mkec_edge){outer->across, outer->from};
            f->postponed[depth++] = (mkec_edge){outer->from, outer->across};
        }
    }
}

static uint32_t common_base(forest *f, uint32_t a, uint32_t b) {
    f->visit++;
    for (;;) {
        if (a != NONE) {
            a = base_of(f, a);
            if (f->nodes[a].visit == f->visit) {
                return a;
            }
            f->nodes[a].visit = f->visit;
            a = f->nodes[a].from;
        }
        uint32_t other = a;
        a = b;
        b = other;
    }
}

static void shrink_side(forest *f, uint32_t near, uint32_t far, uint32_t base) {
    for (uint32_t at = base_of(f, near); at != base; at = base_of(f, f->nodes[at].from)) {
        uint32_t inner = f->nodes[at].mate;
        make_outer(f, inner, f->nodes[base].root, near, far);
        f->nodes[at].blossom = f->nodes[inner].blossom = base;
    }
}

/* Follows a gadget edge from an outer node. True if that augments, which retires the node. */
static bool follow(forest *f, uint32_t outer, uint32_t next) {
    uint32_t root = f->nodes[outer].root;
    if (f->nodes[next].root == NONE) {
        uint32_t mate = f->nodes[next].mate;
        if (f->nodes[mate].root == NONE) {
            make_outer(f, mate, root, outer, NONE);
        }
    } else if (f->nodes[next].root == root) {
        if (base_of(f, outer) != base_of(f, next)) {
            uint32_t base = common_base(f, outer, next);
            shrink_side(f, outer, next, base);
            shrink_side(f, next, outer, base);
        }
    } else if (!is_retired(f, next)) {
        rematch(f, outer, next);
        rematch(f, next, outer);
        f->state->job->size++;
        return true;
    }
    return false;
}

static void scan(forest *f, uint32_t node) {
    bool is_seat = node >= f->port_count;
    if (is_retired(f, node) || (!is_seat && follow(f, node, node ^ 1))) {
        return;
    }
    uint32_t v = owner_of(f, node);
    gadget_vertex *vertex = &f->vertices[v];
    if (vertex->scanned[is_seat] != NONE) {
        if (vertex->scanned[!is_seat] != NONE) {
            follow(f, node, vertex->scanned[!is_seat]);
        }
        return;
    }
    vertex->scanned[is_seat] = node;
    const mkec_incidence *incidence = &f->state->incidence;
    uint32_t end = is_seat ? incidence->start[v + 1] : vertex[1].first_seat;
    for (uint32_t i = is_seat ? incidence->start[v] : vertex->first_seat; i < end; i++) {
        f->state->workspace->work++;
        if (follow(f, node, is_seat ? port_at(v, incidence->entries[i]) : i)) {
            return;
        }
    }
}

static void run_phase(forest *f) {
    f->queued = 0;
    f->visit = 0;
    for (uint32_t v = 0; v < f->state->job->graph->vertex_count; v++) {
        f->vertices[v].scanned[0] = f->vertices[v].scanned[1] = NONE;
    }
    for (uint32_t node = 0; node < f->node_count; node++) {
        f->nodes[node] = (gadget_node){f->nodes[node].mate, NONE, node, NONE, NONE, 0};
        if (f->nodes[node].mate == NONE) {
            make_outer(f, node, node, NONE, NONE);
        }
    }
    for (uint32_t head = 0; head < f->queued; head++) {
        scan(f, f->queue[head]);
    }
    f->state->workspace->work += f->port_count / 2 + (uint64_t)f->queued;
}

static void seat_matched_edges(forest *f, uint32_t v) {
    const mkec_incidence *incidence = &f->state->incidence;
    uint32_t seat = f->vertices[v].first_seat;
    for (uint32_t i = seat; i < f->vertices[v + 1].first_seat; i++) {
        f->seat_owner[i - f->port_count] = v;
        f->nodes[i].mate = NONE;
    }
    for (uint32_t i = incidence->start[v]; i < incidence->start[v + 1]; i++) {
        uint32_t port = port_at(v, incidence->entries[i]);
        f->nodes[port].mate = f->state->job->matched[port / 2] ? seat++ : port ^ 1;
        f->nodes[f->nodes[port].mate].mate = port;
    }
}

static mkec_status build_gadget(forest *f) {
    mkec_workspace *workspace = f->state->workspace;
    const mkec_matching_job *job = f->state->job;
    uint32_t n = job->graph->vertex_count;
    f->vertices = mkec_scratch(workspace, (size_t)n + 1, sizeof *f->vertices);
    if (!f->vertices) {
        return MKEC_OUT_OF_MEMORY;
    }
    uint64_t count = f->port_count = 2 * job->graph->edge_count;
    for (uint32_t v = 0; v < n; v++) {
        f->vertices[v].first_seat = (uint32_t)count;
        count += mkec_min(job->capacities[v], mkec_incident_count(&f->state->incidence, v));
    }
    if (count >= NONE) {
        return MKEC_TOO_LARGE;
    }
    f->vertices[n].first_seat = f->node_count = (uint32_t)count;
    f->nodes = mkec_scratch(workspace, count, sizeof *f->nodes);
    f->seat_owner = mkec_scratch(workspace, count - f->port_count, sizeof *f->seat_owner);
    f->queue = mkec_scratch(workspace, count, sizeof *f->queue);
    f->postponed = mkec_scratch(workspace, count / 2 + 2, sizeof *f->postponed);
    if (!f->nodes || !f->seat_owner || !f->queue || !f->postponed) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t v = 0; v < n; v++) {
        seat_matched_edges(f, v);
    }
    workspace->work += f->port_count;
    return MKEC_OK;
}

mkec_status mkec_augment_with_blossoms(mkec_augmentation *state) {
    mkec_matching_job *job = state->job;
    forest f = {.state = state};
    mkec_status status = build_gadget(&f);
    if (status != MKEC_OK) {
        return status;
    }
    do {
        uint32_t before = job->size;
        run_phase(&f);
        if (job->size == before) {
            job->upper_bound = job->size;
        }
    } while (!mkec_matching_is_done(job));
    for (uint32_t e = 0; e < job->graph->edge_count; e++) {
        job->matched[e] = f.nodes[2 * e].mate >= f.port_count;
    }
    state->workspace->work += job->graph->edge_count;
    return MKEC_OK;
}

/* The seats of a vertex are interchangeable, so the first stands for all. Inner seats are in the
 * gadget's barrier. Outer ones are odd components by themselves, unless a port is outer too. */
static uint8_t class_of(const forest *f, uint32_t v) {
    const mkec_incidence *incidence = &f->state->incidence;
    if (mkec_incident_count(incidence, v) <= f->state->job->capacities[v]) {
        return 0;
    }
    if (f->vertices[v].first_seat == f->vertices[v + 1].first_seat) {
        return 2;
    }
    const gadget_node *seat = &f->nodes[f->vertices[v].first_seat];
    if (seat->root == NONE) {
        return f->nodes[seat->mate].root == NONE ? 1 : 2;
    }
    return f->vertices[v].scanned[0] != NONE;
}

mkec_status mkec_decompose_with_blossoms(mkec_augmentation *state, uint8_t *cover) {
    forest f = {.state = state};
    mkec_status status = build_gadget(&f);
    if (status == MKEC_OK) {
        run_phase(&f);
        for (uint32_t v = 0; v < state->job->graph->vertex_count; v++) {
            cover[v] = class_of(&f, v);
        }
    }
    return status;
}
