#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
#define HUGE_PAGES
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): the C library's own switch
#include <sys/mman.h>
#endif

#include "core/memory.h"

#include <stdlib.h>
#include <string.h>

/* Sits just before the bytes handed out. */
struct mkec_block {
    mkec_block *older, *newer;
    void *start;
    size_t bytes;
    size_t mapped_bytes; /* 0 for a block from calloc */
};

enum {
    CACHE_LINE = 64,
    OVERHEAD = CACHE_LINE + sizeof(mkec_block),
    HUGE_PAGE = 2 << 20
};

static mkec_block *header_of(void *block) {
    return (mkec_block *)block - 1;
}

#ifdef HUGE_PAGES
/* Updates jump all over the large arrays, so with small pages most of them miss the TLB. The
 * mapping has address space to spare for the alignment, and `room` bytes in all for the block; what
 * is never touched takes no memory. */
static char *map_huge_pages(size_t bytes, size_t room) {
    size_t length = room + OVERHEAD + HUGE_PAGE;
    char *start = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) {
        return NULL;
    }
    char *block = start + OVERHEAD + HUGE_PAGE - (uintptr_t)(start + OVERHEAD) % HUGE_PAGE;
    (void)madvise(block, room, MADV_HUGEPAGE);
    *header_of(block) = (mkec_block){.start = start, .bytes = bytes, .mapped_bytes = length};
    return block;
}
#endif

static char *obtain(size_t bytes, bool will_grow) {
#ifdef HUGE_PAGES
    if (bytes >= HUGE_PAGE) {
        char *roomy = will_grow && bytes < SIZE_MAX / 4 ? map_huge_pages(bytes, 2 * bytes) : NULL;
        return roomy ? roomy : map_huge_pages(bytes, bytes);
    }
#else
    (void)will_grow;
#endif
    char *start = calloc(bytes + OVERHEAD, 1);
    if (!start) {
        return NULL;
    }
    char *block = start + OVERHEAD - (uintptr_t)(start + OVERHEAD) % CACHE_LINE;
    *header_of(block) = (mkec_block){.start = start, .bytes = bytes};
    return block;
}

static void give_back(const mkec_block *header) {
#ifdef HUGE_PAGES
    if (header->mapped_bytes) {
        (void)munmap(header->start, header->mapped_bytes);
        return;
    }
#endif
    free(header->start);
}

static bool is_too_large(size_t count, size_t size) {
    return size != 0 && count > SIZE_MAX / 2 / size;
}

static void hold(mkec_memory *memory, size_t bytes) {
    memory->held += bytes;
    if (memory->held > memory->peak) {
        memory->peak = memory->held;
    }
}

static void *add_block(mkec_memory *memory, size_t bytes, bool will_grow) {
    char *block = obtain(bytes, will_grow);
    if (!block) {
        return NULL;
    }
    mkec_block *header = header_of(block);
    header->older = memory->newest;
    if (header->older) {
        header->older->newer = header;
    }
    memory->newest = header;
    hold(memory, bytes + OVERHEAD);
    return block;
}

void *mkec_allocate(mkec_memory *memory, size_t count, size_t size) {
    return is_too_large(count, size) ? NULL : add_block(memory, count * size, false);
}

/* Only a mapped block has address space to spare, and what it has not touched yet is still zero. */
static bool grow_in_place(mkec_memory *memory, char *block, size_t bytes) {
    mkec_block *header = header_of(block);
    if (bytes < header->bytes ||
        (size_t)(block - (char *)header->start) + bytes > header->mapped_bytes) {
        return false;
    }
    hold(memory, bytes - header->bytes);
    header->bytes = bytes;
    return true;
}

void *mkec_resize(mkec_memory *memory, void *block, size_t count, size_t size) {
    if (is_too_large(count, size)) {
        return NULL;
    }
    if (block && grow_in_place(memory, block, count * size)) {
        return block;
    }
    void *resized = add_block(memory, count * size, true);
    if (resized && block) {
        size_t old_bytes = header_of(block)->bytes;
        memcpy(resized, block, old_bytes < count * size ? old_bytes : count * size);
        mkec_release(memory, block);
    }
    return resized;
}

void *mkec_grow_array(mkec_memory *memory, void *array, uint32_t *capacity, uint32_t count,
                      size_t size) {
    const uint32_t grown = mkec_max(count, mkec_grown_capacity(*capacity));
    void *resized = count <= MKEC_MAX_COUNT ? mkec_resize(memory, array, grown, size) : NULL;
    *capacity = resized ? grown : *capacity;
    return resized;
}

void mkec_release(mkec_memory *memory, void *block) {
    if (!block) {
        return;
    }
    const mkec_block *header = header_of(block);
    *(header->newer ? &header->newer->older : &memory->newest) = header->older;
    if (header->older) {
        header->older->newer = header->newer;
    }
    MKEC_ASSERT(memory->held >= header->bytes + OVERHEAD);
    memory->held -= header->bytes + OVERHEAD;
    give_back(header);
}

void mkec_release_all(mkec_memory *memory) {
    const mkec_block *header = memory->newest;
    memory->newest = NULL;
    memory->held = 0;
    while (header) {
        const mkec_block *older = header->older;
        give_back(header);
        header = older;
    }
}

void *mkec_create_owner(size_t size) {
    mkec_memory memory = {0};
    mkec_memory *owner = mkec_allocate(&memory, 1, size);
    if (owner) {
        *owner = memory;
    }
    return owner;
}

void mkec_destroy_owner(void *owner) {
    if (owner) {
        mkec_release_all(owner);
    }
}

mkec_status mkec_finish_owner(void *owner, bool complete, void **created) {
    *created = complete ? owner : NULL;
    mkec_destroy_owner(complete ? NULL : owner);
    return mkec_status_of(*created != NULL);
}
