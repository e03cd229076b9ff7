/* dyn-kEC of Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023), for unit weights: a Vizing fan is
 * tried for each new edge, and after a deletion.
 *
 * It has no constant ratio: a deletion tries one edge at each end, which may be a blocked one. */
#include "dynamic/local.h"
#include "dynamic/vizing_fan.h"

typedef struct {
    mkec_colored_graph graph;
    mkec_fan_method fan;
} kec;

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    const mkec_recoloring recoloring = {mkec_graph_paint, mkec_graph_unpaint, mkec_graph_flip_path};
    kec *self = *state = mkec_graph_create(parameters, sizeof *self);
    if (!self || !mkec_fan_method_init(&self->fan, &self->graph, MKEC_MAXIMAL_FAN, recoloring)) {
        mkec_destroy_owner(self);
        return MKEC_OUT_OF_MEMORY;
    }
    return MKEC_OK;
}

/* False only if memory ran out. */
static bool try_to_color(kec *self, uint32_t u, uint32_t v) {
    return mkec_fan_color(&self->fan, u, v) != MKEC_FAN_OUT_OF_MEMORY;
}

static mkec_status insert_edge(void *state, uint32_t u, uint32_t v) {
    mkec_colored_graph *graph = state;
    int32_t color = mkec_graph_first_fit(graph, u, v);
    mkec_status status = mkec_graph_insert(graph, u, v, color);
    if (status != MKEC_OK || color != MKEC_UNCOLORED) {
        return status;
    }
    return try_to_color(state, u, v) ? MKEC_OK : MKEC_OUT_OF_MEMORY;
}

/* The source takes the heaviest uncoloured edge. All weigh the same here, so any will do. */
static bool try_one_edge(kec *self, uint32_t v) {
    const mkec_neighbors *vertex = &self->graph.vertices[v];
    if (vertex->uncolored_count == 0) {
        return true;
    }
    const uint32_t *neighbor = vertex->uncolored;
    while (*neighbor == self->graph.nobody) {
        neighbor++;
    }
    self->graph.work++;
    return try_to_color(self, v, *neighbor);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    int32_t color = MKEC_UNCOLORED;
    mkec_status status = mkec_graph_remove(state, u, v, &color);
    if (color == MKEC_UNCOLORED) {
        return status;
    }
    return try_one_edge(state, u) && try_one_edge(state, v) ? MKEC_OK : MKEC_OUT_OF_MEMORY;
}

const mkec_algorithm mkec_kec = {
    MKEC_LOCAL_ENTRIES,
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
