/* A solver that runs out of memory gives a status, and can be used again. */
#include <mkec/exact.h>

#include "exact/lp/branch_and_cut.h"
#include "exact/sat/sat.h"
#include "problems.h"
#include "scarce_new.h"
#include "support/test.h"

#include <glpk.h>

static void glpk_runs_out(void **unused) {
    (void)unused;
    mkec_random random = mkec_random_seeded(1);
    instance in = {0};
    make_uniform(&in, 12000, 16, &random);
    mkec_search search = {.k = 32};
    mkec_problem problem = start_problem(&search, &in.graph, NULL);
    uint32_t failures = 0;
    for (int megabytes = 1; megabytes < 100 && mkec_is_open(&problem); megabytes++) {
        mkec_search_start(&search, 0);
        glp_mem_limit(megabytes);
        mkec_branch_and_cut(&search, &problem);
        assert_int_equal(search.status, mkec_is_open(&problem) ? MKEC_OUT_OF_MEMORY : MKEC_OK);
        failures += search.status != MKEC_OK;
    }
    assert_true(failures > 0);
    assert_int_equal(checked_weight(&in.graph, NULL, 32, problem.colors), mkec_upper(&problem));
    glp_free_env();
    mkec_workspace_free(&search.workspace);
    instance_free(&in);
}

/* Memory ends while the solver is made, while it is filled, in its search and in its answer. */
static void cadical_runs_out(void **unused) {
    (void)unused;
    instance in = {0};
    make_flower_snark(&in, 42, 3, NULL);
    for (uint32_t missing = 1; missing <= 2; missing++) {
        mkec_search search = {.k = 3};
        mkec_problem problem = start_problem(&search, &in.graph, NULL);
        mkec_verdict verdict = MKEC_UNDECIDED;
        uint32_t failures = 0;
        for (uint64_t count = 0; verdict == MKEC_UNDECIDED; count += 1 + count / test_rounds(8)) {
            grant_allocations(count);
            mkec_search_start(&search, 0);
            verdict = mkec_sat_reach(&search, &problem, in.graph.edge_count - missing);
            assert_int_equal(search.status,
                             verdict == MKEC_UNDECIDED ? MKEC_OUT_OF_MEMORY : MKEC_OK);
            assert_int_equal(checked_weight(&in.graph, NULL, 3, problem.colors),
                             mkec_lower(&problem));
            failures += search.status != MKEC_OK;
        }
        assert_int_equal(verdict, missing == 1 ? MKEC_UNCOLORABLE : MKEC_COLORABLE);
        assert_true(failures > 30);
        mkec_workspace_free(&search.workspace);
    }
    grant_allocations(UINT64_MAX);
    instance_free(&in);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(glpk_runs_out),
                                       cmocka_unit_test(cadical_runs_out)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
