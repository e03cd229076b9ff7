/* Counted work is one unit for an update, and one for each edge or colour that is examined or
 * changed. The expected figures are worked out from that rule. */
#include "library/model.h"

static uint64_t work_of(mkec_engine *engine, mkec_update update) {
    uint64_t before = counter_of(engine, MKEC_COUNT_WORK);
    assert_int_equal(feed(engine, update), MKEC_OK);
    return counter_of(engine, MKEC_COUNT_WORK) - before;
}

static void first_fit_counts_the_colors_that_it_tries(void **state) {
    (void)state;
    const char *const names[] = {"greedy", "greedy-oriented", "greedy-random", "kec", "augment"};
    const uint32_t ks[] = {1, 8, 64, 200};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        for (size_t j = 0; j < sizeof ks / sizeof *ks; j++) {
            const uint32_t k = ks[j];
            mkec_engine *engine = engine_of(names[i], "", (mkec_parameters){k + 2, k, 0, 0});
            for (uint32_t leaf = 1; leaf <= k; leaf++) {
                assert_int_equal(work_of(engine, (mkec_update){0, leaf, true}), 1 + leaf);
            }
            assert_true(work_of(engine, (mkec_update){0, k + 1, true}) >= 1 + k);
            mkec_destroy(engine);
        }
    }
}

static void greedy_counts_the_edges_that_it_offers_a_color_to(void **state) {
    (void)state;
    mkec_engine *engine = engine_of("greedy", "", (mkec_parameters){30, 1, 0, 0});
    work_of(engine, (mkec_update){0, 29, true});
    for (uint32_t leaf = 1; leaf <= 10; leaf++) {
        work_of(engine, (mkec_update){leaf, 10 + leaf, true});
        assert_int_equal(work_of(engine, (mkec_update){0, leaf, true}), 2);
    }
    assert_int_equal(work_of(engine, (mkec_update){0, 29, false}), 1 + 10);
    mkec_destroy(engine);
}

/* Vertex 0 has only the last colour free, and vertex 1 uses only that one. The fan at 0 then takes
 * in all its edges, and the search for the i-th tries i colours. */
static void kec_counts_the_searches_that_build_its_fan(void **state) {
    (void)state;
    enum {
        K = 40
    };
    mkec_engine *engine = engine_of("kec", "", (mkec_parameters){2 * K + 2, K, 0, 0});
    for (uint32_t leaf = 0; leaf < K - 1; leaf++) {
        work_of(engine, (mkec_update){0, 3 + leaf, true});
        work_of(engine, (mkec_update){2, 2 + K + leaf, true});
    }
    work_of(engine, (mkec_update){1, 2, true});
    assert_true(work_of(engine, (mkec_update){0, 1, true}) >= K * (K - 1) / 2);
    assert_int_not_equal(mkec_color(engine, 0, 1), MKEC_UNCOLORED);
    mkec_destroy(engine);
}

/* Between rebuilds, repair adds one first-fit search to an insertion. */
static void repair_counts_the_colors_that_it_tries(void **state) {
    (void)state;
    const mkec_parameters parameters = {101, 100, 1.0 / 3, 1};
    mkec_engine *plain = engine_of("match-o", "", parameters);
    mkec_engine *repaired = engine_of("match-o", "repair=on", parameters);
    uint32_t quiet_updates = 0;
    for (uint32_t leaf = 1; leaf <= 100; leaf++) {
        uint64_t rebuilds = counter_of(repaired, MKEC_COUNT_REBUILDS);
        uint64_t without = work_of(plain, (mkec_update){0, leaf, true});
        uint64_t with = work_of(repaired, (mkec_update){0, leaf, true});
        if (counter_of(repaired, MKEC_COUNT_REBUILDS) == rebuilds) {
            assert_int_equal(with - without, mkec_color(repaired, 0, leaf) + 1);
            quiet_updates++;
        }
    }
    assert_true(quiet_updates > 50);
    mkec_destroy(plain);
    mkec_destroy(repaired);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_fit_counts_the_colors_that_it_tries),
        cmocka_unit_test(greedy_counts_the_edges_that_it_offers_a_color_to),
        cmocka_unit_test(kec_counts_the_searches_that_build_its_fan),
        cmocka_unit_test(repair_counts_the_colors_that_it_tries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
