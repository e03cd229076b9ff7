/* An order of the edges under which few vertices are open at a time: a path decomposition. A vertex
 * is open from its first edge to its last. */
#ifndef MKEC_EXACT_SWEEP_ORDER_H
#define MKEC_EXACT_SWEEP_ORDER_H

#include "exact/base/search.h"

enum {
    MKEC_MAX_OPEN = 32
};

typedef struct {
    uint32_t edge;
    uint32_t later[2]; /* the edges that its u and its v have still to come */
    uint8_t slot[2];   /* of its u and its v, among the open vertices */
} mkec_sweep_step;

/* One step per edge, in scratch memory. NULL if it finds no order that fits in `slots`. */
const mkec_sweep_step *mkec_order_sweep(mkec_search *search, const mkec_problem *problem,
                                        uint32_t slots);

#endif
