/* The rounding from the proof of the paper's "Integrality Gap Theorem". It turns a half-integral
 * b-matching into an integral one with at least (3b - 1) / (3b) of its weight, in O(n + m) time. */
#ifndef MKEC_MATCHING_EULER_ROUNDING_H
#define MKEC_MATCHING_EULER_ROUNDING_H

#include "core/workspace.h"

/* As mkec_round_half_integral, for a trusted input. Takes O(n + m) memory from the scratch. */
mkec_status mkec_round_by_euler_partition(mkec_workspace *workspace, const mkec_graph *graph,
                                          const uint32_t *capacities, const uint8_t *halves,
                                          bool *matched, uint32_t *size);

#endif
