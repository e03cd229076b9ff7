/* What makes runs less comparable than they look. The page says it once for all runs, but a table
 * in a paper or from `mkec table` stands alone, and must say it of its own. */
#ifndef MKEC_REPORT_COMPARABILITY_H
#define MKEC_REPORT_COMPARABILITY_H

#include "report/select/common_cases.h"
#include "report/summary/table.h"

/* The cases whose runs differ in their number of compared moments. */
size_t count_uneven_cases(const common_cases *shown);

/* Each is NULL if there is nothing to say. The caller frees it. */
char *uneven_cases_note(size_t count);
char *mixed_code_note(const run_grid *grid, size_t variant);

/* Adds those two as cautions, and one on adversaries. */
void add_comparability_cautions(text_table *table, const common_cases *shown);

#endif
