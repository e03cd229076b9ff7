/* The entries of an algorithm's table that all algorithms on a weighted graph share. Their state
 * starts with such a graph, which holds the algorithm's step function. */
#ifndef MKEC_WEIGHTED_ENTRIES_H
#define MKEC_WEIGHTED_ENTRIES_H

#include "core/row_entries.h"
#include "weighted/neighbor_list.h"

/* An insertion is a step that sets one weight to 1, and a deletion one that sets it to 0. */
mkec_status mkec_weighted_insert(void *state, uint32_t u, uint32_t v);
mkec_status mkec_weighted_remove(void *state, uint32_t u, uint32_t v);
mkec_status mkec_weighted_step(void *state, const mkec_demand *demands, size_t count);
uint64_t mkec_weighted_colored_weight(const void *state);

#define MKEC_WEIGHTED_ENTRIES                                                                      \
    MKEC_ROW_ENTRIES, .insert = mkec_weighted_insert, .remove = mkec_weighted_remove,              \
                      .step = mkec_weighted_step, .colored_weight = mkec_weighted_colored_weight

#endif
