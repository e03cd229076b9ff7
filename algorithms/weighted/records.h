/* Growing arrays of 16-byte records, which can also be sorted or used as binary max-heaps.
 *
 * Each use has a record type of its own, and declares its array with MKEC_RECORDS_OF. The functions
 * move records as bytes, so they exist once for all types. Sorting and the heap order records by a
 * key in their last 8 bytes: an unsigned number, or a double that is not negative, since the bits
 * of such a double have the order of its value.
 *
 * Appending takes amortised O(1) time, a heap operation O(log count), and a sort O(count) for each
 * byte in which the keys differ. */
#ifndef MKEC_WEIGHTED_RECORDS_H
#define MKEC_WEIGHTED_RECORDS_H

#include "core/memory.h"

/* An array of records of any type. All zero is an empty one. */
typedef struct {
    void *items;
    uint32_t count, capacity;
} mkec_records;

/* An array of `type`, whose second half starts with the member `key`. The functions below take the
 * array's member `any`. */
#define MKEC_RECORDS_OF(type, key)                                                                 \
    union {                                                                                        \
        _Static_assert(sizeof(type) == 16 && offsetof(type, key) == 8, "not a record");            \
        mkec_records any;                                                                          \
        struct {                                                                                   \
            type *items; /* NOLINT(bugprone-macro-parentheses): a type */                          \
            uint32_t count, capacity;                                                              \
        };                                                                                         \
    }

typedef MKEC_RECORDS_OF(mkec_demand, weight) mkec_edge_list;

/* Makes room for `count` records in all. On failure nothing has changed. */
bool mkec_records_reserve(mkec_records *records, mkec_memory *memory, uint32_t count);

/* Sorts by falling key, and is stable. `spare` only lends its memory, whatever its type: the two
 * may exchange their blocks. False if memory ran out. */
bool mkec_records_sort(mkec_records *records, mkec_records *spare, mkec_memory *memory);

/* The same, but not stable, and `spare` stays small. */
bool mkec_records_sort_in_pieces(mkec_records *records, mkec_records *spare, mkec_memory *memory);

/* The first `size` records are a heap with the largest key on top. Takes the next one into it. */
void mkec_heap_push(mkec_records *heap, uint32_t size);

/* All records are a heap, which is not empty. Copies its top to `top`, and removes it. */
void mkec_heap_pop(mkec_records *heap, void *top);

#endif
