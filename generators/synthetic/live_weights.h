/* The live edges of a synthetic stream with their weights, and the ways in which a weight comes
 * about and changes. Each change goes to the open step of a builder. The edges are one array, in
 * which a deleted one is replaced by the last, so a random one is drawn in O(1), and any change of
 * one edge costs expected O(1). A vertex's new size costs the number of its pairs that were ever
 * live. Only operations that IEEE 754 rounds correctly are used. */
#ifndef MKEC_GENERATORS_LIVE_WEIGHTS_H
#define MKEC_GENERATORS_LIVE_WEIGHTS_H

#include "synthetic/distributions.h"
#include "synthetic/families.h"

/* The weights that a file gave its pairs, by edge_key. */
typedef struct {
    key_table of_pair;
    int exponent;
} given_weights;

typedef struct {
    mkec_demand now;
    uint64_t first_weight;
    bool heavy; /* it weighs heavy-factor times its draw */
} live_edge;

typedef struct {
    const settings *values;
    const given_weights *given;              /* may be NULL */
    const weight_distribution *distribution; /* NULL with given weights, or without any */
    rng random;
    step_list *steps;
    live_edge *edges;
    size_t count;
    key_table places; /* a live edge's index + 1 */

    /* For a distribution of vertices. */
    uint32_t vertex_count;
    double *sizes;
    edge_list *pairs_at; /* those that were ever live; NULL unless sizes are drawn anew */
    key_table listed;    /* the pairs in these lists */
} live_weights;

/* Makes room for the edges of this stream. */
live_weights live_weights_start(const stream *updates, const settings *values,
                                const given_weights *given, uint64_t seed, step_list *steps);
void live_weights_free(live_weights *live);

void live_weights_insert(live_weights *live, uint32_t u, uint32_t v, bool heavy);
void live_weights_delete(live_weights *live, uint32_t u, uint32_t v);

/* Changes the weight of a random edge, of which there must be one, or the size of one of its ends.
 * Returns the number of edges that this concerns, which is at least 1. */
uint64_t live_weights_drift(live_weights *live);

/* Puts the edges in order of rising weight, so that deleting the last leaves the others in order.
 * O(m log m). */
void live_weights_sort(live_weights *live);

#endif
