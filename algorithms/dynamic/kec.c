/* dyn-kEC of Hanauer, Henzinger, Ost and Schmid (INFOCOM 2023), for unit weights: the step of
 * Misra and Gries's proof of Vizing's theorem, tried with only k colours. It needs a free colour at
 * both ends of the edge and at the last vertex of a maximal fan, and otherwise gives up.
 *
 * It has no constant ratio: a deletion tries one edge at each end, which may be a blocked one. */
#include <string.h>

#include "dynamic/local.h"

typedef struct {
    mkec_colored_graph graph;
    uint32_t *fan;        /* its vertices */
    uint32_t *fan_colors; /* of the edges to them; the first has none */
    uint64_t *unused;     /* the colours of the centre's edges that are not in the fan */
} kec;

static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    kec *self = *state = mkec_graph_create(parameters, sizeof *self);
    if (!self) {
        return MKEC_OUT_OF_MEMORY;
    }
    mkec_memory *memory = &self->graph.memory;
    self->fan = mkec_allocate(memory, parameters->k, sizeof *self->fan);
    self->fan_colors = mkec_allocate(memory, parameters->k, sizeof *self->fan_colors);
    self->unused = mkec_allocate(memory, self->graph.masks.words, sizeof *self->unused);
    if (!self->fan || !self->fan_colors || !self->unused) {
        mkec_destroy_owner(self);
        return MKEC_OUT_OF_MEMORY;
    }
    return MKEC_OK;
}

/* Each edge of a fan has a colour that is free at the vertex before. Gives the last index. */
static uint32_t build_maximal_fan(kec *self, uint32_t center, uint32_t first) {
    mkec_colored_graph *graph = &self->graph;
    memcpy(self->unused, mkec_mask_of(&graph->masks, center),
           graph->masks.words * sizeof *self->unused);
    uint32_t last = 0;
    self->fan[0] = first;
    for (uint32_t word = 0; word < graph->masks.words;) {
        uint64_t next = self->unused[word] & ~mkec_mask_of(&graph->masks, self->fan[last])[word];
        if (!next) {
            word++;
            continue;
        }
        self->unused[word] ^= next & (0 - next);
        self->fan_colors[++last] = word * 64 + mkec_lowest_bit(next);
        self->fan[last] = mkec_graph_mate(graph, center, self->fan_colors[last]);
        graph->colors_examined += self->fan_colors[last] + 1;
        word = 0;
    }
    graph->colors_examined += graph->k;
    graph->work += last;
    return last;
}

static bool rotate_fan(kec *self, uint32_t center, uint32_t last, uint32_t color) {
    for (uint32_t i = 1; i <= last; i++) {
        if (!mkec_graph_unpaint(&self->graph, center, self->fan_colors[i]) ||
            !mkec_graph_paint(&self->graph, center, self->fan[i - 1], self->fan_colors[i])) {
            return false;
        }
    }
    return mkec_graph_paint(&self->graph, center, self->fan[last], color);
}

/* Ends the fan at its last vertex, where `color` is free, or at an earlier one after a flip. */
static bool close_fan(kec *self, uint32_t center, uint32_t last, uint32_t color) {
    mkec_colored_graph *graph = &self->graph;
    if (mkec_uses(&graph->masks, center, color)) {
        uint32_t spare = (uint32_t)mkec_graph_first_fit(graph, center, center);
        mkec_graph_flip_path(graph, center, color, spare);
        for (last = 0; mkec_uses(&graph->masks, self->fan[last], color);) {
            last++;
            self->fan_colors[last] =
                self->fan_colors[last] == color ? spare : self->fan_colors[last];
        }
        graph->work += last + 1;
    }
    return rotate_fan(self, center, last, color);
}

/* False only if memory ran out. */
static bool try_to_color(kec *self, uint32_t u, uint32_t v) {
    mkec_colored_graph *graph = &self->graph;
    if (mkec_graph_is_full(graph, u) || mkec_graph_is_full(graph, v)) {
        return true;
    }
    int32_t common = mkec_graph_first_fit(graph, u, v);
    if (common != MKEC_UNCOLORED) {
        return mkec_graph_paint(graph, u, v, (uint32_t)common);
    }
    for (uint32_t center = u, tries = 0; tries < 2; center = v, tries++) {
        uint32_t last = build_maximal_fan(self, center, u ^ v ^ center);
        int32_t color = mkec_graph_first_fit(graph, self->fan[last], self->fan[last]);
        if (color != MKEC_UNCOLORED) {
            return close_fan(self, center, last, (uint32_t)color);
        }
    }
    return true;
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
    .ratio_text = "3 (not ensured)",
    .update_time_text = "O(n) or more",
    .adversary_text = "–",
    .create = create,
    .insert = insert_edge,
    .remove = remove_edge,
};
