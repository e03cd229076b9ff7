/* Replays a stream through an algorithm, and records its solution beside the optimum. */
#ifndef MKEC_HARNESS_CLAIMS_REPLAY_H
#define MKEC_HARNESS_CLAIMS_REPLAY_H

#include "claims/cases.h"

enum {
    MOST_CHECKPOINTS = 400
};

typedef struct {
    const char *settings;
    uint32_t k;
    uint32_t checkpoints; /* at most; a stream with no more updates is checked after each update */
    bool bipartite;
} ratio_case;

typedef struct {
    size_t updates;
    double optimum, maximum_k_matching;
    double colored, matched; /* NaN if not valid */
    uint64_t rebuilds;
    bool sampled; /* a sparsifier has dropped an edge by now */
} checkpoint;

/* Zeroed at first, and for one case only. The optima are kept while the stream stays the same. */
typedef struct {
    char stream_hash[sizeof((stream){0}.hash)];
    size_t count;
    checkpoint at[MOST_CHECKPOINTS];
} checkpoint_list;

/* The workload's own seed is fixed, so that a mean is over the algorithm's randomness alone. */
void replay_case(const claim_parts *parts, algorithm_id id, const ratio_case *input, double epsilon,
                 uint64_t seed, checkpoint_list *checkpoints);

#endif
