/* Collects new weights of pairs into steps that hold net changes alone. */
#ifndef MKEC_GENERATORS_STEPS_H
#define MKEC_GENERATORS_STEPS_H

#include "core/key_table.h"

#include <mkec/base.h>

typedef struct {
    uint64_t weight; /* at the end of the last step */
    size_t place;    /* the index + 1 of its demand in the open step, or 0 */
} pair_state;

/* Starts as {0}. */
typedef struct {
    mkec_demand *demands;
    size_t count, capacity;
    size_t *ends;
    size_t step_count, step_capacity;

    key_table ids; /* a pair's id + 1 */
    pair_state *pairs;
    size_t pair_capacity;
    size_t *open; /* the pair of each demand in the open step */
    size_t open_count, open_capacity;
} step_list;

/* Within a step, a pair keeps the place of its first change and the weight of its last. */
void steps_set(step_list *steps, mkec_demand demand);

/* Ends the open step. One that changes nothing is dropped. */
void steps_close(step_list *steps);

/* Leaves {0}. */
void steps_free(step_list *steps);

#endif
