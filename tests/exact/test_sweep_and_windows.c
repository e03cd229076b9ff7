/* The sweep, the windows and the wandering search, each alone against brute force, so that the
 * other methods cannot hide their faults. */
#include "exact/bounds/sweep.h"
#include "exact/bounds/windows.h"
#include "exact/heuristics/local_search.h"
#include "exact/matching/flow.h"
#include "problems.h"
#include "support/brute_force.h"
#include "support/test.h"

#include <mkec/exact.h>

typedef struct {
    instance in;
    uint64_t *weights;
    mkec_search search;
    mkec_problem problem;
    uint64_t optimum;
} small_case;

static uint64_t optimum_of(const mkec_graph *graph, const uint64_t *weights, uint32_t k) {
    return weights ? brute_force_weighted_coloring(graph, weights, k)
                   : brute_force_coloring(graph, k);
}

/* Rounds go through k, the kinds of weights or none, and random or optimal prices. */
static void open_case(small_case *c, uint32_t round, bool clustered, mkec_random *random) {
    *c = (small_case){.search.k = 1 + round % (clustered ? 2 : 4)};
    if (clustered) {
        (round % 7 < 4 ? make_odd_cliques : make_geometric)(&c->in, 14, 2, random);
        instance_shuffle(&c->in, random);
    } else {
        make_small(&c->in, 9, 14, random);
    }
    weight_kind kind = round / 4 % (WEIGHT_KINDS + 1);
    c->weights = kind < WEIGHT_KINDS ? draw_weights(&c->in, kind, random) : NULL;
    c->optimum = optimum_of(&c->in.graph, c->weights, c->search.k);
    c->problem = start_problem(&c->search, &c->in.graph, c->weights);
    assert_true(mkec_start_flow(&c->search, &c->problem));
    uint32_t most = c->in.graph.edge_count ? (uint32_t)mkec_edge_weight(&c->problem, 0) + 1 : 1;
    for (uint32_t end = 0; end < 2 * c->in.graph.vertex_count; end++) {
        c->problem.prices[end / 2].copy[end % 2] = mkec_random_below(random, most);
    }
    if (round % 3 > 0) {
        mkec_optimize_flow(&c->search, &c->problem);
    }
}

static void close_case(small_case *c) {
    assert_int_equal(c->search.status, MKEC_OK);
    assert_int_equal(checked_weight(&c->in.graph, c->weights, c->search.k, c->problem.colors),
                     mkec_lower(&c->problem));
    assert_in_range(c->optimum, mkec_lower(&c->problem), mkec_upper(&c->problem));
    mkec_workspace_free(&c->search.workspace);
    free(c->weights);
    instance_free(&c->in);
}

static void the_sweep_finds_the_optimum_under_any_prices(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(1);
    for (uint32_t round = 0; round < test_rounds(4000); round++) {
        small_case c;
        open_case(&c, round, false, &random);
        mkec_sweep(&c.search, &c.problem);
        assert_int_equal(mkec_lower(&c.problem), mkec_upper(&c.problem));
        close_case(&c);
    }
}

static void a_sweep_that_is_cut_short_leaves_a_true_interval(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(2);
    uint32_t open = 0;
    for (uint32_t round = 0; round < test_rounds(1000); round++) {
        small_case c;
        open_case(&c, round, false, &random);
        mkec_search_restrict(&c.search, 1U << mkec_random_below(&random, 14));
        mkec_sweep(&c.search, &c.problem);
        open += mkec_lower(&c.problem) < mkec_upper(&c.problem);
        close_case(&c);
    }
    assert_true(open > 100);
}

static void solve_by_brute_force(mkec_search *search, mkec_problem *window) {
    mkec_ledger_prove(search, window, MKEC_RULE_SWEEP,
                      optimum_of(&window->graph, window->weights, search->k), MKEC_NO_LINE);
}

static void windows_never_fall_below_the_optimum(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(3);
    uint32_t below_the_prices = 0;
    for (uint32_t round = 0; round < test_rounds(4000); round++) {
        small_case c;
        open_case(&c, round, round % 11 < 8, &random);
        uint64_t priced = mkec_smaller(mkec_upper(&c.problem),
                                       (uint64_t)(mkec_double_bound(&c.search, &c.problem) / 2));
        mkec_solve_windows(&c.search, &c.problem, 2 + mkec_random_below(&random, 5),
                           solve_by_brute_force);
        below_the_prices += round % 3 > 0 && mkec_upper(&c.problem) < priced;
        close_case(&c);
    }
    assert_in_range(below_the_prices, 200, UINT32_MAX);
}

static void wandering_keeps_the_coloring_proper(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(4);
    uint32_t optimal = 0;
    const uint32_t rounds = test_rounds(2000);
    for (uint32_t round = 0; round < rounds; round++) {
        small_case c;
        open_case(&c, 4 * WEIGHT_KINDS + round % 4, false, &random);
        mkec_wander(&c.search, &c.problem);
        optimal += mkec_lower(&c.problem) == c.optimum;
        close_case(&c);
    }
    assert_true(optimal > rounds / 10 * 9);
}

/* The optimum of a flower snark is known at any length. */
static void long_snarks_are_proven(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(5);
    instance in = {0};
    make_flower_snark(&in, 1500, 3, &random);
    instance_shuffle(&in, &random);
    const uint32_t optima[] = {in.graph.vertex_count - 1, in.graph.edge_count - 2};
    for (uint32_t k = 2; k <= 3; k++) {
        mkec_exact_result result;
        assert_int_equal(mkec_exact_solve(&in.graph, k, NULL, NULL, &result), MKEC_OK);
        assert_int_equal(result.lower, optima[k - 2]);
        assert_int_equal(result.upper, optima[k - 2]);
    }
    instance_free(&in);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sweep_finds_the_optimum_under_any_prices),
        cmocka_unit_test(a_sweep_that_is_cut_short_leaves_a_true_interval),
        cmocka_unit_test(windows_never_fall_below_the_optimum),
        cmocka_unit_test(wandering_keeps_the_coloring_proper),
        cmocka_unit_test(long_snarks_are_proven)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
