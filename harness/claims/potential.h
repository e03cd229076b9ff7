/* Follows the tight levels move by move, and checks the potential of docs/tight-levels.md in exact
 * arithmetic. It keeps its own graph, and takes from the library only which vertex moved where. */
#ifndef MKEC_HARNESS_CLAIMS_POTENTIAL_H
#define MKEC_HARNESS_CLAIMS_POTENTIAL_H

#include "claims/claims.h"
#include "claims/polynomial.h"

enum {
    POTENTIAL_MOST_VERTICES = 32,
    POTENTIAL_MOST_Q = 32
};

typedef struct {
    mkec_fractional *matching;
    uint32_t vertex_count;
    uint32_t capacities[POTENTIAL_MOST_VERTICES];
    uint32_t neighbors[POTENTIAL_MOST_VERTICES]; /* as bit sets */
    int levels[POTENTIAL_MOST_VERTICES];
    bool has_risen[POTENTIAL_MOST_VERTICES];
    int top_level;
    polynomial_base base;
    polynomial potential; /* times epsilon */

    /* The least that any move and that any fall released, in epsilons for each edge touched.
     * NaN once another part of the proof has failed. */
    double least_release, least_fall_release;
    uint64_t touched;
} potential_check;

/* With epsilon = 1/q. `check` must stay where it is until potential_finish. */
void potential_start(potential_check *check, const claim_parts *parts, uint32_t vertex_count,
                     const uint32_t *capacities, uint32_t q);
void potential_finish(potential_check *check);

static inline bool potential_has_edge(const potential_check *check, uint32_t u, uint32_t v) {
    return check->neighbors[u] >> v & 1;
}

/* False once a move has released too little. That move ends its update, which might go on forever.
 */
static inline bool potential_holds(const potential_check *check) {
    return check->least_release >= 1;
}

/* Inserts the edge, or deletes it if it is present. Does nothing for a loop, or unless the
 * potential holds. */
void potential_toggle(potential_check *check, uint32_t u, uint32_t v);

#endif
