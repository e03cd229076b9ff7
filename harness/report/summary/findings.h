/* What a reader should know first, in sentences. The caller frees each list. */
#ifndef MKEC_REPORT_FINDINGS_H
#define MKEC_REPORT_FINDINGS_H

#include "report/summary/comparison.h"

/* Adds the sentence and frees it. */
void add_sentence(text_list *list, char *sentence);

text_list list_findings(const run_grid *grid, const comparison *compared);

/* What limits the figures: failed runs, mixed machines, runs that others replace. */
text_list list_cautions(const run_grid *grid);

#endif
