#include "core/steps.h"

#include "util/alloc.h"

/* The id of an unordered pair. Ids count from 0 in order of first use. */
static size_t pair_id(step_list *steps, uint32_t u, uint32_t v) {
    size_t known = key_table_get(&steps->ids, edge_key(u, v)), id = steps->ids.count;
    if (known) {
        return known - 1;
    }
    key_table_set(&steps->ids, edge_key(u, v), id + 1);
    RESERVE(steps->pairs, steps->pair_capacity, id + 1);
    steps->pairs[id] = (pair_state){0, 0};
    return id;
}

void steps_set(step_list *steps, mkec_demand demand) {
    size_t pair = pair_id(steps, demand.u, demand.v);
    pair_state *state = &steps->pairs[pair];
    if (state->place) {
        steps->demands[state->place - 1].weight = demand.weight;
    } else if (demand.weight != state->weight) {
        RESERVE(steps->demands, steps->capacity, steps->count + 1);
        RESERVE(steps->open, steps->open_capacity, steps->open_count + 1);
        steps->demands[steps->count++] = demand;
        steps->open[steps->open_count++] = pair;
        state->place = steps->count;
    }
}

void steps_close(step_list *steps) {
    size_t first = steps->count - steps->open_count;
    steps->count = first;
    for (size_t i = 0; i < steps->open_count; i++) {
        pair_state *state = &steps->pairs[steps->open[i]];
        mkec_demand demand = steps->demands[first + i];
        if (demand.weight != state->weight) {
            steps->demands[steps->count++] = demand;
        }
        *state = (pair_state){demand.weight, 0};
    }
    steps->open_count = 0;
    if (steps->count > first) {
        RESERVE(steps->ends, steps->step_capacity, steps->step_count + 1);
        steps->ends[steps->step_count++] = steps->count;
    }
}

void steps_free(step_list *steps) {
    free(steps->demands);
    free(steps->ends);
    free(steps->pairs);
    free(steps->open);
    key_table_free(&steps->ids);
    *steps = (step_list){0};
}
