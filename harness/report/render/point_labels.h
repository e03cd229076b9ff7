/* Finds room for the label of each point: beside the point if possible, and else at the end of a
 * leader line. Lengths are in points, from the lower left corner of the plot. */
#ifndef MKEC_REPORT_POINT_LABELS_H
#define MKEC_REPORT_POINT_LABELS_H

#include "report/summary/figures/figure.h"

/* Of the arrow to a point below the axis, whose label goes by the arrow's tail. */
#define ARROW_LENGTH 9.0

typedef struct {
    double x, y;
} spot;

typedef struct {
    bool is_shown; /* false if it is empty, or found no room */
    spot middle;
    bool has_leader;
    spot leader_end;
} label_place;

/* Fills in a place for each of the figure's annotations, which shows the text of the same index, in
 * a plot of this size. A label that would cover a label or a point is not shown. Returns
 * whether all found room, and few enough need a leader line. */
bool place_labels(const figure *plot, const text_list *texts, spot size, label_place *places);

#endif
