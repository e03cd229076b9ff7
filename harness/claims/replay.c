#include "claims/replay.h"

#include <mkec/exact.h>
#include <string.h>

/* Where the solver leaves an interval open, its upper end can only make a claim harder. */
static void find_optima(const ratio_case *input, const stream *updates,
                        checkpoint_list *checkpoints) {
    memcpy(checkpoints->stream_hash, updates->hash, sizeof checkpoints->stream_hash);
    size_t length = updates->update_count;
    checkpoints->count = length < input->checkpoints ? length : input->checkpoints;
    mkec_exact_stream *solver = NULL;
    must(mkec_exact_stream_create(updates->vertex_count, input->k, &solver));
    for (size_t i = 0, done = 0; i < checkpoints->count; i++) {
        for (; done < length * (i + 1) / checkpoints->count; done++) {
            mkec_update next = updates->updates[done];
            must((next.insert ? mkec_exact_stream_insert : mkec_exact_stream_delete)(solver, next.u,
                                                                                     next.v));
        }
        mkec_exact_result result;
        must(mkec_exact_stream_solve(solver, NULL, &result));
        checkpoints->at[i] = (checkpoint){
            .updates = done, .optimum = result.upper, .maximum_k_matching = result.k_matching};
    }
    mkec_exact_stream_destroy(solver);
}

static void record(const mkec_engine *engine, const stream *updates, uint32_t k, checkpoint *at) {
    mkec_graph graph = case_graph_after(updates, at->updates);
    uint32_t *capacities = case_capacities(graph.vertex_count, k, k, 0);
    int32_t *colors = allocate(graph.edge_count, sizeof *colors);
    bool *matched = allocate(graph.edge_count, sizeof *matched);
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        colors[e] = mkec_color(engine, graph.edges[e].u, graph.edges[e].v);
        matched[e] = mkec_in_matching(engine, graph.edges[e].u, graph.edges[e].v);
    }
    at->colored = checked_coloring_size(&graph, colors, k);
    at->matched = checked_matching_size(&graph, capacities, matched);
    free(matched);
    free(colors);
    free(capacities);
    case_graph_free(&graph);

    uint64_t kept = 0;
    uint64_t offered = 0;
    mkec_count(engine, MKEC_COUNT_REBUILDS, &at->rebuilds);
    mkec_count(engine, MKEC_COUNT_SPARSIFIER_EDGES, &kept);
    mkec_count(engine, MKEC_COUNT_SPARSIFIER_GRAPH_EDGES, &offered);
    at->sampled = kept < offered;
}

void replay_case(const claim_parts *parts, algorithm_id id, const ratio_case *input, double epsilon,
                 uint64_t seed, checkpoint_list *checkpoints) {
    opponent tested = {
        parts->algorithms[id], TESTED_ALGORITHMS[id].options, {0, input->k, epsilon, seed}, NULL};
    stream updates = case_stream(input->settings, 1, &tested);
    if (strcmp(checkpoints->stream_hash, updates.hash) != 0) {
        find_optima(input, &updates, checkpoints);
    }
    mkec_engine *engine = case_engine(&tested, &updates);
    for (size_t i = 0, done = 0; i < checkpoints->count; i++) {
        for (; done < checkpoints->at[i].updates; done++) {
            case_update(engine, updates.updates[done]);
        }
        record(engine, &updates, input->k, &checkpoints->at[i]);
    }
    mkec_destroy(engine);
    stream_free(&updates);
}
