/* Joins the points of a trade-off into curves, and labels them. Curves are found by sorting, and
 * the labels of n points take O(n²). */
#ifndef MKEC_REPORT_CURVES_H
#define MKEC_REPORT_CURVES_H

#include "report/summary/figures/figure.h"

/* Variants that differ only in one number, such as effort=4 or epsilon, lie on one curve. */
typedef struct {
    const algorithm_variant *entry;
    point at;
    const char *label; /* as it is shown; that of `at` is without the style */
    size_t note;       /* the index of its annotation */
    char *stem;        /* the name as typed, without its last numeric option */
    char *option;      /* the name of that option, or empty */
    double position;   /* its value */
} curve_point;

/* The caller frees `stem` and `option`. */
curve_point curve_point_of(const algorithm_variant *entry, point at, const char *label);

/* Adds a series for each curve or single point, and an annotation for each point. `points` must be
 * in the grid's order, and are reordered. */
void add_labelled_curves(figure *plot, const report_style *style, curve_point *points,
                         size_t count);

#endif
