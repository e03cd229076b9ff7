/* Finds and charges the work that a plugin puts off until it is asked for colours.
 *
 * The timed pass asks only how much is coloured, and has no changes reported. A lazy plugin could
 * therefore do less there than in the verified pass, on which its ratios rest. Two signs show this:
 *
 * 1. The colourings have other sizes when nobody asks or observes, which the passes' hashes show.
 * 2. A question for a colour takes longer than a look-up. To see that, the verified pass is
 * replayed with each question asked twice in a row. Deferred work is done for the first answer
 * only, so the quicker answer is the cost of the look-up, and the difference is the deferred work.
 *
 * An interrupt also makes one answer slow, but not the same one in every replay. So a suspected
 * plugin is replayed several times, and each stretch of the stream counts with its shortest times.
 * This costs one more verified pass for an honest plugin, and at most four for a suspected one. */
#ifndef MKEC_HARNESS_DEFERRED_WORK_H
#define MKEC_HARNESS_DEFERRED_WORK_H

#include "measure/passes.h"
#include "measure/verified_pass.h"

/* The time of one question for a colour, straight after the timed pass. Work that is still queued,
 * or under way in another thread, must be finished for that answer. */
double time_backlog(const mkec_engine *engine, const edge_coloring *live);

typedef struct {
    const char *warning; /* for the user; NULL if no work was put off */
    double total_ns;     /* the time of the timed pass with the deferred work */
} deferred_work;

/* Takes the outcomes of the run's verified and timed passes, and changes *found only if work was
 * put off. False if a replay fails. */
bool find_deferred_work(const measurement *task, const verified_replay *verified,
                        const timed_replay *timed, deferred_work *found, failure *why);

#endif
