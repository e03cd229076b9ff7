/* The certificate that lets MatchA skip searches, against maxima that are computed afresh. */
#include <mkec/matching.h>

#include <string.h>

#include "library/model.h"
#include "matching/warm_matching.h"
#include "support/brute_force.h"

static uint32_t maximum_of(const model *graph, uint32_t k) {
    static bool matched[MODEL_MAX_VERTICES * MODEL_MAX_VERTICES / 2];
    uint32_t capacities[MODEL_MAX_VERTICES];
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        capacities[v] = k;
    }
    mkec_graph edges = model_graph(graph);
    if (graph->vertex_count <= 8) {
        return brute_force_b_matching(&edges, capacities);
    }
    uint32_t size;
    memset(matched, 0, edges.edge_count * sizeof *matched);
    assert_int_equal(mkec_maximum_b_matching(&edges, capacities, matched, &size), MKEC_OK);
    return size;
}

static uint32_t size_if_maximal(const mkec_subgraph *candidates, uint32_t k) {
    uint32_t loads[MODEL_MAX_VERTICES] = {0};
    uint32_t size = 0;
    for (uint32_t e = 0; e < candidates->count; e++) {
        loads[candidates->edges[e].u] += candidates->chosen[e];
        loads[candidates->edges[e].v] += candidates->chosen[e];
        size += candidates->chosen[e];
    }
    for (uint32_t e = 0; e < candidates->count; e++) {
        uint32_t load = mkec_max(loads[candidates->edges[e].u], loads[candidates->edges[e].v]);
        require(candidates->chosen[e] ? load <= k : load == k, "edge %u has load %u", e, load);
    }
    return size;
}

/* Gives the share of the rebuilds that got by with one sweep. */
static double follow(model_shape shape, uint32_t k, double epsilon, uint64_t seed) {
    model *graph = model_start(shape, seed);
    void *created;
    mkec_parameters parameters = {shape.vertex_count, k, 0.1, seed};
    assert_int_equal(
        mkec_host_create(&mkec_maximum_source, &parameters, NULL, sizeof(mkec_host), &created),
        MKEC_OK);
    mkec_host *host = created;
    mkec_warm_matching *matching = host->state;
    const uint32_t rebuilds = 3 * shape.target_edges;
    uint32_t cheap = 0;
    for (uint32_t rebuild = 0; rebuild < rebuilds; rebuild++) {
        for (uint32_t i = 0; i <= rebuild % 3; i++) {
            mkec_update update = model_step(graph);
            uint32_t id;
            assert_int_equal((update.insert ? mkec_host_insert : mkec_host_remove)(
                                 host, (mkec_edge){update.u, update.v}, &id),
                             MKEC_OK);
        }
        uint32_t maximum = maximum_of(graph, k);
        assert_true(matching->cover_sum / 2 >= maximum);
        uint64_t work = host->workspace.work;
        assert_int_equal(mkec_warm_grow(matching, epsilon), MKEC_OK);
        cheap += host->workspace.work - work <= graph->edge_count;
        assert_int_equal(size_if_maximal(&matching->candidates, k), matching->size);
        require(maximum <= matching->known_bound &&
                    (double)matching->known_bound <= (1 + epsilon) * matching->size + 1e-9,
                "size %u, maximum %u", matching->size, maximum);
    }
    mkec_destroy_owner(host);
    return (double)cheap / rebuilds;
}

static void tiny_graphs_agree_with_brute_force(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 300; seed++) {
        model_shape shape = {.vertex_count = 5 + seed % 4, .target_edges = 3 + seed % 7};
        follow(shape, 1 + seed % 3, seed % 2 * 0.3, seed);
    }
}

/* With few edges, the search sees the vertices under other numbers. */
static void larger_graphs_stay_within_epsilon(void **state) {
    (void)state;
    for (uint32_t seed = 0; seed < 12; seed++) {
        model_shape shape = {.vertex_count = 300,
                             .target_edges = seed % 2 ? 50 : 300,
                             .hubs = seed % 3 * 10,
                             .scattered = seed % 3 == 2};
        follow(shape, 1 + seed / 4, 0.02, seed);
    }
}

static void a_kept_cover_spares_most_searches(void **state) {
    (void)state;
    model_shape hubs = {.vertex_count = 200, .target_edges = 300, .hubs = 20};
    assert_true(follow(hubs, 2, 0.1, 1) > 0.9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_graphs_agree_with_brute_force),
        cmocka_unit_test(larger_graphs_stay_within_epsilon),
        cmocka_unit_test(a_kept_cover_spares_most_searches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
