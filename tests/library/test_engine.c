/* The public calls: what they refuse, and that batches and watching change no result. */
#include <math.h>
#include <string.h>

#include "library/model.h"

static mkec_status creation(const char *name, const char *options, mkec_parameters parameters) {
    mkec_engine *engine;
    mkec_status status = mkec_create(mkec_algorithm_named(name), options, &parameters, &engine);
    assert_int_equal(engine != NULL, status == MKEC_OK);
    mkec_destroy(engine);
    return status;
}

static void bad_parameters_are_refused(void **state) {
    (void)state;
    const mkec_parameters bad[] = {
        {5, 0, 0.1, 0}, {5, MKEC_MAX_K + 1, 0.1, 0}, {5, 2, 0, 0}, {5, 2, 0.34, 0}, {5, 2, NAN, 0}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(creation("match-a", NULL, bad[i]), MKEC_INVALID_ARGUMENT);
    }
    assert_int_equal(creation("nothing", NULL, bad[2]), MKEC_INVALID_ARGUMENT);
    assert_int_equal(creation("greedy", NULL, bad[2]), MKEC_OK);
    assert_int_equal(creation("greedy", "", (mkec_parameters){UINT32_MAX, 1, 0, 0}),
                     MKEC_TOO_LARGE);
    assert_int_equal(
        creation("recompute", "method=iterated:colorer=gabow", (mkec_parameters){5, 2, 0.1, 0}),
        MKEC_BAD_OPTION);
}

static void bad_options_are_pointed_at(void **state) {
    (void)state;
    const struct {
        const char *name, *text;
        size_t offset;
    } cases[] = {{"match-o", "repair=on:colour=dhz", 10},
                 {"match-o", "repair=yes", 0},
                 {"match-o", "repair=on:repair=off", 10},
                 {"match-o", "repair=on:", 10},
                 {"match-o", "method=iterated", 0},
                 {"augment", "effort", 0},
                 {"augment", "effort=", 0},
                 {"augment", "effort=-1", 0},
                 {"augment", "effort=4294967297", 0}};
    uint32_t values[MKEC_MAX_OPTIONS];
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *bad = NULL;
        assert_int_equal(
            mkec_parse_options(mkec_algorithm_named(cases[i].name), cases[i].text, values, &bad),
            MKEC_BAD_OPTION);
        assert_ptr_equal(bad, cases[i].text + cases[i].offset);
    }
    assert_int_equal(mkec_parse_options(mkec_algorithm_named("augment"), "effort=37", values, NULL),
                     MKEC_OK);
    assert_int_equal(values[0], 37);
}

static void idle_updates_change_nothing(void **state) {
    (void)state;
    for (size_t i = 0; mkec_algorithm_at(i); i++) {
        const char *name = mkec_algorithm_at(i)->name;
        mkec_destroy(engine_of(name, "", (mkec_parameters){0, 1, 0.1, 0}));
        mkec_engine *engine = engine_of(name, "", (mkec_parameters){3, 1, 0.1, 0});
        assert_int_equal(mkec_delete(engine, 0, 1), MKEC_EDGE_ABSENT);
        assert_int_equal(mkec_insert(engine, 0, 1), MKEC_OK);
        assert_int_equal(mkec_insert(engine, 1, 2), MKEC_OK);
        uint32_t colored = mkec_colored_count(engine);
        assert_int_equal(mkec_insert(engine, 1, 0), MKEC_EDGE_PRESENT);
        assert_int_equal(mkec_insert(engine, 2, 1), MKEC_EDGE_PRESENT);
        assert_int_equal(mkec_delete(engine, 0, 2), MKEC_EDGE_ABSENT);
        assert_int_equal(mkec_insert(engine, 2, 2), MKEC_INVALID_ARGUMENT);
        assert_int_equal(mkec_delete(engine, 0, 3), MKEC_INVALID_ARGUMENT);
        assert_int_equal(mkec_color(engine, 0, 3), MKEC_UNCOLORED);
        assert_int_equal(mkec_partner(engine, 0, 1, &(uint32_t){0}), MKEC_INVALID_ARGUMENT);
        assert_int_equal(mkec_colored_count(engine), colored);
        mkec_destroy(engine);
    }
}

static void a_watched_batch_equals_single_updates(void **state) {
    (void)state;
    enum {
        COUNT = 1500
    };
    static mkec_update updates[COUNT + 1];
    model *graph = model_start((model_shape){60, 200, 0, true, false}, 1);
    for (size_t i = 0; i < COUNT; i++) {
        updates[i] = model_step(graph);
    }
    updates[COUNT] = (mkec_update){0, UINT32_MAX, true};
    for (size_t i = 0; mkec_algorithm_at(i); i++) {
        mkec_parameters parameters = {60, 4, 0.1, 7};
        mkec_engine *single = engine_of(mkec_algorithm_at(i)->name, "", parameters);
        mkec_engine *batch = engine_of(mkec_algorithm_at(i)->name, "", parameters);
        for (size_t update = 0; update < COUNT; update++) {
            assert_int_equal(feed(single, updates[update]), MKEC_OK);
        }
        size_t count;
        assert_int_equal(mkec_track_changes(batch, true), MKEC_OK);
        assert_int_equal(mkec_apply(batch, updates, COUNT + 1, &count), MKEC_INVALID_ARGUMENT);
        assert_int_equal(count, COUNT);
        const mkec_change *changes = mkec_changes(batch, &count);
        assert_int_equal(count, mkec_colored_count(single));
        for (size_t c = 0; c < count; c++) {
            assert_int_equal(changes[c].before, MKEC_UNCOLORED);
            assert_int_equal(changes[c].after, mkec_color(single, changes[c].u, changes[c].v));
        }
        assert_int_equal(counter_of(single, MKEC_COUNT_WORK), counter_of(batch, MKEC_COUNT_WORK));
        mkec_destroy(single);
        mkec_destroy(batch);
    }
}

static void assert_same_coloring(mkec_engine *one, mkec_engine *other, const model *graph) {
    assert_int_equal(mkec_colored_count(one), mkec_colored_count(other));
    for (uint32_t e = 0; e < graph->edge_count; e++) {
        mkec_edge edge = graph->edges[e];
        assert_int_equal(mkec_color(one, edge.u, edge.v), mkec_color(other, edge.u, edge.v));
    }
}

/* After each update, the step gives a live edge a new weight, with its ends exchanged. */
static void check_blind_steps(const mkec_algorithm *algorithm) {
    enum {
        UPDATES = 10
    };
    const mkec_parameters parameters = {40, 3, 0.1, 7};
    model *graph = model_start((model_shape){40, 120, 0, true, false}, 2);
    mkec_engine *single;
    mkec_engine *stepped;
    assert_int_equal(mkec_create(algorithm, "", &parameters, &single), MKEC_OK);
    assert_int_equal(mkec_create(algorithm, "", &parameters, &stepped), MKEC_OK);
    for (int step = 0; step < 60; step++) {
        mkec_demand demands[2 * UPDATES];
        size_t count = 0;
        for (uint64_t i = 0; i < UPDATES; i++) {
            mkec_update update = model_step(graph);
            assert_int_equal(feed(single, update), MKEC_OK);
            demands[count++] = (mkec_demand){update.u, update.v, update.insert ? 1 + i : 0};
            if (graph->edge_count > 0) {
                mkec_edge live = graph->edges[mkec_random_below(&graph->random, graph->edge_count)];
                demands[count++] = (mkec_demand){live.v, live.u, MKEC_MAX_WEIGHT - i};
            }
        }
        assert_int_equal(mkec_step(stepped, demands, count), MKEC_OK);
        assert_same_coloring(single, stepped, graph);
    }
    assert_int_equal(counter_of(single, MKEC_COUNT_WORK), counter_of(stepped, MKEC_COUNT_WORK));
    assert_false(mkec_colored_weight(stepped, &(uint64_t){0}));
    mkec_destroy(single);
    mkec_destroy(stepped);
}

static void a_blind_step_equals_its_inserts_and_deletes(void **state) {
    (void)state;
    for (size_t i = 0; mkec_algorithm_at(i); i++) {
        if (!mkec_uses_weights(mkec_algorithm_at(i))) {
            check_blind_steps(mkec_algorithm_at(i));
        }
    }
}

static void steps_mix_with_single_updates(void **state) {
    (void)state;
    mkec_engine *engine = engine_of("greedy", "", (mkec_parameters){4, 2, 0, 0});
    assert_int_equal(mkec_insert(engine, 0, 1), MKEC_OK);
    const mkec_demand first[] = {{1, 0, 5}, {2, 3, 5}, {0, 2, 0}};
    assert_int_equal(mkec_step(engine, first, 3), MKEC_OK);
    assert_int_equal(mkec_colored_count(engine), 2);
    assert_int_equal(mkec_delete(engine, 3, 2), MKEC_OK);
    assert_int_equal(mkec_apply(engine, &(mkec_update){0, 1, false}, 1, NULL), MKEC_OK);
    assert_int_equal(mkec_step(engine, NULL, 0), MKEC_OK);
    assert_int_equal(mkec_colored_count(engine), 0);
    assert_int_equal(mkec_step(engine, first, 3), MKEC_OK);
    assert_int_equal(mkec_colored_count(engine), 2);
    mkec_destroy(engine);
}

static void a_step_reports_net_changes_and_a_bad_one_none(void **state) {
    (void)state;
    mkec_engine *engine = engine_of("greedy", "", (mkec_parameters){4, 1, 0, 0});
    assert_int_equal(mkec_track_changes(engine, true), MKEC_OK);
    const mkec_demand demands[] = {{0, 1, 3}, {2, 1, 9}, {1, 0, 0}};
    assert_int_equal(mkec_step(engine, demands, 3), MKEC_OK);
    size_t count;
    const mkec_change *changes = mkec_changes(engine, &count);
    assert_int_equal(count, 1);
    assert_memory_equal(changes, (&(mkec_change){1, 2, MKEC_UNCOLORED, 0}), sizeof *changes);
    const mkec_demand bad[] = {{3, 3, 1}, {0, 4, 1}, {0, 3, MKEC_MAX_WEIGHT + 1}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_equal(mkec_step(engine, (const mkec_demand[]){{1, 2, 0}, bad[i]}, 2),
                         MKEC_INVALID_ARGUMENT);
        mkec_changes(engine, &count);
        assert_int_equal(count, 0);
        assert_int_equal(mkec_color(engine, 1, 2), 0);
    }
    mkec_destroy(engine);
}

/* What lies past the end of an old table is rubbish. */
static void a_version_1_table_is_read_no_further_than_it_reaches(void **state) {
    (void)state;
    mkec_algorithm old;
    memset(&old, 0x41, sizeof old);
    memcpy(&old, mkec_algorithm_named("match-o"), offsetof(mkec_algorithm, step));
    old.version = 1;
    assert_false(mkec_uses_weights(&old));
    assert_true(mkec_least_epsilon(&old) == 0);
    check_blind_steps(&old);
}

static void later_versions_and_half_a_weighted_table_are_refused(void **state) {
    (void)state;
    const mkec_parameters parameters = {4, 1, 0, 0};
    mkec_algorithm table = *mkec_algorithm_named("greedy");
    mkec_engine *engine;
    table.version = MKEC_ALGORITHM_VERSION + 1;
    assert_int_equal(mkec_create(&table, "", &parameters, &engine), MKEC_UNSUPPORTED);
    table.version = 2;
    memset(&table.step, 0x41, sizeof table.step);
    assert_int_equal(mkec_create(&table, "", &parameters, &engine), MKEC_INVALID_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_parameters_are_refused),
        cmocka_unit_test(bad_options_are_pointed_at),
        cmocka_unit_test(idle_updates_change_nothing),
        cmocka_unit_test(a_watched_batch_equals_single_updates),
        cmocka_unit_test(a_blind_step_equals_its_inserts_and_deletes),
        cmocka_unit_test(steps_mix_with_single_updates),
        cmocka_unit_test(a_step_reports_net_changes_and_a_bad_one_none),
        cmocka_unit_test(a_version_1_table_is_read_no_further_than_it_reaches),
        cmocka_unit_test(later_versions_and_half_a_weighted_table_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
