#include "worst/supervision.h"

#include "cli/messages.h"
#include "util/clock.h"

#include <math.h>

enum {
    /* After so many failures that do not repeat alone, the first of them is reported. */
    MOST_UNREPEATED_FAULTS = 20
};

/* The search leaves this share of the time for writing its result, or for shrinking a fault that it
 * finds at the last moment. */
static const double RESERVED_SHARE = 0.05;
/* However little time there is, a worker gets so long for its first witness, and a
 * failure for its first examination. */
static const double LEAST_WORKER_SECONDS = 0.25;

typedef struct {
    const search_task *task;
    watch budget;
    worker_limits limits;
    witness_board *board;
    diagnosis death;
    bool was_killed; /* at the deadline */
    progress meter;
} supervisor;

void search_outcome_free(search_outcome *outcome) {
    if (outcome->board) {
        witness_board_free(outcome->board);
    }
    finding_free(&outcome->fault);
}

static bool limit_search(void *context, size_t job, worker_limits *limits) {
    (void)job;
    supervisor *self = context;
    double now = clock_seconds();
    *limits = self->limits;
    limits->seconds =
        fmin(self->budget.patience, fmax(self->budget.deadline - now, LEAST_WORKER_SECONDS));
    self->budget.granted_until = now + limits->seconds;
    return true;
}

static void run_search(void *context, size_t job, FILE *out) {
    (void)job, (void)out;
    supervisor *self = context;
    search(self->task, &self->budget, self->board);
}

static bool note_end(void *context, size_t job, const worker_outcome *outcome, failure *why) {
    (void)job;
    ((supervisor *)context)->death = diagnosis_of_death(outcome);
    return !outcome->killed || fail(why, "the search was stopped: %s", outcome->reason);
}

static void show_progress(void *context, size_t job, const char *activity) {
    (void)job, (void)activity;
    supervisor *self = context;
    const witness *best = latest_witness(self->board);
    double share = fmax((double)self->budget.notes->effort / (double)self->budget.most_effort,
                        (clock_seconds() - self->meter.started) /
                            (self->budget.deadline - self->meter.started));
    if (best) {
        progress_show(&self->meter, (uint64_t)(fmin(share, 1) * (double)self->meter.total),
                      "worst so far: %.6g with %u updates", best->value, best->count);
    }
}

/* Examines the worker's last stream, and makes it the outcome's fault if it fails again, or if it
 * is the first one that does not. Sets *kind to what the examination found. */
static bool pursue_last_stream(supervisor *self, double deadline, search_outcome *outcome,
                               fault_kind *kind, failure *why) {
    const watch_notes *notes = self->budget.notes;
    finding last = {.run = self->task->run,
                    .limits = self->limits,
                    .deadline = fmax(deadline, clock_seconds() + LEAST_WORKER_SECONDS),
                    .failing.form = self->task->form};
    last.run.parameters.seed = notes->seed;
    last.failing.form.bipartite = false;
    draft_assign(&last.failing, notes->updates, notes->count);
    bool valid = finding_pursue(&last, why);
    *kind = last.found.kind;
    /* A silence that does not repeat was the machine's. One that lasts until the end is a hang. */
    if (*kind == FAULT_NONE && (self->death.kind != FAULT_TIMEOUT || last.is_out_of_time) &&
        !is_fault(outcome->fault.found.kind)) {
        last.found = self->death;
        if (notes->ending == WORKER_SAW_FAULT) {
            last.found = (diagnosis){.kind = FAULT_STATUS, .reason = "a replay failed"};
        }
    }
    if (is_fault(last.found.kind)) {
        outcome->needs_earlier_streams = !is_fault(*kind) && !last.is_out_of_time;
        finding earlier = outcome->fault;
        outcome->fault = last;
        last = earlier;
    }
    finding_free(&last);
    return valid;
}

static bool run_workers(supervisor *self, search_task *task, double deadline,
                        search_outcome *outcome, failure *why) {
    watch_notes *notes = self->budget.notes;
    job_list jobs = {1, self, limit_search, run_search, note_end, show_progress};
    for (uint32_t unrepeated = 0; unrepeated < MOST_UNREPEATED_FAULTS;) {
        notes->ending = WORKER_INTERRUPTED;
        if (!workers_run(&jobs, 1, why)) {
            return false;
        }
        progress_clear();
        const bool was_silent = self->death.kind == FAULT_TIMEOUT;
        const bool is_late = was_silent && clock_seconds() > self->budget.deadline;
        outcome->ended_waiting =
            is_late && clock_seconds() > notes->last_beat + LEAST_WORKER_SECONDS;
        self->was_killed = is_late;
        outcome->effort = notes->effort;
        outcome->unshrunk = notes->unshrunk;
        if (notes->ending == WORKER_DONE || is_late) {
            break;
        }
        fault_kind kind = FAULT_NONE;
        if (!pursue_last_stream(self, deadline, outcome, &kind, why)) {
            return false;
        }
        if (is_fault(kind) || clock_seconds() > self->budget.deadline) {
            break;
        }
        if (kind == FAULT_NOT_APPLICABLE && task->start && !draft_is_bipartite(task->start)) {
            return fail(why, "the algorithm needs a bipartite stream, and the start is not one");
        }
        if (kind == FAULT_NOT_APPLICABLE) {
            task->form.bipartite = true;
            self->board->published = 0;
            *notes = (watch_notes){0};
        } else if (was_silent) {
            self->budget.patience *= 2;
            *notes = (watch_notes){0};
        } else {
            notes->round++;
            unrepeated++;
        }
    }
    return true;
}

bool supervise_search(search_task *task, search_limits limits, search_outcome *outcome,
                      failure *why) {
    const size_t bytes = sizeof(watch_notes) + task->bounds.updates * sizeof(draft_update);
    const double now = clock_seconds();
    *outcome = (search_outcome){.board = witness_board_create(task->bounds.updates)};
    supervisor self = {.task = task,
                       .budget = {.notes = shared_memory_create(bytes),
                                  .most_effort = limits.most_effort,
                                  .deadline = now + (limits.deadline - now) * (1 - RESERVED_SHARE),
                                  .patience = limits.limits.seconds},
                       .limits = limits.limits,
                       .board = outcome->board,
                       .meter = progress_start(100)};
    bool valid = run_workers(&self, task, limits.deadline, outcome, why);
    shared_memory_free(self.budget.notes, bytes);
    /* A worker that was killed may have spent the effort for a witness that it did not publish. One
     * that started again may not have come as far as its predecessor. */
    const witness *best = latest_witness(outcome->board);
    if (best && !is_fault(outcome->fault.found.kind) &&
        (self.was_killed || best->effort > outcome->effort)) {
        outcome->effort = best->effort;
    }
    return valid;
}
