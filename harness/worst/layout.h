/* Places the vertices of a small connected graph in the plane, by stress majorisation (Gansner,
 * Koren and North, 2004): the distance of two points is to be near the length of the shortest path
 * between them. Of several fixed starts, the one with the fewest crossings and the least stress is
 * kept. Only square roots are taken from libm, so the layout is the same on every machine. It takes
 * O(n^3 + m^2) time. */
#ifndef MKEC_WORST_LAYOUT_H
#define MKEC_WORST_LAYOUT_H

#include <mkec/base.h>

typedef struct {
    double x, y;
} point;

double distance_between(point a, point b);

/* An edge is about 1 long, or more in a dense graph. The drawing is wider than high, and its least
 * x and y are 0. Returns the greatest ones. */
point lay_out(const mkec_graph *graph, point *places);

#endif
