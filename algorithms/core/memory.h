/* Counted allocation: every byte of the library passes through here, which gives peak_bytes. A
 * header before each block links it into a list, so that an object can be freed with all its parts
 * at once, also when its construction failed halfway. That adds O(1) time and a fixed overhead,
 * which is counted too, to each call of the C library's allocator. */
#ifndef MKEC_CORE_MEMORY_H
#define MKEC_CORE_MEMORY_H

#include <mkec/base.h>

#include "core/bits.h"
#include "core/check.h"

typedef struct mkec_block mkec_block;

typedef struct {
    size_t held;
    size_t peak;
    mkec_block *newest;
} mkec_memory;

/* Zeroed and aligned to a cache line. NULL only on failure, even for a count of 0. */
void *mkec_allocate(mkec_memory *memory, size_t count, size_t size);

/* Keeps the contents and zeroes what is new. Accepts NULL. On failure `block` stays valid. */
void *mkec_resize(mkec_memory *memory, void *block, size_t count, size_t size);

/* Accepts NULL. */
void mkec_release(mkec_memory *memory, void *block);

/* Releases every block that is still held. `memory` may itself lie in one of them. */
void mkec_release_all(mkec_memory *memory);

/* A zeroed object whose first member is the mkec_memory that holds the object, so that
 * mkec_destroy_owner frees it with all that was allocated through it. NULL on failure. */
void *mkec_create_owner(size_t size);

/* Accepts NULL. */
void mkec_destroy_owner(void *owner);

static inline mkec_status mkec_status_of(bool had_memory) {
    return had_memory ? MKEC_OK : MKEC_OUT_OF_MEMORY;
}

/* Ends a create function: stores the owner in *created if it is `complete`, or else destroys it. */
mkec_status mkec_finish_owner(void *owner, bool complete, void **created);

/* The capacity to grow an array to once `capacity` entries are too few. Small arrays double. Large
 * ones grow by an eighth, so that memory follows the graph; mkec_resize mostly does that without a
 * copy. */
static inline uint32_t mkec_grown_capacity(uint32_t capacity) {
    const uint32_t least = 64, large = 1 << 17; /* entries */
    uint32_t more = capacity < least   ? least - capacity
                    : capacity < large ? capacity
                                       : capacity / 8;
    return capacity > MKEC_MAX_COUNT - more ? MKEC_MAX_COUNT : capacity + more;
}

/* Resizes an array to its grown capacity, or to `count` entries if that is more, and sets
 * *capacity. On failure returns NULL and changes nothing. */
void *mkec_grow_array(mkec_memory *memory, void *array, uint32_t *capacity, uint32_t count,
                      size_t size);

#endif
