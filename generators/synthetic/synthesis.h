/* Puts a synthetic stream together. The graph of a family, or of a file, is shuffled by
 * Fisher-Yates, since generators and files list edges by vertex. A model or an adversary then makes
 * updates of it, and weights and steps are added last. All draws follow from the seed, so it fixes
 * the stream. Apart from the family and the adversary, the time is linear in the edges and
 * updates. */
#ifndef MKEC_GENERATORS_SYNTHESIS_H
#define MKEC_GENERATORS_SYNTHESIS_H

#include "opponent.h"
#include "synthetic/models.h"

typedef struct {
    const settings *values;
    const update_model *model; /* NULL for a family that makes its own stream */
    const opponent *against;   /* NULL unless the model is an adversary */
    uint64_t seed;
} recipe;

bool synthesise(const family *kind, const recipe *plan, stream *result, failure *why);

/* Replaces a stream by the model's updates of all edges that it ever inserts, each with the
 * largest weight that it ever has. On failure it is freed. */
bool remodel(stream *updates, const recipe *plan, failure *why);

#endif
