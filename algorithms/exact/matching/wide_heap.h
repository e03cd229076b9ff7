/* A binary heap of ids with the least mkec_wide key on top, in an array that the caller provides.
 * Among equal keys, the least serial number comes first. Each change takes O(log size) time, and
 * returns the number of levels that it passed, for the caller to count as work. */
#ifndef MKEC_EXACT_MATCHING_WIDE_HEAP_H
#define MKEC_EXACT_MATCHING_WIDE_HEAP_H

#include "exact/base/search.h"

typedef struct {
    mkec_wide key;
    uint64_t serial;
    uint32_t id;
} mkec_keyed;

typedef struct {
    mkec_keyed *entries;
    uint32_t *size;
    uint32_t *places; /* by id: one more than its index in `entries`, or 0 if it is not there */
} mkec_wide_heap;

static inline bool mkec_comes_before(const mkec_keyed *a, const mkec_keyed *b) {
    return a->key != b->key ? a->key < b->key : a->serial < b->serial;
}

static inline void mkec_put_keyed(mkec_wide_heap heap, uint32_t index, mkec_keyed entry) {
    heap.entries[index] = entry;
    heap.places[entry.id] = index + 1;
}

/* Inserts the entry, or lowers the key of its id. A key that is no lower changes nothing. */
static inline uint32_t mkec_lower_key(mkec_wide_heap heap, mkec_keyed entry) {
    uint32_t place = heap.places[entry.id];
    if (place > 0 && heap.entries[place - 1].key <= entry.key) {
        return 0;
    }
    uint32_t index = place > 0 ? place - 1 : (*heap.size)++;
    uint32_t levels = 1;
    for (; index > 0 && mkec_comes_before(&entry, &heap.entries[(index - 1) / 2]); levels++) {
        mkec_put_keyed(heap, index, heap.entries[(index - 1) / 2]);
        index = (index - 1) / 2;
    }
    mkec_put_keyed(heap, index, entry);
    return levels;
}

/* Removes the top of a heap that is not empty. */
static inline uint32_t mkec_remove_top(mkec_wide_heap heap) {
    uint32_t top = heap.entries[0].id;
    uint32_t size = --*heap.size;
    const mkec_keyed last = heap.entries[size];
    uint32_t index = 0;
    uint32_t levels = 1;
    for (uint32_t child = 1; child < size; index = child, child = 2 * child + 1, levels++) {
        child +=
            child + 1 < size && mkec_comes_before(&heap.entries[child + 1], &heap.entries[child]);
        if (!mkec_comes_before(&heap.entries[child], &last)) {
            break;
        }
        mkec_put_keyed(heap, index, heap.entries[child]);
    }
    mkec_put_keyed(heap, index, last);
    heap.places[top] = 0;
    return levels;
}

#endif
