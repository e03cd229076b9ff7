/* The parts of Greedy that its variants, `kec` and `augment` reuse. The state of each of these
 * algorithms starts with a coloured graph. greedy.c says why Greedy is right. */
#ifndef MKEC_DYNAMIC_GREEDY_H
#define MKEC_DYNAMIC_GREEDY_H

#include "core/colored_graph.h"
#include "core/row_entries.h"

/* For an algorithm whose state is the graph alone. */
mkec_status mkec_greedy_create(const mkec_parameters *parameters, const uint32_t *options,
                               void **state);

/* Gives the new edge the lowest colour that is free at both ends, if there is one. */
mkec_status mkec_greedy_insert(void *state, uint32_t u, uint32_t v);

/* Deletes an edge. If it had a colour, calls `offer` for each end, to find that colour another
 * edge. `offer` returns false only if memory ran out. */
MKEC_INLINE mkec_status mkec_remove_and_offer(void *state, uint32_t u, uint32_t v,
                                              bool (*offer)(void *state, uint32_t end,
                                                            uint32_t color)) {
    int32_t color;
    mkec_status status = mkec_graph_remove(state, u, v, &color);
    if (color == MKEC_UNCOLORED) {
        return status;
    }
    return mkec_status_of(offer(state, u, (uint32_t)color) && offer(state, v, (uint32_t)color));
}

/* The ratio of any maximal colouring (Favrholdt and Nielsen), as a number and for tables. */
double mkec_maximal_ratio(const mkec_parameters *parameters, const uint32_t *options);
#define MKEC_MAXIMAL_RATIO_TEXT "1+2√3/3 ≈ 2.155"

#endif
