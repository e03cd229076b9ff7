/* The marks in the rows of `mkec run` that a quick real run cannot bring about: those of an open
 * optimum, of a busy machine and of a value that was not measured. */
#include "metrics/objectives.h"
#include "support/test.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

static void assert_row(const objective *goal, const run_row *run, const char *expected) {
    FILE *capture = tmpfile();
    assert_non_null(capture);
    int original = dup(STDOUT_FILENO);
    fflush(stdout);
    dup2(fileno(capture), STDOUT_FILENO);
    print_terminal_row(&goal->run_table, run);
    fflush(stdout);
    dup2(original, STDOUT_FILENO);
    close(original);
    rewind(capture);
    char line[200];
    assert_non_null(fgets(line, sizeof line, capture));
    fclose(capture);
    assert_string_equal(line, expected);
}

static void bounds_and_disturbed_times_are_marked(void **state) {
    (void)state;
    run_row run = {.algorithm = "a",
                   .algorithm_kind = ALGORITHM_BUILT_IN,
                   .k = 2,
                   .seed = 3,
                   .colored = 80,
                   .colored_weight = 7.5,
                   .opt_lower = 90,
                   .opt_upper = 100,
                   .ratio = 1.25,
                   .ratio_is_bound = true,
                   .mean_ratio = 1.12491, /* a bound is rounded outwards */
                   .exact_share = 0.5,
                   .worst_ratio_lower = 1.37599,
                   .worst_ratio_upper = 1.5001,
                   .served_share = 0.25,
                   .ns_per_update = 40,
                   .ns_per_step = 6000,
                   .disturbed = true,
                   .recourse_per_update = 0.5,
                   .recourse_per_step = 9,
                   .peak_bytes = 4096};
    assert_row(&EDGES_OBJECTIVE, &run,
               "a    2       -     3        80       90..100 <=1.2500 <=1.1250   1.375..1.501      "
               "40.0!      0.50          4\n");
    run.ratio_is_bound = false;
    run.worst_ratio_upper = run.recourse_per_update = NAN;
    assert_row(&WEIGHT_OBJECTIVE, &run,
               "a    2       -     3          7.5      25.0   1.2500 <=1.1250       >=1.3759      "
               "40.0!         -       6.0!          9.0\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(bounds_and_disturbed_times_are_marked)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
