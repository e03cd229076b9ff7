/* What a reader should know first, in whole sentences at the top of the page. The sentences take
 * their numbers from the same summaries and paired comparisons as the tables. */
#ifndef MKEC_REPORT_FINDINGS_H
#define MKEC_REPORT_FINDINGS_H

#include "report/summary/comparison.h"
#include "report/summary/table.h"

void add_findings(text_list *findings, const comparison *compared);

/* What limits the report: failed runs, mixed machines, runs that others replace. The grids must
 * share their source. The caller frees the list. */
text_list list_cautions(const run_grid *grids, size_t count);

/* Where the witnesses meet the proven bounds, and how wide the gap is elsewhere. It is NULL if no
 * algorithm has both. The caller frees it. */
char *describe_tightness(const run_grid *grid);

/* The rest are the parts of add_findings. */

/* A finding lists at most this many rivals or plugins by name, to stay readable. */
#define MOST_NAMED_VARIANTS 4

char *describe_best(const graph_class *part);
/* Names the fastest variant and the Pareto front, for each machine. */
void append_times(char **text, const comparison *compared);

/* Whether the lead of the best variant over the next algorithm is more than noise. NULL if there is
 * no rival, or nothing to tell them apart. */
char *describe_lead(const comparison *compared);

#endif
