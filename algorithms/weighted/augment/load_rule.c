#include "weighted/augment/load_rule.h"

bool mkec_load_rule_init(mkec_load_rule *rule, mkec_weighted_graph *graph) {
    rule->heaviest_safe = UINT64_MAX / graph->rows.k;
    rule->noted_loads =
        mkec_allocate(&graph->rows.memory, graph->rows.vertex_count, sizeof *rule->noted_loads);
    return rule->noted_loads != NULL;
}

static uint64_t load_of(mkec_weighted_graph *graph, uint32_t v) {
    const mkec_edges_at edges = mkec_colored_at(graph, v);
    uint64_t load = 0;
    for (uint32_t at = 0; at < edges.count; at++) {
        load += edges.weights[at];
    }
    graph->rows.work += edges.count;
    return load;
}

static void raise_noted_load(mkec_load_rule *rule, mkec_weighted_graph *graph, uint32_t v) {
    const uint64_t load = load_of(graph, v);
    rule->noted_loads[v] = load > rule->noted_loads[v] ? load : rule->noted_loads[v];
}

/* If v has lost over a third of its noted load, notes the true one and tests its edges again. */
static void check_vertex(mkec_load_rule *rule, mkec_weighted_graph *graph, uint32_t v) {
    const uint64_t load = load_of(graph, v);
    if (rule->noted_loads[v] <= load + load / 2) {
        return;
    }
    rule->noted_loads[v] = load;
    const mkec_edges_at edges = mkec_uncolored_at(graph, v);
    for (uint32_t at = 0; at < edges.count; at++) {
        const mkec_demand edge = {v, edges.neighbors[at], edges.weights[at]};
        if (mkec_may_break_load_rule(rule, graph->rows.k, edge)) {
            mkec_weighted_append(graph, &graph->candidates, edge);
        }
    }
    graph->rows.work += edges.count;
}

/* Tests the edge against the noted loads, then against the true ones, and colours it if it fails
 * both. It may have got a colour or another weight since it was noted. */
static void check_edge(mkec_load_rule *rule, mkec_weighted_graph *graph, mkec_demand edge,
                       mkec_vertex_set *short_vertices) {
    graph->rows.work++;
    if (!mkec_may_break_load_rule(rule, graph->rows.k, edge)) {
        return;
    }
    edge.weight = mkec_uncolored_weight(graph, edge.u, edge.v);
    if (edge.weight == 0) {
        return;
    }
    raise_noted_load(rule, graph, edge.u);
    raise_noted_load(rule, graph, edge.v);
    if (!mkec_may_break_load_rule(rule, graph->rows.k, edge)) {
        return;
    }
    uint64_t loss;
    mkec_demand displaced[2];
    mkec_paint_over(graph, edge.u, edge.v, mkec_lightest_color(graph, edge.u, edge.v, &loss),
                    displaced);
    MKEC_ASSERT(loss < edge.weight);
    for (uint32_t end = 0; end < 2; end++) {
        if (displaced[end].weight > 0) {
            mkec_vertices_add(short_vertices, displaced[end].v);
        }
    }
}

void mkec_restore_load_rule(mkec_load_rule *rule, mkec_weighted_graph *graph,
                            mkec_edge_list *earlier, mkec_vertex_set *short_vertices) {
    for (uint32_t i = 0; i < earlier->count && graph->status == MKEC_OK; i++) {
        check_edge(rule, graph, earlier->items[i], short_vertices);
    }
    earlier->count = 0;
    mkec_edge_list *candidates = &graph->candidates;
    while (graph->status == MKEC_OK && (candidates->count > 0 || graph->lighter.count > 0)) {
        if (candidates->count > 0) {
            check_edge(rule, graph, candidates->items[--candidates->count], short_vertices);
        } else {
            check_vertex(rule, graph, mkec_vertices_take(&graph->lighter));
        }
    }
}
