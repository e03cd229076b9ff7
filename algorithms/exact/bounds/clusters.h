/* A partition of the vertices into connected clusters with few edges between them, which can be
 * made coarser. */
#ifndef MKEC_EXACT_CLUSTERS_H
#define MKEC_EXACT_CLUSTERS_H

#include "exact/base/search.h"

/* A cluster is named by its first vertex, and all but `of` and `next` hold only for that. */
typedef struct {
    uint32_t of;   /* the vertex's cluster */
    uint32_t next; /* in it; MKEC_NONE after the last */
    uint32_t last;
    uint32_t ends;  /* of edges, at its vertices */
    uint64_t value; /* the caller's; it adds up when clusters merge */
} mkec_cluster;

/* One cluster per vertex, in scratch memory; or NULL. */
mkec_cluster *mkec_single_clusters(mkec_search *search, const mkec_problem *problem);

/* Merges clusters up to `most_ends`. `ties` says for each edge how much it hurts to cut it. */
void mkec_merge_clusters(mkec_search *search, const mkec_problem *problem, const uint8_t *ties,
                         uint32_t most_ends, mkec_cluster *clusters);

#endif
