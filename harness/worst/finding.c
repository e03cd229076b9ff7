#include "worst/finding.h"

#include "util/alloc.h"
#include "util/clock.h"
#include "worst/shrinking.h"

#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* Each trial that hangs costs its whole time limit. So trials first get a short one: this much, and
 * more for each update. If the result then passes under the user's limit, it was merely slow, and
 * the shrinking starts again with limits that are longer by the factor. */
static const double SHORT_LIMIT_SECONDS = 0.04;
static const double SHORT_LIMIT_SECONDS_PER_UPDATE = 5e-6;
static const double LIMIT_FACTOR = 4;

void finding_free(finding *self) {
    draft_free(&self->failing);
    if (self->board) {
        witness_board_free(self->board);
    }
}

diagnosis diagnosis_of_death(const worker_outcome *outcome) {
    diagnosis found = {.kind = outcome->timed_out     ? FAULT_TIMEOUT
                               : outcome->over_memory ? FAULT_MEMORY
                                                      : FAULT_CRASH,
                       .proven_ratio = NAN};
    snprintf(found.reason, sizeof found.reason, "%s", outcome->reason);
    return found;
}

typedef struct {
    finding *pursued;
    const draft *played;
    worker_limits limits;
    bool skips_ratio; /* which is not the fault that is pursued */
    bool is_quiet;    /* a plugin's last words are shown once, and not for each trial */
    watch_notes *notes;
    diagnosis found;
} trial;

static bool limit_trial(void *context, size_t job, worker_limits *limits) {
    (void)job;
    *limits = ((trial *)context)->limits;
    return true;
}

static void make_trial(void *context, size_t job, FILE *out) {
    (void)job;
    const trial *self = context;
    if (self->is_quiet) {
        int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    }
    watch budget = {.notes = self->notes,
                    .most_effort = UINT64_MAX,
                    .deadline = self->pursued->deadline,
                    .is_binding = true,
                    .patience = self->limits.seconds,
                    .granted_until = INFINITY};
    replayer player =
        replayer_create(&self->pursued->run, MAXIMIZE_RATIO, self->played->form.weighted, &budget);
    diagnosis found = examine_passes(&player, self->played);
    if (!self->skips_ratio) {
        /* The passes had a fixed time, as in a run. From here on, only silence is a hang. */
        budget.granted_until = clock_seconds();
        player.verifies_all = false;
        worker_doing("comparing with the optimum");
        worker_limits_apply(true);
        examine_ratio(&player, self->played, &found);
    }
    if (is_breach(found.kind) && self->pursued->board) {
        publish_witness(self->pursued->board, &player, self->played, true, &found);
    }
    fwrite(&found, sizeof found, 1, out);
    replayer_free(&player);
}

static bool read_trial(void *context, size_t job, const worker_outcome *outcome, failure *why) {
    (void)job, (void)why;
    trial *self = context;
    self->found = diagnosis_of_death(outcome);
    if (outcome->finished && outcome->output_size == sizeof self->found) {
        memcpy(&self->found, outcome->output, sizeof self->found);
    }
    return true;
}

/* Sets self->found. A trial that the deadline cuts short shows no fault. */
static bool run_trial(trial *self, const draft *played, double seconds, failure *why) {
    finding *pursued = self->pursued;
    const double left = pursued->deadline - clock_seconds();
    self->played = played;
    self->limits = (worker_limits){fmin(seconds, left), pursued->limits.mebibytes};
    self->notes->ending = WORKER_INTERRUPTED;
    self->notes->seed = pursued->run.parameters.seed;
    job_list jobs = {1, self, limit_trial, make_trial, read_trial, NULL};
    const bool is_refused = left > 0 && !workers_run(&jobs, 1, why);
    self->played = NULL;
    if (is_refused) {
        return false;
    }
    if (left <= 0 || self->notes->ending == WORKER_DONE ||
        (self->found.kind == FAULT_TIMEOUT && left < seconds)) {
        pursued->is_out_of_time = true;
        self->found = (diagnosis){.kind = FAULT_NONE, .proven_ratio = NAN};
    }
    return true;
}

static bool is_same_fault(const diagnosis *one, const diagnosis *other) {
    if (one->kind != other->kind) {
        return false;
    }
    if (*one->cause || *other->cause) {
        return text_equal(one->cause, other->cause);
    }
    if (one->kind == FAULT_STATUS) {
        const char *status = strrchr(one->reason, ':'), *other_status = strrchr(other->reason, ':');
        return !status || !other_status || text_equal(status, other_status);
    }
    /* The reason of a crash has the signal first, and then what the worker was doing. */
    const char *activity = one->kind == FAULT_CRASH ? strstr(one->reason, " while ") : NULL;
    return !activity || strncmp(one->reason, other->reason, (size_t)(activity - one->reason)) == 0;
}

typedef struct {
    trial trials;
    double limit_scale; /* of the short time limit */
    bool has_failed;
    failure *why;
} fault_goal;

static bool keeps_fault(shrink_goal *goal, draft *candidate) {
    fault_goal *self = goal->context;
    trial *trials = &self->trials;
    finding *pursued = trials->pursued;
    double seconds = pursued->limits.seconds;
    if (pursued->found.kind == FAULT_TIMEOUT) {
        double brief = SHORT_LIMIT_SECONDS + SHORT_LIMIT_SECONDS_PER_UPDATE * candidate->count;
        seconds = fmin(seconds, self->limit_scale * brief);
    }
    self->has_failed = !run_trial(trials, candidate, seconds, self->why);
    goal->is_stopped = self->has_failed || pursued->is_out_of_time;
    if (goal->is_stopped || !is_same_fault(&pursued->found, &trials->found) ||
        (!is_breach(trials->found.kind) && trials->notes->seed != pursued->run.parameters.seed)) {
        return false;
    }
    /* The reason of a hang names its time limit, which must be the user's. */
    if (seconds == pursued->limits.seconds) {
        pursued->found = trials->found;
    }
    return true;
}

/* The plain replays of an examination may fail under other seeds than the run's. The stream and the
 * seed of such a replay then take the place of the original ones. */
static bool examine_first(trial *trials, failure *why) {
    finding *self = trials->pursued;
    bool started = run_trial(trials, &self->failing, self->limits.seconds, why);
    if (started && is_fault(trials->found.kind) && !is_breach(trials->found.kind) &&
        trials->notes->seed != self->run.parameters.seed) {
        self->run.parameters.seed = trials->notes->seed;
        draft_assign(&self->failing, trials->notes->updates, trials->notes->count);
        started = run_trial(trials, &self->failing, self->limits.seconds, why);
    }
    self->found = trials->found;
    return started;
}

static bool shrink_fault(fault_goal *goal) {
    finding *self = goal->trials.pursued;
    goal->trials.is_quiet = true;
    goal->trials.skips_ratio = !is_breach(self->found.kind);
    AUTO(draft_free) draft shrunk = {0};
    for (goal->limit_scale = 1;; goal->limit_scale *= LIMIT_FACTOR) {
        draft_copy(&shrunk, &self->failing);
        shrink_goal shrinking = {keeps_fault, goal,
                                 .merges_vertices = !is_breach(self->found.kind)};
        shrink(&shrunk, &shrinking);
        bool is_sure = self->found.kind != FAULT_TIMEOUT ||
                       goal->limit_scale * SHORT_LIMIT_SECONDS >= self->limits.seconds;
        if (goal->has_failed ||
            (!is_sure && !run_trial(&goal->trials, &shrunk, self->limits.seconds, goal->why))) {
            return false;
        }
        if (is_sure || goal->trials.found.kind == FAULT_TIMEOUT) {
            self->found = is_sure ? self->found : goal->trials.found;
            draft_copy(&self->failing, &shrunk);
            self->is_minimal = !self->is_out_of_time;
            return true;
        }
        if (self->is_out_of_time) {
            return true;
        }
    }
}

bool finding_pursue(finding *self, failure *why) {
    const size_t bytes = sizeof(watch_notes) + self->failing.count * sizeof(draft_update);
    fault_goal goal = {.trials = {.pursued = self, .notes = shared_memory_create(bytes)},
                       .why = why};
    bool valid =
        examine_first(&goal.trials, why) && (!is_fault(self->found.kind) || shrink_fault(&goal));
    if (valid && is_breach(self->found.kind) && self->found.count == self->failing.count &&
        !self->is_out_of_time) {
        self->board = witness_board_create(self->failing.count);
        valid = run_trial(&goal.trials, &self->failing, self->limits.seconds, why);
    }
    shared_memory_free(goal.trials.notes, bytes);
    return valid;
}
