/* Gives a stream of inserts and deletes weights and steps, by replaying it once. An insert draws
 * its edge's weight, and with drift some updates change a live weight in place of the stream's
 * next. Around that come the patterns that mislead an algorithm about the scale of the demand:
 * heavy pairs before it, flapping racks in each step, and the heaviest edges leaving after it.
 * Weights have random numbers of their own, so a seed gives the same order of inserts and deletes
 * with and without them. live_weights.h has the cost of an update. */
#ifndef MKEC_GENERATORS_WEIGHTS_H
#define MKEC_GENERATORS_WEIGHTS_H

#include "synthetic/live_weights.h"

/* Follows the keys of weights and steps, and does nothing without them. A stream that is in
 * steps keeps those. `given` may be NULL. On failure the stream is freed. */
bool add_weights_and_steps(stream *updates, const settings *values, const given_weights *given,
                           uint64_t seed, failure *why);

#endif
