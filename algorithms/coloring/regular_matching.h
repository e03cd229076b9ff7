/* A perfect matching of a regular bipartite multigraph, after Cole, Ost and Schirra.
 * regular_matching.c has the method and its cost. */
#ifndef MKEC_COLORING_REGULAR_MATCHING_H
#define MKEC_COLORING_REGULAR_MATCHING_H

#include "core/workspace.h"

/* The lower half of the vertices is one side. Sets matched[e] to 0 or 1. */
mkec_status mkec_match_regular(mkec_workspace *workspace, const mkec_graph *graph,
                               uint8_t *matched);

#endif
