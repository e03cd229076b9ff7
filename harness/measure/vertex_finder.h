/* Finds a stream's vertices by the names that another program wrote. */
#ifndef MKEC_HARNESS_VERTEX_FINDER_H
#define MKEC_HARNESS_VERTEX_FINDER_H

#include "failure.h"
#include "stream.h"

typedef struct {
    const stream *updates;
    uint32_t *slots; /* linear probing; a vertex plus 1, or 0. NULL for dense ids. */
    size_t slot_mask;
    bool *comes_first; /* in some update */
} vertex_finder;

/* With `dense_ids` the names are the numbers that stream_write gives. */
vertex_finder vertex_finder_create(const stream *updates, bool dense_ids);
void vertex_finder_free(vertex_finder *finder);

/* Where both sides of a two-sided input have a name, `u` is taken from the first side and `v` from
 * the second. */
bool vertex_finder_edge(const vertex_finder *finder, const char *u, const char *v, mkec_edge *edge,
                        failure *why);

#endif
