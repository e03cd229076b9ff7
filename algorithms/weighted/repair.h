/* The repair of batch-apx, by Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023).
 *
 * It restores this invariant: in every colour, the edges at the ends of an uncoloured edge weigh at
 * least as much together as that edge. docs/algorithms.md derives the ratio from it. */
#ifndef MKEC_WEIGHTED_REPAIR_H
#define MKEC_WEIGHTED_REPAIR_H

#include "weighted/neighbor_list.h"

static inline double mkec_repair_ratio(uint32_t k) {
    return k <= 2 ? 2 : 3 - 2.0 / k;
}

/* Uses up the graph's notes, which are MKEC_NOTE_COLORS. */
void mkec_repair(mkec_weighted_graph *graph);

#endif
