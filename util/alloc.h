/* Allocation and growing arrays for the workloads and the harness; libmkec counts its memory and
 * has an allocator of its own. None of these functions returns NULL: when memory runs out, the
 * program says so and exits 1. That loses nothing, since files are only ever replaced by rename. */
#ifndef MKEC_UTIL_ALLOC_H
#define MKEC_UTIL_ALLOC_H

#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

_Noreturn void exit_out_of_memory(void);

/* Zeroed room for `count` items; count may be 0. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));

/* The same for a table that is probed at random, which huge pages make faster. */
void *allocate_table(size_t count, size_t size) __attribute__((returns_nonnull));

/* Keeps the items that fit. New ones are not zeroed. */
void *reallocate(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

/* A copy of `count` items; `items` may be NULL if count is 0. */
void *duplicate(const void *items, size_t count, size_t size) __attribute__((returns_nonnull));

/* Before the declaration of a local variable, these have it released when its block is left, by any
 * way: AUTO_FREE by free, and AUTO(text_list_free) by that function, which gets its address. Such a
 * variable needs an initialiser, and what it owns must not be returned or kept elsewhere. */
#define AUTO(release) __attribute__((cleanup(release)))
#define AUTO_FREE AUTO(free_pointer_at)
void free_pointer_at(void *address);

/* Makes room for `needed` items in a buffer that stores its capacity, in amortised O(1) each. */
#define RESERVE(items, capacity, needed)                                                           \
    do {                                                                                           \
        if ((needed) > (capacity) || !(items)) {                                                   \
            (capacity) = (needed) + (capacity) / 2 + 16;                                           \
            (items) = reallocate(items, capacity, sizeof *(items));                                \
        }                                                                                          \
    } while (0)

/* Appends a zeroed item to a list, advances `count`, and gives the item's address, in amortised
 * O(1). The list stores no capacity, which is the next power of two above its count. So nothing but
 * APPEND may have allocated it. */
#define APPEND(items, count)                                                                       \
    ((items) = grow_by_one((items), (count), sizeof *(items)), &(items)[(count)++])
void *grow_by_one(void *items, size_t count, size_t size);

#endif
