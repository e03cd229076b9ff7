/* A k-matching among changing candidate edges, kept between rebuilds together with its certificate,
 * so that each rebuild has a warm start.
 *
 * The certificate is a *cover*: a dual solution with a weight y of 0, 1/2 or 1 for each vertex. By
 * weak duality, whatever the weights, no k-matching exceeds the sum of y_v * min(k, degree) over
 * the vertices and of 1 - y_u - y_v over the edges where that is positive. That sum follows an
 * update in O(1) time and drifts slowly. So most rebuilds need one greedy sweep over the
 * candidates, and no search. */
#ifndef MKEC_MATCHING_WARM_MATCHING_H
#define MKEC_MATCHING_WARM_MATCHING_H

#include "matching/source.h"

typedef struct {
    uint32_t degree;
    uint16_t load;
    uint8_t cover; /* 2 * y */
} mkec_warm_vertex;

typedef struct {
    mkec_host *host;
    mkec_subgraph candidates;
    mkec_warm_vertex *vertices;
    uint32_t size;
    uint64_t cover_sum;   /* twice the bound of the cover */
    uint64_t known_bound; /* the last search's, plus the edges added since */
    bool in_phases;       /* as in mkec_matching_job */
} mkec_warm_matching;

/* Takes a zeroed object. The caller reserves `candidates`. */
bool mkec_warm_init(mkec_warm_matching *matching, mkec_host *host);

/* Adds an edge that is not a candidate. One that comes chosen must fit into the matching. */
void mkec_warm_add(mkec_warm_matching *matching, uint32_t id, mkec_edge edge, bool chosen);

void mkec_warm_drop(mkec_warm_matching *matching, uint32_t place);

/* Grows the matching as mkec_grow_matching does, and marks the differences in the host's choice. */
mkec_status mkec_warm_grow(mkec_warm_matching *matching, double epsilon);

#endif
