/* The two sources of the static baseline `recompute`. An update only records the edge, in O(1)
 * time. A rebuild then chooses a maximum k-matching of the whole graph (warm_matching.h), or every
 * edge. */
#include "matching/warm_matching.h"

static void *create(mkec_host *host, const uint32_t *capacities) {
    (void)capacities;
    mkec_warm_matching *matching = mkec_allocate(&host->workspace.memory, 1, sizeof *matching);
    return matching && mkec_warm_init(matching, host) ? matching : NULL;
}

static bool reserve(void *state, uint32_t capacity) {
    mkec_warm_matching *matching = state;
    return mkec_subgraph_reserve(&matching->candidates, &matching->host->workspace.memory,
                                 capacity);
}

static bool insert_edge(void *state, uint32_t id, mkec_edge edge) {
    mkec_warm_add(state, id, edge, false);
    return true;
}

static bool remove_edge(void *state, uint32_t id) {
    mkec_warm_matching *matching = state;
    mkec_warm_drop(matching, mkec_subgraph_place(&matching->candidates, id));
    return true;
}

static mkec_status choose_maximum(void *state) {
    return mkec_warm_grow(state, 0);
}

static mkec_status choose_all(void *state) {
    const mkec_warm_matching *matching = state;
    const mkec_subgraph *all = &matching->candidates;
    for (uint32_t e = 0; e < all->count; e++) {
        mkec_host_choose(matching->host, all->ids[e], all->edges[e], true);
    }
    matching->host->workspace.work += all->count;
    return MKEC_OK;
}

const mkec_source mkec_maximum_source = {create,      reserve,        insert_edge,
                                         remove_edge, choose_maximum, NULL};
const mkec_source mkec_whole_graph_source = {create,      reserve,    insert_edge,
                                             remove_edge, choose_all, NULL};
