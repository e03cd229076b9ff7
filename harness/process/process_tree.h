/* A command and all processes that it starts, which may leave its process group or its session.
 *
 * A supervisor process starts the command. Linux makes it the parent of every descendant whose own
 * parent has ended, so none is lost from sight. It kills them all when the command ends, or when
 * the process that called it does, even by SIGKILL. */
#ifndef MKEC_HARNESS_PROCESS_TREE_H
#define MKEC_HARNESS_PROCESS_TREE_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

typedef struct {
    pid_t pid;
    int pipe;
} supervisor;

typedef struct {
    int start_error; /* an error number if the shell did not start; else 0 */
    bool exited;     /* `status` is then the exit status, and else the signal that ended it */
    int status;
    double seconds;
} command_end;

/* Runs /bin/sh with these arguments and nothing to read. False sets errno. */
bool supervisor_start(supervisor *self, char *const *arguments);

/* Waits until the command and all its descendants have ended. */
command_end supervisor_finish(const supervisor *self);

uint64_t resident_bytes_of_descendants(pid_t pid);

#endif
