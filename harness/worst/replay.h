/* Plays a draft to the algorithm, and takes one reading after each step.
 *
 * The readings come from a plain loop that believes what the algorithm says of its colouring, as
 * the timed pass of a run does. Its last colouring is then verified, and the harness's verified
 * pass goes over the same draft: always for a plugin, and for a sample of the drafts otherwise,
 * since it takes several times as long. A stepwise program's changes are checked in every loop. A
 * replay that fails in any way ends the worker, whose parent takes the stream from the notes. */
#ifndef MKEC_WORST_REPLAY_H
#define MKEC_WORST_REPLAY_H

#include "suite/plan.h"
#include "worst/optimum.h"

/* What is maximised. */
typedef enum {
    MAXIMIZE_RATIO,
    MAXIMIZE_WORK,
    MAXIMIZE_RECOURSE
} quantity;

typedef struct {
    const planned_run *run; /* has the algorithm and its parameters, and no workload */
    quantity maximized;
    watch *budget;
    optimum_finder optima;
    bool verifies_all;
    bool keeps_program; /* as in measurement */
    uint64_t replays;
    double last_seconds; /* of the latest plain loop */

    /* For each step: the coloured weight at its end, or its work, or its recourse. */
    double *readings;
    size_t reading_capacity;

    pair_list graph; /* room for the graph at any moment */
    int32_t *colors; /* of its pairs */
    size_t color_capacity;
} replayer;

replayer replayer_create(const planned_run *run, quantity maximized, bool weighted, watch *budget);
void replayer_free(replayer *self);

/* Sets the readings to their means over the seeds from `first_seed` on. */
void replay(replayer *self, const draft *played, uint64_t first_seed, uint32_t seed_count);

/* One replay under the run's seed, which also sets `graph` and `colors` to those at the end. */
void replay_for_colors(replayer *self, const draft *played);

/* Lets the parent wait for passes of the harness over the draft that was replayed last. */
void allow_for_passes(replayer *self);

#endif
