/* Runs a command, and keeps track of all processes that it starts.
 *
 * A supervisor process starts the command in a process group of its own. It kills that group when
 * the command ends, or when the process that called it does, even by SIGKILL. On Linux it also
 * becomes the parent of every descendant whose own parent has ended, so it finds and kills those
 * that have left the group too. */
#ifndef MKEC_HARNESS_PROCESS_TREE_H
#define MKEC_HARNESS_PROCESS_TREE_H

#include "process/spawn.h"

typedef struct {
    int start_error; /* an error number if the shell did not start; else 0 */
    bool exited;     /* `status` is then the exit status, and else the signal that ended it */
    int status;
    double seconds;
} command_outcome;

/* The reading and the writing end of the pipes for a command's standard input and output. */
typedef struct {
    int input[2], output[2];
} command_pipes;

/* Runs /bin/sh with these arguments. If `pipes` is NULL, it has nothing to read, and writes to our
 * standard output. The supervisor keeps none of their ends open. SIGTERM has it kill the command.
 */
bool supervisor_start(forked_child *supervisor, char *const *arguments, const command_pipes *pipes,
                      failure *why);

/* Waits until the command and all its descendants have ended. */
command_outcome supervisor_finish(const forked_child *supervisor);

/* The signal that ended the shell, or by its exit status the last program that it ran; else 0. */
int command_signal(const command_outcome *end);

uint64_t resident_bytes_of_descendants(pid_t pid);

#endif
