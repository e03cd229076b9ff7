/* The generator SplitMix64 (Steele, Lea, Flood, OOPSLA 2014). It uses only integer arithmetic, so a
 * seed gives the same numbers on every machine, each in O(1) time. */
#ifndef MKEC_CORE_RANDOM_H
#define MKEC_CORE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} mkec_random;

static inline uint64_t mkec_random_next(mkec_random *random) {
    uint64_t z = random->state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/* Scrambles the seed, so that a caller's own SplitMix64 on the same seed is a separate stream. */
static inline mkec_random mkec_random_seeded(uint64_t seed) {
    mkec_random scrambler = {~seed};
    return (mkec_random){mkec_random_next(&scrambler)};
}

/* Uniform in [0, bound), for a bound of at least 1. Lemire's method: multiplies, and rejects the
 * few products that would cause a bias. */
static inline uint32_t mkec_random_below(mkec_random *random, uint32_t bound) {
    for (;;) {
        uint64_t product = (mkec_random_next(random) >> 32) * bound;
        uint32_t fraction = (uint32_t)product;
        if (fraction >= bound || fraction >= (0U - bound) % bound) {
            return (uint32_t)(product >> 32);
        }
    }
}

#endif
