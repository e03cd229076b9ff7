#include "weighted/records.h"

#include <string.h>

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    /* In records. Fewer do not pay for the radix sort's table of digits. */
    LONGEST_INSERTION_SORT = 48,
    /* In records: 256 KiB, so that a piece and its spare copy stay in the cache. */
    LONGEST_PIECE = 1 << 14,
    KEY_BITS = 64
};

/* Bytes, since only those may stand for an object of any type. */
typedef struct {
    unsigned char payload[8], key[8];
} record;

static uint64_t key_of(const record *item) {
    uint64_t key;
    memcpy(&key, item->key, sizeof key);
    return key;
}

bool mkec_records_reserve(mkec_records *records, mkec_memory *memory, uint32_t count) {
    if (count <= records->capacity) {
        return true;
    }
    void *items =
        mkec_grow_array(memory, records->items, &records->capacity, count, sizeof(record));
    records->items = items ? items : records->items;
    return items != NULL;
}

static void insertion_sort(record *items, uint32_t count) {
    for (uint32_t i = 1; i < count; i++) {
        const record item = items[i];
        uint32_t at = i;
        for (; at > 0 && key_of(&items[at - 1]) < key_of(&item); at--) {
            items[at] = items[at - 1];
        }
        items[at] = item;
    }
}

static void sort_by_digit(const record *from, record *to, uint32_t count, uint32_t shift) {
    uint32_t ends[DIGITS] = {0};
    for (uint32_t i = 0; i < count; i++) {
        ends[key_of(&from[i]) >> shift & (DIGITS - 1)]++;
    }
    for (uint32_t digit = DIGITS, start = 0; digit-- > 0;) {
        uint32_t size = ends[digit];
        ends[digit] = start;
        start += size;
    }
    for (uint32_t i = 0; i < count; i++) {
        to[ends[key_of(&from[i]) >> shift & (DIGITS - 1)]++] = from[i];
    }
}

static uint64_t differing_bits(const record *items, uint32_t count) {
    uint64_t differing = 0;
    for (uint32_t i = 0; i < count; i++) {
        differing |= key_of(&items[i]) ^ key_of(&items[0]);
    }
    return differing;
}

/* A least-significant-digit radix sort that skips the bits in which all keys agree. */
bool mkec_records_sort(mkec_records *records, mkec_records *spare, mkec_memory *memory) {
    const uint32_t count = records->count;
    if (count <= LONGEST_INSERTION_SORT) {
        insertion_sort(records->items, count);
        return true;
    }
    uint64_t differing = differing_bits(records->items, count);
    if (differing && !mkec_records_reserve(spare, memory, records->capacity)) {
        return false;
    }
    while (differing) {
        const uint32_t shift = mkec_lowest_bit(differing);
        differing &= ~((uint64_t)(DIGITS - 1) << shift);
        sort_by_digit(records->items, spare->items, count, shift);
        const mkec_records sorted = {spare->items, count, spare->capacity};
        *spare = (mkec_records){records->items, 0, records->capacity};
        *records = sorted;
    }
    return true;
}

/* Moves the records that have the highest bit in which the keys differ to the front, and returns
 * their number: 0 if all keys are equal. */
static uint32_t split_by_highest_bit(record *items, uint32_t count) {
    uint64_t bit = differing_bits(items, count);
    while (bit & (bit - 1)) {
        bit &= bit - 1;
    }
    uint32_t heavy = 0;
    for (uint32_t i = 0; i < count; i++) {
        const record item = items[i];
        items[i] = items[heavy];
        items[heavy] = item;
        heavy += (key_of(&item) & bit) != 0;
    }
    return heavy;
}

/* Splits by the highest differing bit, in place, until a piece is small enough for the radix
 * sort. */
bool mkec_records_sort_in_pieces(mkec_records *records, mkec_records *spare, mkec_memory *memory) {
    if (records->capacity <= LONGEST_PIECE) {
        return mkec_records_sort(records, spare, memory);
    }
    if (!mkec_records_reserve(spare, memory, LONGEST_PIECE)) {
        return false;
    }
    uint32_t ends[KEY_BITS + 1] = {records->count}; /* each split uses up a bit */
    for (uint32_t start = 0, depth = 1; depth > 0;) {
        record *items = (record *)records->items + start;
        const uint32_t count = ends[depth - 1] - start;
        const uint32_t heavy = count > LONGEST_PIECE ? split_by_highest_bit(items, count) : 0;
        if (heavy > 0) {
            ends[depth++] = start + heavy;
            continue;
        }
        mkec_records piece = {items, count, count}, other = *spare;
        mkec_records_sort(&piece, &other, memory); /* it has its room, or nothing to do */
        memmove(items, piece.items, count * sizeof *items);
        start = ends[--depth];
    }
    return true;
}

/* Moves the item from the gap at index `at` up to its place. */
static void sift_up(record *items, uint32_t at, record item) {
    for (; at > 0 && key_of(&items[(at - 1) / 2]) < key_of(&item); at = (at - 1) / 2) {
        items[at] = items[(at - 1) / 2];
    }
    items[at] = item;
}

void mkec_heap_push(mkec_records *heap, uint32_t size) {
    record *items = heap->items;
    sift_up(items, size, items[size]);
}

/* Floyd's bottom-up variant: the gap sinks to a leaf without a comparison with the last record,
 * which then fills it and seldom rises far. */
void mkec_heap_pop(mkec_records *heap, void *top) {
    MKEC_ASSERT(heap->count > 0);
    record *items = heap->items;
    memcpy(top, items, sizeof *items);
    const uint32_t size = --heap->count;
    uint32_t at = 0;
    for (uint32_t child = 1; child < size; child = 2 * at + 1) {
        child += key_of(&items[child + 1]) > key_of(&items[child]) && child + 1 < size;
        MKEC_ASSERT(key_of(&items[child]) <= key_of(&items[at]));
        items[at] = items[child];
        at = child;
    }
    sift_up(items, at, items[size]);
}
