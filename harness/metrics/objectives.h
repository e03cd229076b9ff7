/* An objective is what a run maximises: the number of coloured edges, their weight, or under the
 * rules of a fabric the demand that is served. The table of objectives holds every word, metric and
 * choice in which their reports differ, so the code that uses it need not ask which it has. */
#ifndef MKEC_METRICS_OBJECTIVES_H
#define MKEC_METRICS_OBJECTIVES_H

#include "metrics/terminal.h"

/* The words for all graphs, or for the bipartite ones. */
typedef struct {
    const char *key;     /* in the CSV column `graphs`; no two objectives share one */
    const char *name;    /* in a heading */
    const char *opening; /* of a sentence */
} class_words;

/* A figure of what is gained against what it costs. */
typedef struct {
    const char *kind, *caption; /* the kind starts the name of its files */
    metric_id gain, cost;
    size_t fewest_workloads, most_workloads; /* for which it is drawn; 0 is no limit */
} tradeoff;

/* Each list ends with NO_METRIC or with a zeroed entry. */
typedef struct {
    const char *name;         /* as stored: OBJECTIVE_EDGES or OBJECTIVE_WEIGHT */
    const char *title_suffix; /* after the name of a workload or group */
    const char *file_suffix;  /* after the name of a figure */
    const char *adjective;    /* before "runs" or "optimum", with its space */
    class_words all_graphs, bipartite_graphs;

    metric_id primary;      /* ranks the algorithms, and decides which of two is better */
    metric_id headline;     /* opens a finding, and ranks them where there is no baseline */
    metric_id recourse;     /* per update */
    bool counts_edges;      /* as the paper and a checkpoint's min_colored do */
    bool is_timed_in_steps; /* latency is shown by step, even for steps of one update */

    /* The titles and the columns of the tables. */
    const char *table1_title, *other_rows_heading;
    const char *ranking_title, *ranking_legend; /* the legend may be NULL */
    const metric_id *table1, *brief_costs, *brief_ratios, *ranking, *by_workload;
    const metric_id *paired; /* those by which each two are compared, `primary` first */
    const metric_id *swept;  /* those that are drawn for sweeps and adversaries */
    const tradeoff *tradeoffs;

    /* The columns that a paper has room for, and those of `mkec table` unless it is told others. */
    struct {
        const char *table1_caption;
        const metric_id *table1, *ranking, *by_workload, *chosen;
    } in_paper;

    struct {
        metric_id score, least; /* a share, and its minimum over the instances */
        const metric_id *costs;
    } leaderboard;

    /* How the findings describe an algorithm. */
    struct {
        const char *verb;             /* between an algorithm and its headline value */
        const char *separator, *last; /* between its values for several k */
        size_t most_ks;               /* with more, only the two extreme ones are named */
        size_t most_variants;         /* with more, only the best is described */
        bool names_recourse;          /* and so who has the least, and what it depends on */
    } findings;

    terminal_table run_table; /* `run` fits the first column to the names of its algorithms */
    const char *run_note;     /* may be NULL */

    struct {
        const char *algorithms; /* the defaults of -a and --checkpoints */
        uint32_t checkpoints;
        metric_id bulk_time, tail_time; /* of updates that come together, and of the slow ones */
        metric_id quality[2]; /* if taken at the end alone, and if taken along the stream */
        const char *note[2];  /* likewise */
    } bench;
} objective;

extern const objective EDGES_OBJECTIVE, WEIGHT_OBJECTIVE;

/* Its runs are stored with OBJECTIVE_WEIGHT. It has no Table 1, groups or sweeps, and its figures
 * and findings are those of report/summary/fabric. */
extern const objective FABRIC_OBJECTIVE;

/* The objectives of runs without rules, in the order in which they are shown. */
#define OBJECTIVE_COUNT 2
extern const objective *const OBJECTIVES[OBJECTIVE_COUNT];

/* A run that names no known objective counts edges. */
const objective *objective_of(const run_row *run);

static inline bool is_under_rules(const run_row *run) {
    return objective_of(run) == &FABRIC_OBJECTIVE;
}

/* Whether the algorithm was given the true demand, so that the run's optima are the workload's. */
bool has_true_weights(const run_row *run);

#endif
