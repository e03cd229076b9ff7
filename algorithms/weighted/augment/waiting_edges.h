/* Gives colours to the waiting edges of a k-matching, the heavy ones at more expense. */
#ifndef MKEC_WEIGHTED_AUGMENT_WAITING_EDGES_H
#define MKEC_WEIGHTED_AUGMENT_WAITING_EDGES_H

#include "weighted/augment/priced_matching.h"

/* Leaves no edge waiting: one that gets no colour leaves the matching, or pushes out a lighter one.
 * If an odd cycle is the cause and `may_bar` is set, that edge is barred and its ends are open. */
void mkec_color_waiting_edges(mkec_priced_matching *matching, bool may_bar);

/* Lets the barred edges into the matching again. */
void mkec_lift_bars(mkec_priced_matching *matching);

#endif
