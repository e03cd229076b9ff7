/* Tells which runs stand for the seven rows of the paper's Table 1: those of the published
 * algorithms, with their published options, that count edges. */
#ifndef MKEC_REPORT_PAPER_ROWS_H
#define MKEC_REPORT_PAPER_ROWS_H

#include "report/select/common_cases.h"

/* The number of the run's row, from 1. It is 0 for a run that stands for none. */
size_t paper_row_of(const run_row *run);

/* Whether the run is of one of the paper's own five algorithms, in either objective. */
bool is_paper_algorithm(const run_row *run);

/* Those that the style puts in order, then the paper's rows in its order, and then the other
 * variants in the grid's. The caller frees `items`. */
index_list in_paper_order(const run_grid *grid, const index_list *variants);

#endif
