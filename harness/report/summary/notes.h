/* What a reader must know about the runs behind a table or a figure. `shown` names their variants
 * and cases; a variant need not have finished each. The caller frees each text. */
#ifndef MKEC_REPORT_NOTES_H
#define MKEC_REPORT_NOTES_H

#include "report/summary/columns.h"

/* Adds the notes that bear on a table with these columns. */
void add_run_notes(text_table *table, const metric_id *columns, const common_cases *shown);

/* That recourse depends on the colourer; NULL if none of the variants has one. */
char *colorer_note(const common_cases *shown);

/* `before`, and then how many runs were disturbed; NULL if none was. */
char *disturbed_note(const common_cases *shown, const char *before);

/* What "blind" means; NULL if none of the variants is. */
char *blind_note(const common_cases *shown);

/* "a", "a and b" or "a, b and c". */
char *join_names(const text_list *names);

#endif
