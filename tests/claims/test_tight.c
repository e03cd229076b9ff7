/* The claims about the tight levels and the phases fail when these are broken on purpose. */
#include "expect_broken.h"

#include "claims/polynomial.h"
#include "matching/sparsifier.h"
#include "util/alloc.h"

static double (*broken_lambda)(double epsilon);

static double no_slack(double epsilon) {
    (void)epsilon;
    return 1;
}

/* By the proof, a fall then releases epsilon for each edge, and not twice that. */
static double less_slack(double epsilon) {
    return (1 + 2 * epsilon) * (1 + epsilon);
}

static mkec_status create_broken(uint32_t vertex_count, const uint32_t *capacities, double epsilon,
                                 uint64_t seed, mkec_fractional **matching) {
    mkec_status status = mkec_fractional_create(vertex_count, capacities, epsilon, seed, matching);
    require(status == MKEC_OK, "not created");
    mkec_levels_set_lambda(mkec_sparsifier_levels(&(*matching)->host), broken_lambda(epsilon));
    return status;
}

static claim_parts with_lambda(double (*lambda)(double)) {
    claim_parts parts = library_parts();
    broken_lambda = lambda;
    parts.create_tight = create_broken;
    return parts;
}

static void all_that_rests_on_the_levels_fails_with_lambda_1(void **state) {
    (void)state;
    claim_parts parts = with_lambda(no_slack);
    expect_broken(check_potential, &parts, NULL);
    expect_broken(check_dynamic_matchings, &parts, "b-matching/tight");
    for (algorithm_id id = 0; id < TESTED_COUNT; id++) {
        parts.algorithms[id] = TESTED_ALGORITHMS[id].tight ? parts.algorithms[id] : NULL;
    }
    expect_broken(check_ratios, &parts, NULL);
    expect_broken(check_update_times, &parts, NULL);
}

static void a_little_less_slack_fails_the_falls_alone(void **state) {
    (void)state;
    claim_parts parts = with_lambda(less_slack);
    expect_broken(check_potential, &parts, "b-matching/tight-potential-fall");
}

static void the_published_slack_fails_the_ratio(void **state) {
    (void)state;
    claim_parts parts = with_lambda(mkec_published_lambda);
    expect_broken(check_dynamic_matchings, &parts, "b-matching/tight b-matching/tight-load");
}

static mkec_status match_exactly(const mkec_graph *graph, const uint32_t *capacities,
                                 double epsilon, bool *matched, uint64_t *work) {
    (void)epsilon;
    return library_parts().match_in_phases(graph, capacities, 1e-9, matched, work);
}

static mkec_status match_nothing(const mkec_graph *graph, const uint32_t *capacities,
                                 double epsilon, bool *matched, uint64_t *work) {
    (void)graph, (void)capacities, (void)epsilon, (void)matched;
    *work += 1;
    return MKEC_OK;
}

static void the_work_of_phases_fails_if_they_never_stop_or_never_start(void **state) {
    (void)state;
    claim_parts parts = library_parts();
    parts.match_in_phases = match_exactly;
    expect_broken(check_phase_work, &parts, "time/tight-phases/per-edge time/tight-phases/length");
    parts.match_in_phases = match_nothing;
    expect_broken(check_phase_work, &parts, NULL);
}

/* q * beta - (q + 1) is 0, at any power. The term beside it is far below a double's precision. */
static void polynomials_have_exact_signs(void **state) {
    (void)state;
    const int32_t qs[] = {3, 32, MOST_Q};
    for (size_t i = 0; i < COUNT_OF(qs); i++) {
        const polynomial_base base = polynomial_base_of((uint32_t)qs[i], MOST_EXPONENT);
        for (int32_t rest = -1; rest <= 1; rest++) {
            polynomial sum = {0};
            for (int exponent = 0; exponent < MOST_EXPONENT; exponent += 2) {
                polynomial_add(&sum, 8000000 * qs[i], exponent + 1);
                polynomial_add(&sum, -8000000 * (qs[i] + 1), exponent);
            }
            polynomial_add(&sum, rest, -MOST_EXPONENT);
            double value = polynomial_value(&sum, &base);
            assert_int_equal((value > 0) - (value < 0), rest);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_that_rests_on_the_levels_fails_with_lambda_1),
        cmocka_unit_test(a_little_less_slack_fails_the_falls_alone),
        cmocka_unit_test(the_published_slack_fails_the_ratio),
        cmocka_unit_test(the_work_of_phases_fails_if_they_never_stop_or_never_start),
        cmocka_unit_test(polynomials_have_exact_signs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
