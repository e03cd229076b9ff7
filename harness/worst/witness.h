/* A witness is a shrunk draft with all that is reported of it. A worker writes it to shared memory,
 * so that it outlives a search that is stopped at any moment. There are two places, and an atomic
 * index tells which is complete. */
#ifndef MKEC_WORST_WITNESS_H
#define MKEC_WORST_WITNESS_H

#include "worst/examination.h"

#include <stdatomic.h>

typedef struct {
    uint64_t effort; /* at which it was complete */
    double value;    /* of the quantity that is maximised */
    interval optimum;
    uint64_t colored; /* weight */
    uint32_t colored_count;
    double proven_ratio;
    seed_mean mean; /* has no seeds for a deterministic algorithm */

    bool is_minimal;
    uint32_t count;
    draft_update *updates;
    int32_t *colors, *optimal_colors; /* of each pair, at the end */
} witness;

typedef struct {
    size_t bytes;
    atomic_uint published; /* how many; the latest is at this index modulo 2 */
    witness places[2];
} witness_board;

witness_board *witness_board_create(uint32_t most_updates);
void witness_board_free(witness_board *board);

/* NULL before the first. */
const witness *latest_witness(const witness_board *board);

/* Measures a draft that has been examined, and makes it the latest witness. A ratio that is no
 * breach needs a proven optimum, since `mkec run` would otherwise report another; the result tells
 * whether it has one. */
bool publish_witness(witness_board *board, replayer *player, const draft *shrunk, bool is_minimal,
                     const diagnosis *examined);

#endif
