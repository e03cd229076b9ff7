#include "core/uncolored_set.h"

/* A full list would fill half of a table of the next order, which would have to grow again at once.
 * So that order is left out. */
enum {
    SMALLEST_TABLE_ORDER = MKEC_LIST_ORDER + 2
};

static bool rebuild(mkec_colored_graph *graph, mkec_vertex *vertex, uint32_t order,
                    size_t old_slots) {
    uint32_t *block = mkec_pool_take(&graph->rows.pool, order);
    if (!block) {
        return false;
    }
    for (size_t at = 0; order > MKEC_LIST_ORDER && at < (size_t)1 << order; at++) {
        block[at] = mkec_sentinel(&graph->rows);
    }
    mkec_vertex old = *vertex;
    vertex->uncolored = block;
    vertex->uncolored_order = (uint8_t)order;
    vertex->uncolored_count = 0;
    for (size_t at = 0; at < old_slots; at++) {
        if (old.uncolored[at] != mkec_sentinel(&graph->rows)) {
            mkec_set_add(graph, vertex, old.uncolored[at]);
        }
    }
    mkec_pool_return(&graph->rows.pool, old.uncolored, old.uncolored_order);
    return true;
}

bool mkec_set_grow(mkec_colored_graph *graph, mkec_vertex *vertex) {
    uint32_t order = vertex->uncolored_order;
    if (order < MKEC_LIST_ORDER) {
        uint32_t *list =
            mkec_pool_fit(&graph->rows.pool, vertex->uncolored, vertex->uncolored_count,
                          (size_t)vertex->uncolored_count + 1, &vertex->uncolored_order);
        vertex->uncolored = list ? list : vertex->uncolored;
        return list != NULL;
    }
    return rebuild(graph, vertex, mkec_max(order + 1, SMALLEST_TABLE_ORDER), (size_t)1 << order);
}

/* Later entries of the run move back into the gap, so there are no tombstones. */
void mkec_set_remove_hashed(mkec_colored_graph *graph, mkec_vertex *vertex, size_t slot) {
    uint32_t *table = vertex->uncolored;
    const uint32_t order = vertex->uncolored_order;
    const uint32_t sentinel = mkec_sentinel(&graph->rows);
    const size_t mask = ((size_t)1 << order) - 1;
    for (size_t at = (slot + 1) & mask; table[at] != sentinel; at = (at + 1) & mask) {
        if (((at - mkec_set_home(order, table[at])) & mask) >= ((at - slot) & mask)) {
            table[slot] = table[at];
            slot = at;
        }
    }
    table[slot] = sentinel;
    if (MKEC_UNLIKELY(vertex->uncolored_count < mask / 8)) {
        /* Without memory for a smaller table, the larger one still serves. */
        (void)rebuild(graph, vertex, order == SMALLEST_TABLE_ORDER ? MKEC_LIST_ORDER : order - 1,
                      mask + 1);
    }
}
