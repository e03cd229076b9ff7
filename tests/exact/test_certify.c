/* mkec_exact_certify, held against mkec-check, brute force and the tables of known optima. */
#include "checked_certificate.h"
#include "exact/bounds/sweep.h"
#include "exact/certificate.h"
#include "problems.h"
#include "scarce_calloc.h"
#include "support/brute_force.h"
#include "support/test.h"

#include <string.h>

/* Solves the graph with the given effort, or leaves it uncoloured for an effort of 0. Then
 * certifies it within `limits`, and has the certificate checked. */
static mkec_certified_interval certify_checked(const mkec_graph *graph, const uint64_t *weights,
                                               uint32_t k, uint64_t effort,
                                               const mkec_exact_limits *limits) {
    size_t bytes = graph->edge_count * sizeof(int32_t);
    int32_t *colors = memset(allocate(graph->edge_count, sizeof *colors), 0xff, bytes);
    mkec_exact_limits solving = {effort, 0};
    if (effort > 0) {
        assert_int_equal(
            weights ? mkec_exact_solve_weighted(graph, weights, k, &solving, colors,
                                                &(mkec_exact_weighted_result){0})
                    : mkec_exact_solve(graph, k, &solving, colors, &(mkec_exact_result){0}),
            MKEC_OK);
    }
    int32_t *given = memcpy(allocate(graph->edge_count, sizeof *given), colors, bytes);
    certificate_text text = {0};
    mkec_certificate_output output = collect_into(&text);
    mkec_certified_interval result;
    assert_int_equal(mkec_exact_certify(graph, weights, k, limits, colors, &output, &result),
                     MKEC_OK);
    require_accepted(&text, graph, weights, k, result.lower, result.upper);
    assert_int_equal(checked_weight(graph, weights, k, colors), result.lower);
    assert_true(checked_weight(graph, weights, k, given) < result.lower ||
                memcmp(given, colors, bytes) == 0);
    free(text.text);
    free(colors);
    free(given);
    return result;
}

static void listed_optima_are_certified(void **unused) {
    (void)unused;
    const char *paths[] = {MKEC_SOURCE_DIR "/tests/exact/optima.tsv",
                           MKEC_SOURCE_DIR "/tests/exact/weighted.tsv"};
    uint32_t rows = 0;
    for (size_t i = 0; i < 2; i++) {
        FILE *table = fopen(paths[i], "r");
        require(table, "cannot open %s", paths[i]);
        for (known_optimum row; read_known_optimum(table, &row); rows++) {
            mkec_certified_interval result = certify_checked(&row.instance.graph, row.weights,
                                                             row.k, MKEC_EFFORT_THOROUGH, NULL);
            assert_int_equal(result.lower, row.optimum);
            assert_int_equal(result.upper, row.optimum);
            known_optimum_free(&row);
        }
        fclose(table);
    }
    assert_true(rows > 100);
}

/* The weights are absent, small, a multiple of 6, or as large as they may be. */
static void small_graphs_reach_the_optimum_of_brute_force(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(1);
    for (uint32_t round = 0; round < test_rounds(300); round++) {
        instance in = {0};
        make_small(&in, 7, 10, &random);
        uint32_t k = 1 + mkec_random_below(&random, 3), m = in.graph.edge_count;
        uint64_t *weights = round % 4 ? draw_weights(&in, round / 4 % WEIGHT_KINDS, &random) : NULL;
        for (uint32_t e = 0; weights && e < m; e++) {
            weights[e] = round % 4 == 1   ? weights[e]
                         : round % 4 == 2 ? 6 * weights[e]
                                          : MKEC_MAX_WEIGHT / m - weights[e];
        }
        uint64_t optimum = weights ? brute_force_weighted_coloring(&in.graph, weights, k)
                                   : brute_force_coloring(&in.graph, k);
        mkec_certified_interval result =
            certify_checked(&in.graph, weights, k, round % 3 ? MKEC_EFFORT_QUICK : 0, NULL);
        assert_int_equal(result.lower, optimum);
        assert_int_equal(result.upper, optimum);
        free(weights);
        instance_free(&in);
    }
}

/* With no effort, the bound is that of the Tutte-Berge formula, which must be the k-matching's. */
static void the_k_matching_needs_no_effort(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(2);
    const mkec_exact_limits none = {0, 0};
    for (uint32_t round = 0; round < test_rounds(400); round++) {
        instance in = {0};
        uint32_t k = 1 + mkec_random_below(&random, 5);
        (round % 3 == 0   ? make_uniform
         : round % 3 == 1 ? make_geometric
                          : make_odd_cliques)(&in, 20 + mkec_random_below(&random, 120),
                                              k + mkec_random_below(&random, 3), &random);
        mkec_exact_result solved;
        assert_int_equal(mkec_exact_solve(&in.graph, k, &none, NULL, &solved), MKEC_OK);
        assert_int_equal(certify_checked(&in.graph, NULL, k, round % 2, &none).upper,
                         solved.k_matching);
        instance_free(&in);
    }
}

/* The deadline has passed at the first reading of the clock. */
static void any_limit_gives_a_valid_certificate(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(3);
    uint32_t open = 0, timed_out = 0;
    for (uint32_t round = 0; round < test_rounds(60); round++) {
        instance in = {0};
        uint32_t k = 1 + mkec_random_below(&random, 3);
        (round % 3 ? make_geometric : make_petersen_ring)(&in, 400, k + 1, &random);
        uint64_t *weights = round % 2 ? draw_weights(&in, WEIGHTS_NEAR, &random) : NULL;
        mkec_exact_limits limits = {1U << (10 + mkec_random_below(&random, 11)),
                                    round % 5 ? 0 : 1e-12};
        mkec_certified_interval result = certify_checked(&in.graph, weights, k, 1, &limits);
        assert_true(!result.timed_out || limits.seconds > 0);
        open += result.lower < result.upper;
        timed_out += result.timed_out;
        free(weights);
        instance_free(&in);
    }
    assert_true(open > 20 && timed_out > 5);
}

/* With no colouring to beat, no state is dropped. At k = 4, the complete graph on 7 vertices then
 * has fewer states than the checker allows. That on 9 has more, though few enough for the solver.
 */
static void a_search_keeps_to_the_checkers_limit(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(5);
    for (uint32_t vertices = 7; vertices <= 9; vertices += 2) {
        instance in = {0};
        make_random(&in, vertices, 100, false, &random);
        uint64_t *weights = draw_weights(&in, WEIGHTS_SPREAD, &random);
        mkec_search search = {.k = 4, .proof = &(mkec_proof){0}};
        mkec_problem problem = start_problem(&search, &in.graph, weights);
        mkec_sweep(&search, &problem);
        certificate_text text = {0};
        mkec_certificate_output output = collect_into(&text);
        mkec_write_certificate(&search, &problem, &output);
        require_accepted(&text, &in.graph, weights, 4, mkec_lower(&problem), mkec_upper(&problem));
        assert_int_equal(mkec_is_open(&problem), vertices == 9);
        mkec_proof_free(&search);
        mkec_workspace_free(&search.workspace);
        free(text.text);
        free(weights);
        instance_free(&in);
    }
}

static const mkec_edge TRIANGLE_EDGES[] = {{0, 1}, {1, 2}, {2, 0}};
static const mkec_graph TRIANGLE = {4, 3, TRIANGLE_EDGES};

static void names_stay_single_tokens(void **unused) {
    (void)unused;
    certificate_text text = {0};
    mkec_certificate_output output = collect_into(&text);
    output.names = (const char *const[]){
        "rack 7\t50%\n", "Z\u00fcrich\u00a0\u2003\xc2\x85\u2014\xe2\x80", "#", "alone"};
    int32_t colors[] = {0, 1, MKEC_UNCOLORED};
    mkec_certified_interval result;
    assert_int_equal(mkec_exact_certify(&TRIANGLE, NULL, 2, NULL, colors, &output, &result),
                     MKEC_OK);
    require_accepted(&text, &TRIANGLE, NULL, 2, 2, 2);
    assert_non_null(
        strstr(text.text,
               "\nedge rack%207%0950%25%0A Z\u00fcrich%C2%A0%E2%80%83%C2%85\u2014\xe2\x80 1 0\n"));
    free(text.text);
}

static void a_graph_without_edges_has_a_certificate(void **unused) {
    (void)unused;
    certificate_text text = {0};
    mkec_certificate_output output = collect_into(&text);
    const mkec_graph empty = {0, 0, NULL};
    mkec_certified_interval result;
    assert_int_equal(mkec_exact_certify(&empty, NULL, 3, NULL, NULL, &output, &result), MKEC_OK);
    require_accepted(&text, &empty, NULL, 3, 0, 0);
    free(text.text);
}

static void assert_refused(const uint64_t *weights, uint32_t k, int32_t last_color,
                           const char *last_name, double seconds) {
    certificate_text text = {0};
    mkec_certificate_output output = collect_into(&text);
    output.names = (const char *const[]){"a", "b", "c", last_name};
    int32_t colors[] = {0, MKEC_UNCOLORED, last_color};
    assert_int_equal(mkec_exact_certify(&TRIANGLE, weights, k, &(mkec_exact_limits){1000, seconds},
                                        colors, &output, &(mkec_certified_interval){0}),
                     MKEC_INVALID_ARGUMENT);
    assert_null(text.text);
}

static void bad_input_writes_nothing(void **unused) {
    (void)unused;
    assert_refused(NULL, 0, 1, "d", 0);
    assert_refused(NULL, 2, 0, "d", 0);
    assert_refused(NULL, 2, 2, "d", 0);
    assert_refused(NULL, 2, -2, "d", 0);
    assert_refused(NULL, 2, 1, "a", 0);
    assert_refused(NULL, 2, 1, "", 0);
    assert_refused(NULL, 2, 1, NULL, 0);
    assert_refused(NULL, 2, 1, "d", -1);
    assert_refused((const uint64_t[]){1, 0, 1}, 2, 1, "d", 0);
    assert_int_equal(mkec_exact_certify(&TRIANGLE, NULL, 2, NULL, NULL, NULL, NULL),
                     MKEC_INVALID_ARGUMENT);
}

/* Each allocation is refused in turn, on a graph whose proof has cuts, searches and components. The
 * workspace can do without some of them. */
static void lack_of_memory_writes_nothing(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(4);
    for (uint32_t round = 0; round < 3; round++) {
        instance in = {0};
        make_petersen_ring(&in, 30, 3, &random);
        uint32_t k = 1 + round;
        uint64_t *weights = k < 3 ? draw_weights(&in, WEIGHTS_NEAR, &random) : NULL;
        uint64_t refusals = 0;
        for (bool refused = true; refused; refusals += 1 + refusals / test_rounds(16)) {
            int32_t colors[64];
            memset(colors, 0xff, sizeof colors);
            certificate_text text = {0};
            mkec_certificate_output output = collect_into(&text);
            mkec_certified_interval result;
            refused_call = calls + refusals;
            mkec_status status =
                mkec_exact_certify(&in.graph, weights, k, NULL, colors, &output, &result);
            refused = calls > refused_call;
            refused_call = UINT64_MAX;
            if (status == MKEC_OK) {
                require_accepted(&text, &in.graph, weights, k, result.upper, result.upper);
            } else {
                assert_true(refused && status == MKEC_OUT_OF_MEMORY);
                assert_null(text.text);
                assert_int_equal(checked_weight(&in.graph, weights, k, colors), 0);
            }
            free(text.text);
        }
        assert_true(refusals > 20);
        free(weights);
        instance_free(&in);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(listed_optima_are_certified),
        cmocka_unit_test(small_graphs_reach_the_optimum_of_brute_force),
        cmocka_unit_test(the_k_matching_needs_no_effort),
        cmocka_unit_test(any_limit_gives_a_valid_certificate),
        cmocka_unit_test(a_search_keeps_to_the_checkers_limit),
        cmocka_unit_test(names_stay_single_tokens),
        cmocka_unit_test(a_graph_without_edges_has_a_certificate),
        cmocka_unit_test(bad_input_writes_nothing),
        cmocka_unit_test(lack_of_memory_writes_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
