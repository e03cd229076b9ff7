/* The static b-matchings against brute force, GLPK and igraph's maximum flow. */
#include <mkec/matching.h>

#include "instances.h"
#include "matching/augmentation.h"
#include "plain_ilp.h"
#include "problems.h"
#include "support/brute_force.h"
#include "support/test.h"

#include <igraph.h>
#include <math.h>
#include <string.h>

enum {
    MAX_VERTICES = 2048,
    MAX_EDGES = 8192
};

typedef struct {
    instance in;
    uint32_t capacities[MAX_VERTICES];
    bool matched[MAX_EDGES];
    uint8_t halves[MAX_EDGES];
} problem;

static void draw_capacities(problem *p, uint32_t least, uint32_t most, mkec_random *random) {
    require(p->in.graph.vertex_count <= MAX_VERTICES && p->in.graph.edge_count <= MAX_EDGES,
            "the graph is too large");
    for (uint32_t v = 0; v < p->in.graph.vertex_count; v++) {
        p->capacities[v] = least + mkec_random_below(random, most - least + 1);
    }
}

/* A random b-matching, which need not be maximal. Returns its size. */
static uint32_t draw_start(problem *p, uint32_t *room, mkec_random *random) {
    memcpy(room, p->capacities, sizeof p->capacities);
    uint32_t size = 0;
    for (uint32_t e = 0; e < p->in.graph.edge_count; e++) {
        mkec_edge ends = p->in.edges[e];
        p->matched[e] = room[ends.u] > 0 && room[ends.v] > 0 && mkec_random_below(random, 3) > 0;
        room[ends.u] -= p->matched[e];
        room[ends.v] -= p->matched[e];
        size += p->matched[e];
    }
    return size;
}

static uint32_t checked_size(const problem *p) {
    uint32_t load[MAX_VERTICES] = {0};
    uint32_t size = 0;
    for (uint32_t e = 0; e < p->in.graph.edge_count; e++) {
        if (p->matched[e]) {
            assert_true(++load[p->in.edges[e].u] <= p->capacities[p->in.edges[e].u]);
            assert_true(++load[p->in.edges[e].v] <= p->capacities[p->in.edges[e].v]);
            size++;
        }
    }
    return size;
}

static uint32_t maximum(problem *p) {
    uint32_t size;
    assert_int_equal(mkec_maximum_b_matching(&p->in.graph, p->capacities, p->matched, &size),
                     MKEC_OK);
    assert_int_equal(size, checked_size(p));
    return size;
}

/* The earlier stages leave Edmonds' search little to do, so here it gets all the work. */
static uint32_t maximum_by_blossoms_alone(problem *p, mkec_random *random) {
    uint32_t room[MAX_VERTICES];
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 0);
    mkec_matching_job job = {.graph = &p->in.graph,
                             .capacities = p->capacities,
                             .matched = p->matched,
                             .size = draw_start(p, room, random),
                             .upper_bound = p->in.graph.edge_count};
    mkec_augmentation state = {.workspace = &workspace, .job = &job, .room = room};
    assert_int_equal(mkec_build_incidence(&workspace, job.graph, &state.incidence), MKEC_OK);
    assert_int_equal(mkec_augment_with_blossoms(&state), MKEC_OK);
    mkec_workspace_free(&workspace);
    assert_int_equal(job.size, checked_size(p));
    return job.size;
}

static void expect_maximum(problem *p, uint32_t expected, mkec_random *random) {
    uint32_t room[MAX_VERTICES];
    memset(p->matched, 0, sizeof p->matched);
    assert_int_equal(maximum(p), expected);
    draw_start(p, room, random);
    assert_int_equal(maximum(p), expected);
    assert_int_equal(maximum_by_blossoms_alone(p, random), expected);
}

static void agrees_with_brute_force(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(1);
    for (uint32_t round = 0; round < 3000; round++) {
        problem p = {0};
        make_random(&p.in, round % 11, 20 + round % 30, false, &random);
        draw_capacities(&p, round % 4 > 0, 1 + round % 3, &random);
        expect_maximum(&p, brute_force_b_matching(&p.in.graph, p.capacities), &random);
        instance_free(&p.in);
    }
}

static void draw_odd_cycles(problem *p, uint32_t round, uint32_t edges, mkec_random *random) {
    instance_maker *makers[] = {make_geometric, make_odd_cliques, make_uniform};
    makers[round % 3](&p->in, edges, 2 + round % 4, random);
    instance_shuffle(&p->in, random);
}

static void agrees_with_the_ilp_on_odd_cycles(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(2);
    uint32_t gaps = 0;
    for (uint32_t round = 0; round < 600; round++) {
        problem p = {0};
        draw_odd_cycles(&p, round, 20 + round / 10, &random);
        draw_capacities(&p, 1, 1 + round % 5 % 3, &random);
        double optimum = plain_ilp_b_matching(&p.in.graph, NULL, p.capacities, true);
        expect_maximum(&p, (uint32_t)lround(optimum), &random);
        gaps += plain_ilp_b_matching(&p.in.graph, NULL, p.capacities, false) > optimum + 0.9;
        instance_free(&p.in);
    }
    assert_true(gaps > 30);
}

/* Even vertices hang on the source and odd ones on the sink. */
static uint32_t maximum_flow(const problem *p) {
    igraph_integer_t n = p->in.graph.vertex_count;
    igraph_vector_int_t arcs;
    igraph_vector_t limits;
    igraph_vector_int_init(&arcs, 0);
    igraph_vector_init(&limits, 0);
    for (igraph_integer_t v = 0; v < n; v++) {
        igraph_vector_int_push_back(&arcs, v % 2 ? v : n);
        igraph_vector_int_push_back(&arcs, v % 2 ? n + 1 : v);
        igraph_vector_push_back(&limits, p->capacities[v]);
    }
    for (uint32_t e = 0; e < p->in.graph.edge_count; e++) {
        mkec_edge ends = p->in.edges[e];
        igraph_vector_int_push_back(&arcs, ends.u % 2 ? ends.v : ends.u);
        igraph_vector_int_push_back(&arcs, ends.u % 2 ? ends.u : ends.v);
        igraph_vector_push_back(&limits, 1);
    }
    igraph_t network;
    igraph_real_t flow;
    igraph_create(&network, &arcs, n + 2, IGRAPH_DIRECTED);
    igraph_maxflow_value(&network, &flow, n, n + 1, &limits, NULL);
    igraph_destroy(&network);
    igraph_vector_destroy(&limits);
    igraph_vector_int_destroy(&arcs);
    return (uint32_t)lround(flow);
}

static void agrees_with_flow_on_bipartite_graphs(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(3);
    for (uint32_t round = 0; round < 200; round++) {
        problem p = {0};
        for (uint32_t tries = 0; tries < (round + 2) * (2 + round % 7); tries++) {
            uint32_t even = 2 * mkec_random_below(&random, round + 2);
            instance_add(&p.in, even, 2 * mkec_random_below(&random, round + 2) + 1);
        }
        draw_capacities(&p, round % 2, 1 + round % 6, &random);
        expect_maximum(&p, maximum_flow(&p), &random);
        instance_free(&p.in);
    }
}

static void approximation_is_certified(void **unused) {
    (void)unused;
    const double epsilons[] = {1.0 / 3, 0.1, 0.03, 0.01, 0.001};
    mkec_random random = mkec_random_seeded(4);
    mkec_workspace workspace;
    mkec_workspace_init(&workspace, 0);
    uint32_t stopped_early = 0;
    for (uint32_t round = 0; round < 400; round++) {
        problem p = {0};
        uint32_t room[MAX_VERTICES];
        draw_odd_cycles(&p, round, 30 + 4 * round, &random);
        draw_capacities(&p, round % 7 > 0, 1 + round % 11 % 4, &random);
        uint32_t optimum = maximum_by_blossoms_alone(&p, &random);
        assert_int_equal(optimum, maximum(&p));
        draw_start(&p, room, &random);
        mkec_matching_job job = {.graph = &p.in.graph,
                                 .capacities = p.capacities,
                                 .epsilon = epsilons[round % 5],
                                 .matched = p.matched};
        assert_int_equal(mkec_grow_matching(&workspace, &job), MKEC_OK);
        assert_int_equal(mkec_scratch_mark(&workspace), 0);
        assert_int_equal(job.size, checked_size(&p));
        assert_true(optimum <= job.upper_bound);
        assert_true(job.upper_bound <= (1 + job.epsilon) * job.size + 1e-9);
        stopped_early += job.size < optimum;
        instance_free(&p.in);
    }
    assert_true(stopped_early > 100);
    mkec_workspace_free(&workspace);
}

static uint32_t rounded(problem *p) {
    uint32_t size;
    assert_int_equal(
        mkec_round_half_integral(&p->in.graph, p->capacities, p->halves, p->matched, &size),
        MKEC_OK);
    assert_int_equal(size, checked_size(p));
    return size;
}

static void rounding_keeps_the_integrality_gap(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(5);
    uint32_t tight = 0;
    for (uint32_t round = 0; round < 1500; round++) {
        problem p = {0};
        uint32_t b = 1 + round % 7 % 3;
        uint32_t total;
        draw_odd_cycles(&p, round, 3 + round % 71, &random);
        draw_capacities(&p, b, b + round % 5 % 3, &random);
        assert_int_equal(mkec_half_integral_b_matching(&p.in.graph, p.capacities, p.halves, &total),
                         MKEC_OK);
        assert_int_equal(total,
                         lround(2 * plain_ilp_b_matching(&p.in.graph, NULL, p.capacities, false)));
        uint32_t size = rounded(&p);
        assert_true(2 * size * 3 * b >= total * (3 * b - 1));
        tight += total > 0 && 2 * size * 3 * b == total * (3 * b - 1);

        total = 0; /* now for weights that are not optimal */
        for (uint32_t e = 0; e < p.in.graph.edge_count; e++) {
            if (p.halves[e] > 0 && mkec_random_below(&random, 3) == 0) {
                p.halves[e]--;
            }
            total += p.halves[e];
        }
        assert_true(2 * rounded(&p) * 3 * b >= total * (3 * b - 1));
        instance_free(&p.in);
    }
    assert_true(tight > 0);
}

static void bad_arguments_are_refused(void **unused) {
    (void)unused;
    const mkec_graph path = {3, 2, (const mkec_edge[]){{0, 1}, {1, 2}}};
    const mkec_graph doubled = {3, 2, (const mkec_edge[]){{0, 1}, {1, 0}}};
    const uint32_t ones[] = {1, 1, 1};
    const uint32_t huge[] = {UINT32_MAX, UINT32_MAX, UINT32_MAX};
    bool matched[] = {true, true};
    uint8_t halves[] = {2, 1};
    uint32_t size;
    const mkec_status answers[] = {
        mkec_maximum_b_matching(&path, ones, matched, &size),
        mkec_maximum_b_matching(&doubled, huge, matched, &size),
        mkec_maximum_b_matching(&path, NULL, matched, &size),
        mkec_half_integral_b_matching(&doubled, ones, halves, &size),
        mkec_round_half_integral(&path, ones, halves, matched, &size),
        mkec_round_half_integral(&path, huge, (const uint8_t[]){3, 0}, matched, &size)};
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        assert_int_equal(answers[i], MKEC_INVALID_ARGUMENT);
    }
    assert_int_equal(mkec_maximum_b_matching(&path, huge, matched, &size), MKEC_OK);
    assert_int_equal(size, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_brute_force),
                                       cmocka_unit_test(agrees_with_the_ilp_on_odd_cycles),
                                       cmocka_unit_test(agrees_with_flow_on_bipartite_graphs),
                                       cmocka_unit_test(approximation_is_certified),
                                       cmocka_unit_test(rounding_keeps_the_integrality_gap),
                                       cmocka_unit_test(bad_arguments_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
