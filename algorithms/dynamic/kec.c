/* dyn-kEC of Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023), for unit weights. A Vizing fan
 * (core/vizing_fan.h) is tried for each new edge, and for one uncoloured edge at each end of a
 * deleted coloured one. A fan's alternating path can have up to n edges, which dominates the cost.
 *
 * It has no constant ratio: the one edge that a deletion tries may be blocked at its far end, while
 * another could take the colour. */
#include "core/vizing_fan.h"
#include "dynamic/greedy.h"

typedef struct {
    mkec_colored_graph graph;
    mkec_fan_method fan;
} kec;

static bool paint(void *state, uint32_t u, uint32_t v, uint32_t color) {
    return mkec_graph_paint(state, u, v, color);
}

static bool unpaint(void *state, uint32_t v, uint32_t color) {
    return mkec_graph_unpaint(state, v, color);
}

static void flip_path(void *state, uint32_t start, uint32_t used, uint32_t unused) {
    mkec_graph_flip_path(state, start, used, unused);
}

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    kec *self = mkec_rows_create(parameters, sizeof *self);
    bool complete = self && mkec_fan_method_init(&self->fan, &self->graph.rows, MKEC_MAXIMAL_FAN,
                                                 (mkec_recoloring){paint, unpaint, flip_path});
    return mkec_finish_owner(self, complete, state);
}

/* False only if memory ran out. */
static bool try_to_color(kec *self, uint32_t u, uint32_t v) {
    return mkec_fan_color(&self->fan, u, v) != MKEC_FAN_OUT_OF_MEMORY;
}

static mkec_status insert_edge(void *state, uint32_t u, uint32_t v) {
    int32_t color = mkec_rows_first_fit(state, u, v);
    mkec_status status = mkec_graph_insert(state, u, v, color);
    if (status != MKEC_OK || color != MKEC_UNCOLORED) {
        return status;
    }
    return mkec_status_of(try_to_color(state, u, v));
}

/* The published algorithm takes the heaviest uncoloured edge at v, whichever colour has become
 * free. All edges weigh the same here, so the first one will do. */
static bool try_one_edge(void *state, uint32_t v, uint32_t freed_color) {
    (void)freed_color;
    mkec_colored_graph *graph = state;
    if (graph->rows.vertices[v].uncolored_count == 0) {
        return true;
    }
    const uint32_t *neighbor = mkec_uncolored_slots(graph, v).neighbors;
    while (*neighbor == mkec_sentinel(&graph->rows)) {
        neighbor++;
    }
    graph->rows.work++;
    return try_to_color(state, v, *neighbor);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    return mkec_remove_and_offer(state, u, v, try_one_edge);
}

const mkec_algorithm mkec_kec = {
    MKEC_ROW_ENTRIES,
    .name = "kec",
    .summary = "earlier work: tries a Vizing fan for each new edge, and after a deletion",
    .flags = MKEC_DETERMINISTIC,
    .ratio_text = "unknown",
    .update_time_text = "O(n) or more",
    .adversary_text = "–",
    .create = create,
    .insert = insert_edge,
    .remove = remove_edge,
};
