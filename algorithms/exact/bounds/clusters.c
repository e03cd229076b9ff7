/* A cluster joins the neighbour to which it has most ties. Those that have a large share of their
 * ties to one neighbour go first, so that a branch which hangs by a few edges stays whole. */
#include "exact/bounds/clusters.h"

/* In each round, a cluster moves if it has at most 1 / `size_divisor` of the greatest size, and a
 * neighbour has at least `percent` of its ties. The last round finds a place for small ones. */
static const struct { uint32_t percent, size_divisor; } ROUNDS[] = {{50, 2}, {30, 2}, {0, 4}};

typedef struct {
    mkec_search *search;
    const mkec_problem *problem;
    const uint8_t *ties;
    mkec_cluster *clusters;
    uint64_t *tied;      /* per cluster: its ties to the one that is to move; 0 between uses */
    uint32_t *neighbors; /* those with ties */
} merger;

/* The most tied neighbour that has room for the cluster, if it has at least `percent` of the
 * cluster's ties; or else MKEC_NONE. */
static uint32_t best_neighbor(merger *m, uint32_t cluster, uint32_t most_ends, uint32_t percent) {
    const mkec_cluster *clusters = m->clusters;
    uint32_t count = 0;
    uint64_t all = 0;
    for (uint32_t v = cluster; v != MKEC_NONE; v = clusters[v].next) {
        for (MKEC_EDGES_AT(at, m->problem->incidence, v)) {
            uint32_t other = clusters[at->neighbor].of;
            if (other != cluster) {
                m->neighbors[count] = other;
                count += m->tied[other] == 0;
                m->tied[other] += m->ties[at->edge];
                all += m->ties[at->edge];
            }
        }
    }
    m->search->workspace.work += 1 + clusters[cluster].ends / 4;
    uint32_t best = MKEC_NONE;
    uint64_t most_tied = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t other = m->neighbors[i];
        if (clusters[other].ends <= most_ends - clusters[cluster].ends &&
            m->tied[other] > most_tied) {
            most_tied = m->tied[best = other];
        }
        m->tied[other] = 0;
    }
    return 100 * most_tied >= percent * all ? best : MKEC_NONE;
}

static void join(mkec_search *search, mkec_cluster *clusters, uint32_t cluster, uint32_t into) {
    for (uint32_t v = cluster; v != MKEC_NONE; v = clusters[v].next) {
        clusters[v].of = into;
    }
    clusters[clusters[into].last].next = cluster;
    clusters[into].last = clusters[cluster].last;
    clusters[into].ends += clusters[cluster].ends;
    clusters[into].bound = mkec_ledger_sum(search, clusters[into].bound, clusters[cluster].bound);
}

void mkec_merge_clusters(mkec_search *search, const mkec_problem *problem, const uint8_t *ties,
                         uint32_t most_ends, mkec_cluster *clusters) {
    uint32_t n = problem->graph.vertex_count;
    MKEC_SCRATCH_SCOPE(search);
    merger m = {.search = search, .problem = problem, .ties = ties, .clusters = clusters};
    m.tied = mkec_search_take(search, n, sizeof *m.tied);
    m.neighbors = mkec_search_take(search, (size_t)n + 1, sizeof *m.neighbors);
    for (size_t i = 0; m.tied && m.neighbors && i < sizeof ROUNDS / sizeof *ROUNDS; i++) {
        uint32_t largest = most_ends / ROUNDS[i].size_divisor;
        for (uint32_t v = 0; v < n; v++) {
            bool movable = clusters[v].of == v && clusters[v].ends <= largest;
            uint32_t into =
                movable ? best_neighbor(&m, v, most_ends, ROUNDS[i].percent) : MKEC_NONE;
            if (into != MKEC_NONE) {
                join(search, clusters, v, into);
            }
        }
    }
}
