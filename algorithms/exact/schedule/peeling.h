/* Edges that can be coloured last, whatever the colouring of the others. */
#ifndef MKEC_EXACT_PEELING_H
#define MKEC_EXACT_PEELING_H

#include "exact/base/search.h"

typedef struct {
    bool *kept;           /* per edge */
    mkec_incident *order; /* the peeled edges, each with the centre of its fan as `neighbor` */
    uint32_t count;
} mkec_peeling;

/* The optimum and the k-matching of the kept edges are both smaller by exactly `count`. Takes its
 * memory from the scratch. */
bool mkec_peel(mkec_search *search, const mkec_problem *problem, mkec_peeling *peeling);

/* Colours all peeled edges anew. Kept edges may change their colour, but do not lose it. */
void mkec_unpeel(mkec_search *search, mkec_problem *problem, const mkec_peeling *peeling);

#endif
