/* Greedy with a random sample in place of the scan, after Hanauer, Henzinger, Ost and Schmid
 * (INFOCOM 2023) for unit weights. A deleted edge offers its colour to a few random uncoloured
 * edges at each end. For a fixed k and sample size, an update takes expected O(1) time. The sample
 * may miss an edge that could take the colour, so the colouring need not stay maximal, and no ratio
 * is known. */
#include "core/random.h"
#include "dynamic/greedy.h"

typedef struct {
    mkec_colored_graph graph;
    mkec_random random;
    uint32_t samples;
} greedy_random;

static const mkec_option options_table[] = {
    {"samples", "uncoloured edges tried at each end of a deleted edge", NULL, 1024, 4}};

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    greedy_random *self = *state = mkec_rows_create(parameters, sizeof *self);
    if (!self) {
        return MKEC_OUT_OF_MEMORY;
    }
    self->random = mkec_random_seeded(parameters->seed);
    self->samples = options[0];
    return MKEC_OK;
}

/* A uniformly random uncoloured neighbour of v, which has one. A hash table is at least an eighth
 * full, so that takes O(1) draws in expectation. */
static uint32_t draw_uncolored(greedy_random *self, uint32_t v) {
    const mkec_slots slots = mkec_uncolored_slots(&self->graph, v);
    const uint32_t order = self->graph.rows.vertices[v].uncolored_order;
    for (;;) {
        size_t at = order > MKEC_LIST_ORDER
                        ? mkec_random_next(&self->random) >> (64 - order)
                        : mkec_random_below(&self->random, (uint32_t)slots.count);
        if (slots.neighbors[at] != mkec_sentinel(&self->graph.rows)) {
            return slots.neighbors[at];
        }
    }
}

static bool offer_to_sample(void *state, uint32_t v, uint32_t color) {
    greedy_random *self = state;
    mkec_rows *rows = &self->graph.rows;
    for (uint32_t i = 0; i < self->samples && rows->vertices[v].uncolored_count > 0; i++) {
        uint32_t candidate = draw_uncolored(self, v);
        rows->work++;
        if (!mkec_uses(&rows->masks, candidate, color)) {
            return mkec_graph_paint(&self->graph, v, candidate, color);
        }
    }
    return true;
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    return mkec_remove_and_offer(state, u, v, offer_to_sample);
}

const mkec_algorithm mkec_greedy_random = {
    MKEC_ROW_ENTRIES,
    .name = "greedy-random",
    .summary = "earlier work: Greedy that samples a few candidates in place of a scan",
    .ratio_text = "unknown",
    .update_time_text = "O(1)",
    .adversary_text = "–",
    .options = options_table,
    .option_count = 1,
    .create = create,
    .insert = mkec_greedy_insert,
    .remove = remove_edge,
};
