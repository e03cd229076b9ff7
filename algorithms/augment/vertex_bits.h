/* Bit sets of up to 2,048 vertices, in blocks of one cache line. An operation on one vertex takes
 * O(1) time, and an intersection a few instructions for each block.
 *
 * mkec_common_words tells in which words two sets meet, with no branch that depends on them, and
 * the caller goes on to those few words. Every result is the same with and without SSE2. */
#ifndef MKEC_AUGMENT_VERTEX_BITS_H
#define MKEC_AUGMENT_VERTEX_BITS_H

#include <stdbool.h>

#include "core/bits.h"

/* As many words as one instruction handles. */
#ifdef __GNUC__
typedef uint32_t mkec_lane __attribute__((vector_size(16), may_alias));
#else
typedef uint32_t mkec_lane;
#endif

enum {
    MKEC_BLOCK_WORDS = 16,
    MKEC_MOST_SET_WORDS = 64,
    MKEC_LARGEST_SET = 32 * MKEC_MOST_SET_WORDS,
    MKEC_LANE_WORDS = sizeof(mkec_lane) / sizeof(uint32_t)
};

typedef union {
    uint32_t words[MKEC_MOST_SET_WORDS];
    mkec_lane lanes[MKEC_MOST_SET_WORDS / MKEC_LANE_WORDS];
} mkec_vertex_bits;

static inline bool mkec_has_vertex(const uint32_t *set, uint32_t v) {
    return set[v / 32] >> v % 32 & 1;
}

static inline void mkec_add_vertex(uint32_t *set, uint32_t v) {
    set[v / 32] |= 1U << v % 32;
}

static inline void mkec_drop_vertex(uint32_t *set, uint32_t v) {
    set[v / 32] &= ~(1U << v % 32);
}

static inline void mkec_toggle_vertex(uint32_t *set, uint32_t v) {
    set[v / 32] ^= 1U << v % 32;
}

static inline void mkec_put_vertex(uint32_t *set, uint32_t v, bool member) {
    set[v / 32] = (set[v / 32] & ~(1U << v % 32)) | (uint32_t)member << v % 32;
}

#ifdef __SSE2__
#include <emmintrin.h>

static inline __m128i mkec_and_four(const uint32_t *a, const uint32_t *b) {
    return _mm_and_si128(_mm_load_si128((const __m128i *)a), _mm_load_si128((const __m128i *)b));
}

/* Packing saturates, so a word that is not 0 becomes a byte that is not 0. */
static inline uint32_t mkec_common_words_in_block(const uint32_t *a, const uint32_t *b) {
    __m128i low = _mm_packs_epi32(mkec_and_four(a, b), mkec_and_four(a + 4, b + 4));
    __m128i high = _mm_packs_epi32(mkec_and_four(a + 8, b + 8), mkec_and_four(a + 12, b + 12));
    __m128i empty = _mm_cmpeq_epi8(_mm_packs_epi16(low, high), _mm_setzero_si128());
    return (uint32_t)_mm_movemask_epi8(empty) ^ 0xffff;
}
#else
static inline uint32_t mkec_common_words_in_block(const uint32_t *a, const uint32_t *b) {
    uint32_t common = 0;
    for (uint32_t word = 0; word < MKEC_BLOCK_WORDS; word++) {
        common |= (uint32_t)((a[word] & b[word]) != 0) << word;
    }
    return common;
}
#endif

/* Bit i is set if the sets share a member in word i. Both have `words` words, a multiple of a
 * block, and are aligned to 16 bytes. */
MKEC_INLINE uint64_t mkec_common_words(const uint32_t *a, const uint32_t *b, uint32_t words) {
    uint64_t common = mkec_common_words_in_block(a, b);
    for (uint32_t word = MKEC_BLOCK_WORDS; word < words; word += MKEC_BLOCK_WORDS) {
        common |= (uint64_t)mkec_common_words_in_block(a + word, b + word) << word;
    }
    return common;
}

/* The lowest member of both sets in the first of these common words, of which there is one. */
static inline uint32_t mkec_first_common(const uint32_t *a, const uint32_t *b, uint64_t common) {
    uint32_t word = mkec_lowest_bit(common);
    return 32 * word + mkec_lowest_bit(a[word] & b[word]);
}

/* Goes through a set in order. `bits` is 0 once there is no member left. */
typedef struct {
    uint64_t later_words; /* that are not empty */
    uint32_t word, bits;
} mkec_bit_cursor;

/* The index of the lowest of these words. If there is none, that of a set's last word, which is
 * safe to read. */
static inline uint32_t mkec_lowest_word(uint64_t words) {
    return mkec_lowest_bit(words | (uint64_t)1 << (MKEC_MOST_SET_WORDS - 1));
}

MKEC_INLINE mkec_bit_cursor mkec_start_cursor(const mkec_vertex_bits *set, uint32_t words) {
    const uint64_t filled = mkec_common_words(set->words, set->words, words);
    const uint32_t word = mkec_lowest_word(filled);
    return (mkec_bit_cursor){filled & (filled - 1), word, filled ? set->words[word] : 0};
}

/* Takes no branch, since the end of a word cannot be predicted. */
MKEC_INLINE uint32_t mkec_next_member(mkec_bit_cursor *at, const mkec_vertex_bits *set) {
    const uint32_t member = 32 * at->word + mkec_lowest_bit(at->bits);
    const uint32_t next_word = mkec_lowest_word(at->later_words);
    const uint32_t next_bits = set->words[next_word] & (0U - (at->later_words != 0));
    const uint32_t rest = at->bits & (at->bits - 1);
    const uint32_t moves_on = 0U - (rest == 0);
    at->bits = rest | (next_bits & moves_on);
    at->word ^= (at->word ^ next_word) & moves_on;
    at->later_words &= at->later_words - (rest == 0);
    return member;
}

#endif
