/* The random numbers of the search. Each is the hash of a counter, and is shaped with whole numbers
 * and the four basic operations alone. Those are rounded alike on every machine, which the
 * functions of libm are not. A draw is O(1). */
#ifndef MKEC_WORST_DRAWS_H
#define MKEC_WORST_DRAWS_H

#include "util/hash.h"

typedef struct {
    uint64_t key, counter;
} draws;

static inline uint64_t draw_bits(draws *random) {
    return hash_word(random->key, random->counter++);
}

/* In [0, bound); 0 for a bound of 0. */
static inline uint32_t draw_below(draws *random, uint64_t bound) {
    return (uint32_t)((draw_bits(random) >> 32) * bound >> 32);
}

static inline bool draw_one_in(draws *random, uint32_t cases) {
    return draw_below(random, cases) == 0;
}

/* From `least` to `most`, with each power of two about as likely as any other. `least` is positive,
 * and is the result if `most` is smaller. */
static inline uint64_t draw_scale(draws *random, uint64_t least, uint64_t most) {
    if (most <= least) {
        return least;
    }
    uint32_t octaves = 64 - (uint32_t)__builtin_clzll(most / least);
    uint64_t low = least << draw_below(random, octaves);
    uint64_t width = most - low < low ? most - low + 1 : low;
    return low + draw_bits(random) % width;
}

/* Nearly exponential: it exceeds a whole number n with the probability 2^-n. */
static inline double draw_exponential(draws *random) {
    uint64_t bits = draw_bits(random);
    return __builtin_clzll(bits | 1) + (double)(bits & UINT16_MAX) / (UINT16_MAX + 1);
}

#endif
