/* The exact solver against brute force, the plain ILP and known optima, and at its limits. */
#include <mkec/exact.h>

#include "core/bits.h"
#include "exact/lp/branch_and_cut.h"
#include "exact/lp/relaxation.h"
#include "exact/sat/sat.h"
#include "instances.h"
#include "plain_ilp.h"
#include "problems.h"
#include "support/brute_force.h"
#include "support/test.h"

#include <igraph.h>
#include <math.h>
#include <string.h>

static uint32_t checked_size(const mkec_graph *graph, uint32_t k, const int32_t *colors) {
    return (uint32_t)checked_weight(graph, NULL, k, colors);
}

static mkec_exact_result solve(const mkec_graph *graph, uint32_t k,
                               const mkec_exact_limits *limits) {
    int32_t *colors = allocate(graph->edge_count, sizeof *colors);
    mkec_exact_result result;
    assert_int_equal(mkec_exact_solve(graph, k, limits, colors, &result), MKEC_OK);
    assert_int_equal(result.edge_count, graph->edge_count);
    assert_int_equal(result.lower, checked_size(graph, k, colors));
    assert_in_range(result.upper, result.lower, result.k_matching);
    free(colors);
    return result;
}

static mkec_exact_result expect_optimum(const mkec_graph *graph, uint32_t k, uint32_t optimum) {
    mkec_exact_result result = solve(graph, k, NULL);
    assert_int_equal(result.lower, optimum);
    assert_int_equal(result.upper, optimum);
    assert_false(result.timed_out);
    return result;
}

/* Runs one prover from no colouring and no bound, so that local search cannot hide its faults. */
static void expect_alone(const mkec_graph *graph, uint32_t k, uint32_t optimum, bool by_sat) {
    mkec_search search = {.k = k};
    mkec_problem problem = start_problem(&search, graph, NULL);
    (by_sat ? mkec_refute_upper : mkec_branch_and_cut)(&search, &problem);
    assert_int_equal(checked_size(graph, k, problem.colors), optimum);
    assert_int_equal(mkec_upper(&problem), optimum);
    mkec_workspace_free(&search.workspace);
}

/* Read and Wilson's atlas lists all 1,253 graphs of up to 7 vertices, connected or not. */
static void agrees_with_brute_force_on_the_atlas(void **unused) {
    (void)unused;
    for (igraph_integer_t number = 0; number < 1253; number++) {
        igraph_t atlas;
        igraph_atlas(&atlas, number);
        instance in = {.graph.vertex_count = (uint32_t)igraph_vcount(&atlas)};
        for (igraph_integer_t e = 0; e < igraph_ecount(&atlas); e++) {
            instance_add(&in, (uint32_t)IGRAPH_FROM(&atlas, e), (uint32_t)IGRAPH_TO(&atlas, e));
        }
        igraph_destroy(&atlas);
        for (uint32_t k = 1; k <= 4; k++) {
            uint32_t optimum = brute_force_coloring(&in.graph, k);
            assert_int_equal(expect_optimum(&in.graph, k, optimum).k_matching,
                             brute_force_b_matching(&in.graph, (uint32_t[]){k, k, k, k, k, k, k}));
            if (number % 4 == k - 1) {
                expect_alone(&in.graph, k, optimum, false);
            }
            if (number % 16 == k) {
                expect_alone(&in.graph, k, optimum, true);
            }
        }
        instance_free(&in);
    }
}

static void agrees_with_the_plain_ilp(void **unused) {
    (void)unused;
    instance_maker *makers[] = {make_geometric, make_odd_cliques, make_petersen_ring};
    mkec_random random = mkec_random_seeded(1);
    uint32_t below_matching = 0;
    for (uint32_t round = 0; round < 150; round++) {
        uint32_t k = 2 + round % 2;
        instance in = {0};
        makers[round % 3](&in, k == 2 ? 28 : 16, k, &random);
        for (uint32_t extra = 0; extra < round % 5; extra++) {
            uint32_t u = mkec_random_below(&random, in.graph.vertex_count);
            instance_add(&in, u, mkec_random_below(&random, in.graph.vertex_count + 4));
        }
        instance_shuffle(&in, &random);
        uint32_t optimum = (uint32_t)lround(plain_ilp_coloring(&in.graph, NULL, k, 600000, NULL));
        below_matching += expect_optimum(&in.graph, k, optimum).k_matching > optimum;
        expect_alone(&in.graph, k, optimum, false);
        instance_free(&in);
    }
    assert_true(below_matching > 50);
}

/* A cut may only remove what no colouring reaches. Here every edge can be coloured, but SAT is
 * shown an empty colouring, so it looks at balls all over the graph. */
static void cores_spare_a_colorable_graph(void **unused) {
    (void)unused;
    instance prism = {0};
    for (uint32_t v = 0; v < 80; v++) {
        instance_add(&prism, v, (v + 2) % 80);
        instance_add(&prism, v, v ^ 1);
    }
    mkec_search search = {.k = 3};
    mkec_problem problem = start_problem(&search, &prism.graph, NULL);
    mkec_relaxation relaxation;
    assert_true(mkec_relaxation_open(&relaxation, &search, &problem));
    assert_true(mkec_relaxation_solve(&relaxation));
    assert_int_equal(mkec_cut_cores(&relaxation, &problem, NULL, 16, UINT64_MAX), 0);
    assert_int_equal(checked_size(&prism.graph, 3, problem.colors), 120);
    mkec_relaxation_close(&relaxation);
    mkec_workspace_free(&search.workspace);
    instance_free(&prism);
}

static void proves_the_listed_optima(void **unused) {
    (void)unused;
    FILE *table = fopen(MKEC_SOURCE_DIR "/tests/exact/optima.tsv", "r");
    require(table, "cannot open the table of optima");
    uint32_t rows = 0;
    for (known_optimum row; read_known_optimum(table, &row); rows++) {
        assert_int_equal(
            expect_optimum(&row.instance.graph, row.k, (uint32_t)row.optimum).k_matching,
            row.k_matching);
        known_optimum_free(&row);
    }
    fclose(table);
    assert_int_equal(rows, 58);
}

static void proves_optima_that_theory_gives(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(2);
    instance in = {0};
    make_flower_snark(&in, 90, 3, &random);
    expect_optimum(&in.graph, 3, 88);
    expect_optimum(&in.graph, 2, 59); /* a snark has no 2-factor of even cycles */
    instance_free(&in);

    make_petersen_ring(&in, 8 * 15, 3, &random); /* each link costs one edge */
    expect_optimum(&in.graph, 3, 8 * 14);
    instance_free(&in);

    make_random(&in, 71, 100, false, &random); /* each colour covers all vertices but one */
    for (uint32_t k = 63; k <= 71; k++) {
        expect_optimum(&in.graph, k, 35 * k);
    }
    expect_optimum(&in.graph, MKEC_MAX_K, in.graph.edge_count);
    instance_free(&in);
}

/* A wrong bound would sooner or later fall below a colouring found under another numbering. */
static void renumbering_changes_nothing(void **unused) {
    (void)unused;
    instance_maker *makers[] = {make_geometric, make_odd_cliques, make_petersen_ring};
    mkec_random random = mkec_random_seeded(6);
    for (uint32_t round = 0; round < 60; round++) {
        uint32_t k = 2 + round / 3 % 3;
        instance in = {0};
        makers[round % 3](&in, round % 3 == 0 ? 400 : 90, k, &random);
        for (uint32_t hubs = 0; hubs < 3; hubs++) {
            uint32_t n = in.graph.vertex_count;
            for (uint32_t i = 1; i <= k + 2; i++) {
                instance_add(&in, n, i < k + hubs ? n + i : mkec_random_below(&random, n));
            }
        }
        uint32_t optimum = solve(&in.graph, k, NULL).lower;
        instance_shuffle(&in, &random);
        expect_optimum(&in.graph, k, optimum);
        if (round % 3 > 0) {
            expect_alone(&in.graph, k, optimum, false);
        }
        instance_free(&in);
    }
}

static void bipartite_graphs_need_no_search(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(3);
    for (uint32_t k = 1; k < 80; k += 1 + k / 4) {
        instance in = {0};
        make_random(&in, 200, k + 1, true, &random);
        mkec_exact_result result = solve(&in.graph, k, &(mkec_exact_limits){0, 0});
        assert_int_equal(result.lower, result.k_matching);
        instance_free(&in);
    }
}

static void any_limit_gives_a_true_interval(void **unused) {
    (void)unused;
    instance_maker *makers[] = {make_geometric, make_odd_cliques, make_petersen_ring};
    mkec_random random = mkec_random_seeded(4);
    uint32_t open = 0;
    for (uint32_t round = 0; round < 6; round++) {
        uint32_t k = 2 + round % 2;
        instance in = {0};
        makers[round % 3](&in, 200, k, &random);
        mkec_exact_result full = solve(&in.graph, k, NULL);
        assert_int_equal(full.lower, full.upper);
        for (uint64_t effort = 0; effort < 3000000; effort = 3 * effort + 500) {
            mkec_exact_result first = solve(&in.graph, k, &(mkec_exact_limits){effort, 0});
            mkec_exact_result again = solve(&in.graph, k, &(mkec_exact_limits){effort, 0});
            assert_in_range(full.lower, first.lower, first.upper);
            assert_true(first.lower == again.lower && first.upper == again.upper);
            assert_true(first.k_matching == full.k_matching && !first.timed_out);
            open += first.lower < first.upper;
        }
        mkec_exact_result late = solve(&in.graph, k, &(mkec_exact_limits){UINT64_MAX, 1e-9});
        assert_in_range(full.lower, late.lower, late.upper);
        assert_true(late.timed_out && late.k_matching >= full.k_matching);
        instance_free(&in);
    }
    assert_true(open > 10);
}

static void expect_stream_optimum(mkec_exact_stream *stream, const instance *live, uint32_t k) {
    mkec_exact_result result;
    assert_int_equal(mkec_exact_stream_solve(stream, NULL, &result), MKEC_OK);
    uint32_t optimum = live->graph.vertex_count <= 8 ? brute_force_coloring(&live->graph, k)
                                                     : solve(&live->graph, k, NULL).upper;
    int32_t *colors = allocate(live->graph.edge_count, sizeof *colors);
    for (uint32_t e = 0; e < live->graph.edge_count; e++) {
        colors[e] = mkec_exact_stream_color(stream, live->edges[e].v, live->edges[e].u);
    }
    assert_int_equal(checked_size(&live->graph, k, colors), optimum);
    assert_true(result.lower == optimum && result.upper == optimum);
    assert_int_equal(result.edge_count, live->graph.edge_count);
    free(colors);
}

static void streams_stay_optimal(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(5);
    for (uint32_t round = 0; round < 16; round++) {
        uint32_t k = 1 + round % 4;
        uint32_t n = round < 8 ? 7 : 41;
        instance live = {.graph.vertex_count = n};
        mkec_exact_stream *stream;
        assert_int_equal(mkec_exact_stream_create(n, k, &stream), MKEC_OK);
        for (uint32_t update = 0; update < 400; update++) {
            uint32_t u = mkec_random_below(&random, n);
            uint32_t v = (u + 1 + mkec_random_below(&random, mkec_min(k + 1, 5))) % n;
            if (instance_add(&live, u, v)) {
                assert_int_equal(mkec_exact_stream_delete(stream, u, v), MKEC_EDGE_ABSENT);
                assert_int_equal(mkec_exact_stream_insert(stream, u, v), MKEC_OK);
            } else {
                assert_int_equal(mkec_exact_stream_insert(stream, v, u), MKEC_EDGE_PRESENT);
                assert_int_equal(mkec_exact_stream_delete(stream, v, u), MKEC_OK);
                instance_remove(&live, instance_find(&live, u, v));
            }
            assert_int_equal(mkec_exact_stream_color(stream, u, v), MKEC_UNCOLORED);
            if (round % 8 < 4 || update % 9 == 0) {
                expect_stream_optimum(stream, &live, k);
            }
        }
        mkec_exact_stream_destroy(stream);
        instance_free(&live);
    }
}

static void bad_arguments_are_refused(void **unused) {
    (void)unused;
    const mkec_graph edge = {2, 1, &(mkec_edge){0, 1}};
    const mkec_graph loop = {2, 1, &(mkec_edge){1, 1}};
    mkec_exact_result result;
    mkec_exact_stream *stream;
    assert_int_equal(mkec_exact_stream_create(2, 1, &stream), MKEC_OK);
    assert_int_equal(mkec_exact_stream_solve(stream, NULL, &result), MKEC_OK);
    assert_int_equal(result.upper, 0);
    const mkec_status answers[] = {
        mkec_exact_solve(&edge, 0, NULL, NULL, &result),
        mkec_exact_solve(&edge, MKEC_MAX_K + 1, NULL, NULL, &result),
        mkec_exact_solve(&loop, 1, NULL, NULL, &result),
        mkec_exact_solve(NULL, 1, NULL, NULL, &result),
        mkec_exact_solve(&edge, 1, NULL, NULL, NULL),
        mkec_exact_solve(&edge, 1, &(mkec_exact_limits){0, NAN}, NULL, &result),
        mkec_exact_stream_insert(stream, 1, 1),
        mkec_exact_stream_delete(stream, 0, 2),
        mkec_exact_stream_create(2, 0, &stream)};
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        assert_int_equal(answers[i], MKEC_INVALID_ARGUMENT);
    }
    mkec_exact_stream_destroy(stream);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_brute_force_on_the_atlas),
                                       cmocka_unit_test(agrees_with_the_plain_ilp),
                                       cmocka_unit_test(cores_spare_a_colorable_graph),
                                       cmocka_unit_test(proves_the_listed_optima),
                                       cmocka_unit_test(proves_optima_that_theory_gives),
                                       cmocka_unit_test(renumbering_changes_nothing),
                                       cmocka_unit_test(bipartite_graphs_need_no_search),
                                       cmocka_unit_test(any_limit_gives_a_true_interval),
                                       cmocka_unit_test(streams_stay_optimal),
                                       cmocka_unit_test(bad_arguments_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
