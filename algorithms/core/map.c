#include "core/map.h"

enum {
    FIRST_SIZE = 64,      /* entries */
    MOST_EIGHTHS_FULL = 5 /* beyond that, the runs of linear probing grow quickly */
};

static bool grow(mkec_map *map, mkec_memory *memory) {
    size_t old_size = map->entries ? map->mask + 1 : 0;
    size_t size = old_size ? 2 * old_size : FIRST_SIZE;
    mkec_map grown = {mkec_allocate(memory, size, sizeof *map->entries), map->count, size - 1,
                      old_size ? map->hash_key : mkec_hash_key(map)};
    if (!grown.entries) {
        return false;
    }
    for (size_t at = 0; at < old_size; at++) {
        mkec_map_entry entry = map->entries[at];
        if (entry.first_plus_one) {
            *mkec_map_probe(&grown, entry.first_plus_one - 1, entry.second) = entry;
        }
    }
    mkec_release(memory, map->entries);
    *map = grown;
    return true;
}

uint32_t *mkec_map_put(mkec_map *map, mkec_memory *memory, uint32_t first, uint32_t second) {
    if (MKEC_UNLIKELY(map->count >= map->mask / 8 * MOST_EIGHTHS_FULL) && !grow(map, memory)) {
        return NULL;
    }
    mkec_map_entry *entry = mkec_map_probe(map, first, second);
    if (!entry->first_plus_one) {
        *entry = (mkec_map_entry){first + 1, second, MKEC_NOT_FOUND};
        map->count++;
    }
    return &entry->value;
}

uint32_t mkec_map_remove(mkec_map *map, uint32_t first, uint32_t second) {
    if (map->count == 0) {
        return MKEC_NOT_FOUND;
    }
    mkec_map_entry *entries = map->entries;
    size_t gap = (size_t)(mkec_map_probe(map, first, second) - entries);
    if (!entries[gap].first_plus_one) {
        return MKEC_NOT_FOUND;
    }
    uint32_t value = entries[gap].value;
    for (size_t at = (gap + 1) & map->mask; entries[at].first_plus_one; at = (at + 1) & map->mask) {
        size_t home = mkec_map_home(map, entries[at].first_plus_one - 1, entries[at].second);
        /* An entry may move back to the gap unless that would put it before its home. */
        if (((at - home) & map->mask) >= ((at - gap) & map->mask)) {
            entries[gap] = entries[at];
            gap = at;
        }
    }
    entries[gap].first_plus_one = 0;
    map->count--;
    return value;
}
