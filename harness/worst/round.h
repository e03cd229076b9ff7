/* One round of the search: a number of drafts of one kind, of which the best prefix is kept. */
#ifndef MKEC_WORST_ROUND_H
#define MKEC_WORST_ROUND_H

#include "worst/mutation.h"
#include "worst/value.h"

typedef struct {
    replayer *player;
    draws random;
    size_bounds bounds;
    uint64_t end_effort; /* the round is over once the search has spent this much */
    /* Drafts are judged by their mean over these seeds. Mostly that is the run's seed alone. */
    uint64_t first_seed;
    uint32_t seed_count;

    draft best;
    double best_value;
} search_round;

static inline uint64_t round_effort_left(const search_round *self) {
    uint64_t spent = self->player->budget->notes->effort;
    return spent < self->end_effort ? self->end_effort - spent : 0;
}

void round_replay(search_round *self, const draft *played);

/* Keeps the best prefix of the draft that was replayed last, if it is the best so far. */
void round_keep_peak(search_round *self, const draft *played);

/* Anneals from a draft, which it changes, until the round is over. */
void round_anneal(search_round *self, draft *current);

/* Lets an adversary go on from a draft, which it changes: it deletes coloured edges, a few at a
 * time, for as long as there are any and the bounds allow. */
void round_drain(search_round *self, draft *current);

/* Tries disjoint copies of a draft, followed by a tail. An amortised algorithm with p coloured
 * edges waits for some share of p updates, which a small witness is too small to show. The tail
 * fills that time with deletions of coloured edges, first those that the optimum can spare, or with
 * new edges. It must begin just after a rebuild, so ever more idle updates are put before it. */
void round_copy(search_round *self, const draft *original);

#endif
