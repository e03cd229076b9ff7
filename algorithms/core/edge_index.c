#include "core/edge_index.h"

mkec_status mkec_index_add(mkec_edge_index *index, mkec_memory *memory, mkec_edge edge,
                           uint32_t *id) {
    uint32_t *value =
        mkec_map_put(&index->ids, memory, mkec_min(edge.u, edge.v), mkec_max(edge.u, edge.v));
    if (!value) {
        return MKEC_OUT_OF_MEMORY;
    }
    if (*value != MKEC_NOT_FOUND) {
        return MKEC_EDGE_PRESENT;
    }
    if (index->spare_count > 0) {
        *id = *value = index->spare_ids[--index->spare_count];
        return MKEC_OK;
    }
    if (MKEC_UNLIKELY(index->ids.count > index->capacity)) {
        if (index->capacity == MKEC_MAX_COUNT) {
            return MKEC_TOO_LARGE;
        }
        index->capacity = mkec_grown_capacity(index->capacity);
        /* No id is spare here, so there is nothing to copy. */
        mkec_release(memory, index->spare_ids);
        index->spare_ids = mkec_allocate(memory, index->capacity, sizeof *index->spare_ids);
        if (!index->spare_ids) {
            return MKEC_OUT_OF_MEMORY;
        }
    }
    *id = *value = (uint32_t)index->ids.count - 1;
    return MKEC_OK;
}

uint32_t mkec_index_remove(mkec_edge_index *index, mkec_edge edge) {
    uint32_t id = mkec_map_remove(&index->ids, mkec_min(edge.u, edge.v), mkec_max(edge.u, edge.v));
    if (id != MKEC_NOT_FOUND) {
        index->spare_ids[index->spare_count++] = id;
    }
    return id;
}
