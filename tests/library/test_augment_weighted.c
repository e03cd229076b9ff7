/* How much augment-weighted carries, and how it spends a budget. Its invariant and the cap itself
 * are checked with those of the other algorithms, in test_weighted.c. */
#include "library/demand_model.h"

static const char NAME[] = "augment-weighted";

/* Over many small streams, as a share of the optimum by exhaustive search. */
static double share_carried(const char *name, const char *options) {
    double sum = 0;
    uint32_t count = 0;
    for (uint32_t round = 0; round < 60; round++) {
        const demand_shape shape = {6 + round % 3, 9, 1 + round % 2, 0, WEIGHTS_EVEN};
        demand_model *run = demands_start(name, options, shape, round);
        demands_step(run, 12);
        for (uint32_t step = 0; step < 10; step++, count++) {
            demands_step(run, 2);
            sum += (double)(run->colored_weight + 1) / (double)(demands_optimum(run) + 1);
        }
        mkec_destroy(run->engine);
    }
    return sum / count;
}

static void it_loses_far_less_of_the_optimum_than_batch_apx(void **state) {
    (void)state;
    const double rival_loss = 1 - share_carried("batch-apx", "");
    assert_true(1 - share_carried(NAME, "") < rival_loss / 3);
    assert_true(1 - share_carried(NAME, "recourse=low") < rival_loss * 2 / 3);
}

typedef struct {
    double weight, changes; /* summed over the steps after the first */
} totals;

static totals run_stream(const char *name, const char *options, demand_shape shape) {
    demand_model *run = demands_start(name, options, shape, 7);
    totals sum = {0, 0};
    demands_step(run, 2 * shape.target_edges);
    for (uint32_t step = 0; step < 40; step++) {
        demands_step(run, shape.target_edges / 20);
        sum.weight += (double)run->colored_weight;
        sum.changes += run->paid_changes;
    }
    mkec_destroy(run->engine);
    return sum;
}

static void effort_buys_weight_and_low_recourse_saves_changes(void **state) {
    (void)state;
    const demand_shape shape = {150, 1500, 4, 0, WEIGHTS_EVEN};
    const totals usual = run_stream(NAME, "", shape);
    assert_true(run_stream(NAME, "effort=0", shape).weight < usual.weight);
    assert_true(run_stream(NAME, "effort=64", shape).weight > usual.weight);
    assert_true(run_stream(NAME, "recourse=low", shape).changes < usual.changes / 2);
}

static void with_weights_of_1_it_is_about_as_good_as_augment(void **state) {
    (void)state;
    for (uint32_t k = 1; k <= 8; k *= 2) {
        const demand_shape shape = {150, 110 * k, k, 0, WEIGHTS_UNIT};
        assert_true(run_stream(NAME, "", shape).weight >
                    0.99 * run_stream("augment", "", shape).weight);
    }
}

static void a_budget_goes_to_the_greatest_gains_first(void **state) {
    (void)state;
    demand_model *run = demands_start(NAME, "budget=2", (demand_shape){10, 0, 1, 0, 0}, 1);
    const mkec_demand apart[] = {{0, 1, 1}, {2, 3, 1000}, {4, 5, 10}, {6, 7, 10000}, {8, 9, 100}};
    demands_apply(run, apart, 5);
    assert_int_equal(run->colored_weight, 11000);
    demands_apply(run, NULL, 0);
    assert_int_equal(run->colored_weight, 11110);
    demands_apply(run, NULL, 0);
    assert_int_equal(run->colored_weight, 11111);
    mkec_destroy(run->engine);
}

static void an_exchange_of_more_changes_than_the_budget_takes_several_steps(void **state) {
    (void)state;
    demand_model *run = demands_start(NAME, "budget=1", (demand_shape){4, 0, 1, 0, 0}, 1);
    demands_apply(run, &(mkec_demand){0, 1, 4}, 1);
    demands_apply(run, &(mkec_demand){2, 3, 4}, 1);
    demands_apply(run, &(mkec_demand){1, 2, 9}, 1);
    demands_apply(run, NULL, 0);
    demands_apply(run, NULL, 0);
    assert_int_equal(run->colored_weight, 9);
    mkec_destroy(run->engine);
}

/* Long enough under a budget of 1 that the queue is rebuilt. */
static uint64_t carried_at_rest(const char *options, weight_kind weights) {
    demand_model *run = demands_start(NAME, options, (demand_shape){40, 200, 3, 0, weights}, 3);
    for (uint32_t step = 0; step < 30; step++) {
        demands_step(run, 150);
    }
    uint32_t steps = 0;
    do {
        demands_apply(run, NULL, 0);
        expect_of(run, ++steps < 2000);
    } while (run->paid_changes > 0);
    mkec_destroy(run->engine);
    return run->colored_weight;
}

static void quiet_steps_take_up_what_a_budget_has_left(void **state) {
    (void)state;
    for (weight_kind weights = 0; weights < WEIGHT_KINDS; weights++) {
        const double unlimited = (double)carried_at_rest("", weights);
        assert_true((double)carried_at_rest("budget=1", weights) > 0.9 * unlimited);
        assert_true((double)carried_at_rest("budget=5", weights) > 0.9 * unlimited);
    }
}

static void an_edge_too_light_to_pay_is_coloured_once_the_heavy_ones_have_gone(void **state) {
    (void)state;
    demand_model *run = demands_start(NAME, "recourse=low", (demand_shape){4, 0, 1, 0, 0}, 1);
    demands_apply(run, &(mkec_demand){0, 1, 1000000}, 1);
    demands_apply(run, &(mkec_demand){2, 3, 5}, 1);
    assert_int_equal(run->colored_weight, 1000000);
    demands_apply(run, &(mkec_demand){0, 1, 0}, 1);
    assert_int_equal(run->colored_weight, 5);
    mkec_destroy(run->engine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_loses_far_less_of_the_optimum_than_batch_apx),
        cmocka_unit_test(effort_buys_weight_and_low_recourse_saves_changes),
        cmocka_unit_test(with_weights_of_1_it_is_about_as_good_as_augment),
        cmocka_unit_test(a_budget_goes_to_the_greatest_gains_first),
        cmocka_unit_test(an_exchange_of_more_changes_than_the_budget_takes_several_steps),
        cmocka_unit_test(quiet_steps_take_up_what_a_budget_has_left),
        cmocka_unit_test(an_edge_too_light_to_pay_is_coloured_once_the_heavy_ones_have_gone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
