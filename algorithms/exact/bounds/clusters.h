/* A partition of the vertices into connected clusters with few edges between them, which is made
 * coarser by greedy merging. Any partition gives the windows a valid bound; a good one gives a low
 * bound. One coarsening makes three rounds over the clusters, and scans the edges of each that may
 * move. */
#ifndef MKEC_EXACT_CLUSTERS_H
#define MKEC_EXACT_CLUSTERS_H

#include "exact/base/ledger.h"

/* One per vertex. A cluster is a list that is named by its first vertex, and only that vertex has a
 * valid `last`, `ends` and `bound`. */
typedef struct {
    uint32_t of;   /* the vertex's cluster */
    uint32_t next; /* in it; MKEC_NONE after the last */
    uint32_t last;
    uint32_t ends;    /* its size: the sum of its degrees */
    mkec_bound bound; /* on its window; the bounds add up when clusters merge */
} mkec_cluster;

/* Merges clusters into ones of at most `most_ends`. `ties` has a positive number for each edge,
 * which is higher the more the bound would gain from keeping both its ends in one cluster. */
void mkec_merge_clusters(mkec_search *search, const mkec_problem *problem, const uint8_t *ties,
                         uint32_t most_ends, mkec_cluster *clusters);

#endif
