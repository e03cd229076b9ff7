/* The spread of the times in a figure. A median over cases has the quartiles of those cases, which
 * show how they differ and are no confidence interval. A median over the repetitions of one case
 * has their interval. The axis and the caption say which of the two a figure shows. */
#ifndef MKEC_REPORT_SPREAD_H
#define MKEC_REPORT_SPREAD_H

#include "report/summary/figures/figure.h"

/* Gives a point whose y is this time the spread that the summary has of it. */
void add_spread(point *at, const summary *result, metric_id id);

/* The same for a time of which a summary keeps only the median. */
void add_quartiles(point *at, const common_cases *part, size_t variant, metric_id id);

/* Whether the points have x_low and x_high. */
bool has_x_spread(const figure *plot);

/* Whether the series are set a little apart along the x axis, so that no bar hides another. */
bool is_dodged(const figure *plot);

/* What the bars show, for the axis; NULL if there are none. */
const char *spread_label(const figure *plot);
/* Appends the same to the caption. */
void add_spread_sentences(figure *plot);

#endif
