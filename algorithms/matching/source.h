/* A *source* of b-matchings is a structure that follows the updates and says which edges it
 * chooses. The amortiser colours the choice of any source.
 *
 * A source lives in a *host*, which does what all sources need: it checks each update, gives the
 * edge an id, and grows the arrays that are indexed by id. That adds expected amortised O(1)
 * time. */
#ifndef MKEC_MATCHING_SOURCE_H
#define MKEC_MATCHING_SOURCE_H

#include <mkec/algorithm.h>

#include "core/edge_index.h"
#include "core/subgraph.h"

typedef struct mkec_source mkec_source;

/* An owner in the sense of memory.h, which holds all the memory of its source. */
typedef struct {
    mkec_workspace workspace;
    uint32_t vertex_count;
    uint32_t k; /* the capacity of all vertices; 0 if they differ */
    double epsilon;
    const mkec_source *source;
    void *state; /* the source's */
    mkec_edge_index index;
    /* The source marks its choice here; NULL if nothing colours it. An edge that is no longer
     * chosen stays inside, since it keeps its colour until the next rebuild. */
    mkec_subgraph *choice;
    uint32_t *numbers; /* for mkec_subgraph_view */
    uint64_t sparsifier_edges, sparsifier_graph_edges;
} mkec_host;

struct mkec_source {
    /* `capacities` is NULL if all are k. Gives the state, or NULL without memory. */
    void *(*create)(mkec_host *host, const uint32_t *capacities);
    /* Makes room for all ids below `capacity`. */
    bool (*reserve)(void *state, uint32_t capacity);
    bool (*insert)(void *state, uint32_t id, mkec_edge edge);
    bool (*remove)(void *state, uint32_t id);
    /* Optional: brings the choice up to date, for a source that does not keep it so. */
    mkec_status (*refresh)(void *state);
    /* Optional; as in mkec_algorithm. */
    void (*prefetch)(const void *state, mkec_edge soon, mkec_edge later);
};

extern const mkec_source mkec_integral_source;    /* MatchO's */
extern const mkec_source mkec_sparsified_source;  /* MatchA's */
extern const mkec_source mkec_maximum_source;     /* a maximum k-matching of the whole graph */
extern const mkec_source mkec_whole_graph_source; /* every edge */

/* Makes a host at the start of a zeroed object of `size` bytes. Unless `capacities` is NULL, it
 * counts in place of the parameters' k. */
mkec_status mkec_host_create(const mkec_source *source, const mkec_parameters *parameters,
                             const uint32_t *capacities, size_t size, void **host);

/* These answer as mkec_insert and mkec_delete do, and tell the edge's id. */
mkec_status mkec_host_insert(mkec_host *host, mkec_edge edge, uint32_t *id);
mkec_status mkec_host_remove(mkec_host *host, mkec_edge edge, uint32_t *id);

/* MKEC_NOT_FOUND for an absent edge, also one out of range. */
uint32_t mkec_host_find(const mkec_host *host, mkec_edge edge);

/* As in mkec_algorithm, for a state that starts with a host. */
void mkec_host_prefetch(const void *state, mkec_edge soon, mkec_edge later);

static inline void mkec_host_choose(mkec_host *host, uint32_t id, mkec_edge edge, bool chosen) {
    if (host->choice) {
        mkec_subgraph_add(host->choice, id, edge, chosen);
    }
}

#endif
