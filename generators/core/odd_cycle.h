/* Tests whether all edges that a stream ever has form a bipartite graph, by union-find with
 * parities. Each vertex knows its side relative to its root. The edges that joined two components
 * form a forest, so the first edge within one side closes an odd cycle with a path of that forest.
 * The cycle is kept as a witness for the user. With union by rank, an update costs O(log n), and
 * the memory is O(n). */
#ifndef MKEC_GENERATORS_ODD_CYCLE_H
#define MKEC_GENERATORS_ODD_CYCLE_H

#include "stream.h"

/* Sets `bipartite`, `odd_cycle` and `odd_cycle_length`. */
void find_odd_cycle(stream *updates);

#endif
