#include "core/workspace.h"

#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, bytes) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, bytes) ((void)0)
#endif

/* Each piece is followed by a gap of up to this many bytes, which the sanitizer guards. */
enum {
    ALIGNMENT = 64
};

struct mkec_scratch_block {
    mkec_scratch_block *older;
    size_t mark;
};

void mkec_workspace_init(mkec_workspace *workspace, uint64_t seed) {
    *workspace = (mkec_workspace){.random = mkec_random_seeded(seed)};
}

void mkec_workspace_free(mkec_workspace *workspace) {
    mkec_scratch_rewind(workspace, 0);
    mkec_release(&workspace->memory, workspace->arena);
    workspace->arena = NULL;
    workspace->arena_bytes = 0;
}

/* Called only while the arena is empty, since it moves. It gets an eighth to spare, so that a
 * slowly growing demand does not move it every time. If that fails, overflow blocks take its
 * place. */
static void fit_arena_to_demand(mkec_workspace *workspace) {
    size_t bytes = workspace->most_taken + workspace->most_taken / 8;
    mkec_release(&workspace->memory, workspace->arena);
    workspace->arena = mkec_allocate(&workspace->memory, bytes, 1);
    workspace->arena_bytes = workspace->arena ? bytes : 0;
    ASAN_POISON_MEMORY_REGION(workspace->arena, workspace->arena_bytes);
}

static char *take_overflow(mkec_workspace *workspace, size_t bytes) {
    mkec_scratch_block *block = mkec_allocate(&workspace->memory, ALIGNMENT + bytes, 1);
    if (!block) {
        return NULL;
    }
    *block = (mkec_scratch_block){workspace->overflow, workspace->taken};
    workspace->overflow = block;
    ASAN_POISON_MEMORY_REGION((char *)block + ALIGNMENT, bytes);
    return (char *)block + ALIGNMENT;
}

void *mkec_scratch(mkec_workspace *workspace, size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 4 / size) {
        return NULL;
    }
    if (workspace->taken == 0 && workspace->most_taken > workspace->arena_bytes) {
        fit_arena_to_demand(workspace);
    }
    size_t bytes = (count * size / ALIGNMENT + 1) * ALIGNMENT;
    char *piece = workspace->taken + bytes <= workspace->arena_bytes
                      ? workspace->arena + workspace->taken
                      : take_overflow(workspace, bytes);
    if (!piece) {
        return NULL;
    }
    workspace->taken += bytes;
    if (workspace->taken > workspace->most_taken) {
        workspace->most_taken = workspace->taken;
    }
    ASAN_UNPOISON_MEMORY_REGION(piece, count * size);
    return piece;
}

void *mkec_scratch_filled(mkec_workspace *workspace, size_t count, size_t size, int byte) {
    void *piece = mkec_scratch(workspace, count, size);
    return piece ? memset(piece, byte, count * size) : NULL;
}

void mkec_scratch_rewind(mkec_workspace *workspace, size_t mark) {
    MKEC_ASSERT(mark <= workspace->taken);
    while (workspace->overflow && workspace->overflow->mark >= mark) {
        mkec_scratch_block *block = workspace->overflow;
        workspace->overflow = block->older;
        mkec_release(&workspace->memory, block);
    }
    size_t end =
        workspace->taken < workspace->arena_bytes ? workspace->taken : workspace->arena_bytes;
    if (mark < end) {
        ASAN_POISON_MEMORY_REGION(workspace->arena + mark, end - mark);
    }
    workspace->taken = mark;
}
