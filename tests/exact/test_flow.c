/* The flow under graded weights: each of its methods is optimal, its counted work stays near
 * linear, and it stops soon when the search ends. */
#include "core/bits.h"
#include "exact/matching/flow.h"
#include "exact/matching/flow_network.h"
#include "graded.h"
#include "plain_ilp.h"
#include "problems.h"
#include "support/test.h"

#include <math.h>

/* After a restart, the first leaves everything to cost scaling, and the second nothing. */
static const uint32_t ALLOWANCES[] = {0, UINT32_MAX};

typedef struct {
    instance in;
    uint64_t *weights;
    mkec_search search;
    mkec_problem problem;
} trial;

static void start_trial(trial *t, uint32_t k) {
    t->search = (mkec_search){.k = k};
    t->problem = start_problem(&t->search, &t->in.graph, t->weights);
}

static void start_graded(trial *t, uint32_t edges, graded_variant variant, uint32_t k) {
    mkec_random random = mkec_random_seeded(edges + k);
    t->in = (instance){0};
    t->weights = make_graded(&t->in, edges, variant, &random);
    start_trial(t, k);
}

static void end_trial(trial *t) {
    mkec_workspace_free(&t->search.workspace);
    free(t->weights);
    instance_free(&t->in);
}

static void restart_everywhere(trial *t, uint32_t allowance) {
    uint32_t count = 2 * t->in.graph.vertex_count;
    uint32_t *roots = allocate(count, sizeof *roots);
    for (uint32_t x = 0; x < count; x++) {
        roots[x] = x;
    }
    mkec_restart_flow(&t->search, &t->problem, roots, count, allowance);
    free(roots);
}

/* Weak duality on the double cover, with none of the solver's code: no copy of a vertex has more
 * than k arcs, and the flow weighs what the prices bound. Returns that weight. */
static uint64_t expect_optimal_flow(const trial *t) {
    const mkec_price *prices = t->problem.prices;
    uint32_t(*loads)[2] = allocate(t->in.graph.vertex_count, sizeof *loads);
    mkec_wide weight = 0, bound = 0;
    for (uint32_t e = 0; e < t->in.graph.edge_count; e++) {
        mkec_edge ends = t->in.edges[e];
        for (uint32_t copy = 0; copy < 2; copy++) {
            uint32_t used = (uint32_t)t->problem.flow[e] >> copy & 1;
            loads[ends.u][copy] += used;
            loads[ends.v][1 - copy] += used;
            weight += (mkec_wide)used * t->weights[e];
            mkec_wide reduced_cost = (mkec_wide)t->weights[e] - prices[ends.u].copy[copy] -
                                     prices[ends.v].copy[1 - copy];
            bound += reduced_cost > 0 ? reduced_cost : 0;
        }
    }
    for (uint32_t x = 0; x < 2 * t->in.graph.vertex_count; x++) {
        assert_in_range(loads[x / 2][x % 2], 0, t->search.k);
        bound += (mkec_wide)t->search.k * prices[x / 2].copy[x % 2];
    }
    free(loads);
    assert_true(weight == bound);
    return (uint64_t)weight;
}

/* The sparse graphs have several components, of which some are bipartite. */
static void restarts_agree_with_the_plain_program(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(1);
    for (uint32_t round = 0; round < test_rounds(300); round++) {
        uint32_t capacities[30];
        uint32_t k = round % 5 ? 1 + round % 3 : 11;
        trial t = {0};
        make_random(&t.in, COUNT_OF(capacities), round % 5 ? 5 + round % 20 : 80, false, &random);
        t.weights = draw_weights(&t.in, round / 2 % WEIGHT_KINDS, &random);
        start_trial(&t, k);
        for (size_t v = 0; v < COUNT_OF(capacities); v++) {
            capacities[v] = k;
        }
        restart_everywhere(&t, ALLOWANCES[round % 2]);
        assert_int_equal(
            expect_optimal_flow(&t),
            llround(2 * plain_ilp_b_matching(&t.in.graph, t.weights, capacities, false)));
        end_trial(&t);
    }
}

static graded_variant draw_variant(graded_shape shape, mkec_random *random) {
    graded_variant variant = {.shape = shape, .grade = mkec_random_below(random, GRADES)};
    variant.order = mkec_random_below(random, ORDERS);
    variant.noise = 3 * mkec_random_below(random, 2);
    return variant;
}

/* In two rounds of three, the weights are raised to the largest total: all alike, or one alone. */
static void restarts_are_optimal_on_every_shape(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(2);
    for (uint32_t round = 0; round < test_rounds(18 * SHAPES); round++) {
        trial t;
        uint32_t edges = 1 + mkec_random_below(&random, 300);
        graded_variant variant = draw_variant(round / 6 % SHAPES, &random);
        start_graded(&t, edges, variant, 1 + mkec_random_below(&random, 3));
        uint32_t raised = round % 3 == 0 ? 0 : round % 3 == 1 ? 1 : t.in.graph.edge_count;
        uint64_t room = MKEC_MAX_WEIGHT - mkec_total_weight(&t.problem);
        for (uint32_t e = 0; e < raised; e++) {
            t.weights[e] += room / raised;
        }
        restart_everywhere(&t, ALLOWANCES[round % 2]);
        expect_optimal_flow(&t);
        end_trial(&t);
    }
}

/* Solves with an effort of 0, and returns the work for each edge. */
static uint64_t find_first_interval(trial *t, double seconds, mkec_exact_weighted_result *result) {
    uint64_t before = t->search.workspace.work;
    assert_int_equal(
        mkec_solve_from(&t->search, t->problem, NULL, (mkec_exact_limits){0, seconds}, result),
        MKEC_OK);
    assert_int_equal(result->lower,
                     checked_weight(&t->in.graph, t->weights, t->search.k, t->problem.colors));
    return (t->search.workspace.work - before) / t->in.graph.edge_count;
}

enum {
    LONG_EDGES = 12000,
    /* Shortest paths in the order of the vertices take thousands on these graphs. */
    MOST_WORK_PER_EDGE = 400,
    /* A few passes over the graph. */
    WORK_PER_EDGE_TO_STOP = 10,
    WORK_PER_EDGE_TO_COLOR = 30
};

static const struct {
    graded_variant variant;
    uint32_t k;
} LONG_CASES[] = {{{SHAPE_PATH, GRADE_RISING, ORDER_FORWARD, 0}, 1},
                  {{SHAPE_CYCLE, GRADE_SQUARE, ORDER_REVERSED, 100}, 1},
                  {{SHAPE_LADDER, GRADE_SQUARE, ORDER_REVERSED, 100}, 2},
                  {{SHAPE_FAN, GRADE_RISING, ORDER_FORWARD, 0}, 1}};

/* The second solve starts from the prices of the first, after the grade has been turned round. */
static void graded_weights_take_little_work(void **unused) {
    (void)unused;
    for (size_t i = 0; i < COUNT_OF(LONG_CASES); i++) {
        trial t;
        start_graded(&t, LONG_EDGES, LONG_CASES[i].variant, LONG_CASES[i].k);
        for (uint32_t solve = 0; solve < 2; solve++) {
            mkec_exact_weighted_result result;
            assert_in_range(find_first_interval(&t, 0, &result), 1, MOST_WORK_PER_EDGE);
            assert_int_equal(2 * result.k_matching, expect_optimal_flow(&t));
            assert_int_equal(result.lower, result.k_matching);
            uint64_t most = 0;
            for (uint32_t e = 0; e < t.in.graph.edge_count; e++) {
                most = mkec_larger(most, t.weights[e]);
            }
            for (uint32_t e = 0; e < t.in.graph.edge_count; e++) {
                t.weights[e] = 2 * most - t.weights[e];
            }
        }
        end_trial(&t);
    }
}

static void expect_little_work(graded_variant variant, uint32_t k, uint32_t allowance) {
    trial t;
    start_graded(&t, LONG_EDGES, variant, k);
    restart_everywhere(&t, allowance);
    expect_optimal_flow(&t);
    assert_in_range(t.search.workspace.work / LONG_EDGES, 1, MOST_WORK_PER_EDGE);
    end_trial(&t);
}

/* On a path, the Hungarian method needs its random order for that, and cost scaling its global
 * updates. At a hub, cost scaling needs to sort. In a random graph, the first must give way to the
 * second. */
static void restarts_take_little_work(void **unused) {
    (void)unused;
    for (size_t i = 0; i < 2 * COUNT_OF(LONG_CASES); i++) {
        expect_little_work(LONG_CASES[i / 2].variant, LONG_CASES[i / 2].k, ALLOWANCES[i % 2]);
    }
    expect_little_work((graded_variant){SHAPE_RANDOM, GRADE_RISING, ORDER_FORWARD, 0}, 1, 16);
}

/* The flow is an odd cycle, which loses its lightest edge, the one before vertex 0. Each chord from
 * there then seems worth an exchange, until it is found to close another long odd cycle. */
static void exchanges_take_little_work(void **unused) {
    (void)unused;
    const uint32_t length = LONG_EDGES + 1;
    trial t = {.weights = allocate(2 * (size_t)length, sizeof *t.weights)};
    uint64_t path_weight = 0;
    for (uint32_t v = 0; v < length; v++) {
        t.weights[v] = v + 1 < length ? 100 + v % 2 : 99;
        path_weight += v + 1 < length ? t.weights[v] : 0;
        instance_append(&t.in, v, (v + 1) % length);
    }
    for (uint32_t v = 2; v + 1 < length; v += 2) {
        t.weights[t.in.graph.edge_count] = 150;
        instance_append(&t.in, 0, v);
    }
    start_trial(&t, 2);
    mkec_exact_weighted_result result;
    assert_in_range(find_first_interval(&t, 0, &result), 1, MOST_WORK_PER_EDGE);
    assert_int_equal(result.lower, path_weight);
    end_trial(&t);
}

/* A deadline ends a search just as a limit on work does, which can be put into every method. */
static void every_method_stops_soon(void **unused) {
    (void)unused;
    const graded_variant variant = {SHAPE_GRID, GRADE_RISING, ORDER_FORWARD, 0};
    const uint32_t edges = 2000;
    for (size_t method = 0; method <= COUNT_OF(ALLOWANCES); method++) {
        uint32_t stopped = 0;
        for (bool over = true; over; stopped += over) {
            trial t;
            start_graded(&t, edges, variant, 3);
            mkec_search_restrict(&t.search, (uint64_t)edges * (1 + 2 * stopped * stopped));
            if (method < COUNT_OF(ALLOWANCES)) {
                restart_everywhere(&t, ALLOWANCES[method]);
            } else {
                mkec_optimize_flow(&t.search, &t.problem);
            }
            over = mkec_search_is_over(&t.search);
            assert_in_range(t.search.workspace.work, 1,
                            t.search.work_limit + WORK_PER_EDGE_TO_STOP * (uint64_t)edges);
            mkec_wide bound = mkec_double_bound(&t.search, &t.problem);
            t.search.work_limit = UINT64_MAX;
            mkec_optimize_flow(&t.search, &t.problem);
            assert_true(bound >= expect_optimal_flow(&t));
            end_trial(&t);
        }
        assert_true(stopped >= 3);
    }
}

static void an_expired_deadline_leaves_a_true_interval(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(3);
    for (graded_shape shape = 0; shape < SHAPES; shape++) {
        trial t;
        start_graded(&t, 1000, draw_variant(shape, &random), 1);
        mkec_exact_weighted_result late, full;
        assert_in_range(find_first_interval(&t, 1e-9, &late), 1,
                        WORK_PER_EDGE_TO_STOP + WORK_PER_EDGE_TO_COLOR);
        find_first_interval(&t, 0, &full);
        assert_true(late.timed_out && !full.timed_out);
        assert_true(late.lower > 0 && late.lower <= full.upper && late.upper >= full.lower);
        end_trial(&t);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(restarts_agree_with_the_plain_program),
        cmocka_unit_test(restarts_are_optimal_on_every_shape),
        cmocka_unit_test(graded_weights_take_little_work),
        cmocka_unit_test(restarts_take_little_work),
        cmocka_unit_test(exchanges_take_little_work),
        cmocka_unit_test(every_method_stops_soon),
        cmocka_unit_test(an_expired_deadline_leaves_a_true_interval)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
