/* The notes on which cases and variants a comparison leaves out. Dropping the cases that an
 * algorithm failed makes it look better than it is, so each table says how many they are. */
#ifndef MKEC_REPORT_OMISSIONS_H
#define MKEC_REPORT_OMISSIONS_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

/* Adds the notes on the compared runs, and then those on the omissions. */
void add_comparison_notes(text_table *table, const metric_id *columns, const comparison *compared);

/* Parts of those: who failed and what is left out in one class, under the name in its `words`; and
 * the note on so many cases with an adversary, which is NULL for none. */
void add_omission_notes(text_table *table, const graph_class *part);
char *adaptive_cases_note(size_t count);

/* What the class leaves out in one sentence, for a caption; NULL if nothing. The caller frees it.
 */
char *omissions_in_brief(const graph_class *part);

#endif
