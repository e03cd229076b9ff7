/* Replays a stream through an engine, and checks all its answers against the verifier. */
#ifndef MKEC_HARNESS_VERIFIED_PASS_H
#define MKEC_HARNESS_VERIFIED_PASS_H

#include "measure/measurement.h"
#include "measure/query_times.h"
#include "measure/verifier.h"

#include <mkec/mkec.h>

typedef struct {
    bool observe;       /* have the changes reported, if the algorithm can do that */
    query_times *times; /* unless NULL, zeroed, and gets the time of each call */

    /* Two passes that end with the same hashes had colourings of the same sizes throughout. */
    uint64_t claim_hash; /* of the claimed sizes after each step */
    uint64_t stop_hash;  /* of the verified weights at the stops */
} verified_replay;

/* Sets the row's verification, sizes, optima, ratios, recourse, checkpoints and coloring_hash.
 * `checker` must be new, and is left with the final graph. */
bool verified_pass(const measurement *task, verified_replay *replay, verifier *checker,
                   run_row *run, failure *why);

/* Whether an engine that has been through all the stream holds a proper colouring of the final
 * graph, of the size and weight that it claims. The checker takes over that colouring. */
bool verify_final_coloring(const measurement *task, const mkec_engine *engine, verifier *checker,
                           failure *why);

#endif
