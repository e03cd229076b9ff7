/* Says what a comparison leaves out, since dropping the cases that an algorithm fails flatters it.
 */
#ifndef MKEC_REPORT_OMISSIONS_H
#define MKEC_REPORT_OMISSIONS_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

/* Adds the notes on the compared runs, and then those on the omissions. */
void add_comparison_notes(text_table *table, const metric_id *columns, const comparison *compared);

#endif
