#include "claims/cases.h"

#include "cli/messages.h"
#include "util/hash.h"

#include <mkec/matching.h>

void must(mkec_status status) {
    if (status != MKEC_OK) {
        notice("an experiment could not be run: %s", mkec_status_text(status));
        exit(STATUS_FAILED);
    }
}

stream case_stream(const char *settings, uint64_t seed, const opponent *against) {
    AUTO_FREE char *line = text_format("generate=%s", settings);
    AUTO(text_list_free) text_list items = {0};
    text_list_add_split(&items, line, ' ');
    failure why;
    stream updates = {0};
    workload *source =
        workload_new((const char *const *)items.items, items.count, NULL, NULL, &why);
    if (!source || !workload_load(source, seed, against, &updates, &why)) {
        notice("%s: %s", settings, why.message);
        exit(STATUS_FAILED);
    }
    workload_free(source);
    return updates;
}

mkec_graph case_graph_after(const stream *updates, size_t count) {
    mkec_graph graph = {.vertex_count = updates->vertex_count};
    graph.edges = stream_edges_after(updates, count, &graph.edge_count);
    return graph;
}

mkec_graph case_graph(const char *settings, uint64_t seed) {
    AUTO(stream_free) stream updates = case_stream(settings, seed, NULL);
    mkec_graph graph = case_graph_after(&updates, updates.update_count);
    return graph;
}

void case_graph_free(mkec_graph *graph) {
    free((void *)graph->edges);
    *graph = (mkec_graph){0};
}

uint32_t *case_capacities(uint32_t vertex_count, uint32_t least, uint32_t most, uint64_t seed) {
    uint32_t *capacities = allocate(vertex_count, sizeof *capacities);
    for (uint32_t v = 0; v < vertex_count; v++) {
        capacities[v] = least + (uint32_t)(hash_word(hash_word(0, seed), v) % (most - least + 1));
    }
    return capacities;
}

mkec_engine *case_engine(const opponent *tested, const stream *updates) {
    mkec_parameters parameters = tested->parameters;
    parameters.vertex_count = updates->vertex_count;
    mkec_engine *engine = NULL;
    must(mkec_create(tested->algorithm, tested->options, &parameters, &engine));
    return engine;
}

void case_update(mkec_engine *engine, mkec_update update) {
    must((update.insert ? mkec_insert : mkec_delete)(engine, update.u, update.v));
}

double integral_optimum(const mkec_graph *graph, const uint32_t *capacities) {
    AUTO_FREE bool *matched = allocate(graph->edge_count, sizeof *matched);
    uint32_t size = 0;
    must(mkec_maximum_b_matching(graph, capacities, matched, &size));
    return size;
}

double fractional_optimum(const mkec_graph *graph, const uint32_t *capacities) {
    uint8_t *halves = allocate(graph->edge_count, sizeof *halves);
    uint32_t total = 0;
    must(mkec_half_integral_b_matching(graph, capacities, halves, &total));
    free(halves);
    return total / 2.0;
}
