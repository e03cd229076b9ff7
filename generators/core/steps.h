/* Collects changes of weight into steps that hold net changes alone. A pair keeps the place of its
 * first change in a step and the weight of its last, and is dropped if that is the weight it
 * started with. A change costs expected O(1), and the memory beyond the result follows the largest
 * step. */
#ifndef MKEC_GENERATORS_STEPS_H
#define MKEC_GENERATORS_STEPS_H

#include "core/key_table.h"

#include <mkec/base.h>

/* Starts as {0}. */
typedef struct {
    mkec_demand *demands;
    size_t count, capacity;
    size_t *ends;
    size_t step_count, step_capacity;

    /* The open step is the last `open_count` demands. */
    uint64_t *weights_before;
    size_t open_count, open_capacity;

    /* Demands are numbered from 1 as they are opened, so a number of at most `closed` is stale. */
    key_table numbers;
    uint64_t closed;
} step_list;

/* `before` is the pair's weight just before this change. */
void steps_set(step_list *steps, mkec_demand demand, uint64_t before);

/* Ends the open step. One that changes nothing is dropped. */
void steps_close(step_list *steps);

/* Leaves {0}. */
void steps_free(step_list *steps);

#endif
