/* The optimum under weights, against brute force, the plain programs in GLPK and known optima. */
#include <mkec/exact.h>

#include "core/bits.h"
#include "exact/lp/branch_and_cut.h"
#include "exact/matching/flow.h"
#include "plain_ilp.h"
#include "problems.h"
#include "support/brute_force.h"
#include "support/test.h"

#include <math.h>

typedef mkec_exact_weighted_result interval;

static interval solve(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                      const mkec_exact_limits *limits) {
    int32_t *colors = allocate(graph->edge_count, sizeof *colors);
    interval result;
    assert_int_equal(mkec_exact_solve_weighted(graph, weights, k, limits, colors, &result),
                     MKEC_OK);
    assert_int_equal(result.edge_count, graph->edge_count);
    assert_int_equal(result.lower, checked_weight(graph, weights, k, colors));
    assert_in_range(result.upper, result.lower, result.k_matching);
    free(colors);
    return result;
}

static interval expect_optimum(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                               uint64_t optimum) {
    interval result = solve(graph, weights, k, NULL);
    assert_int_equal(result.lower, optimum);
    assert_int_equal(result.upper, optimum);
    assert_false(result.timed_out);
    return result;
}

/* From no colouring and no bound, so that the other methods cannot hide its faults. */
static void expect_of_branch_and_cut(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                                     uint64_t optimum) {
    mkec_search search = {.k = k};
    mkec_problem problem = start_problem(&search, graph, weights);
    mkec_branch_and_cut(&search, &problem);
    assert_int_equal(checked_weight(graph, weights, k, problem.colors), optimum);
    assert_int_equal(mkec_upper(&problem), optimum);
    mkec_workspace_free(&search.workspace);
}

static void agrees_with_brute_force(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(1);
    uint32_t below_matching = 0;
    for (uint32_t round = 0; round < test_rounds(3000); round++) {
        uint32_t k = 1 + round / WEIGHT_KINDS % 4;
        instance in = {0};
        make_small(&in, 9, 14, &random);
        uint64_t *weights = draw_weights(&in, round % WEIGHT_KINDS, &random);
        uint64_t factor = round % 7 == 0 ? 6 : 1;
        for (uint32_t e = 0; e < in.graph.edge_count; e++) {
            weights[e] *= factor;
        }
        uint64_t optimum = brute_force_weighted_coloring(&in.graph, weights, k);
        below_matching += expect_optimum(&in.graph, weights, k, optimum).k_matching > optimum;
        expect_of_branch_and_cut(&in.graph, weights, k, optimum);
        free(weights);
        instance_free(&in);
    }
    assert_true(below_matching > 300);
}

/* The total is the largest allowed, and the last bits decide: no double can tell the edges apart.
 */
static void is_exact_at_the_largest_total(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(2);
    for (uint32_t round = 0; round < test_rounds(200); round++) {
        uint32_t k = 1 + round % 3;
        instance in = {0};
        make_small(&in, 7, 10, &random);
        uint32_t m = in.graph.edge_count;
        uint64_t *weights = draw_weights(&in, WEIGHTS_TIED, &random);
        uint64_t left = MKEC_MAX_WEIGHT;
        for (uint32_t e = 0; e < m; e++) {
            uint64_t share = round % 2 ? left / (m - e) : round % 4 ? left / 2 : 100;
            weights[e] = e + 1 == m ? left : share - weights[e];
            left -= weights[e];
        }
        uint64_t optimum = brute_force_weighted_coloring(&in.graph, weights, k);
        expect_optimum(&in.graph, weights, k, optimum);
        expect_of_branch_and_cut(&in.graph, weights, k, optimum);
        free(weights);
        instance_free(&in);
    }
}

static void agrees_with_the_plain_ilp(void **unused) {
    (void)unused;
    instance_maker *makers[] = {make_geometric, make_odd_cliques, make_petersen_ring};
    mkec_random random = mkec_random_seeded(3);
    for (uint32_t round = 0; round < test_rounds(96); round++) {
        uint32_t k = 2 + round / 12 % 2;
        instance in = {0};
        makers[round % 3](&in, k == 2 ? 30 : 18, k, &random);
        instance_shuffle(&in, &random);
        uint64_t *weights = draw_weights(&in, round % WEIGHT_KINDS, &random);
        uint64_t optimum =
            (uint64_t)llround(plain_ilp_coloring(&in.graph, weights, k, 600000, NULL));
        expect_optimum(&in.graph, weights, k, optimum);
        expect_of_branch_and_cut(&in.graph, weights, k, optimum);
        free(weights);
        instance_free(&in);
    }
}

/* Both the flow's weight and its prices' bound are the optimum of the linear program. */
static void flow_is_optimal_from_any_prices(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(4);
    for (uint32_t round = 0; round < test_rounds(200); round++) {
        mkec_search search = {.k = 1 + round % 7};
        instance in = {0};
        make_small(&in, 40, 400, &random);
        uint64_t *weights = draw_weights(&in, round % WEIGHT_KINDS, &random);
        mkec_problem problem = start_problem(&search, &in.graph, weights);
        uint32_t capacities[40];
        for (uint32_t v = 0; v < in.graph.vertex_count; v++) {
            capacities[v] = search.k;
            problem.prices[v].copy[v % 2] =
                round % 3 ? draw_weight(round % WEIGHT_KINDS, &random) : MKEC_MAX_WEIGHT;
        }
        mkec_optimize_flow(&search, &problem);
        uint64_t doubled = 0;
        for (uint32_t e = 0; e < in.graph.edge_count; e++) {
            doubled += mkec_bit_count(problem.flow[e]) * weights[e];
        }
        assert_int_equal(doubled,
                         llround(2 * plain_ilp_b_matching(&in.graph, weights, capacities, false)));
        assert_true(mkec_double_bound(&search, &problem) == doubled);
        mkec_workspace_free(&search.workspace);
        free(weights);
        instance_free(&in);
    }
}

static void proves_the_listed_optima(void **unused) {
    (void)unused;
    FILE *table = fopen(MKEC_SOURCE_DIR "/tests/exact/weighted.tsv", "r");
    require(table, "cannot open the table of optima");
    uint32_t rows = 0;
    for (known_optimum row; read_known_optimum(table, &row); rows++) {
        expect_optimum(&row.instance.graph, row.weights, row.k, row.optimum);
        known_optimum_free(&row);
    }
    fclose(table);
    assert_int_equal(rows, 53);
}

static void bipartite_graphs_need_no_search(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(5);
    for (uint32_t k = 1; k < 80; k += 1 + k / 4) {
        instance in = {0};
        make_random(&in, 200, k + 10, true, &random);
        uint64_t *weights = draw_weights(&in, k % WEIGHT_KINDS, &random);
        interval result = solve(&in.graph, weights, k, &(mkec_exact_limits){0, 0});
        assert_int_equal(result.lower, result.k_matching);
        free(weights);
        instance_free(&in);
    }
}

static void any_limit_gives_a_true_interval(void **unused) {
    (void)unused;
    instance_maker *makers[] = {make_geometric, make_odd_cliques, make_petersen_ring};
    mkec_random random = mkec_random_seeded(6);
    uint32_t open = 0;
    for (uint32_t round = 0; round < 8; round++) {
        uint32_t k = 2 + round % 2;
        instance in = {0};
        makers[round % 3](&in, 200, k, &random);
        uint64_t *weights = draw_weights(&in, round / 2, &random);
        interval full = solve(&in.graph, weights, k, NULL);
        assert_int_equal(full.lower, full.upper);
        for (uint64_t effort = 0; effort < 1000000; effort = 3 * effort + 500) {
            interval first = solve(&in.graph, weights, k, &(mkec_exact_limits){effort, 0});
            interval again = solve(&in.graph, weights, k, &(mkec_exact_limits){effort, 0});
            assert_in_range(full.lower, first.lower, first.upper);
            assert_true(first.lower == again.lower && first.upper == again.upper);
            assert_true(first.k_matching == full.k_matching && !first.timed_out);
            open += first.lower < first.upper;
        }
        interval late = solve(&in.graph, weights, k, &(mkec_exact_limits){UINT64_MAX, 1e-9});
        assert_in_range(full.lower, late.lower, late.upper);
        assert_true(late.timed_out && late.lower > 0 && late.k_matching >= full.k_matching);
        free(weights);
        instance_free(&in);
    }
    assert_true(open > 10);
}

static void expect_stream_optimum(mkec_exact_stream *stream, const instance *live,
                                  const uint64_t *weights, uint32_t k) {
    interval result;
    assert_int_equal(mkec_exact_stream_solve_weighted(stream, NULL, &result), MKEC_OK);
    interval cold = solve(&live->graph, weights, k, NULL);
    uint64_t optimum = live->graph.vertex_count <= 6
                           ? brute_force_weighted_coloring(&live->graph, weights, k)
                           : cold.upper;
    int32_t *colors = allocate(live->graph.edge_count, sizeof *colors);
    for (uint32_t e = 0; e < live->graph.edge_count; e++) {
        colors[e] = mkec_exact_stream_color(stream, live->edges[e].v, live->edges[e].u);
    }
    assert_int_equal(checked_weight(&live->graph, weights, k, colors), optimum);
    assert_true(result.lower == optimum && result.upper == optimum);
    assert_int_equal(result.k_matching, cold.k_matching);
    free(colors);
}

static void streams_stay_optimal(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(7);
    for (uint32_t round = 0; round < test_rounds(24); round++) {
        uint32_t k = 1 + round % 3;
        uint32_t n = round % 24 < 12 ? 6 : 21;
        uint64_t weights[21 * 4] = {0};
        instance live = {.graph.vertex_count = n};
        mkec_exact_stream *stream;
        assert_int_equal(mkec_exact_stream_create(n, k, &stream), MKEC_OK);
        for (uint32_t update = 0; update < 200; update++) {
            uint32_t u = mkec_random_below(&random, n);
            uint32_t v = (u + 1 + mkec_random_below(&random, k + 1)) % n;
            uint64_t weight = update % 4 ? draw_weight(round % WEIGHT_KINDS, &random) : 0;
            assert_int_equal(mkec_exact_stream_set(stream, u, v, weight), MKEC_OK);
            instance_add(&live, u, v);
            uint32_t e = instance_find(&live, u, v);
            weights[e] = weight;
            if (weight == 0) {
                instance_remove(&live, e);
                weights[e] = weights[live.graph.edge_count];
            }
            if (update % 50 == 49) { /* counting edges in between must do no harm */
                mkec_exact_result counted, cold;
                assert_int_equal(mkec_exact_stream_solve(stream, NULL, &counted), MKEC_OK);
                assert_int_equal(mkec_exact_solve(&live.graph, k, NULL, NULL, &cold), MKEC_OK);
                assert_int_equal(counted.upper, cold.upper);
            }
            if (round % 2 == 0 || update % 7 == 0) {
                expect_stream_optimum(stream, &live, weights, k);
            }
        }
        mkec_exact_stream_destroy(stream);
        instance_free(&live);
    }
}

static void bad_weights_are_refused(void **unused) {
    (void)unused;
    const mkec_graph path = {3, 2, (mkec_edge[]){{0, 1}, {1, 2}}};
    interval result;
    assert_int_equal(mkec_exact_solve_weighted(&path, NULL, 1, NULL, NULL, &result),
                     MKEC_INVALID_ARGUMENT);
    assert_int_equal(mkec_exact_solve_weighted(&path, (uint64_t[]){1, 0}, 1, NULL, NULL, &result),
                     MKEC_INVALID_ARGUMENT);
    assert_int_equal(
        mkec_exact_solve_weighted(&path, (uint64_t[]){1, MKEC_MAX_WEIGHT}, 1, NULL, NULL, &result),
        MKEC_TOO_LARGE);
    expect_optimum(&(mkec_graph){0}, NULL, 1, 0);

    mkec_exact_stream *stream;
    assert_int_equal(mkec_exact_stream_create(4, 2, &stream), MKEC_OK);
    assert_int_equal(mkec_exact_stream_solve_weighted(stream, NULL, &result), MKEC_OK);
    assert_int_equal(result.upper, 0);
    assert_int_equal(mkec_exact_stream_set(stream, 1, 1, 5), MKEC_INVALID_ARGUMENT);
    assert_int_equal(mkec_exact_stream_set(stream, 0, 1, MKEC_MAX_WEIGHT - 1), MKEC_OK);
    assert_int_equal(mkec_exact_stream_insert(stream, 1, 2), MKEC_OK);
    assert_int_equal(mkec_exact_stream_set(stream, 1, 2, 2), MKEC_TOO_LARGE);
    assert_int_equal(mkec_exact_stream_set(stream, 2, 3, UINT64_MAX), MKEC_TOO_LARGE);
    assert_int_equal(mkec_exact_stream_solve_weighted(stream, NULL, &result), MKEC_OK);
    assert_true(result.edge_count == 2 && result.lower == MKEC_MAX_WEIGHT);
    mkec_exact_stream_destroy(stream);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(flow_is_optimal_from_any_prices),
                                       cmocka_unit_test(agrees_with_brute_force),
                                       cmocka_unit_test(is_exact_at_the_largest_total),
                                       cmocka_unit_test(agrees_with_the_plain_ilp),
                                       cmocka_unit_test(proves_the_listed_optima),
                                       cmocka_unit_test(bipartite_graphs_need_no_search),
                                       cmocka_unit_test(any_limit_gives_a_true_interval),
                                       cmocka_unit_test(streams_stay_optimal),
                                       cmocka_unit_test(bad_weights_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
