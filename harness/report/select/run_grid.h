/* Arranges the runs of one objective in a grid, with a row for each case and a column for each
 * variant of an algorithm. Runs under rules have a grid for each set of rule_sets.h. Nothing that
 * is made from a grid can therefore mix two objectives, or two such sets. The runs are sorted into
 * it. Names are looked up by linear search, so n runs with w workloads and seeds and v variants
 * take O(n (log n + w + v)). */
#ifndef MKEC_REPORT_RUN_GRID_H
#define MKEC_REPORT_RUN_GRID_H

#include "metrics/objectives.h"
#include "report/impossible/impossible.h"
#include "report/select/machines.h"
#include "report/select/rule_sets.h"
#include "report/style/style.h"

/* An algorithm with its options, its epsilon if it uses one, and under rules its forecast. */
typedef struct {
    const run_row *any_run; /* one that finished, if any did */
    char *key;              /* its label without a style, for CSV files and addresses */
    char *label;            /* names epsilon only if the algorithm ran with several */
    char *key_without_epsilon, *label_without_epsilon;
    size_t place;        /* in the style file's order */
    size_t style;        /* of its curves; the same for all variants of one algorithm */
    bool colors_nothing; /* as graph-only, so it is not ranked */
    /* Its first run that exceeds the ratio that it claims, or NULL. With such a run, no table may
     * call its bound proven. */
    const run_row *refuting_run;
} algorithm_variant;

/* A workload, a k and a seed. */
typedef struct {
    const run_row *any_run; /* likewise */
    const run_row **runs;   /* by variant; NULL where there is none */
} grid_case;

typedef struct run_grid {
    const results *source;
    const impossible_figures *impossible; /* in all of the source */
    const machine_list *machines;         /* likewise */
    const objective *goal;
    const report_style *style; /* NULL for the default */
    /* The objective's runs on witnesses. They have a grid of their own, so that nothing that is
     * made from this one can count them. It is NULL in a grid that shows no worst cases. */
    struct run_grid *witnesses;
    char *rules; /* as common_rules gives them; NULL for runs without any */
    size_t run_count;
    algorithm_variant *variants; /* in the style's order, then the library's, then plugins */
    size_t variant_count;
    grid_case *cases; /* by workload in the style's order or of appearance, then k and seed */
    size_t case_count;
    text_list workloads, groups, sweeps;
    size_t superseded;         /* runs that a later one of the same case and variant replaces */
    text_list split_workloads; /* names that stood for different content, now told apart */
    bool has_certificates;     /* they were sought for the optima of some run */
} run_grid;

/* The grid of the objective's runs in one set, with that of its witnesses. `empty` has only the
 * first five members, which must outlive the grid, and `all` is its source. Workloads in `all` that
 * share a name but not content are renamed. */
run_grid run_grid_build(results *all, const run_grid *empty, const rule_sets *sets, size_t set);

/* A grid of some of the runs of the same source and objective. `is_taken` has a flag for each. */
run_grid run_grid_of_some(const run_grid *whole, const bool *is_taken);

/* The runs in a grid that one machine timed, with those that none did. */
run_grid run_grid_of_machine(const run_grid *whole, size_t machine);

/* The machine of all the runs in a grid. */
size_t machine_of_grid(const run_grid *grid);

void run_grid_free(run_grid *grid);

/* False for a plugin's run, and for another program's. */
bool run_is_built_in(const run_row *run);

/* Whether the stream reacts to the algorithm, so that each variant meets another. */
bool run_is_adaptive(const run_row *run);

/* Identifies the input: two runs of a workload and seed have the same input exactly if this is
 * equal. For an adversary it is the settings, since each run meets another stream. */
const char *run_content(const run_row *run);

/* The name of the run's group in `groups`. The tracks of a benchmark have groups of the same names,
 * so it starts with the track, as in "edges/hard". The caller frees it. */
char *group_of(const run_row *run);
/* The same as it is shown, for a member of `groups`. */
char *shown_group(const run_grid *grid, const char *group);
bool run_is_in_group(const run_row *run, const char *group);

bool runs_share_variant(const run_row *a, const run_row *b);

/* The algorithm, and under rules its forecast. The caller frees it. */
char *policy_name(const report_style *style, const run_row *run);

/* What follows a label to say that the algorithm is blind, or keeps to one circuit a pair. */
const char *algorithm_mark(const run_row *run);

/* The variant's run on the case if it is ok, else NULL. */
const run_row *finished_run(const grid_case *item, size_t variant);

/* The same for a run that failed or ran out of time. */
const run_row *failed_run(const grid_case *item, size_t variant);

/* How many builds of a plugin or command the variant's finished runs come from; else 0. */
size_t count_builds(const run_grid *grid, size_t variant);

/* The index after the cases that share their workload and k with cases[first]. */
size_t end_of_seeds(const run_grid *grid, size_t first);

#endif
