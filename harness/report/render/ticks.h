/* Chooses the ticks of an axis: the densest set of round numbers whose labels keep clear of each
 * other at the length that the axis has. */
#ifndef MKEC_REPORT_TICKS_H
#define MKEC_REPORT_TICKS_H

#include "report/render/axes.h"

/* `length` is in points. There are no ticks if the figure's script sets them. */
sample ticks_of_axis(const figure *plot, char name, double length);

/* Round numbers get short labels, as 2.5k, 1M or 1e-3. */
number_text tick_label(double tick);

#endif
