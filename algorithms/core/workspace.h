/* What a static routine runs in: scratch memory, random numbers and a work counter.
 *
 * The scratch memory is a stack in one arena, so taking and rewinding are O(1). What does not fit
 * goes into overflow blocks, and the arena grows to the greatest demand the next time that it is
 * empty. So a rebuild of the usual size allocates nothing, and a routine that fails has nothing to
 * free: its caller rewinds. */
#ifndef MKEC_CORE_WORKSPACE_H
#define MKEC_CORE_WORKSPACE_H

#include "core/memory.h"
#include "core/random.h"

typedef struct mkec_scratch_block mkec_scratch_block;

typedef struct {
    mkec_memory memory;
    mkec_random random;
    uint64_t work; /* edges touched */

    char *arena;
    size_t arena_bytes;
    size_t taken; /* also the mark to rewind to */
    size_t most_taken;
    mkec_scratch_block *overflow; /* what did not fit into the arena, newest first */
} mkec_workspace;

void mkec_workspace_init(mkec_workspace *workspace, uint64_t seed);
void mkec_workspace_free(mkec_workspace *workspace);

/* Uninitialised scratch memory. NULL only on failure, even for a count of 0. */
void *mkec_scratch(mkec_workspace *workspace, size_t count, size_t size);

/* The same with every byte set to `byte`. */
void *mkec_scratch_filled(mkec_workspace *workspace, size_t count, size_t size, int byte);

static inline size_t mkec_scratch_mark(const mkec_workspace *workspace) {
    return workspace->taken;
}

/* Gives back all scratch memory taken since the mark. */
void mkec_scratch_rewind(mkec_workspace *workspace, size_t mark);

#endif
