/* What `mkec exact` makes of a proof whose bounds are not those of the solve. The solve is set by
 * hand, since the real one leaves the proof nothing to improve on a small graph. */
#include "commands/exact_solution.h"
#include "support/test.h"
#include "util/alloc.h"

#include <math.h>
#include <string.h>

/* Two colours cover two edges of a triangle. */
static mkec_update TRIANGLE[] = {{.u = 0, .v = 1, .insert = true},
                                 {.u = 1, .v = 2, .insert = true},
                                 {.u = 0, .v = 2, .insert = true}};
static const stream UPDATES = {
    .updates = TRIANGLE, .update_count = 3, .step_count = 3, .vertex_count = 3, .peak_edges = 3};

static bool certify_after_poor_solve(exact_solution *solution, uint64_t upper, failure *why) {
    *solution = exact_solution_create(&UPDATES, 2);
    for (uint32_t e = 0; e < solution->best.edge_count; e++) {
        solution->best.colors[e] = MKEC_UNCOLORED;
    }
    solution->found.upper = upper;
    AUTO(text_list_free) text_list names = {0};
    text_list_add_split(&names, "a,b,c", ',');
    return exact_solution_certify(solution, &names, NAN, why);
}

static void better_bounds_and_their_colouring_are_kept(void **unused) {
    (void)unused;
    exact_solution solution;
    failure why;
    assert_true(certify_after_poor_solve(&solution, 3, &why));
    assert_int_equal(solution.found.lower, 2);
    assert_int_equal(solution.found.upper, 2);
    assert_int_equal(solution.colored, 2);
    exact_solution_free(&solution);
}

static void a_colouring_above_the_solvers_bound_is_a_failure(void **unused) {
    (void)unused;
    exact_solution solution;
    failure why;
    assert_false(certify_after_poor_solve(&solution, 1, &why));
    assert_non_null(strstr(why.message, "exceeds its upper bound"));
    exact_solution_free(&solution);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(better_bounds_and_their_colouring_are_kept),
        cmocka_unit_test(a_colouring_above_the_solvers_bound_is_a_failure)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
