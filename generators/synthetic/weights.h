/* Gives a stream of inserts and deletes weights and steps, by replaying it once in expected O(1)
 * for each update. An insert draws its edge's weight, and with drift some updates change a live
 * weight in place of the stream's next. Weights have random numbers of their own, so a seed gives
 * the same order of inserts and deletes with and without them. Only operations that IEEE 754 rounds
 * exactly are used, so it also gives the same weights on every machine. */
#ifndef MKEC_GENERATORS_WEIGHTS_H
#define MKEC_GENERATORS_WEIGHTS_H

#include "core/key_table.h"
#include "core/settings.h"
#include "stream.h"

/* Whether `weights` names a distribution, and not a way to read a file's own. */
bool draws_weights(const settings *values);

/* The weights that a file gave its pairs, by edge_key. */
typedef struct {
    key_table of_pair;
    int exponent;
} given_weights;

/* Follows the keys weights, drift and step, and does nothing without them. A stream that is in
 * steps keeps those. `given` may be NULL. On failure the stream is freed. */
bool add_weights_and_steps(stream *updates, const settings *values, const given_weights *given,
                           uint64_t seed, failure *why);

#endif
