/* What limits the figures of a report. */
#include "report/summary/findings.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void add_provenance_cautions(text_list *cautions, const results *all) {
    bool mixes_machines = false;
    bool mixes_code = false;
    uint64_t jobs = 1;
    for (size_t i = 0; i < all->provenance_count; i++) {
        const provenance_row *origin = &all->provenance[i];
        mixes_machines = mixes_machines || strcmp(origin->cpu, all->provenance[0].cpu) != 0;
        mixes_code = mixes_code || strcmp(origin->code_hash, all->provenance[0].code_hash) != 0;
        jobs = origin->jobs > jobs ? origin->jobs : jobs;
    }
    if (mixes_machines) {
        text_list_add(cautions, "The runs come from different processors: times may not compare.");
    }
    if (mixes_code) {
        text_list_add(cautions, "The runs come from different builds of mkec.");
    }
    if (jobs > 1) {
        add_sentence(cautions,
                     text_format("Up to %" PRIu64 " runs shared the machine, which can raise "
                                 "their times.",
                                 jobs));
    }
}

static void add_run_cautions(text_list *cautions, const run_grid *grid) {
    size_t failed = 0;
    size_t warned = 0;
    size_t uneven = 0;
    const run_row *example = NULL;
    for (const grid_case *item = grid->cases; item < grid->cases + grid->case_count; item++) {
        double fewest = INFINITY;
        double most = 0;
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            const run_row *run = finished_run(item, variant);
            failed += failed_run(item, variant) != NULL;
            if (run && *run->reason && warned++ == 0) {
                example = run;
            }
            if (run && run->compared > 0 && !run_is_adaptive(run)) {
                fewest = fmin(fewest, run->compared);
                most = fmax(most, run->compared);
            }
        }
        uneven += fewest < most;
    }
    if (failed > 0) {
        add_sentence(cautions, text_format("%zu of %zu runs failed or ran out of time.", failed,
                                           grid->source->run_count - grid->superseded));
    }
    if (example) {
        add_sentence(cautions,
                     text_format("Runs with a warning: %zu. The first is %s on %s: %s", warned,
                                 example->algorithm, example->workload, example->reason));
    }
    if (uneven > 0) {
        add_sentence(cautions,
                     text_format("Cases whose runs have different checkpoints, so that their "
                                 "ratios may not compare: %zu.",
                                 uneven));
    }
}

text_list list_cautions(const run_grid *grid) {
    text_list cautions = {0};
    add_run_cautions(&cautions, grid);
    if (grid->source->skipped_count > 0) {
        add_sentence(&cautions, text_format("Workloads skipped for lack of their data: %zu.",
                                            grid->source->skipped_count));
    }
    if (grid->superseded > 0) {
        add_sentence(&cautions,
                     text_format("Runs that stand in several files: %zu. The last file's are "
                                 "used; 'mkec compare' shows how they differ.",
                                 grid->superseded));
    }
    for (size_t i = 0; i < grid->split_workloads.count; i++) {
        add_sentence(&cautions,
                     text_format("Different streams are named %s. They are kept apart by their "
                                 "content.",
                                 grid->split_workloads.items[i]));
    }
    add_provenance_cautions(&cautions, grid->source);
    return cautions;
}
