#include "worst/examination.h"

#include "suite/job.h"
#include "util/alloc.h"

#include <math.h>
#include <mkec/mkec.h>
#include <string.h>

enum {
    /* What is counted for all passes of a run, and for each update in them. */
    EFFORT_PER_RUN = 1000,
    EFFORT_PER_MEASURED_UPDATE = 12
};

static void diagnose_failure(const failure *why, diagnosis *found) {
    const stepwise_fault *fault = stepwise_last_fault();
    found->kind = fault->kind == STEPWISE_ENDED ? FAULT_CRASH
                  : fault->kind != STEPWISE_ERROR && strstr(why->message, "wrong colouring")
                      ? FAULT_COLORING
                      : FAULT_STATUS;
    AUTO_FREE char *reason = failure_with_details(why);
    snprintf(found->reason, sizeof found->reason, "%s", reason);
    memcpy(found->cause, fault->cause, sizeof found->cause);
}

diagnosis examine_passes(replayer *self, const draft *played) {
    const algorithm_choice *choice = &self->run->choice;
    const uint32_t flags = choice->algorithm->flags;
    diagnosis found = {.kind = FAULT_NOT_APPLICABLE,
                       .proven_ratio = NAN,
                       .is_deterministic = flags & MKEC_DETERMINISTIC};
    const bool is_general = !draft_is_bipartite(played);
    if (is_general && flags & MKEC_BIPARTITE_ONLY) {
        return found;
    }
    watch_spend(self->budget,
                EFFORT_PER_RUN + EFFORT_PER_MEASURED_UPDATE * (uint64_t)played->count);
    watch_note_replay(self->budget, played, self->run->parameters.seed);
    allow_for_passes(self);
    AUTO(stream_free) stream updates = draft_as_stream(played);
    mkec_status answer = MKEC_OK;
    measurement task = {.tested = run_opponent(self->run),
                        .updates = &updates,
                        .is_plugin = choice->added != NULL,
                        .keeps_program = self->keeps_program,
                        .answer = &answer};
    AUTO(results_free) results measured = {0};
    run_row *row = results_add_run(&measured);
    row->blind = updates.weighted && !mkec_uses_weights(choice->algorithm);
    failure why;
    if (run_measure(self->run, &task, row, &why)) {
        found.kind = FAULT_NONE;
        found.proven_ratio = row->proven_ratio;
    } else if (!is_general || answer != MKEC_NOT_BIPARTITE) {
        diagnose_failure(&why, &found);
    }
    return found;
}

void examine_ratio(replayer *self, const draft *played, diagnosis *found) {
    const double proven = found->proven_ratio;
    if (found->kind != FAULT_NONE || isnan(proven)) {
        return;
    }
    const quantity maximized = self->maximized;
    self->maximized = MAXIMIZE_RATIO;
    const bool is_of_mean =
        self->run->choice.algorithm->flags & MKEC_RATIO_IN_EXPECTATION && !found->is_deterministic;
    peak worst;
    if (is_of_mean) {
        worst = find_mean_above(self, played, proven, &found->mean);
    } else {
        replay(self, played, self->run->parameters.seed, 1);
        worst = find_peak(self, played, proven, PROOF_IF_NEEDED);
    }
    self->maximized = maximized;
    run_row row = {.worst_ratio_lower = worst.value, .proven_ratio = proven};
    if (worst.count > 0 && run_exceeds_proven_ratio(&row)) {
        found->kind = is_of_mean ? FAULT_MEAN_RATIO : FAULT_RATIO;
        found->count = worst.count;
        snprintf(found->reason, sizeof found->reason,
                 "the %sratio after update %u is %.10g, above the proven ratio of %.10g",
                 is_of_mean ? "mean " : "", worst.count, worst.value, proven);
    }
}
