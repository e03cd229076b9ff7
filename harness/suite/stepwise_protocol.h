/* Speaks the protocol of docs/plugins.md with a stepwise program, and says what is wrong with an
 * answer that breaks it. Each request waits for its whole answer, so the program never has a later
 * step before it has answered the last. A program that fails is killed at once. */
#ifndef MKEC_HARNESS_STEPWISE_PROTOCOL_H
#define MKEC_HARNESS_STEPWISE_PROTOCOL_H

#include "process/dialogue.h"

#include <mkec/algorithm.h>

typedef struct {
    const char *name, *command;
    const char *folder;  /* in which it runs */
    const char *options; /* as "depth=3:order=heavy", or empty */
} stepwise_program;

typedef enum {
    STEPWISE_NO_FAULT,
    STEPWISE_WRONG_COLORING,
    STEPWISE_ERROR, /* it has reported one, or has broken the protocol */
    STEPWISE_ENDED
} stepwise_fault_kind;

typedef struct {
    stepwise_fault_kind kind;
    failure why;       /* its details are the program's error lines, if the message lacks any */
    char cause[64];    /* of an error: words that stay the same when its stream shrinks */
    bool is_temporary; /* as when the system ran out of memory, so that another try may succeed */
} stepwise_fault;

/* Starts as {.program = ...}. A call that returns false has set `fault`. */
typedef struct {
    stepwise_program program;
    dialogue process;
    uint64_t steps;       /* sent since the last start */
    mkec_change *changes; /* of the last answer */
    size_t change_count, change_capacity;
    bool has_warned; /* of a long silence */
    stepwise_fault fault;
} stepwise_session;

/* Runs the command unless it is running already. */
bool session_start(stepwise_session *self, const mkec_parameters *parameters);

/* Reading stops after one change more than `most_changes`, which the caller must then refuse. */
bool session_step(stepwise_session *self, const mkec_demand *demands, size_t count,
                  size_t most_changes);

/* For a fault whose message is in fault.why already. Returns false. */
bool session_fail(stepwise_session *self, stepwise_fault_kind kind);

/* Ends the program, if it is running. False if it has written more than its answers. */
bool session_end(stepwise_session *self);

#endif
