/* The streams from which rounds of the search start. Each call draws another one, in time linear in
 * its bound on the updates, and replaces the content of a draft by it. The result is tidy, and
 * within the bounds. */
#ifndef MKEC_WORST_STARTS_H
#define MKEC_WORST_STARTS_H

#include "worst/mutation.h"

/* Greedy's worst case, which is worth trying first against any algorithm. */
void start_from_greedy_worst(draft *start, uint32_t k, size_bounds bounds);

/* Any construction that is known to be hard: a family of the generators, or a core such as a
 * clique, whose edges come first and block the pendant edges that an optimum would take. */
void start_from_family(draft *start, uint32_t k, size_bounds bounds, draws *random);

/* Random inserts, deletes and changes of weight, of any density and with or without hubs, and
 * perhaps then the deletion of all edges. Such streams reach the rare states in which faults lie,
 * which a high ratio does not lead to. */
void start_at_random(draft *start, size_bounds bounds, draws *random);

#endif
