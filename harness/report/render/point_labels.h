/* Finds room for the label of each point: beside the point if possible, and else at the end of a
 * leader line. */
#ifndef MKEC_REPORT_POINT_LABELS_H
#define MKEC_REPORT_POINT_LABELS_H

#include "report/summary/figures/figure.h"

/* Writes the gnuplot variables for a figure's height and for the places of its annotations. */
void write_label_places(FILE *out, const figure *plot);

#endif
