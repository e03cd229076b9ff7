/* A depth-first search for two free colours that can be brought together. */
#ifndef MKEC_EXACT_HOLE_SEARCH_H
#define MKEC_EXACT_HOLE_SEARCH_H

#include "coloring/color_table.h"
#include "exact/base/search.h"

/* One phase from all vertices with a free colour; `table` holds the colouring of a problem that
 * counts edges. It makes at most two moves per edge. */
void mkec_search_from_holes(mkec_search *search, mkec_problem *problem, mkec_color_table *table);

#endif
