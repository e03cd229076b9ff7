/* The edges at each vertex of a static graph, as adjacency arrays (compressed sparse rows). A
 * counting sort builds them in O(n + m) time. */
#ifndef MKEC_MATCHING_INCIDENCE_H
#define MKEC_MATCHING_INCIDENCE_H

#include "core/workspace.h"

typedef struct {
    uint32_t edge;
    uint32_t neighbor;
} mkec_incident;

/* Vertex v has the entries from start[v] up to start[v + 1], in the order of the edges. */
typedef struct {
    uint32_t *start;
    mkec_incident *entries;
} mkec_incidence;

/* Takes its memory from the scratch. */
mkec_status mkec_build_incidence(mkec_workspace *workspace, const mkec_graph *graph,
                                 mkec_incidence *incidence);

static inline uint32_t mkec_incident_count(const mkec_incidence *incidence, uint32_t v) {
    return incidence->start[v + 1] - incidence->start[v];
}

#endif
