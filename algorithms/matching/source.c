#include "matching/source.h"

static mkec_status check(const mkec_parameters *parameters, const uint32_t *capacities,
                         uint32_t *k) {
    if (parameters->vertex_count > MKEC_MAX_COUNT) {
        return MKEC_TOO_LARGE;
    }
    if (!(parameters->epsilon > 0 && parameters->epsilon <= 1.0 / 3)) {
        return MKEC_INVALID_ARGUMENT;
    }
    *k = parameters->vertex_count == 0 ? 1 : capacities ? capacities[0] : parameters->k;
    for (uint32_t v = 0; capacities && v < parameters->vertex_count; v++) {
        if (capacities[v] == 0) {
            return MKEC_INVALID_ARGUMENT;
        }
        *k = capacities[v] == *k ? *k : 0;
    }
    return capacities || *k ? MKEC_OK : MKEC_INVALID_ARGUMENT;
}

mkec_status mkec_host_create(const mkec_source *source, const mkec_parameters *parameters,
                             const uint32_t *capacities, size_t size, void **host) {
    uint32_t k;
    *host = NULL;
    mkec_status status = check(parameters, capacities, &k);
    mkec_host *created = status == MKEC_OK ? mkec_create_owner(size) : NULL;
    if (!created) {
        return status == MKEC_OK ? MKEC_OUT_OF_MEMORY : status;
    }
    created->workspace.random = mkec_random_seeded(parameters->seed);
    created->vertex_count = parameters->vertex_count;
    created->k = k;
    created->epsilon = parameters->epsilon;
    created->source = source;
    created->numbers =
        mkec_allocate(&created->workspace.memory, created->vertex_count, sizeof *created->numbers);
    created->state = created->numbers ? source->create(created, capacities) : NULL;
    return mkec_finish_owner(created, created->state != NULL, host);
}

static bool can_be_edge(const mkec_host *host, mkec_edge edge) {
    return edge.u != edge.v && mkec_max(edge.u, edge.v) < host->vertex_count;
}

static bool reserve(mkec_host *host) {
    return host->source->reserve(host->state, host->index.capacity) &&
           (!host->choice ||
            mkec_subgraph_reserve(host->choice, &host->workspace.memory, host->index.capacity));
}

void mkec_host_prefetch(const void *state, mkec_edge soon, mkec_edge later) {
    const mkec_host *host = state;
    mkec_map_prefetch(&host->index.ids, mkec_min(later.u, later.v), mkec_max(later.u, later.v));
    if (host->source->prefetch) {
        host->source->prefetch(host->state, soon, later);
    }
}

mkec_status mkec_host_insert(mkec_host *host, mkec_edge edge, uint32_t *id) {
    if (!can_be_edge(host, edge)) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_host_prefetch(host, edge, edge);
    uint32_t capacity = host->index.capacity;
    mkec_status status = mkec_index_add(&host->index, &host->workspace.memory, edge, id);
    if (status != MKEC_OK) {
        return status;
    }
    host->workspace.work++;
    return mkec_status_of((capacity == host->index.capacity || reserve(host)) &&
                          host->source->insert(host->state, *id, edge));
}

mkec_status mkec_host_remove(mkec_host *host, mkec_edge edge, uint32_t *id) {
    if (!can_be_edge(host, edge)) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_host_prefetch(host, edge, edge);
    *id = mkec_index_remove(&host->index, edge);
    if (*id == MKEC_NOT_FOUND) {
        return MKEC_EDGE_ABSENT;
    }
    if (host->choice) {
        const mkec_subgraph *choice = host->choice;
        uint32_t place = choice->places[*id] - (choice->places[*id] > 0);
        MKEC_PREFETCH(&choice->colors[place]);
        MKEC_PREFETCH(&choice->ids[place]);
        MKEC_PREFETCH(&choice->edges[place]);
    }
    host->workspace.work++;
    return mkec_status_of(host->source->remove(host->state, *id));
}

uint32_t mkec_host_find(const mkec_host *host, mkec_edge edge) {
    return can_be_edge(host, edge) ? mkec_index_find(&host->index, edge) : MKEC_NOT_FOUND;
}
