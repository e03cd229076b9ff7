/* The repair of batch-apx, by Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023).
 *
 * It restores this invariant: in every colour, the edges at the ends of an uncoloured edge weigh at
 * least as much together as that edge. Charge each uncoloured edge of an optimal colouring to those
 * neighbours in its optimal colour. A coloured edge is charged at most its own weight at each end,
 * and may be optimal itself, so the optimum is at most 3 times the coloured weight. */
#ifndef MKEC_WEIGHTED_REPAIR_H
#define MKEC_WEIGHTED_REPAIR_H

#include "weighted/graph.h"

#define MKEC_REPAIR_RATIO 3.0

/* Uses up the graph's notes, which are MKEC_NOTE_COLORS. */
void mkec_repair(mkec_weighted_graph *graph);

#endif
