/* A 64-bit content hash. It tells honest contents apart; it is no defence against forgery. */
#ifndef MKEC_UTIL_HASH_H
#define MKEC_UTIL_HASH_H

#include <stdbool.h>
#include <stdint.h>

#define HASH_START UINT64_C(0x6d6b6563)

/* SplitMix64's finaliser over the state and one more word. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) + UINT64_C(0x9e3779b97f4a7c15);
    hash = (hash ^ hash >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    hash = (hash ^ hash >> 27) * UINT64_C(0x94d049bb133111eb);
    return hash ^ hash >> 31;
}

uint64_t hash_text(uint64_t hash, const char *text);

/* For qsort and bsearch, on hashes or on structs that start with one. */
int compare_hashes(const void *left, const void *right);

/* False if the file cannot be read. */
bool hash_file(const char *path, uint64_t *hash);

/* Sixteen hexadecimal digits. */
typedef struct {
    char text[17];
} hash_digits;
hash_digits text_of_hash(uint64_t hash);

#endif
