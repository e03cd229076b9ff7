/* The steps inside Gabow, Cole-Ost-Schirra and Duan-He-Zhang, and the public functions. */
#include "samples.h"
#include "support/test.h"

#include "coloring/duan_he_zhang.h"
#include "coloring/euler_split.h"
#include "coloring/regular_matching.h"

#include <math.h>
#include <mkec/coloring.h>

static void euler_split_halves_every_degree(void **state) {
    (void)state;
    mkec_random random = mkec_random_seeded(3);
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 0);
    for (int i = 0; i < 2000; i++) {
        uint32_t n = 2 + mkec_random_below(&random, 19);
        sample_shape shape = {n, 1 + mkec_random_below(&random, n), 4 * n * n, 0, i % 2 == 0};
        sample *made = sample_create(shape, &random);
        uint8_t halves[200];
        int surplus[20] = {0};
        assert_int_equal(mkec_euler_split(&workspace, &made->graph, halves), MKEC_OK);
        for (uint32_t e = 0; e < made->graph.edge_count; e++) {
            assert_in_range(halves[e], 0, 1);
            surplus[made->edges[e].u] += 2 * halves[e] - 1;
            surplus[made->edges[e].v] += 2 * halves[e] - 1;
        }
        for (uint32_t v = 0; v < n; v++) {
            assert_in_range(abs(surplus[v]), 0, shape.bipartite ? 1 : 2);
        }
        sample_destroy(made);
    }
    mkec_workspace_free(&workspace);
}

/* Unions of random perfect matchings; on few vertices, most edges are parallel to another. */
static void regular_multigraphs_get_a_perfect_matching(void **state) {
    (void)state;
    enum {
        MOST = 64
    };
    static mkec_edge edges[MOST * MOST];
    static uint8_t matched[MOST * MOST];
    mkec_random random = mkec_random_seeded(4);
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 0);
    for (int i = 0; i < 500; i++) {
        uint32_t size = 1 + mkec_random_below(&random, MOST);
        mkec_graph graph = {2 * size, size * (1 + mkec_random_below(&random, MOST)), edges};
        for (uint32_t e = 0; e < graph.edge_count; e++) {
            uint32_t u = e % size;
            uint32_t earlier = e - mkec_random_below(&random, u + 1);
            edges[e] = (mkec_edge){u, edges[earlier].v};
            edges[earlier].v = size + u;
        }
        assert_int_equal(mkec_match_regular(&workspace, &graph, matched), MKEC_OK);
        uint32_t covered[2 * MOST] = {0};
        for (uint32_t e = 0; e < graph.edge_count; e++) {
            covered[edges[e].u] += matched[e];
            covered[edges[e].v] += matched[e];
        }
        for (uint32_t v = 0; v < graph.vertex_count; v++) {
            assert_int_equal(covered[v], 1);
        }
    }
    mkec_workspace_free(&workspace);
}

/* Returns the number of edges. */
static uint32_t run_plan(sample_shape shape, mkec_dhz_plan *plan, uint64_t *work) {
    mkec_random random = mkec_random_seeded(5);
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 5);
    sample *made = sample_create(shape, &random);
    uint32_t m = made->graph.edge_count;
    assert_int_equal(mkec_run_duan_he_zhang(&workspace, &made->job, plan), MKEC_OK);
    assert_int_equal(checked_colored_count(&made->graph, made->job.colors,
                                           shape.degree_bound + shape.degree_bound / 3),
                     m);
    *work = workspace.work;
    sample_destroy(made);
    mkec_workspace_free(&workspace);
    return m;
}

static void duan_he_zhang_inside_its_range_needs_no_fallback(void **state) {
    (void)state;
    sample_shape shape = {1500, 1100, 2000000, 0, false};
    assert_true(mkec_in_duan_he_zhang_range(shape.vertex_count, shape.degree_bound, 1.0 / 3));
    assert_false(mkec_in_duan_he_zhang_range(shape.vertex_count, 481, 1.0 / 3));
    mkec_dhz_plan plan = mkec_plan_duan_he_zhang(shape.vertex_count, 1.0 / 3);
    uint64_t work = 0;
    uint32_t m = run_plan(shape, &plan, &work);
    assert_true(m > 820000 && plan.paths > 0);
    assert_int_equal(plan.fallbacks, 0);
    assert_true(work > (uint64_t)m * plan.round_colors); /* each edge draws a palette */
    assert_true((double)work < 6 * m * log(shape.vertex_count));
}

static void duan_he_zhang_cuts_long_paths_and_falls_back(void **state) {
    (void)state;
    mkec_dhz_plan plan = {.round_colors = 8, .max_rounds = 3, .max_path = 2};
    uint64_t work = 0;
    run_plan((sample_shape){400, 30, 100000, 0, false}, &plan, &work);
    assert_true(plan.shifts > 0 && plan.fallbacks > 0);
}

static void duan_he_zhang_keeps_below_a_loose_degree_bound(void **state) {
    (void)state;
    mkec_random random = mkec_random_seeded(6);
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 6);
    sample *made = sample_create((sample_shape){100, 12, 5000, 0, false}, &random);
    made->job.degree_bound = 16;
    assert_int_equal(mkec_colorer_duan_he_zhang(&workspace, &made->job), MKEC_OK);
    assert_int_equal(checked_colored_count(&made->graph, made->job.colors, 16),
                     made->graph.edge_count);
    sample_destroy(made);
    mkec_workspace_free(&workspace);
}

static const mkec_edge FIVE_CYCLE[] = {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}};

static void public_methods_color_paths_and_odd_cycles(void **state) {
    (void)state;
    for (mkec_coloring_method method = 0; method <= MKEC_COLORING_COLE_OST_SCHIRRA; method++) {
        bool bipartite_only = method >= MKEC_COLORING_KOENIG;
        int32_t colors[5];
        mkec_coloring_result result;
        mkec_graph graph = {7, 4, FIVE_CYCLE};
        assert_int_equal(mkec_color_edges(&graph, method, 0.1, 1, colors, &result), MKEC_OK);
        assert_in_range(result.color_count, 2, bipartite_only ? 2 : 3);
        assert_int_equal(checked_colored_count(&graph, colors, result.color_count), 4);

        graph.edge_count = 5;
        assert_int_equal(mkec_color_edges(&graph, method, 0.1, 1, colors, NULL),
                         bipartite_only ? MKEC_NOT_BIPARTITE : MKEC_OK);
        if (!bipartite_only) {
            assert_int_equal(mkec_keep_most_used(colors, 5, 2), MKEC_OK);
            assert_int_equal(checked_colored_count(&graph, colors, 2), 4);
        }
        mkec_graph empty = {0, 0, NULL};
        assert_int_equal(mkec_color_edges(&empty, method, 0.1, 1, NULL, &result), MKEC_OK);
        assert_int_equal(result.color_count, 0);
    }
}

static void public_functions_refuse_bad_arguments(void **state) {
    (void)state;
    static const mkec_edge parallel[] = {{0, 1}, {1, 0}};
    int32_t colors[5] = {-2};
    const mkec_status answers[] = {
        mkec_keep_most_used(colors, 1, 1),
        mkec_keep_most_used(colors + 1, 1, 0),
        mkec_color_edges(NULL, MKEC_COLORING_VIZING, 0, 0, colors, NULL),
        mkec_color_edges(&(mkec_graph){5, 5, FIVE_CYCLE}, MKEC_COLORING_VIZING, 0, 0, NULL, NULL),
        mkec_color_edges(&(mkec_graph){2, 2, parallel}, MKEC_COLORING_GABOW, 0, 0, colors, NULL),
        mkec_color_edges(&(mkec_graph){4, 5, FIVE_CYCLE}, MKEC_COLORING_GABOW, 0, 0, colors, NULL),
        mkec_color_edges(&(mkec_graph){5, 5, FIVE_CYCLE}, 5, 0, 0, colors, NULL),
        mkec_color_edges(&(mkec_graph){5, 5, FIVE_CYCLE}, MKEC_COLORING_DUAN_HE_ZHANG, NAN, 0,
                         colors, NULL),
    };
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        require(answers[i] == MKEC_INVALID_ARGUMENT, "call %zu answered %d", i, answers[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(euler_split_halves_every_degree),
        cmocka_unit_test(regular_multigraphs_get_a_perfect_matching),
        cmocka_unit_test(duan_he_zhang_inside_its_range_needs_no_fallback),
        cmocka_unit_test(duan_he_zhang_cuts_long_paths_and_falls_back),
        cmocka_unit_test(duan_he_zhang_keeps_below_a_loose_degree_bound),
        cmocka_unit_test(public_methods_color_paths_and_odd_cycles),
        cmocka_unit_test(public_functions_refuse_bad_arguments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
