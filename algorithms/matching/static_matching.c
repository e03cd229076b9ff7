/* A b-matching grows in stages of rising cost, and stops as soon as an upper bound certifies it: a
 * greedy fill, augmenting trails of three edges, a bound from the degrees, layered phases
 * (layered_trails.c), and Edmonds' algorithm (blossoms.c), which alone always reaches the maximum.
 * The first three only sweep the edge list, and need no adjacency lists. Each sweep or phase takes
 * near-linear time, but no useful bound on their number is proven.
 *
 * A job `in_phases` leaves out the stages that repeat without such a bound, and ends with
 * O(1 / epsilon) phases on the double cover instead (double_cover.c). */
#include "matching/augmentation.h"

enum {
    BLOCK = 512, /* edges whose matched ones are listed at a time, on the stack */
    /* The sweeps for short trails go on while this many more, each as good as the last, would
     * finish the job. */
    SWEEPS_AHEAD = 4
};

#define NO_EDGE UINT32_MAX

static void match(mkec_augmentation *state, uint32_t e) {
    mkec_edge ends = state->job->graph->edges[e];
    MKEC_ASSERT(!state->job->matched[e] && state->room[ends.u] > 0 && state->room[ends.v] > 0);
    state->job->matched[e] = true;
    state->job->size++;
    state->room[ends.u]--;
    state->room[ends.v]--;
}

/* Lists the matched edges of the block that starts at `first`, without a branch to mispredict. */
static uint32_t list_matched(const mkec_matching_job *job, uint32_t first, uint32_t *list) {
    const bool *matched = job->matched;
    uint32_t end = mkec_min(first + BLOCK, job->graph->edge_count);
    uint32_t count = 0;
    for (uint32_t e = first; e < end; e++) {
        list[count] = e;
        count += matched[e];
    }
    return count;
}

static void read_start(mkec_augmentation *state) {
    mkec_matching_job *job = state->job;
    const mkec_graph graph = *job->graph;
    uint32_t *room = state->room;
    uint64_t total = 0;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        room[v] = job->capacities[v];
        total += room[v];
    }
    job->upper_bound = graph.edge_count;
    mkec_tighten_bound(job, total / 2);
    mkec_tighten_bound(job, job->known_bound ? job->known_bound : UINT64_MAX);
    job->size = 0;
    uint32_t list[BLOCK] = {0};
    for (uint32_t first = 0; first < graph.edge_count; first += BLOCK) {
        uint32_t count = list_matched(job, first, list);
        for (uint32_t i = 0; i < count; i++) {
            room[graph.edges[list[i]].u]--;
            room[graph.edges[list[i]].v]--;
        }
        job->size += count;
    }
    state->workspace->work += graph.edge_count;
}

static void fill_greedily(mkec_augmentation *state) {
    const mkec_graph graph = *state->job->graph;
    const bool *matched = state->job->matched;
    const uint32_t *room = state->room;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        uint32_t spare = mkec_min(room[graph.edges[e].u], room[graph.edges[e].v]);
        if (MKEC_UNLIKELY(spare & (matched[e] - 1U))) {
            match(state, e);
        }
    }
    state->workspace->work += graph.edge_count;
}

/* An upper bound from a cover (see warm_matching.h). Call a vertex *light* if its capacity is at
 * least its degree. A light vertex gets the weight 0. Any other gets 1 if it has more light
 * neighbours than capacity, and else 1/2. */
static mkec_status bound_by_degrees(mkec_augmentation *state) {
    mkec_matching_job *job = state->job;
    const mkec_graph graph = *job->graph;
    uint32_t *count = mkec_scratch_filled(state->workspace, graph.vertex_count, sizeof *count, 0);
    bool *light = mkec_scratch(state->workspace, graph.vertex_count, sizeof *light);
    if (!count || !light) {
        return MKEC_OUT_OF_MEMORY;
    }
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        count[graph.edges[e].u]++;
        count[graph.edges[e].v]++;
    }
    uint64_t halves = 0;
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        halves += mkec_min(count[v], job->capacities[v]);
        light[v] = count[v] <= job->capacities[v];
        count[v] = 0;
    }
    state->workspace->work += graph.edge_count;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        count[graph.edges[e].u] += light[graph.edges[e].v];
        count[graph.edges[e].v] += light[graph.edges[e].u];
    }
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        halves -= count[v] - mkec_min(count[v], job->capacities[v]);
    }
    if (mkec_offer_cover(state, halves / 2)) {
        for (uint32_t v = 0; v < graph.vertex_count; v++) {
            job->cover[v] = (uint8_t)(!light[v] + (count[v] > job->capacities[v]));
        }
    }
    state->workspace->work += graph.edge_count;
    return MKEC_OK;
}

/* Sets offer[v] to an unmatched edge from v to a vertex with room, if there is one. To avoid a
 * branch, the other edges are written to a spare entry after the last vertex. */
static void collect_offers(mkec_augmentation *state, uint32_t *offer) {
    const mkec_graph graph = *state->job->graph;
    const bool *matched = state->job->matched;
    const uint32_t *room = state->room;
    uint32_t spare = graph.vertex_count;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        mkec_edge ends = graph.edges[e];
        uint32_t at_u = room[ends.u] != 0;
        uint32_t wanted = (at_u | (room[ends.v] != 0)) & !matched[e];
        uint32_t taker = ends.u ^ ((ends.u ^ ends.v) & (0 - at_u));
        offer[spare ^ ((spare ^ taker) & (0 - wanted))] = e;
    }
    state->workspace->work += graph.edge_count;
}

/* Replaces the matched edge by the offers at both its ends, if they still stand. */
static void trade_for_offers(mkec_augmentation *state, uint32_t e, const uint32_t *offer) {
    mkec_matching_job *job = state->job;
    const mkec_edge *edges = job->graph->edges;
    mkec_edge ends = edges[e];
    uint32_t left = offer[ends.u];
    uint32_t right = offer[ends.v];
    if (mkec_max(left, right) == NO_EDGE || job->matched[left] || job->matched[right]) {
        return;
    }
    uint32_t from = edges[left].u ^ edges[left].v ^ ends.u;
    uint32_t to = edges[right].u ^ edges[right].v ^ ends.v;
    if (state->room[from] > 0 && state->room[to] > (from == to)) {
        job->matched[e] = false;
        job->size--;
        state->room[ends.u]++;
        state->room[ends.v]++;
        match(state, left);
        match(state, right);
    }
}

/* Augments along trails of an unmatched, a matched and an unmatched edge. */
static mkec_status augment_three_edge_trails(mkec_augmentation *state) {
    mkec_matching_job *job = state->job;
    size_t n = job->graph->vertex_count;
    uint32_t *offer = mkec_scratch_filled(state->workspace, n + 1, sizeof *offer, 0xff);
    if (!offer) {
        return MKEC_OUT_OF_MEMORY;
    }
    uint32_t list[BLOCK] = {0};
    uint32_t before;
    do {
        before = job->size;
        collect_offers(state, offer);
        for (uint32_t first = 0; first < job->graph->edge_count; first += BLOCK) {
            uint32_t count = list_matched(job, first, list);
            for (uint32_t i = 0; i < count; i++) {
                trade_for_offers(state, list[i], offer);
            }
        }
        state->workspace->work += job->graph->edge_count;
    } while (!mkec_matching_is_done(job) && (double)SWEEPS_AHEAD * (job->size - before) >
                                                job->upper_bound / (1 + job->epsilon) - job->size);
    return MKEC_OK;
}

static mkec_status augment_along_incidence(mkec_augmentation *state) {
    mkec_status status =
        mkec_build_incidence(state->workspace, state->job->graph, &state->incidence);
    size_t mark = mkec_scratch_mark(state->workspace);
    if (status == MKEC_OK) {
        status = mkec_augment_in_layers(state);
    }
    mkec_scratch_rewind(state->workspace, mark);
    return status != MKEC_OK || mkec_matching_is_done(state->job)
               ? status
               : mkec_augment_with_blossoms(state);
}

mkec_status mkec_grow_matching(mkec_workspace *workspace, mkec_matching_job *job) {
    typedef mkec_status stage(mkec_augmentation *);
    static stage *const SEARCH[] = {augment_three_edge_trails, bound_by_degrees,
                                    augment_along_incidence, NULL};
    static stage *const PHASES[] = {bound_by_degrees, mkec_augment_double_cover, NULL};
    stage *const *stages = job->in_phases ? PHASES : SEARCH;
    size_t mark = mkec_scratch_mark(workspace);
    mkec_augmentation state = {.workspace = workspace, .job = job, .cover_bound = UINT64_MAX};
    state.room = mkec_scratch(workspace, job->graph->vertex_count, sizeof *state.room);
    if (!state.room) {
        return MKEC_OUT_OF_MEMORY;
    }
    read_start(&state);
    if (!job->is_maximal) {
        fill_greedily(&state);
    }
    size_t stage_mark = mkec_scratch_mark(workspace);
    mkec_status status = MKEC_OK;
    for (size_t i = 0; stages[i]; i++) {
        if (status == MKEC_OK && !mkec_matching_is_done(job)) {
            status = stages[i](&state);
            mkec_scratch_rewind(workspace, stage_mark);
        }
    }
    mkec_scratch_rewind(workspace, mark);
    return status;
}
