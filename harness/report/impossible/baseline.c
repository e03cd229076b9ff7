/* The rules within a baseline, and between it and a run that was compared with it. */
#include "metrics/objectives.h"
#include "report/impossible/rules.h"

#include <math.h>

/* The optimum rises by no more than the edges gain, and falls by no more than they lose. A port
 * that goes down or up moves it without either. */
static void inspect_optimum(inspection *found, const optimum_row *at, optimum_row before,
                            bool has_ports) {
    turn_to_row(found, "optima", at->update);
    expect_at_least(found, STORED(at, opt_lower), CONSTANT(0));
    expect_at_most(found, STORED(at, opt_lower), STORED(at, opt_upper));
    expect_at_most(found, STORED(at, opt_upper), STORED(at, fractional_bound));
    expect_at_least(found, STORED(at, opt_upper), STORED(at, certified_lower));
    expect_at_most(found, STORED(at, opt_lower), STORED(at, certified_upper));
    if (has_ports) {
        return;
    }
    expect_at_most(found, STORED(at, opt_lower),
                   NAMED("the opt_upper before, plus gained", before.opt_upper + at->gained));
    expect_at_least(found, NAMED("opt_upper plus lost", at->opt_upper + at->lost),
                    NAMED("the opt_lower before", before.opt_lower));
}

static void inspect_copy(inspection *found, const checkpoint *at, const optimum_row *optimum) {
    const char *place = "in the baseline";
    turn_to_row(found, "checkpoints", at->update);
    if (has_true_weights(found->run)) {
        expect_equal(found, STORED(at, update), NAMED("the next compared moment", optimum->update));
    }
    expect_equal(found, STORED(at, opt_lower), NAMED(place, optimum->opt_lower));
    expect_equal(found, STORED(at, opt_upper), NAMED(place, optimum->opt_upper));
    expect_equal(found, STORED(at, fractional_bound), NAMED(place, optimum->fractional_bound));
}

/* Whether the run's checkpoint with this index lies no later than the i-th compared moment. A
 * fabric has idle steps, so its updates name no moment. Its moments are its checkpoints, or all
 * steps. */
static bool is_reached(const run_row *run, size_t index, const baseline_row *baseline, size_t i) {
    const checkpoint *at = &run->checkpoints[index];
    if (!is_under_rules(run)) {
        return at->update <= baseline->optima[i].update;
    }
    return run->checkpoint_count == baseline->optimum_count ? index <= i
                                                            : at->step <= (double)i + 1;
}

void inspect_baseline(inspection *found, const baseline_row *baseline) {
    const run_row *run = found->run;
    double proven = 0, certified = 0, with_demand = 0;
    size_t next = 0;
    bool has_ports = run_rule_text(run, SOURCE_PORTS) != NULL;
    for (size_t i = 0; i < baseline->optimum_count; i++) {
        const optimum_row *optimum = &baseline->optima[i];
        for (; next < run->checkpoint_count && is_reached(run, next, baseline, i); next++) {
            inspect_copy(found, &run->checkpoints[next], optimum);
        }
        inspect_optimum(found, optimum, i > 0 ? optimum[-1] : (optimum_row){0}, has_ports);
        proven += optimum->opt_lower == optimum->opt_upper;
        certified += optimum->certified_lower == optimum->certified_upper;
        with_demand += optimum->opt_upper > 0;
    }
    turn_to_run(found);
    expect_equal(found, STORED(run, exact_share), NAMED("in the baseline", proven / run->compared));
    expect_at_most(found, STORED(run, certified_share),
                   NAMED("the share whose certified bounds meet", certified / run->compared));
    /* A mean of ratios is at least the inverse of the mean of their inverses, and the other moments
     * have the ratio 1. The two are close, so this holds the mean ratio of a small stream, which
     * its checkpoints bound only loosely. */
    double least = (with_demand / run->mean_quality + run->compared - with_demand) / run->compared;
    expect_at_least(found, STORED(run, mean_ratio),
                    NAMED("the least that mean_quality allows", least));
}
