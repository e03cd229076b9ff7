/* The check that a caller's graph is simple. The public static routines make it once, so that the
 * inner ones can trust their input. */
#ifndef MKEC_CORE_GRAPH_CHECK_H
#define MKEC_CORE_GRAPH_CHECK_H

#include "core/workspace.h"

/* MKEC_INVALID_ARGUMENT for a loop, a parallel edge or a vertex out of range. O(n + m). */
mkec_status mkec_check_graph(mkec_workspace *workspace, const mkec_graph *graph);

#endif
