/* The repair of batch-apx, by Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023).
 *
 * An uncoloured edge *outweighs* a colour if it is heavier than the edges of that colour at its two
 * ends together. The repair lets the heaviest such edge take the colour, until none is left. Each
 * of these moves gains weight, so it ends. Averaged over the colours, the invariant says that
 * k * w(uv) is at most the coloured weight at u and v, from which docs/algorithms.md derives the
 * ratio max(2, 3 - 2/k).
 *
 * A move costs O(k + degree) and a heap operation for each edge that it queues. Moves can cascade
 * through the whole graph. */
#ifndef MKEC_WEIGHTED_REPAIR_H
#define MKEC_WEIGHTED_REPAIR_H

#include "weighted/neighbor_list.h"

static inline double mkec_repair_ratio(uint32_t k) {
    return k <= 2 ? 2 : 3 - 2.0 / k;
}

/* Restores the invariant, and empties the graph's notes, which must be MKEC_NOTE_COLORS. */
void mkec_repair(mkec_weighted_graph *graph);

#endif
