/* Gives each live edge a small id, by which other structures index their arrays. A hash map finds
 * the id from the two ends in expected O(1) time. The ids of deleted edges are reused first, so all
 * ids stay below the greatest number of edges that were live at once. */
#ifndef MKEC_CORE_EDGE_INDEX_H
#define MKEC_CORE_EDGE_INDEX_H

#include "core/map.h"

typedef struct {
    mkec_map ids;
    uint32_t *spare_ids;
    uint32_t spare_count;
    uint32_t capacity; /* all ids lie below it; an array indexed by id needs this many entries */
} mkec_edge_index;

/* Sets *id for a new edge, or answers MKEC_EDGE_PRESENT. May raise the capacity. */
mkec_status mkec_index_add(mkec_edge_index *index, mkec_memory *memory, mkec_edge edge,
                           uint32_t *id);

/* The id that the edge had, or MKEC_NOT_FOUND. */
uint32_t mkec_index_remove(mkec_edge_index *index, mkec_edge edge);

static inline uint32_t mkec_index_find(const mkec_edge_index *index, mkec_edge edge) {
    return mkec_map_get(&index->ids, mkec_min(edge.u, edge.v), mkec_max(edge.u, edge.v));
}

#endif
