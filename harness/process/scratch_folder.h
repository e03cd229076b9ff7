/* A temporary folder that goes when its owner ends, even by SIGKILL. A process of its own waits
 * until a pipe is closed by the owner and by all that the owner has forked, and then removes it. */
#ifndef MKEC_HARNESS_SCRATCH_FOLDER_H
#define MKEC_HARNESS_SCRATCH_FOLDER_H

#include "process/spawn.h"

typedef struct {
    char *path;
    forked_child cleaner;
} scratch_folder;

/* Makes it in `parent`, under a new name that starts with `prefix`. */
bool scratch_folder_create(scratch_folder *scratch, const char *parent, const char *prefix,
                           failure *why);

/* Removes it with all that is in it. No process that was forked since may still be running. */
void scratch_folder_remove(scratch_folder *scratch);

#endif
