#include "core/steps.h"

#include "util/alloc.h"

void steps_set(step_list *steps, mkec_demand demand, uint64_t before) {
    if (demand.weight == before) {
        return;
    }
    uint64_t key = edge_key(demand.u, demand.v), next = steps->closed + steps->open_count + 1;
    uint64_t known = key_table_set(&steps->numbers, key, next);
    if (known > steps->closed) {
        key_table_set(&steps->numbers, key, known);
        steps->demands[steps->count - (next - known)].weight = demand.weight;
        return;
    }
    RESERVE(steps->demands, steps->capacity, steps->count + 1);
    RESERVE(steps->weights_before, steps->open_capacity, steps->open_count + 1);
    steps->demands[steps->count++] = demand;
    steps->weights_before[steps->open_count++] = before;
}

void steps_close(step_list *steps) {
    size_t first = steps->count - steps->open_count;
    steps->count = first;
    for (size_t i = 0; i < steps->open_count; i++) {
        if (steps->demands[first + i].weight != steps->weights_before[i]) {
            steps->demands[steps->count++] = steps->demands[first + i];
        }
    }
    steps->closed += steps->open_count;
    steps->open_count = 0;
    key_table_sweep(&steps->numbers);
    if (steps->count > first) {
        RESERVE(steps->ends, steps->step_capacity, steps->step_count + 1);
        steps->ends[steps->step_count++] = steps->count;
    }
}

void steps_free(step_list *steps) {
    free(steps->demands);
    free(steps->ends);
    free(steps->weights_before);
    key_table_free(&steps->numbers);
    *steps = (step_list){0};
}
