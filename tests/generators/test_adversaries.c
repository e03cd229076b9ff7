#include "generators/loading.h"

#include <mkec/matching.h>
#include <mkec/mkec.h>

static opponent opponent_of(const char *name, uint32_t k, uint64_t seed) {
    const mkec_algorithm *algorithm = mkec_algorithm_named(name);
    require(algorithm, "there is no %s", name);
    return (opponent){algorithm, NULL, {0, k, 0.1, seed}, NULL};
}

typedef struct {
    size_t deletes, of_colored, of_matched;
    uint32_t colored;
    double work_per_delete;
} outcome;

static outcome replay(const stream *updates, opponent against) {
    mkec_engine *engine;
    against.parameters.vertex_count = updates->vertex_count;
    require(mkec_create(against.algorithm, NULL, &against.parameters, &engine) == MKEC_OK,
            "no engine");
    outcome result = {0};
    uint64_t work = 0;
    for (size_t i = 0; i < updates->update_count; i++) {
        mkec_update now = updates->updates[i];
        if (now.insert) {
            assert_int_equal(mkec_insert(engine, now.u, now.v), MKEC_OK);
            continue;
        }
        result.deletes++;
        result.of_colored += mkec_color(engine, now.u, now.v) != MKEC_UNCOLORED;
        result.of_matched += mkec_in_matching(engine, now.u, now.v);
        uint64_t before, after;
        mkec_count(engine, MKEC_COUNT_WORK, &before);
        assert_int_equal(mkec_delete(engine, now.u, now.v), MKEC_OK);
        mkec_count(engine, MKEC_COUNT_WORK, &after);
        work += after - before;
    }
    result.work_per_delete = (double)work / (double)(result.deletes + !result.deletes);
    result.colored = mkec_colored_count(engine);
    mkec_destroy(engine);
    return result;
}

static outcome play(const char *settings, opponent against) {
    stream updates = load(settings, 5, &against);
    outcome result = replay(&updates, against);
    stream_free(&updates);
    return result;
}

static void every_deletion_hits_when_replayed_under_the_same_seed(void **state) {
    (void)state;
    const char *names[] = {"greedy", "match-o", "match-a"};
    for (size_t i = 0; i < 3; i++) {
        /* R-MAT leaves vertices without an edge, which the stream's numbering skips. */
        outcome colored = play("generate=rmat n=200 m=600 adversary=delete-colored updates=2000",
                               opponent_of(names[i], 2, 3));
        assert_true(colored.deletes >= 700);
        assert_int_equal(colored.of_colored, colored.deletes);
        outcome matched = play("generate=rmat n=200 m=600 adversary=delete-matched updates=2000",
                               opponent_of(names[i], 2, 3));
        assert_int_equal(matched.of_matched, matched.deletes);
    }
}

static void an_oblivious_replay_misses_a_randomised_algorithm(void **state) {
    (void)state;
    const char *settings =
        "generate=gnm n=150 m=8000 adversary=delete-matched updates=10000 replay=oblivious";
    outcome random = play(settings, opponent_of("match-o", 1, 3));
    assert_true(2 * random.of_matched < random.deletes);
    outcome deterministic = play(settings, opponent_of("greedy", 1, 3));
    assert_int_equal(deterministic.of_matched, deterministic.deletes);
}

static void a_bipartite_algorithm_is_shown_an_odd_cycle(void **state) {
    (void)state;
    opponent against = opponent_of("match-o-bipartite", 2, 1);
    stream updates = load("generate=gnm n=30 m=90 adversary=delete-colored", 1, &against);
    assert_false(updates.bipartite);
    stream_free(&updates);
    assert_true(play("generate=bipartite n=30 m=90 adversary=delete-colored", against).deletes > 0);
}

static void hub_scan_makes_greedy_work(void **state) {
    (void)state;
    opponent greedy = opponent_of("greedy", 2, 1);
    double attack =
        play("generate=barabasi n=1000 m=5000 adversary=hub-scan", greedy).work_per_delete;
    double usual = play("generate=barabasi n=1000 m=5000 model=churn", greedy).work_per_delete;
    require(attack > 5 * usual, "%g against %g edges touched", attack, usual);
}

static void stars_cost_greedy_their_degree(void **state) {
    (void)state;
    opponent greedy = opponent_of("greedy", 3, 1);
    assert_true(play("generate=stars colors=3 degree=200", greedy).work_per_delete >= 200);
}

/* On a bipartite graph, the maximum k-matching is the optimum. */
static uint32_t optimum_of(const stream *updates, uint32_t k) {
    assert_true(updates->bipartite);
    mkec_graph graph = {.vertex_count = updates->vertex_count};
    mkec_edge *edges = stream_edges_after(updates, updates->update_count, &graph.edge_count);
    uint32_t *capacities = calloc(graph.vertex_count, sizeof *capacities), size = 0;
    bool *matched = calloc(graph.edge_count, sizeof *matched);
    require(capacities && matched, "out of memory");
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        capacities[v] = k;
    }
    graph.edges = edges;
    assert_int_equal(mkec_maximum_b_matching(&graph, capacities, matched, &size), MKEC_OK);
    free(matched);
    free(capacities);
    free(edges);
    return size;
}

static void greedy_ends_at_its_worst_ratio(void **state) {
    (void)state;
    const struct {
        const char *settings;
        uint32_t k, colored, optimum;
    } cases[] = {{"generate=greedy-worst colors=4", 4, 13, 28},
                 {"generate=greedy-worst colors=15", 15, 181, 390},
                 {"generate=greedy-worst colors=5 low=2 copies=2", 5, 38, 80}};
    for (size_t i = 0; i < 3; i++) {
        stream updates = load(cases[i].settings, 1, NULL);
        assert_int_equal(replay(&updates, opponent_of("greedy", cases[i].k, 1)).colored,
                         cases[i].colored);
        assert_int_equal(optimum_of(&updates, cases[i].k), cases[i].optimum);
        stream_free(&updates);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_deletion_hits_when_replayed_under_the_same_seed),
        cmocka_unit_test(an_oblivious_replay_misses_a_randomised_algorithm),
        cmocka_unit_test(a_bipartite_algorithm_is_shown_an_odd_cycle),
        cmocka_unit_test(hub_scan_makes_greedy_work),
        cmocka_unit_test(stars_cost_greedy_their_degree),
        cmocka_unit_test(greedy_ends_at_its_worst_ratio),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
