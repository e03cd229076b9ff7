/* What a reader should know first, in whole sentences. */
#ifndef MKEC_REPORT_FINDINGS_H
#define MKEC_REPORT_FINDINGS_H

#include "report/summary/comparison.h"

/* Adds the sentence and frees it. */
void add_sentence(text_list *list, char *sentence);

void add_findings(text_list *findings, const comparison *compared);

/* What limits the figures: failed runs, mixed machines, runs that others replace. The grids share
 * their source. The caller frees the list. */
text_list list_cautions(const run_grid *grids, size_t count);

#endif
