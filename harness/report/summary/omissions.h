/* Says what a comparison leaves out, since dropping the cases that an algorithm fails flatters it.
 */
#ifndef MKEC_REPORT_OMISSIONS_H
#define MKEC_REPORT_OMISSIONS_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

void add_omission_notes(text_table *table, const comparison *compared);

#endif
