#include "results/migration.h"

#include "util/text.h"

#include <math.h>

/* Format 1 verified the colouring after every update of such streams, and else at checkpoints. */
static bool was_small(const run_row *run) {
    return run->peak_edges <= 500 && run->updates * run->peak_edges <= 1e7;
}

/* In format 1 every weight is 1, and every update is a step. */
static void migrate_run(run_row *run) {
    text_set(&run->objective, OBJECTIVE_EDGES);
    run->steps = run->updates;
    run->total_weight = run->edges;
    if (!run_is_ok(run)) {
        return;
    }
    text_set(&run->verification, was_small(run) ? VERIFIED_EVERY_STEP : VERIFIED_CHECKPOINTS);
    run->colored_weight = run->colored;
    run->ns_per_step = run->ns_per_update;
    run->step_p50_ns = run->latency_p50_ns;
    run->step_p99_ns = run->latency_p99_ns;
    run->step_max_ns = run->latency_max_ns;
    run->recourse_per_step = run->recourse_per_update;
    run->worst_ratio_lower = run->exact_share >= 1 ? run->worst_ratio : NAN;
    run->worst_ratio_upper = run->compared >= run->updates ? run->worst_ratio : NAN;
    for (size_t i = 0; i < run->checkpoint_count; i++) {
        checkpoint *point = &run->checkpoints[i];
        point->step = point->update;
        point->total_weight = point->edges;
        point->colored_weight = point->colored;
        run->worst_ratio_lower =
            fmax(run->worst_ratio_lower, ratio_of(point->opt_lower, point->colored));
    }
    run->exceeds_proven_ratio = run_exceeds_proven_ratio(run);
}

/* A run that was stored without these sums has them only if every step is a checkpoint. */
static void add_served_totals(run_row *run) {
    if (!isnan(run->demand_total) || !run_is_ok(run) ||
        (double)run->checkpoint_count != run->steps) {
        return;
    }
    run->served_total = run->demand_total = 0;
    for (size_t i = 0; i < run->checkpoint_count; i++) {
        run->served_total += run->checkpoints[i].colored_weight;
        run->demand_total += run->checkpoints[i].total_weight;
    }
    run->served_share = run->served_total / run->demand_total;
}

void results_migrate(results *all, uint32_t version) {
    for (size_t i = 0; i < all->run_count; i++) {
        if (version < 2) {
            migrate_run(&all->runs[i]);
        }
        add_served_totals(&all->runs[i]);
    }
}
