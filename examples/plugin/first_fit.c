/* A plugin for mkec: first-fit colouring. An inserted edge takes the lowest colour that is free at
 * both its ends, so the colouring stays proper. Unlike Greedy it does not hand on the colour of a
 * deleted edge, and so has no ratio. Each call takes O(k) time, in a table of n * k entries. */
#include <mkec/algorithm.h>

#include <stdlib.h>

typedef struct {
    uint32_t k, colored;
    uint32_t partners[]; /* for each vertex and colour: the edge's other end plus 1, or 0 if free */
} first_fit;

static size_t slot(const first_fit *self, uint32_t v, int32_t color) {
    return (size_t)v * self->k + (size_t)color;
}

/* Called afresh for each pass over the stream. Draw any randomness from parameters->seed. */
static mkec_status create(const mkec_parameters *parameters, const uint32_t *options,
                          void **state) {
    (void)options;
    size_t slots = (size_t)parameters->vertex_count * parameters->k;
    first_fit *self = calloc(1, sizeof *self + slots * sizeof *self->partners);
    if (!self) {
        return MKEC_OUT_OF_MEMORY;
    }
    self->k = parameters->k;
    *state = self;
    return MKEC_OK;
}

/* The verifier asks this of live and of deleted edges, with the ends in either order. */
static int32_t color(const void *state, uint32_t u, uint32_t v) {
    const first_fit *self = state;
    for (int32_t c = 0; c < (int32_t)self->k; c++) {
        if (self->partners[slot(self, u, c)] == v + 1) {
            return c;
        }
    }
    return MKEC_UNCOLORED;
}

/* mkec inserts only absent edges and deletes only present ones, so there is nothing to check. */
static mkec_status insert(void *state, uint32_t u, uint32_t v) {
    first_fit *self = state;
    for (int32_t c = 0; c < (int32_t)self->k; c++) {
        if (!self->partners[slot(self, u, c)] && !self->partners[slot(self, v, c)]) {
            self->partners[slot(self, u, c)] = v + 1;
            self->partners[slot(self, v, c)] = u + 1;
            self->colored++;
            break;
        }
    }
    return MKEC_OK;
}

static mkec_status remove_edge(void *state, uint32_t u, uint32_t v) {
    first_fit *self = state;
    int32_t c = color(self, u, v);
    if (c != MKEC_UNCOLORED) {
        self->partners[slot(self, u, c)] = self->partners[slot(self, v, c)] = 0;
        self->colored--;
    }
    return MKEC_OK;
}

static uint32_t colored_count(const void *state) {
    return ((const first_fit *)state)->colored;
}

const mkec_algorithm *mkec_plugin(void) {
    static const mkec_algorithm table = {
        .version = MKEC_ALGORITHM_VERSION,
        .name = "first-fit",
        .summary = "colours an edge when it arrives, or never",
        .flags = MKEC_DETERMINISTIC,
        .create = create,
        .destroy = free,
        .insert = insert,
        .remove = remove_edge,
        .color = color,
        .colored_count = colored_count,
    };
    return &table;
}
