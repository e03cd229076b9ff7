/* The paper's remark on bounded arboricity, after its theorem "Greedy Algorithm". This is Greedy,
 * with the same maximal colouring rule and ratio. But the uncoloured edges are oriented
 * (orientation.h), and a vertex tells its few out-neighbours when a colour becomes free. So a
 * deletion at a vertex of high degree need not scan its neighbours, and an update takes amortised
 * O((k + arboricity) log n) time. */
#include "dynamic/greedy.h"
#include "dynamic/orientation.h"

typedef struct {
    mkec_colored_graph graph;
    mkec_orientation orientation;
} greedy_oriented;

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    greedy_oriented *self = mkec_rows_create(parameters, sizeof *self);
    bool complete = self && mkec_orientation_init(&self->orientation, &self->graph.rows);
    return mkec_finish_owner(self, complete, state);
}

static mkec_status insert_edge(void *state, uint32_t u, uint32_t v) {
    greedy_oriented *self = state;
    int32_t color = mkec_rows_first_fit(&self->graph.rows, u, v);
    mkec_status status = mkec_graph_insert(&self->graph, u, v, color);
    if (status != MKEC_OK || color != MKEC_UNCOLORED) {
        return status;
    }
    return mkec_status_of(mkec_orientation_add(&self->orientation, u, v));
}

static bool hand_on(greedy_oriented *self, uint32_t v, uint32_t color) {
    uint32_t taker = mkec_orientation_find_taker(&self->orientation, v, color);
    if (taker == MKEC_NO_VERTEX) {
        mkec_orientation_announce(&self->orientation, v, color);
        return true;
    }
    return mkec_graph_paint(&self->graph, v, taker, color) &&
           mkec_orientation_remove(&self->orientation, v, taker);
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    greedy_oriented *self = state;
    int32_t color = MKEC_UNCOLORED;
    mkec_status status = mkec_graph_remove(&self->graph, u, v, &color);
    if (status != MKEC_OK) {
        return status;
    }
    return mkec_status_of(color == MKEC_UNCOLORED
                              ? mkec_orientation_remove(&self->orientation, u, v)
                              : hand_on(self, u, (uint32_t)color) &&
                                    hand_on(self, v, (uint32_t)color));
}

const mkec_algorithm mkec_greedy_oriented = {
    MKEC_ROW_ENTRIES,
    .name = "greedy-oriented",
    .summary = "Greedy on a low out-degree orientation, so that no deletion scans a hub",
    .flags = MKEC_DETERMINISTIC | MKEC_MAXIMAL,
    .ratio_text = MKEC_MAXIMAL_RATIO_TEXT,
    .update_time_text = "O((k+arboricity) log n)",
    .adversary_text = "–",
    .create = create,
    .insert = insert_edge,
    .remove = remove_edge,
    .proven_ratio = mkec_maximal_ratio,
};
