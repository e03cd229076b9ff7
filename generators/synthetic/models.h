/* Update models and adversaries. Each turns a static graph, the pool, into inserts and deletes of
 * its edges. The pool is one array that has the live edges first, so a random live or absent edge
 * is drawn and moved across with a swap, and an update costs O(1). Only live edges are deleted and
 * only absent ones inserted, so every update is effective. The model `window` moves no edges, and
 * keeps a stretch of the array live. */
#ifndef MKEC_GENERATORS_MODELS_H
#define MKEC_GENERATORS_MODELS_H

#include "synthetic/families.h"

#include <mkec/mkec.h>

typedef struct {
    const settings *values;
    rng *random;
    builder *out;
    mkec_edge *edges; /* in random order at first; the live ones come first */
    size_t count, live;
    size_t target;      /* the number of live edges to keep */
    uint64_t remaining; /* updates */

    /* For an adversary. */
    mkec_engine *engine;
    void (*record)(const void *bytes, size_t size); /* as in opponent */
    uint32_t vertex_count;
    mkec_status status;
} edge_pool;

typedef struct {
    const char *name, *summary;
    const char *keys; /* with their defaults */
    void (*play)(edge_pool *pool);
} update_model;

/* NULL past the last. */
const update_model *model_at(size_t index);
const update_model *adversary_at(size_t index);

/* Records an update and sends it to the engine, if any. Does nothing once none remains. */
void pool_emit(edge_pool *pool, mkec_edge edge, bool insert);

/* Puts the edges in random order, while none is live. */
void pool_shuffle(edge_pool *pool);

/* Inserts edges in order until `count` are live. */
void pool_fill(edge_pool *pool, size_t count);

/* Deletes a live edge and inserts a random one: another, if there is another. */
void pool_replace(edge_pool *pool, size_t index);

#endif
