/* Ratios against a given baseline, which can be made to stay open or to be wrong. */
#include "support/test.h"

#include "measure/measure.h"

#include <mkec/mkec.h>
#include <string.h>

/* Greedy with one colour takes the middle of this path and keeps it. */
static mkec_update path[] = {{1, 2, true}, {0, 1, true}, {2, 3, true}};

static bool compare_with(const double *lower, const double *upper, run_row *run, failure *why) {
    optimum_row optima[3];
    for (size_t i = 0; i < 3; i++) {
        optima[i] = (optimum_row){.opt_lower = lower[i], .opt_upper = upper[i]};
    }
    stream updates = {
        .updates = path, .update_count = 3, .step_count = 3, .vertex_count = 4, .peak_edges = 3};
    measurement task = {
        .tested = {mkec_algorithm_named("greedy"), NULL, {.k = 1}, NULL},
        .updates = &updates,
        .baseline = &(baseline_row){.optima = optima, .optimum_count = 3},
    };
    return measure_run(&task, run, why);
}

static void an_open_interval_gives_a_marked_bound(void **state) {
    (void)state;
    results all = {0};
    run_row *run = results_add_run(&all);
    failure why;
    assert_true(compare_with((double[]){1, 1, 2}, (double[]){1, 2, 3}, run, &why));
    assert_true(run->ratio_is_bound && run->opt_lower == 2 && run->opt_upper == 3);
    assert_true(run->ratio == 3 && run->worst_ratio == 3 && run->mean_ratio == 2);
    assert_true(run->exact_share == 1.0 / 3);
    results_free(&all);
}

static void a_colouring_above_the_bound_fails_the_run(void **state) {
    (void)state;
    results all = {0};
    failure why;
    const double optima[] = {1, 0, 2};
    assert_false(compare_with(optima, optima, results_add_run(&all), &why));
    assert_non_null(strstr(why.message, "the baseline is wrong after update 2"));
    results_free(&all);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_open_interval_gives_a_marked_bound),
        cmocka_unit_test(a_colouring_above_the_bound_fails_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
