/* Writes the ranking for each choice of a workload, a k or both, as JSON that is safe inside a
 * page. The code of the whole ranking makes each of them, so plots/rankings.js computes nothing.
 * A case enters at most three, which together cost about three times the whole one. */
#ifndef MKEC_REPORT_RANKING_DATA_H
#define MKEC_REPORT_RANKING_DATA_H

#include "report/select/run_grid.h"

/* A choice of only a workload or only a k is left out if it leaves the same cases as one of both.
 * So is a choice that leaves all cases. */
void write_ranking_data(FILE *out, const run_grid *grid);

#endif
