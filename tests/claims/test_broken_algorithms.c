/* The claims about ratios and update times fail when an algorithm is broken on purpose. */
#include "expect_broken.h"

#include <math.h>

static const mkec_algorithm *sound;
static mkec_algorithm broken;
static mkec_parameters last_parameters;
static double inserts;

/* Only `broken` is tested, in the place of this algorithm. It starts as a copy of `name`. */
static claim_parts alone(algorithm_id id, const char *name) {
    claim_parts parts = library_parts();
    sound = name ? mkec_algorithm_named(name) : parts.algorithms[id];
    memset(parts.algorithms, 0, sizeof parts.algorithms);
    require(sound, "no such algorithm");
    broken = *sound;
    parts.algorithms[id] = &broken;
    return parts;
}

static int32_t color_few(const void *state, uint32_t u, uint32_t v) {
    return (u + v) % 16 == 0 ? sound->color(state, u, v) : MKEC_UNCOLORED;
}

static bool match_few(const void *state, uint32_t u, uint32_t v) {
    return (u + v) % 4 == 0 && sound->in_matching(state, u, v);
}

static int32_t color_nearly_all(const void *state, uint32_t u, uint32_t v) {
    return u + v == 150 || u + v == 50 ? MKEC_UNCOLORED : sound->color(state, u, v);
}

static int32_t color_all_alike(const void *state, uint32_t u, uint32_t v) {
    return sound->color(state, u, v) == MKEC_UNCOLORED ? MKEC_UNCOLORED : 0;
}

/* Costs Greedy a fifteenth of its colours on its worst case, and leaves small k alone. */
static int32_t color_without_the_fifteenth(const void *state, uint32_t u, uint32_t v) {
    int32_t color = sound->color(state, u, v);
    return color == 14 ? MKEC_UNCOLORED : color;
}

static void each_ratio_fails_if_few_edges_are_colored(void **state) {
    (void)state;
    for (algorithm_id id = TESTED_MATCH_O; id <= TESTED_MATCH_A_BIPARTITE_TIGHT; id++) {
        claim_parts parts = alone(id, NULL);
        broken.color = color_few;
        broken.in_matching = match_few;
        expect_broken(check_ratios, &parts, NULL);
    }
}

static void greedy_fails_if_improper_a_little_worse_or_not_first_fit(void **state) {
    (void)state;
    claim_parts parts = alone(TESTED_GREEDY, NULL);
    broken.color = color_all_alike;
    expect_broken(check_ratios, &parts, NULL);
    broken.color = color_without_the_fifteenth;
    expect_broken(check_ratios, &parts, "ratio/greedy");
    parts = alone(TESTED_GREEDY, "recompute");
    expect_broken(check_ratios, &parts, "ratio/greedy-is-tight");
}

static mkec_status create_lazy(const mkec_parameters *parameters, const uint32_t *options,
                               void **state) {
    mkec_parameters lazy = *parameters;
    lazy.epsilon = 1.0 / 3;
    return sound->create(&lazy, options, state);
}

static void amortization_fails_if_rebuilds_come_late(void **state) {
    (void)state;
    claim_parts parts = alone(TESTED_MATCH_O, NULL);
    broken.create = create_lazy;
    expect_broken(check_amortization, &parts, NULL);
}

static void match_a_fails_by_its_factors_where_their_product_holds(void **state) {
    (void)state;
    claim_parts parts = alone(TESTED_MATCH_A_BIPARTITE, NULL);
    broken.create = create_lazy;
    expect_broken(check_ratios, &parts,
                  "ratio/match-a-bipartite/static-matching ratio/match-a-bipartite/unsampled");
    parts = alone(TESTED_MATCH_A_BIPARTITE, NULL);
    broken.color = color_nearly_all;
    expect_broken(check_ratios, &parts,
                  "ratio/match-a-bipartite/discarding ratio/match-a-bipartite/unsampled");
}

static mkec_status create_wasteful(const mkec_parameters *parameters, const uint32_t *options,
                                   void **state) {
    last_parameters = *parameters;
    inserts = 0;
    return sound->create(parameters, options, state);
}

static mkec_status insert_wasteful(void *state, uint32_t u, uint32_t v) {
    inserts++;
    return sound->insert(state, u, v);
}

/* As if each step also went through all edges ever seen, k^2 colour pairs and epsilon^-5 more. */
static bool count_wasteful(const void *state, mkec_counter counter, uint64_t *value) {
    bool kept = sound->count(state, counter, value);
    *value = (uint64_t)((double)*value * inserts * pow(last_parameters.k, 2) *
                        pow(10 * last_parameters.epsilon, -5));
    return kept;
}

static void each_slope_fails_if_work_grows_too_fast(void **state) {
    (void)state;
    claim_parts parts = alone(TESTED_MATCH_A, NULL);
    broken.create = create_wasteful;
    broken.insert = insert_wasteful;
    broken.count = count_wasteful;
    expect_broken(check_update_times, &parts, NULL);
}

static void scanning_the_hub_is_told_from_not_scanning_it(void **state) {
    (void)state;
    claim_parts parts = alone(TESTED_GREEDY_ORIENTED, "greedy");
    expect_broken(check_update_times, &parts, "time/greedy-oriented/hub");
    parts = alone(TESTED_GREEDY, "greedy-random");
    expect_broken(check_update_times, &parts, "time/greedy/hub-is-tight");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_ratio_fails_if_few_edges_are_colored),
        cmocka_unit_test(greedy_fails_if_improper_a_little_worse_or_not_first_fit),
        cmocka_unit_test(amortization_fails_if_rebuilds_come_late),
        cmocka_unit_test(match_a_fails_by_its_factors_where_their_product_holds),
        cmocka_unit_test(each_slope_fails_if_work_grows_too_fast),
        cmocka_unit_test(scanning_the_hub_is_told_from_not_scanning_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
