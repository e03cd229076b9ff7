/* What a table in a paper says below it: only what is needed to read it rightly. That is its
 * cautions, the marks that its cells have, and a few words on some columns. The legend and the
 * other notes stay in the Markdown and on the page. */
#ifndef MKEC_REPORT_FOOTNOTES_H
#define MKEC_REPORT_FOOTNOTES_H

#include "report/summary/table.h"

/* One paragraph, which may be empty. The caller frees it. */
char *footnotes_of(const text_table *table);

/* Adds a sentence on each mark that a number of the table has. */
void explain_marks(text_list *sentences, const text_table *table);

#endif
