/* The set of colours in use at each vertex, as a bit mask of ceil(k / 64) words. Testing or
 * toggling a colour takes O(1) time, and a search or a rank takes a few operations for each
 * word. */
#ifndef MKEC_CORE_COLOR_MASKS_H
#define MKEC_CORE_COLOR_MASKS_H

#include "core/memory.h"

typedef struct {
    uint64_t *used;
    uint64_t last_word; /* the bits of the last word that are colours */
    uint32_t words;
} mkec_color_masks;

static inline bool mkec_masks_init(mkec_color_masks *masks, mkec_memory *memory, size_t count,
                                   uint32_t k) {
    masks->words = (k + 63) / 64;
    masks->last_word = UINT64_MAX >> (masks->words * 64 - k);
    masks->used = mkec_allocate(memory, count, masks->words * sizeof *masks->used);
    return masks->used != NULL;
}

static inline uint64_t *mkec_mask_of(const mkec_color_masks *masks, uint32_t v) {
    return masks->used + (size_t)v * masks->words;
}

static inline bool mkec_uses(const mkec_color_masks *masks, uint32_t v, uint32_t color) {
    return mkec_mask_of(masks, v)[color / 64] >> (color % 64) & 1;
}

static inline void mkec_toggle_color(mkec_color_masks *masks, uint32_t v, uint32_t color) {
    mkec_mask_of(masks, v)[color / 64] ^= (uint64_t)1 << (color % 64);
}

/* The lowest colour that is free at both u and v, which may be equal; or MKEC_UNCOLORED. */
static inline int32_t mkec_first_fit(const mkec_color_masks *masks, uint32_t u, uint32_t v) {
    const uint64_t *at_u = mkec_mask_of(masks, u);
    const uint64_t *at_v = mkec_mask_of(masks, v);
    uint32_t word = 0;
    while (MKEC_UNLIKELY(word + 1 < masks->words) && (at_u[word] | at_v[word]) == UINT64_MAX) {
        word++;
    }
    uint64_t common = ~(at_u[word] | at_v[word]);
    common &= word + 1 == masks->words ? masks->last_word : UINT64_MAX;
    return common ? (int32_t)(word * 64 + mkec_lowest_bit(common)) : MKEC_UNCOLORED;
}

/* The counted work of a search from colour 0 that gave this answer: the colours up to the one
 * found, or all k if it found none. */
static inline uint32_t mkec_colors_tried(int32_t found, uint32_t k) {
    return mkec_min((uint32_t)found, k - 1) + 1;
}

/* How many lower colours v uses. */
static inline uint32_t mkec_color_rank(const mkec_color_masks *masks, uint32_t v, uint32_t color) {
    const uint64_t *mask = mkec_mask_of(masks, v);
    uint32_t rank = mkec_bit_count(mask[color / 64] & (((uint64_t)1 << (color % 64)) - 1));
    for (uint32_t word = 0; MKEC_UNLIKELY(word < color / 64); word++) {
        rank += mkec_bit_count(mask[word]);
    }
    return rank;
}

/* The inverse of mkec_color_rank, for a colour that v uses. */
static inline uint32_t mkec_color_of_rank(const mkec_color_masks *masks, uint32_t v,
                                          uint32_t rank) {
    const uint64_t *mask = mkec_mask_of(masks, v);
    uint32_t word = 0;
    while (MKEC_UNLIKELY(word + 1 < masks->words) && mkec_bit_count(mask[word]) <= rank) {
        rank -= mkec_bit_count(mask[word++]);
    }
    return word * 64 + mkec_nth_bit(mask[word], rank);
}

#endif
