#include "core/odd_cycle.h"

#include "util/alloc.h"

typedef struct {
    uint32_t parent;
    uint32_t forest_degree;
    uint32_t neighbors; /* the exclusive or of those in the forest */
    uint8_t rank;
    bool flipped; /* on the other side than its parent */
} node;

static uint32_t root_of(const node *nodes, uint32_t v, bool *flipped) {
    for (; nodes[v].parent != v; v = nodes[v].parent) {
        *flipped ^= nodes[v].flipped;
    }
    return v;
}

/* Finds the forest's path between two vertices without lists of neighbours. A leaf's exclusive or
 * is its one neighbour, so all leaves but the two can be peeled off. On the path that is left, a
 * vertex's exclusive or with the previous vertex is the next. */
static void trace_cycle(stream *updates, node *nodes, uint32_t from, uint32_t to) {
    for (uint32_t start = 0; start < updates->vertex_count; start++) {
        for (uint32_t v = start; nodes[v].forest_degree == 1 && v != from && v != to;) {
            uint32_t inner = nodes[v].neighbors;
            nodes[v].forest_degree = 0;
            nodes[inner].forest_degree--;
            nodes[inner].neighbors ^= v;
            v = inner;
        }
    }
    for (uint32_t v = from, previous = 0;;) {
        *APPEND(updates->odd_cycle, updates->odd_cycle_length) = v;
        if (v == to) {
            return;
        }
        uint32_t next = nodes[v].neighbors ^ previous;
        previous = v;
        v = next;
    }
}

static void join(node *nodes, uint32_t a, uint32_t b, bool flipped) {
    uint32_t lower = nodes[a].rank < nodes[b].rank ? a : b, higher = a ^ b ^ lower;
    nodes[lower].parent = higher;
    nodes[lower].flipped = flipped;
    if (nodes[lower].rank == nodes[higher].rank) {
        nodes[higher].rank++;
    }
}

void find_odd_cycle(stream *updates) {
    node *nodes = allocate_table(updates->vertex_count, sizeof *nodes);
    for (uint32_t v = 0; v < updates->vertex_count; v++) {
        nodes[v].parent = v;
    }
    updates->bipartite = true;
    for (size_t i = 0; i < updates->update_count && updates->bipartite; i++) {
        mkec_demand update = stream_demand(updates, i);
        if (!update.weight) {
            continue;
        }
        uint32_t u = update.u, v = update.v;
        bool apart = false;
        uint32_t a = root_of(nodes, u, &apart), b = root_of(nodes, v, &apart);
        if (a != b) {
            join(nodes, a, b, !apart);
            nodes[u].forest_degree++;
            nodes[v].forest_degree++;
            nodes[u].neighbors ^= v;
            nodes[v].neighbors ^= u;
        } else if (!apart) {
            updates->bipartite = false;
            trace_cycle(updates, nodes, u, v);
        }
    }
    free(nodes);
}
