#include "suite/stepwise.h"

#include "suite/stepwise_mirror.h"
#include "util/alloc.h"
#include "util/clock.h"

#include <inttypes.h>

typedef struct {
    stepwise_mirror mirror;
    mkec_observer *observer;
    void *context;
} instance;

/* Any status would do, since stepwise_explain puts the fault in its place. */
static const mkec_status PROGRAM_FAILED = MKEC_SOLVER_FAILED;

static stepwise_session session;
static bool has_instance;
static uint64_t steps_ns;

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    if (has_instance) {
        return MKEC_UNSUPPORTED; /* 'start' would wipe out the other one */
    }
    steps_ns = 0;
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

const stepwise_fault *stepwise_last_fault(void) {
    return &session.fault;
}

uint64_t stepwise_last_ns(void) {
    return steps_ns;
}
