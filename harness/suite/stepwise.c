#include "suite/stepwise.h"

#include "suite/stepwise_mirror.h"
#include "util/alloc.h"
#include "util/clock.h"
#include "util/hash.h"

#include <inttypes.h>

typedef struct {
    stepwise_mirror mirror;
    mkec_observer *observer;
    void *context;
} instance;

/* Hashes of all that an instance was given, and of all the colours that it changed. */
typedef struct {
    uint64_t requests, answers;
} transcript;

/* Any status would do, since stepwise_explain puts the fault in its place. */
static const mkec_status PROGRAM_FAILED = MKEC_SOLVER_FAILED;

static stepwise_session session;
static bool has_instance;
static uint64_t steps_ns;
static transcript latest, previous;

/* The lines of an answer may come in any order, so their hashes are added up. */
static void transcribe_step(const mkec_demand *demands, size_t count) {
    latest.requests = hash_word(latest.requests, count);
    for (size_t i = 0; i < count; i++) {
        latest.requests = hash_word(latest.requests, edge_key(demands[i].u, demands[i].v));
        latest.requests = hash_word(latest.requests, demands[i].weight);
    }
    uint64_t sum = 0;
    for (size_t i = 0; i < session.change_count; i++) {
        mkec_change change = session.changes[i];
        if (change.before != change.after) {
            uint64_t edge = hash_word(HASH_START, edge_key(change.u, change.v));
            sum += hash_word(edge, (uint32_t)change.after);
        }
    }
    latest.answers = hash_word(latest.answers, sum);
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    if (has_instance) {
        return MKEC_UNSUPPORTED; /* 'start' would wipe out the other one */
    }
    steps_ns = 0;
    previous = latest;
    latest = (transcript){hash_word(HASH_START, parameters->seed), HASH_START};
    if (!session_start(&session, parameters)) {
        return PROGRAM_FAILED;
    }
    has_instance = true;
    *state = duplicate(&(instance){.mirror.k = parameters->k}, 1, sizeof(instance));
    return MKEC_OK;
}

static void destroy(void *state) {
    mirror_free(&((instance *)state)->mirror);
    free(state);
    has_instance = false;
}

static mkec_status step(void *state, const mkec_demand *demands, size_t count) {
    instance *self = state;
    uint64_t start = clock_ns();
    if (!session_step(&session, demands, count, self->mirror.weights.count + count)) {
        return PROGRAM_FAILED;
    }
    steps_ns += clock_ns() - start;
    failure *why = &session.fault.why;
    if (!mirror_step(&self->mirror, demands, count, session.changes, session.change_count, why)) {
        (void)fail(why, "wrong colouring after step %" PRIu64 ": %s", session.steps, why->message);
        session_fail(&session, STEPWISE_WRONG_COLORING);
        return PROGRAM_FAILED;
    }
    transcribe_step(demands, count);
    for (size_t i = 0; self->observer && i < session.change_count; i++) {
        self->observer(self->context, session.changes[i]);
    }
    return MKEC_OK;
}

static mkec_status insert_edge(void *state, uint32_t u, uint32_t v) {
    return step(state, &(mkec_demand){u, v, 1}, 1);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    return step(state, &(mkec_demand){u, v, 0}, 1);
}

static int32_t color(const void *state, uint32_t u, uint32_t v) {
    return mirror_color(&((const instance *)state)->mirror, u, v);
}

static uint32_t colored_count(const void *state) {
    return (uint32_t)((const instance *)state)->mirror.colors.count;
}

static uint64_t colored_weight(const void *state) {
    return ((const instance *)state)->mirror.colored_weight;
}

static void observe(void *state, mkec_observer *observer, void *context) {
    instance *self = state;
    self->observer = observer;
    self->context = context;
}

mkec_algorithm stepwise_table(const char *name) {
    return (mkec_algorithm){.version = MKEC_ALGORITHM_VERSION,
                            .name = name,
                            .summary = "a stepwise program",
                            .create = create,
                            .destroy = destroy,
                            .insert = insert_edge,
                            .remove = remove_edge,
                            .color = color,
                            .colored_count = colored_count,
                            .observe = observe,
                            .step = step,
                            .colored_weight = colored_weight};
}

void stepwise_choose(stepwise_program program) {
    session.program = program;
}

bool stepwise_explain(bool succeeded, failure *why) {
    if (session.fault.kind == STEPWISE_NO_FAULT) {
        return succeeded;
    }
    *why = session.fault.why;
    return false;
}

bool stepwise_finish(bool succeeded, failure *why) {
    return stepwise_explain(session_end(&session) && succeeded, why);
}

bool stepwise_check_repetition(failure *why) {
    return latest.requests != previous.requests || latest.answers == previous.answers ||
           fail(why, "it colours the adversary's stream differently the second time, so the stream "
                     "is no attack on this run; all its choices must follow from the seed");
}

const stepwise_fault *stepwise_last_fault(void) {
    return &session.fault;
}

uint64_t stepwise_last_ns(void) {
    return steps_ns;
}
