/* The two ways in which the program starts a process and hears from it. */
#ifndef MKEC_HARNESS_SPAWN_H
#define MKEC_HARNESS_SPAWN_H

#include "util/failure.h"

#include <sys/types.h>

typedef enum {
    CHILD_READS,
    CHILD_WRITES
} pipe_direction;

typedef struct {
    pid_t pid; /* 0 in the child */
    int pipe;  /* this process's end, which a program that it runs does not inherit */
} forked_child;

/* Forks, with a pipe between the two processes. True in both. */
bool fork_with_pipe(pipe_direction direction, forked_child *child, failure *why);

/* Runs a shell command, frees it, and returns its standard output, which the caller frees. Unless
 * `succeeded` is NULL, it tells whether the command exited with 0. */
char *shell_output(char *command, bool *succeeded);

#endif
