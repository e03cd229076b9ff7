/* Which waits count as a disturbance. */
#include "measure/stopwatch.h"
#include "support/test.h"

static void only_a_wait_that_the_code_did_not_choose_disturbs(void **state) {
    (void)state;
    const struct {
        const char *name;
        stopwatch spent;
        bool may_block, is_disturbed;
    } cases[] = {
        {"calm", {1000000, 1000300, 0, 0, false}, true, false},
        {"briefly preempted", {1000000, 960000, 3, 0, false}, true, false},
        {"preempted", {1000000, 940000, 1, 0, false}, true, true},
        {"by a hypervisor", {1000000, 500000, 0, 0, false}, true, true},
        {"a plugin that sleeps", {1000000, 10000, 0, 1, false}, true, false},
        {"a suspended built-in algorithm", {1000000, 10000, 0, 1, false}, false, true},
        {"between two ticks", {1000000, 0, 0, 0, true}, false, false},
        {"for many ticks", {100000000, 50000000, 0, 0, true}, false, true},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        require(stopwatch_was_disturbed(&cases[i].spent, cases[i].may_block) ==
                    cases[i].is_disturbed,
                "%s", cases[i].name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_wait_that_the_code_did_not_choose_disturbs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
