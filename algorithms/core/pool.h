/* A segregated free-list allocator for the lists of the vertices. Its blocks have 2^order words of
 * 32 bits, and a returned block is kept for the next list of that size. So a stream in its steady
 * state does not call the system's allocator. Taking or returning a block takes amortised O(1)
 * time. */
#ifndef MKEC_CORE_POOL_H
#define MKEC_CORE_POOL_H

#include "core/memory.h"

enum {
    MKEC_POOL_MIN_ORDER = 2,   /* 16 bytes, which hold a free list's pointer or a few entries */
    MKEC_POOL_KEPT_WORDS = 64, /* a block up to this size is not worth shrinking */
    MKEC_POOL_MAX_ORDER = 12,  /* larger blocks come straight from the allocator */
    MKEC_POOL_OVERREAD = 16    /* mkec_scan reads so many words at once, also past a block's end */
};

typedef struct {
    mkec_memory *memory;
    char *unused, *unused_end;
    size_t chunk_bytes; /* of all chunks together */
    void *free_blocks[MKEC_POOL_MAX_ORDER + 1];
} mkec_pool;

/* Uninitialised, and within one cache line if it fits. NULL on failure. */
void *mkec_pool_take(mkec_pool *pool, uint32_t order);

/* Accepts NULL. */
void mkec_pool_return(mkec_pool *pool, void *block, uint32_t order);

/* Moves the first `words` words to a block of the new order and sets *order. On failure gives NULL
 * and changes nothing. */
void *mkec_pool_move(mkec_pool *pool, void *block, size_t words, uint8_t *order,
                     uint32_t new_order);

/* Returns a block with room for `words` words, and with the first `used_words` of `block`. It
 * doubles a block that is too small, which must be enough, and halves one that would be under a
 * quarter full, so that moves take amortised O(1) time. *order is 0 for a NULL block. Returns NULL
 * only if growing fails. */
static inline void *mkec_pool_fit(mkec_pool *pool, void *block, size_t used_words, size_t words,
                                  uint8_t *order) {
    size_t room = ((size_t)1 << *order) & ~(size_t)1;
    if (words > room) {
        return mkec_pool_move(pool, block, used_words, order,
                              *order ? *order + 1U : (uint32_t)MKEC_POOL_MIN_ORDER);
    }
    if (room > MKEC_POOL_KEPT_WORDS && words < room / 4) {
        void *smaller = mkec_pool_move(pool, block, used_words, order, *order - 1U);
        return smaller ? smaller : block;
    }
    return block;
}

#endif
