/* A keyed multiplicative hash, for the tables whose order no result depends on.
 *
 * With a fixed hash, chosen edges could all fall into one run of slots, and an update would take
 * linear time that counted work does not show. The key is an address, which the system randomises
 * for each process. Unlike the seed it is not published with results, and it needs no I/O. */
#ifndef MKEC_CORE_KEYED_HASH_H
#define MKEC_CORE_KEYED_HASH_H

#include <stdint.h>

static inline uint64_t mkec_hash_key(const void *address) {
    return (uint64_t)(uintptr_t)address;
}

/* The upper bits are the well mixed ones. */
static inline uint64_t mkec_keyed_hash(uint64_t key, uint64_t word) {
    uint64_t hash = (word + key) * 0x9e3779b97f4a7c15U;
    return (hash ^ hash >> 32) * 0xbf58476d1ce4e5b9U;
}

#endif
