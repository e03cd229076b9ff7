/* Decides which variants are compared on which cases, for all results or for one group of
 * workloads, and ranks them. Some algorithms run on bipartite graphs only. So there are up to
 * two classes of graphs: all graphs with the general algorithms, and the bipartite graphs with
 * all algorithms. */
#ifndef MKEC_REPORT_COMPARISON_H
#define MKEC_REPORT_COMPARISON_H

#include "report/summary/summary.h"

typedef struct {
    bool bipartite; /* only bipartite workloads, where the bipartite-only algorithms join in */
    const class_words *words;
    common_cases wanted; /* every variant and case that was run */
    common_cases shared; /* the part of that which can be compared */
    summary *ranking;    /* of shared.variants: by score, then by machine and time */
} graph_class;

/* Holm's correction for all the paired comparisons of a report. */
typedef struct {
    size_t comparisons; /* those that have an interval */
    double level;       /* a difference is more than noise if its p-value is at most this */
} correction;

typedef struct {
    const run_grid *grid;
    const char *group; /* NULL for all results */
    graph_class classes[2];
    size_t class_count;
    size_t adaptive_cases; /* left out, since each variant met another stream */
    correction holm;       /* set once the whole report is known; only pairs use it */
} comparison;

comparison comparison_build(const run_grid *grid, const char *group);
/* The same for some of a grid's variants and cases. It has at least one class. */
comparison comparison_of(const common_cases *wanted);
void comparison_free(comparison *compared);

/* The variants and cases that any of its classes compares. The caller frees them. */
common_cases compared_cases(const comparison *compared);

/* NULL for a variant that is not compared. */
const summary *graph_class_summary(const graph_class *part, size_t variant);

/* The same in the first class that compares the variant. */
const summary *widest_summary(const comparison *compared, size_t variant);

/* From 1, for a member of the ranking. Equal scores share a rank. */
size_t rank_of(const graph_class *part, const summary *own);

/* Whether other ranked variants were timed, but none on the machine of this one. */
bool is_timed_apart(const graph_class *part, const summary *own);

/* Whether no other variant on its machine is as good in both score and median time, and better in
 * one. It is false for one that was timed apart. */
bool is_pareto_optimal(const graph_class *part, const summary *own);

/* As "Bipartite graphs: 30 cases on 2 workloads, k = 1 to 16". The caller frees it. */
char *graph_class_title(const graph_class *part);

/* The part of that title after the colon. The caller frees it. */
char *describe_cases(const common_cases *part);

#endif
