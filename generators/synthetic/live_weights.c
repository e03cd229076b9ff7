#include "synthetic/live_weights.h"

#include "util/alloc.h"

#include <math.h>

/* A weight on a random walk stays within this factor of its first value, so the distribution keeps
 * its shape. */
#define DRIFT_RANGE 4

static double draw(const live_weights *live, rng *random) {
    const double *number = live->values->number;
    return live->distribution->draw(number[KEY_MIN_WEIGHT], number[KEY_MAX_WEIGHT], random);
}

live_weights live_weights_start(const stream *updates, const settings *values,
                                const given_weights *given, uint64_t seed, step_list *steps) {
    live_weights live = {values,
                         given,
                         given ? NULL : distribution_of(values),
                         rng_seeded(~seed),
                         steps,
                         allocate_table(updates->peak_edges, sizeof *live.edges),
                         .vertex_count = updates->vertex_count};
    if (live.distribution && live.distribution->of_vertices) {
        live.sizes = allocate(live.vertex_count, sizeof *live.sizes);
        for (uint32_t vertex = 0; vertex < live.vertex_count; vertex++) {
            rng own = rng_seeded(scramble(seed) + vertex);
            live.sizes[vertex] = draw(&live, &own);
        }
        if (setting_on(values, KEY_REDRAW)) {
            live.pairs_at = allocate(live.vertex_count, sizeof *live.pairs_at);
        }
    }
    return live;
}

void live_weights_free(live_weights *live) {
    for (uint32_t vertex = 0; live->pairs_at && vertex < live->vertex_count; vertex++) {
        free(live->pairs_at[vertex].edges);
    }
    free(live->pairs_at);
    free(live->sizes);
    free(live->edges);
    key_table_free(&live->places);
    key_table_free(&live->listed);
}

static uint64_t fresh_weight(live_weights *live, const live_edge *edge) {
    uint32_t u = edge->now.u, v = edge->now.v;
    if (!live->distribution) {
        return live->given ? key_table_get(&live->given->of_pair, edge_key(u, v)) : 1;
    }
    const double *number = live->values->number;
    double weight = live->sizes ? live->sizes[u] * live->sizes[v] : draw(live, &live->random);
    /* Rounding can take a product just out of the range. */
    weight = fmin(fmax(floor(weight), number[KEY_MIN_WEIGHT]), number[KEY_MAX_WEIGHT]);
    return (uint64_t)(edge->heavy ? weight * number[KEY_HEAVY_FACTOR] : weight);
}

static void set_weight(live_weights *live, live_edge *edge, uint64_t weight) {
    uint64_t before = edge->now.weight;
    edge->now.weight = weight;
    steps_set(live->steps, edge->now, before);
}

void live_weights_insert(live_weights *live, uint32_t u, uint32_t v, bool heavy) {
    live_edge *edge = &live->edges[live->count++];
    *edge = (live_edge){{u, v, 0}, .heavy = heavy};
    edge->first_weight = fresh_weight(live, edge);
    set_weight(live, edge, edge->first_weight);
    key_table_set(&live->places, edge_key(u, v), live->count);
    if (live->pairs_at && !key_table_set(&live->listed, edge_key(u, v), 1)) {
        edge_list_add(&live->pairs_at[u], u, v);
        edge_list_add(&live->pairs_at[v], u, v);
    }
}

void live_weights_delete(live_weights *live, uint32_t u, uint32_t v) {
    uint64_t place = key_table_get(&live->places, edge_key(u, v));
    steps_set(live->steps, (mkec_demand){u, v, 0}, live->edges[place - 1].now.weight);
    live_edge last = live->edges[place - 1] = live->edges[--live->count];
    key_table_set(&live->places, edge_key(last.now.u, last.now.v), place);
    key_table_set(&live->places, edge_key(u, v), 0);
}

/* One move of a random walk, by a factor of up to 2 and by at least 1. */
static uint64_t walked_weight(live_weights *live, const live_edge *edge) {
    double factor = 1 + rng_unit(&live->random), first = (double)edge->first_weight;
    double up = floor((double)edge->now.weight * factor) + 1;
    double down = ceil((double)edge->now.weight / factor) - 1;
    bool rises = down < fmax(1, first / DRIFT_RANGE) ||
                 (up <= DRIFT_RANGE * first && rng_below(&live->random, 2));
    return (uint64_t)fmin(rises ? up : down, 0x1p63);
}

static uint64_t redraw_size(live_weights *live, uint32_t vertex) {
    live->sizes[vertex] = draw(live, &live->random);
    const edge_list *pairs = &live->pairs_at[vertex];
    uint64_t degree = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        uint64_t place =
            key_table_get(&live->places, edge_key(pairs->edges[i].u, pairs->edges[i].v));
        if (place) {
            set_weight(live, &live->edges[place - 1], fresh_weight(live, &live->edges[place - 1]));
            degree++;
        }
    }
    return degree;
}

uint64_t live_weights_drift(live_weights *live) {
    live_edge *edge = &live->edges[rng_below(&live->random, live->count)];
    if (live->pairs_at) {
        return redraw_size(live, rng_below(&live->random, 2) ? edge->now.u : edge->now.v);
    }
    bool redraws = setting_on(live->values, KEY_REDRAW);
    set_weight(live, edge, redraws ? fresh_weight(live, edge) : walked_weight(live, edge));
    return 1;
}

/* Ties go by the ends, since qsort may leave them in any order. */
static int compare_weights(const void *left, const void *right) {
    const mkec_demand *a = &((const live_edge *)left)->now, *b = &((const live_edge *)right)->now;
    return a->weight != b->weight
               ? (a->weight > b->weight ? 1 : -1)
               : compare_edges(&(mkec_edge){a->u, a->v}, &(mkec_edge){b->u, b->v});
}

void live_weights_sort(live_weights *live) {
    qsort(live->edges, live->count, sizeof *live->edges, compare_weights);
    for (size_t i = 0; i < live->count; i++) {
        key_table_set(&live->places, edge_key(live->edges[i].now.u, live->edges[i].now.v), i + 1);
    }
}
