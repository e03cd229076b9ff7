/* What tells the algorithms apart. */
#include <mkec/matching.h>
#include <string.h>

#include "core/subgraph.h"
#include "library/model.h"
#include "support/brute_force.h"

static void insert_all(mkec_engine *engine, const mkec_edge *edges, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(mkec_insert(engine, edges[i].u, edges[i].v), MKEC_OK);
    }
}

static uint32_t colored_by(const char *name, uint32_t k, const mkec_edge *edges, size_t count) {
    mkec_engine *engine = engine_of(name, "", (mkec_parameters){16, k, 0.1, 1});
    insert_all(engine, edges, count);
    uint32_t colored = mkec_colored_count(engine);
    mkec_destroy(engine);
    return colored;
}

static void greedy_is_first_fit_up_to_the_highest_k(void **state) {
    (void)state;
    mkec_engine *engine = engine_of("greedy", "", (mkec_parameters){5000, MKEC_MAX_K, 0, 0});
    for (uint32_t leaf = 1; leaf <= MKEC_MAX_K + 1; leaf++) {
        assert_int_equal(mkec_insert(engine, 0, leaf), MKEC_OK);
        assert_int_equal(mkec_color(engine, leaf, 0), leaf <= MKEC_MAX_K ? (int32_t)leaf - 1 : -1);
    }
    assert_int_equal(mkec_delete(engine, 0, 3000), MKEC_OK);
    assert_int_equal(mkec_color(engine, 0, MKEC_MAX_K + 1), 2999);
    mkec_destroy(engine);
}

static void kec_recolors_and_only_augment_trades_edges(void **state) {
    (void)state;
    const mkec_edge clash[] = {{0, 1}, {1, 2}, {3, 4}, {2, 3}};
    assert_int_equal(colored_by("greedy", 2, clash, 4), 3);
    assert_int_equal(colored_by("kec", 2, clash, 4), 4);
    assert_int_equal(colored_by("augment", 2, clash, 4), 4);
    const mkec_edge middle_first[] = {{1, 2}, {0, 1}, {2, 3}};
    assert_int_equal(colored_by("kec", 1, middle_first, 3), 1);
    assert_int_equal(colored_by("augment", 1, middle_first, 3), 2);
}

/* When 0 - 3 leaves, the one edge that vertex 0 tries is blocked, and nothing goes back to 0 - 2.
 */
static void kec_offers_no_ratio_as_it_keeps_none(void **state) {
    (void)state;
    mkec_engine *engine = engine_of("kec", "", (mkec_parameters){5, 1, 0, 0});
    insert_all(engine, (const mkec_edge[]){{0, 3}, {0, 1}, {0, 2}, {1, 4}}, 4);
    const mkec_update deletions[] = {{0, 3, false}, {0, 1, false}, {1, 4, false}};
    assert_int_equal(mkec_apply(engine, deletions, 3, NULL), MKEC_OK);
    assert_int_equal(mkec_colored_count(engine), 0);
    assert_int_equal(mkec_insert(engine, 0, 2), MKEC_EDGE_PRESENT);
    mkec_destroy(engine);
    assert_null(mkec_algorithm_named("kec")->proven_ratio);
    assert_null(strchr(mkec_algorithm_named("kec")->ratio_text, '3'));
}

/* The proven ratios rest on this. Duan-He-Zhang draws from both colours, and has a higher ratio. */
static void nothing_is_discarded_with_one_color(void **state) {
    (void)state;
    const char *const options[] = {"", "colorer=vizing", "colorer=gabow"};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        mkec_engine *engine = engine_of("match-o", options[i], (mkec_parameters){60, 1, 0.01, i});
        model *graph = model_start((model_shape){.vertex_count = 60, .target_edges = 150}, i);
        for (int update = 0; update < 1000; update++) {
            assert_int_equal(feed(engine, model_step(graph)), MKEC_OK);
            uint32_t matched = 0;
            for (uint32_t e = 0; e < graph->edge_count; e++) {
                matched += mkec_in_matching(engine, graph->edges[e].u, graph->edges[e].v);
            }
            assert_int_equal(mkec_colored_count(engine), matched);
        }
        mkec_destroy(engine);
    }
}

/* Deleting an edge moves the one free leaf to a part of the hub's list that had none. */
static void greedy_oriented_finds_the_free_leaf_without_a_scan(void **state) {
    (void)state;
    enum {
        LEAVES = 1000,
        FREE_LEAF = 2 * LEAVES + 1
    };
    mkec_engine *engine = engine_of("greedy-oriented", "", (mkec_parameters){3 * LEAVES, 1, 0, 0});
    insert_all(engine, &(mkec_edge){0, FREE_LEAF + 1}, 1);
    for (uint32_t leaf = 1; leaf <= LEAVES; leaf++) {
        insert_all(engine, (const mkec_edge[]){{leaf, LEAVES + leaf}, {0, leaf}}, 2);
    }
    insert_all(engine, &(mkec_edge){0, FREE_LEAF}, 1);
    assert_int_equal(mkec_delete(engine, 0, LEAVES / 2), MKEC_OK);
    uint64_t work = counter_of(engine, MKEC_COUNT_WORK);
    assert_int_equal(mkec_delete(engine, 0, FREE_LEAF + 1), MKEC_OK);
    assert_int_equal(mkec_color(engine, 0, FREE_LEAF), 0);
    assert_true(counter_of(engine, MKEC_COUNT_WORK) - work < LEAVES / 20);
    mkec_destroy(engine);
}

static void augment_stays_near_the_optimum(void **state) {
    (void)state;
    uint32_t optimum = 0;
    uint32_t colored = 0;
    for (uint32_t seed = 0; seed < 200; seed++) {
        uint32_t k = 1 + seed % 3;
        model *graph = model_start((model_shape){.vertex_count = 8, .target_edges = 12}, seed);
        mkec_engine *engine = engine_of("augment", "", (mkec_parameters){8, k, 0, 0});
        for (int i = 0; i < 60; i++) {
            assert_int_equal(feed(engine, model_step(graph)), MKEC_OK);
        }
        mkec_graph last = model_graph(graph);
        optimum += brute_force_coloring(&last, k);
        colored += mkec_colored_count(engine);
        mkec_destroy(engine);
    }
    require(colored >= 0.98 * optimum, "%u of %u", colored, optimum);
}

/* The matching is seen through the public query, so this also covers edges that leave H. */
static void check_matching_is_colored(mkec_engine *engine, const model *graph, uint32_t k) {
    uint32_t degrees[MODEL_MAX_VERTICES] = {0};
    uint32_t matched = 0;
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge edge = graph->edges[e];
        if (mkec_in_matching(engine, edge.u, edge.v)) {
            assert_true(++degrees[edge.u] <= k && ++degrees[edge.v] <= k);
            matched++;
        } else {
            assert_int_equal(mkec_color(engine, edge.u, edge.v), MKEC_UNCOLORED);
        }
    }
    assert_true(mkec_colored_count(engine) * (k + 1) >= matched * k);
    assert_true(!graph->two_sided || mkec_colored_count(engine) == matched);
}

static void rebuilds_follow_the_amortization_lemma(void **state) {
    (void)state;
    const char *const names[] = {"match-o", "match-o-bipartite", "match-a", "match-a-bipartite"};
    const uint32_t k = 3;
    const double epsilon = 1.0 / 3;
    for (uint32_t i = 0; i < 4; i++) {
        model *graph = model_start((model_shape){150, 4500, 0, i % 2, false}, i);
        mkec_engine *engine = engine_of(names[i], "", (mkec_parameters){150, k, epsilon, i});
        assert_int_equal(mkec_track_changes(engine, true), MKEC_OK);
        uint32_t quiet_updates = 0;
        for (uint64_t update = 0, rebuilds = 0; update < 14000; update++) {
            graph->target_edges = update < 8000 ? graph->target_edges : 50;
            mkec_update next = model_step(graph);
            bool loses_color = mkec_color(engine, next.u, next.v) != MKEC_UNCOLORED;
            assert_int_equal(feed(engine, next), MKEC_OK);
            size_t changes;
            mkec_changes(engine, &changes);
            if (quiet_updates-- > 0) {
                assert_int_equal(changes, loses_color);
            } else {
                rebuilds++;
                quiet_updates = (uint32_t)(epsilon * mkec_colored_count(engine));
                check_matching_is_colored(engine, graph, k);
            }
            assert_int_equal(counter_of(engine, MKEC_COUNT_REBUILDS), rebuilds);
        }
        assert_true(i < 2 || counter_of(engine, MKEC_COUNT_SPARSIFIER_EDGES) <
                                 counter_of(engine, MKEC_COUNT_SPARSIFIER_GRAPH_EDGES));
        mkec_destroy(engine);
    }
}

/* These graphs are sparse, so H is all of them. The hubs make the cheapest bounds too weak. */
static void rebuilds_find_a_nearly_maximum_matching(void **state) {
    (void)state;
    static bool matched[400];
    uint32_t capacities[100];
    for (uint32_t seed = 0; seed < 12; seed++) {
        const uint32_t k = 1 + seed % 3;
        const double slack = seed % 2 ? 1.1 : 1;
        for (uint32_t v = 0; v < 100; v++) {
            capacities[v] = k;
        }
        model *graph = model_start((model_shape){100, 120, 1 + seed, false, true}, seed);
        mkec_engine *engine =
            engine_of(seed % 2 ? "match-a" : "recompute", "", (mkec_parameters){100, k, 0.1, 1});
        for (uint64_t update = 0, rebuilds = 0; update < 1000; update++) {
            assert_int_equal(feed(engine, model_step(graph)), MKEC_OK);
            if (counter_of(engine, MKEC_COUNT_REBUILDS) == rebuilds) {
                continue;
            }
            rebuilds++;
            uint32_t size = 0;
            uint32_t maximum;
            for (uint32_t e = 0; e < graph->edge_count; e++) {
                matched[e] = mkec_in_matching(engine, graph->edges[e].u, graph->edges[e].v);
                size += matched[e];
            }
            mkec_graph now = model_graph(graph);
            assert_int_equal(mkec_maximum_b_matching(&now, capacities, matched, &maximum), MKEC_OK);
            require(maximum <= slack * size + 1e-9, "%u matched of %u", size, maximum);
        }
        mkec_destroy(engine);
    }
}

static void repair_colors_what_arrives(void **state) {
    (void)state;
    mkec_parameters parameters = {200, 2, 0.1, 1};
    mkec_engine *plain = engine_of("match-o", "", parameters);
    mkec_engine *repaired = engine_of("match-o", "repair=on", parameters);
    uint32_t lagged = 0;
    for (uint32_t i = 0; i < 100; i++) {
        insert_all(plain, &(mkec_edge){2 * i, 2 * i + 1}, 1);
        insert_all(repaired, &(mkec_edge){2 * i, 2 * i + 1}, 1);
        lagged += mkec_colored_count(plain) <= i;
        assert_int_equal(mkec_colored_count(repaired), i + 1);
    }
    assert_true(lagged > 50);
    mkec_destroy(plain);
    mkec_destroy(repaired);
}

static void bipartite_variants_refuse_a_triangle(void **state) {
    (void)state;
    mkec_engine *engine = engine_of("match-o-bipartite", "", (mkec_parameters){3, 2, 0.1, 1});
    insert_all(engine, (const mkec_edge[]){{0, 1}, {1, 2}}, 2);
    assert_int_equal(mkec_insert(engine, 2, 0), MKEC_NOT_BIPARTITE);
    mkec_destroy(engine);
}

static void a_rebuild_does_not_see_idle_vertices(void **state) {
    (void)state;
    static uint32_t numbers[1000];
    mkec_edge edges[] = {{999, 5}, {70, 999}};
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 1);
    mkec_graph view;
    assert_int_equal(mkec_subgraph_view(&(mkec_subgraph){.count = 2, .edges = edges}, 2, &workspace,
                                        1000, numbers, &view),
                     MKEC_OK);
    assert_int_equal(view.vertex_count, 3);
    assert_memory_equal(view.edges, ((mkec_edge[]){{0, 1}, {2, 0}}), sizeof edges);
    assert_int_equal(numbers[5] + numbers[70] + numbers[999], 0);
    mkec_workspace_free(&workspace);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(greedy_is_first_fit_up_to_the_highest_k),
        cmocka_unit_test(kec_recolors_and_only_augment_trades_edges),
        cmocka_unit_test(kec_offers_no_ratio_as_it_keeps_none),
        cmocka_unit_test(nothing_is_discarded_with_one_color),
        cmocka_unit_test(greedy_oriented_finds_the_free_leaf_without_a_scan),
        cmocka_unit_test(augment_stays_near_the_optimum),
        cmocka_unit_test(rebuilds_follow_the_amortization_lemma),
        cmocka_unit_test(rebuilds_find_a_nearly_maximum_matching),
        cmocka_unit_test(repair_colors_what_arrives),
        cmocka_unit_test(bipartite_variants_refuse_a_triangle),
        cmocka_unit_test(a_rebuild_does_not_see_idle_vertices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
