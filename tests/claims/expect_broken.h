#ifndef MKEC_TESTS_CLAIMS_EXPECT_BROKEN_H
#define MKEC_TESTS_CLAIMS_EXPECT_BROKEN_H

#include "support/test.h"

#include "claims/claims.h"

#include <string.h>

/* Runs the experiment, and requires that the claims in `broken`, separated by spaces, fail and
 * that all others hold. NULL stands for all claims. */
static inline void expect_broken(experiment *run, const claim_parts *parts, const char *broken) {
    text_list names = {0};
    if (broken && *broken) {
        text_list_add_split(&names, broken, ' ');
    }
    claim_table table = {0};
    run(parts, &table);
    for (size_t i = 0; i < table.count; i++) {
        const claim *row = table.rows[i];
        require(claim_holds(row) == (broken && !text_list_contains(&names, row->name)),
                "%s: measured %g against %g at %s", row->name, row->measured.value, row->bound,
                row->case_text);
    }
    assert_true(table.count > 0);
    assert_int_equal(claim_table_failures(&table), broken ? names.count : table.count);
    claim_table_free(&table);
    text_list_free(&names);
}

#endif
