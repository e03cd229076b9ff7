#include "synthetic/models.h"

#include "util/alloc.h"

#include <math.h>

void pool_emit(edge_pool *pool, mkec_edge edge, bool insert) {
    if (!pool->remaining) {
        return;
    }
    pool->remaining--;
    builder_add(pool->out, edge.u, edge.v, insert);
    if (pool->record) {
        pool->record(&(mkec_update){edge.u, edge.v, insert}, sizeof(mkec_update));
    }
    if (pool->engine) {
        pool->status = (insert ? mkec_insert : mkec_delete)(pool->engine, edge.u, edge.v);
        pool->remaining = pool->status == MKEC_OK ? pool->remaining : 0;
    }
}

static void swap_edges(edge_pool *pool, size_t i, size_t j) {
    mkec_edge edge = pool->edges[i];
    pool->edges[i] = pool->edges[j];
    pool->edges[j] = edge;
}

void pool_shuffle(edge_pool *pool) {
    for (size_t i = pool->count; i > 1; i--) {
        swap_edges(pool, i - 1, rng_below(pool->random, i));
    }
}

static void insert_at(edge_pool *pool, size_t index) {
    pool_emit(pool, pool->edges[index], true);
    swap_edges(pool, index, pool->live++);
}

static void delete_at(edge_pool *pool, size_t index) {
    pool_emit(pool, pool->edges[index], false);
    swap_edges(pool, index, --pool->live);
}

void pool_fill(edge_pool *pool, size_t count) {
    while (pool->live < count) {
        insert_at(pool, pool->live);
    }
}

void pool_replace(edge_pool *pool, size_t index) {
    size_t others = pool->count - pool->live;
    delete_at(pool, index);
    insert_at(pool, pool->live + (others ? 1 + rng_below(pool->random, others) : 0));
}

static void play_insert(edge_pool *pool) {
    pool_fill(pool, pool->count);
}

/* The live edges are a stretch of the order, which moves round and round. */
static void play_window(edge_pool *pool) {
    pool_fill(pool, pool->target);
    for (size_t oldest = 0; pool->remaining; oldest = (oldest + 1) % pool->count) {
        pool_emit(pool, pool->edges[oldest], false);
        pool_emit(pool, pool->edges[(oldest + pool->target) % pool->count], true);
    }
}

static void play_churn(edge_pool *pool) {
    pool_fill(pool, pool->target);
    while (pool->remaining) {
        pool_replace(pool, rng_below(pool->random, pool->live));
    }
}

static void play_decremental(edge_pool *pool) {
    pool_fill(pool, pool->count);
    while (pool->live) {
        delete_at(pool, rng_below(pool->random, pool->live));
    }
}

static void play_bursty(edge_pool *pool) {
    size_t longest = setting_or(pool->values, KEY_BURST, (pool->target + 3) / 4);
    longest = longest < pool->target ? longest : pool->target;
    pool_fill(pool, pool->target);
    while (pool->remaining) {
        for (size_t left = 1 + rng_below(pool->random, longest); left; left--) {
            delete_at(pool, rng_below(pool->random, pool->live));
        }
        while (pool->live < pool->target) {
            insert_at(pool, pool->live + rng_below(pool->random, pool->count - pool->live));
        }
    }
}

static void play_undo(edge_pool *pool) {
    size_t undone = (size_t)round(pool->values->number[KEY_UNDO] * (double)pool->count);
    pool_fill(pool, pool->count);
    while (pool->live > pool->count - undone) {
        delete_at(pool, pool->live - 1);
    }
}

const update_model *model_at(size_t index) {
    static const update_model models[] = {
        {"insert", "inserts all edges in random order", "updates", play_insert},
        {"window", "the oldest edge leaves, and the next one comes", "updates live=0.5",
         play_window},
        {"churn", "a random edge leaves, and a random one comes", "updates live=0.5", play_churn},
        {"decremental", "inserts all edges, then deletes them in random order", "updates",
         play_decremental},
        {"bursty", "a run of deletions, then as many insertions", "updates live=0.5 burst",
         play_bursty},
        {"undo", "inserts all edges, then takes back the last ones in reverse", "updates undo=0.1",
         play_undo},
    };
    return index < COUNT_OF(models) ? &models[index] : NULL;
}
