#include "problems.h"

#include "support/test.h"

uint64_t checked_weight(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                        const int32_t *colors) {
    bool *used = allocate((size_t)graph->vertex_count * k, sizeof *used);
    uint64_t weight = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        if (colors[e] != MKEC_UNCOLORED) {
            assert_in_range(colors[e], 0, k - 1);
            bool *at_u = &used[graph->edges[e].u * k + (uint32_t)colors[e]];
            bool *at_v = &used[graph->edges[e].v * k + (uint32_t)colors[e]];
            assert_false(*at_u || *at_v);
            *at_u = *at_v = true;
            weight += weights ? weights[e] : 1;
        }
    }
    free(used);
    return weight;
}

mkec_problem start_problem(mkec_search *search, const mkec_graph *graph, const uint64_t *weights) {
    mkec_workspace_init(&search->workspace, 0);
    mkec_search_start(search, 0);
    mkec_problem problem = {.graph = *graph, .properties = MKEC_PLAIN_GRAPH, .weights = weights};
    problem.colors =
        mkec_scratch_filled(&search->workspace, graph->edge_count, sizeof(int32_t), 0xff);
    if (weights) {
        problem.flow = mkec_search_take(search, graph->edge_count, sizeof *problem.flow);
        problem.prices = mkec_search_take(search, graph->vertex_count, sizeof *problem.prices);
    }
    assert_int_equal(mkec_build_incidence(&search->workspace, graph, &problem.incidence), MKEC_OK);
    mkec_ledger_open(&problem);
    return problem;
}

void make_random(instance *in, uint32_t vertices, uint32_t percent, bool bipartite,
                 mkec_random *random) {
    in->graph.vertex_count = vertices;
    for (uint32_t v = 1; v < vertices; v++) {
        for (uint32_t u = 0; u < v; u++) {
            if ((!bipartite || (u + v) % 2 == 1) && mkec_random_below(random, 100) < percent) {
                instance_append(in, u, v);
            }
        }
    }
    instance_shuffle(in, random);
}

void make_small(instance *in, uint32_t most_vertices, uint32_t most_edges, mkec_random *random) {
    uint32_t vertices = 3 + mkec_random_below(random, most_vertices - 2);
    make_random(in, vertices, 40 + mkec_random_below(random, 61), false, random);
    while (in->graph.edge_count > most_edges) {
        instance_remove(in, 0);
    }
}

uint32_t test_rounds(uint32_t usual) {
    const char *slow = getenv("MKEC_SLOW_TESTS");
    return slow && *slow == '1' ? 20 * usual : usual;
}
