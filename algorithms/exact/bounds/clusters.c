/* A cluster joins the neighbour that it has most ties to. Those that have nearly all their ties to
 * one neighbour go first, so that a branch which hangs by a few edges stays whole. */
#include "exact/bounds/clusters.h"

typedef struct {
    mkec_search *search;
    const mkec_problem *problem;
    const uint8_t *ties;
    mkec_cluster *clusters;
    uint64_t *tied;      /* per cluster; 0 between uses */
    uint32_t *neighbors; /* those with ties */
} merger;

mkec_cluster *mkec_single_clusters(mkec_search *search, const mkec_problem *problem) {
    mkec_cluster *clusters =
        mkec_search_take(search, problem->graph.vertex_count, sizeof *clusters);
    for (uint32_t v = 0; clusters && v < problem->graph.vertex_count; v++) {
        clusters[v] =
            (mkec_cluster){v, MKEC_NONE, v, mkec_incident_count(&problem->incidence, v), 0};
    }
    return clusters;
}

/* One that has room and at least `percent` of the cluster's ties, or MKEC_NONE. */
static uint32_t best_neighbor(merger *m, uint32_t cluster, uint32_t most_ends, uint32_t percent) {
    const mkec_incidence incidence = m->problem->incidence;
    const mkec_cluster *clusters = m->clusters;
    uint32_t count = 0;
    uint64_t all = 0;
    for (uint32_t v = cluster; v != MKEC_NONE; v = clusters[v].next) {
        for (uint32_t i = incidence.start[v]; i < incidence.start[v + 1]; i++) {
            uint32_t other = clusters[incidence.entries[i].neighbor].of;
            if (other != cluster) {
                m->neighbors[count] = other;
                count += m->tied[other] == 0;
                m->tied[other] += m->ties[incidence.entries[i].edge];
                all += m->ties[incidence.entries[i].edge];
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

static void join(mkec_cluster *clusters, uint32_t cluster, uint32_t into) {
    for (uint32_t v = cluster; v != MKEC_NONE; v = clusters[v].next) {
        clusters[v].of = into;
    }
    clusters[clusters[into].last].next = cluster;
    clusters[into].last = clusters[cluster].last;
    clusters[into].ends += clusters[cluster].ends;
    clusters[into].value += clusters[cluster].value;
}

void mkec_merge_clusters(mkec_search *search, const mkec_problem *problem, const uint8_t *ties,
                         uint32_t most_ends, mkec_cluster *clusters) {
    const uint32_t percents[] = {50, 30, 0};
    uint32_t n = problem->graph.vertex_count;
    size_t mark = mkec_scratch_mark(&search->workspace);
    merger m = {search,
                problem,
                ties,
                clusters,
                mkec_search_take(search, n, sizeof *m.tied),
                mkec_search_take(search, (size_t)n + 1, sizeof *m.neighbors)};
    for (size_t round = 0; m.tied && m.neighbors && round < 3; round++) {
        uint32_t largest = percents[round] > 0 ? most_ends / 2 : most_ends / 4;
        for (uint32_t v = 0; v < n; v++) {
            uint32_t into = clusters[v].of == v && clusters[v].ends <= largest
                                ? best_neighbor(&m, v, most_ends, percents[round])
                                : MKEC_NONE;
            if (into != MKEC_NONE) {
                join(clusters, v, into);
            }
        }
    }
    mkec_scratch_rewind(&search->workspace, mark);
}
