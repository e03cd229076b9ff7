/* A b-matching in O((n + m) / epsilon) time: phases on the bipartite double cover, then rounding.
 *
 * After t phases every augmenting path of the cover holds t matched edges, so its matching is
 * within 1 + 1/t of the maximum. Half of that matching is a half-integral b-matching of the graph,
 * within the same factor of the fractional maximum. The rounding loses the integrality gap at
 * most, which MatchA's bound pays in any case. docs/tight-levels.md has the proof. */
#include "matching/augmentation.h"
#include "matching/euler_rounding.h"

#include <math.h>

/* Every bound here is a fractional one rounded down, so it may have lost a half. */
static uint64_t bound_in_halves(uint64_t bound) {
    return bound == UINT64_MAX ? bound : 2 * bound + 1;
}

static mkec_status round_doubled(mkec_augmentation *state, const bool *flags) {
    mkec_matching_job *job = state->job;
    const uint32_t m = job->graph->edge_count;
    uint8_t *halves = mkec_scratch(state->workspace, m, sizeof *halves);
    if (!halves) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t e = 0; e < m; e++) {
        halves[e] = (uint8_t)(flags[2 * e] + flags[2 * e + 1]);
    }
    state->workspace->work += m;
    return mkec_round_by_euler_partition(state->workspace, job->graph, job->capacities, halves,
                                         job->matched, &job->size);
}

mkec_status mkec_augment_double_cover(mkec_augmentation *state) {
    mkec_workspace *workspace = state->workspace;
    mkec_matching_job *job = state->job;
    const mkec_graph *graph = job->graph;
    mkec_matching_job doubled_job = *job;
    doubled_job.size = 2 * job->size;
    doubled_job.upper_bound = (uint32_t)bound_in_halves(job->upper_bound);
    doubled_job.matched = mkec_scratch(workspace, graph->edge_count, 2 * sizeof(bool));
    mkec_augmentation doubled = {
        .workspace = workspace,
        .job = &doubled_job,
        .room = mkec_scratch(workspace, graph->vertex_count, 2 * sizeof(uint32_t)),
        .cover_bound = bound_in_halves(state->cover_bound)};
    if (!doubled_job.matched || !doubled.room ||
        mkec_build_incidence(workspace, graph, &doubled.incidence) != MKEC_OK) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        doubled.room[2 * v] = doubled.room[2 * v + 1] = state->room[v];
    }
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        doubled_job.matched[2 * e] = doubled_job.matched[2 * e + 1] = job->matched[e];
    }
    workspace->work += graph->edge_count;

    const uint32_t most_phases = (uint32_t)fmin(ceil(1 / job->epsilon), UINT32_MAX);
    mkec_status status = mkec_augment_doubled_in_layers(&doubled, most_phases);
    job->upper_bound = doubled_job.upper_bound / 2;
    job->has_cover = doubled_job.has_cover;
    return status == MKEC_OK && doubled_job.size > 2 * job->size
               ? round_doubled(state, doubled_job.matched)
               : status;
}
