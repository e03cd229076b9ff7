/* The rounding from the proof of the paper's integrality gap theorem. */
#ifndef MKEC_MATCHING_EULER_ROUNDING_H
#define MKEC_MATCHING_EULER_ROUNDING_H

#include "core/workspace.h"

/* As mkec_round_half_integral, for a trusted input. Takes O(n + m) memory from the scratch. */
mkec_status mkec_round_by_euler_partition(mkec_workspace *workspace, const mkec_graph *graph,
                                          const uint32_t *capacities, const uint8_t *halves,
                                          bool *matched, uint32_t *size);

#endif
