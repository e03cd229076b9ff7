/* What a report says of the witnesses: the column Worst found, the notes on it, and the table that
 * lists them all. The column is the largest of several lower bounds on one algorithm's worst ratio,
 * and so is one itself. It takes only witnesses at the k of its table, since the proven ratio
 * beside it holds for those alone. Each function takes one pass over the witnesses for each
 * variant. */
#ifndef MKEC_REPORT_WORST_FOUND_H
#define MKEC_REPORT_WORST_FOUND_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

/* Sets WORST_FOUND and FRESH_RATIO in a summary of `part`. They stay NaN for a variant without a
 * witness, whatever its other runs reach, or it would look better for not having been searched. */
void add_worst_found(summary *result, const common_cases *part, bool is_bipartite);

/* Gives FRESH_RATIO for those of the shown variants that have one; NULL if none has. The caller
 * frees it. */
char *fresh_seeds_note(const comparison *compared, const common_cases *shown);

/* Names the witnesses on which a run failed or exceeded its proven ratio. */
void add_witness_cautions(text_list *cautions, const run_grid *grid);

/* A row for each witness, k and variant. The caller frees it. */
text_table witness_table(const run_grid *grid);

#endif
