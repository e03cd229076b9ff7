#include "core/pool.h"

#include <string.h>

enum {
    CACHE_LINE = 64,
    SMALLEST_CHUNK = 4096, /* bytes */
    HUGE_CHUNK = 2 << 20   /* bytes of a huge page; chunks above an eighth of it are rounded up */
};

/* A new chunk is about a quarter of all earlier ones, so that about a fifth of a large pool at most
 * lies unused. */
static bool add_chunk(mkec_pool *pool, size_t needed) {
    size_t bytes = pool->chunk_bytes / 4 / CACHE_LINE * CACHE_LINE + SMALLEST_CHUNK + needed;
    if (bytes > HUGE_CHUNK / 8) {
        bytes = (bytes + HUGE_CHUNK - 1) / HUGE_CHUNK * HUGE_CHUNK;
    }
    char *chunk = mkec_allocate(pool->memory, bytes + MKEC_POOL_OVERREAD * sizeof(uint32_t), 1);
    if (!chunk) {
        return false;
    }
    pool->unused = chunk;
    pool->unused_end = chunk + bytes;
    pool->chunk_bytes += bytes;
    return true;
}

/* Whole cache lines are cut at once, which keeps small blocks from straddling two. */
static bool refill(mkec_pool *pool, uint32_t order) {
    size_t block_bytes = sizeof(uint32_t) << order;
    size_t bytes = block_bytes < CACHE_LINE ? CACHE_LINE : block_bytes;
    if ((!pool->unused || (size_t)(pool->unused_end - pool->unused) < bytes) &&
        !add_chunk(pool, bytes)) {
        return false;
    }
    for (char *end = pool->unused + bytes; pool->unused < end; pool->unused += block_bytes) {
        mkec_pool_return(pool, pool->unused, order);
    }
    return true;
}

void *mkec_pool_take(mkec_pool *pool, uint32_t order) {
    MKEC_ASSERT(order >= MKEC_POOL_MIN_ORDER);
    if (order > MKEC_POOL_MAX_ORDER) {
        return mkec_allocate(pool->memory, (size_t)1 << order, sizeof(uint32_t));
    }
    if (!pool->free_blocks[order] && !refill(pool, order)) {
        return NULL;
    }
    void *block = pool->free_blocks[order];
    if (block) {
        memcpy(&pool->free_blocks[order], block, sizeof(void *));
    }
    return block;
}

void mkec_pool_return(mkec_pool *pool, void *block, uint32_t order) {
    if (order > MKEC_POOL_MAX_ORDER) {
        mkec_release(pool->memory, block);
    } else if (block) {
        MKEC_ASSERT(order >= MKEC_POOL_MIN_ORDER && block != pool->free_blocks[order]);
        memcpy(block, &pool->free_blocks[order], sizeof(void *));
        pool->free_blocks[order] = block;
    }
}

void *mkec_pool_move(mkec_pool *pool, void *block, size_t words, uint8_t *order,
                     uint32_t new_order) {
    MKEC_ASSERT(words <= (size_t)1 << new_order);
    void *moved = mkec_pool_take(pool, new_order);
    if (!moved) {
        return NULL;
    }
    if (block) {
        memcpy(moved, block, words * sizeof(uint32_t));
        mkec_pool_return(pool, block, *order);
    }
    *order = (uint8_t)new_order;
    return moved;
}
