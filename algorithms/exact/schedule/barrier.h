/* For any vertex set A, the optimum is at most k|A| plus the optimum of the graph without A. */
#ifndef MKEC_EXACT_BARRIER_H
#define MKEC_EXACT_BARRIER_H

#include "exact/base/search.h"

typedef struct {
    uint32_t size;   /* of A */
    uint32_t *edges; /* those of `rest`, in the whole graph */
    mkec_problem rest;
} mkec_barrier;

/* Chooses the vertices that hold a maximum k-matching back, such as hubs with many leaves. Without
 * them a large graph often falls apart, and the bound loses little or nothing. Takes scratch
 * memory. False if there are none. */
bool mkec_find_barrier(mkec_search *search, const mkec_problem *problem, mkec_barrier *barrier);

/* Takes over the bound of `rest`, and its colouring if that extends to a better one. */
void mkec_lift_barrier(mkec_search *search, mkec_problem *problem, const mkec_barrier *barrier);

#endif
