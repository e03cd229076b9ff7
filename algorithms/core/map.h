/* A hash map from pairs of 32-bit numbers to one such number, by linear probing. A deletion moves
 * later entries of the run back into the gap, so there are no tombstones. The table is at most 5/8
 * full, and each operation takes expected amortised O(1) time. */
#ifndef MKEC_CORE_MAP_H
#define MKEC_CORE_MAP_H

#include "core/keyed_hash.h"
#include "core/memory.h"

#define MKEC_NOT_FOUND UINT32_MAX

typedef struct {
    uint32_t first_plus_one; /* 0 in an empty entry */
    uint32_t second;
    uint32_t value;
} mkec_map_entry;

/* All zero is an empty map. The first number of a key is below UINT32_MAX. */
typedef struct {
    mkec_map_entry *entries;
    size_t count;
    size_t mask;
    /* It stays as the map grows, so that moving the entries reads and writes in order. */
    uint64_t hash_key;
} mkec_map;

static inline size_t mkec_map_home(const mkec_map *map, uint32_t first, uint32_t second) {
    uint64_t hash = mkec_keyed_hash(map->hash_key, (uint64_t)first << 32 | second);
    return (size_t)(hash >> 28) & map->mask;
}

/* The entry that holds the key, or the empty one that would. The map has entries. */
static inline mkec_map_entry *mkec_map_probe(const mkec_map *map, uint32_t first, uint32_t second) {
    for (size_t at = mkec_map_home(map, first, second);; at = (at + 1) & map->mask) {
        mkec_map_entry *entry = &map->entries[at];
        if (!entry->first_plus_one ||
            (entry->first_plus_one == first + 1 && entry->second == second)) {
            return entry;
        }
    }
}

static inline uint32_t mkec_map_get(const mkec_map *map, uint32_t first, uint32_t second) {
    if (map->count == 0) {
        return MKEC_NOT_FOUND;
    }
    const mkec_map_entry *entry = mkec_map_probe(map, first, second);
    return entry->first_plus_one ? entry->value : MKEC_NOT_FOUND;
}

static inline void mkec_map_prefetch(const mkec_map *map, uint32_t first, uint32_t second) {
    if (map->entries) {
        MKEC_PREFETCH(&map->entries[mkec_map_home(map, first, second)]);
    }
}

/* Points to the key's value, which is MKEC_NOT_FOUND if the key has just been added. NULL if memory
 * ran out. */
uint32_t *mkec_map_put(mkec_map *map, mkec_memory *memory, uint32_t first, uint32_t second);

/* Removes the key and returns its value, or MKEC_NOT_FOUND. */
uint32_t mkec_map_remove(mkec_map *map, uint32_t first, uint32_t second);

#endif
