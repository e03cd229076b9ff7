/* The results of runs, as they lie in memory. They mirror the tables of a results file, and
 * every table and figure of a report is made from them alone. docs/results-format.md describes
 * the columns.
 *
 * A value that was not measured is NaN, which is why measured counts are doubles. A ratio is
 * optimum / coloured in the run's objective: 0/0 is 1, and it is infinite if nothing is coloured
 * though something could be. Weights are in the input's unit, and 1 where it has none. In a
 * stream without steps, each update is a step. Text is UTF-8 and, in a `results`, never NULL. */
#ifndef MKEC_HARNESS_RESULTS_H
#define MKEC_HARNESS_RESULTS_H

#include "util/failure.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A file has the later version only if it has a run under rules. Earlier programs then refuse it,
 * and do not take such runs for ordinary ones. */
#define RESULTS_FORMAT_VERSION 3U
#define RESULTS_FORMAT_WITHOUT_RULES 2U

#define RUN_OK "ok"
#define RUN_TIMEOUT "timeout"
#define RUN_FAILED "failed"
#define RUN_NOT_APPLICABLE "not-applicable"

#define OBJECTIVE_EDGES "edges"
#define OBJECTIVE_WEIGHT "weight"

/* Each reported change was verified when its step ended, and the whole colouring at the
 * checkpoints. */
#define VERIFIED_CHANGES "changes"
/* The algorithm reports no changes, so its whole colouring was verified after every step, or at
 * the checkpoints only. */
#define VERIFIED_EVERY_STEP "every-step"
#define VERIFIED_CHECKPOINTS "checkpoints"

#define ALGORITHM_BUILT_IN "built-in"
#define ALGORITHM_PLUGIN "plugin"
/* Another program's list of changes, given as a file or made by a command. It has no times. */
#define ALGORITHM_CHANGES "changes"
#define ALGORITHM_COMMAND "command"
/* Another program that is given one step at a time. Its only time is stepwise_ns_per_update. */
#define ALGORITHM_STEPWISE "stepwise"

/* The state of a run at one checkpoint. */
typedef struct {
    double update; /* how many updates have been applied */
    double edges, colored;
    double opt_lower, opt_upper;
    double ratio;       /* opt_upper / colored_weight: only a bound where opt_lower < opt_upper */
    double min_colored; /* after any step since the previous checkpoint */
    double worst_ratio; /* over the same steps, where each has an optimum; else `ratio` */
    double step;        /* how many steps have been applied */
    double total_weight, colored_weight;
    double changes;          /* of colour, since the previous checkpoint */
    double fractional_bound; /* as in optimum_row */
} checkpoint;

/* One timed sample. Each of a suite's repetitions is a process of its own. */
typedef struct {
    uint64_t repetition;
    double ns_per_update;
    bool disturbed;
} timing;

#define PASS_TIMED "timed"
#define PASS_LATENCY "latency"
#define PASS_BATCH "batch"

/* One attempt at a pass that is timed. A disturbed attempt may be followed by another. */
typedef struct {
    uint64_t repetition;
    char *pass; /* one of PASS_... */
    double wall_ns, cpu_ns, involuntary_switches;
    bool disturbed; /* the process was kept from the processor for a notable part of it */
    bool used;      /* the run's times come from this attempt */
} pass_attempt;

/* `count` steps took from `from_ns` up to, but not including, `to_ns`. Empty bins are left out. */
typedef struct {
    double from_ns, to_ns, count;
} latency_bin;

/* One run: a row of the table `runs`, with its rows in the other tables. */
typedef struct {
#define RUN_COLUMN(number, type, member) type member;
#define RUN_BOOKKEEPING RUN_COLUMN
#include "results/run_columns.h"

    checkpoint *checkpoints;
    size_t checkpoint_count;
    timing *timings;
    size_t timing_count;
    pass_attempt *passes;
    size_t pass_count;
    latency_bin *latencies;
    size_t latency_count;
} run_row;

/* The optimum at one compared moment. */
typedef struct {
    double update, opt_lower, opt_upper;
    double fractional_bound; /* with weights, the heaviest fractional k-matching, rounded down */
    double gained, lost;     /* by all edges, in the objective, since the row before */
    double certified_lower, certified_upper; /* the bounds that its certificate shows */
} optimum_row;

/* The optima along one stream for one k, which all algorithms on it share. */
typedef struct {
    char *workload_hash;
    uint64_t k;
    char *baseline_key; /* of the stream, k, the steps that were solved, the code and the solvers */
    char *solvers;      /* with their versions, on which an open interval may depend */
    optimum_row *optima;
    size_t optimum_count;
} baseline_row;

/* One command that made runs. A resumed or merged file has several. */
typedef struct {
    char *version, *commit, *compiler, *flags, *libraries;
    char *cpu, *system, *command;
    char *started;   /* ISO 8601, UTC */
    char *code_hash; /* of the program file */
    uint64_t jobs;
    uint64_t memory_mib; /* that the command could use; 0 in format 1 */
    char *source_key;    /* of the rows in `sources` that describe its runs; empty for none */
    char *machine;       /* see results/provenance.h; empty in older files */
} provenance_row;

#define SOURCE_SUITE "suite"
#define SOURCE_INPUT "input"
#define SOURCE_PORTS "ports"
#define SOURCE_START "start"

/* Something outside the program that runs were made from. */
typedef struct {
    char *source_key; /* a hash of all sources of one command, which they share */
    char *kind;       /* SOURCE_..., or the algorithm_kind of one of the user's algorithms */
    char *name; /* of the workload or the algorithm; empty for a suite file or a file of rules */
    char *path; /* absolute; for a command, the folder in which it runs */
    char
        *hash; /* of an algorithm's own files, without those that it depends on; or as in `rules` */
    char *text; /* the content of a suite file or a file of rules, or a command */
} source_row;

/* A suite's workload whose data set was not at hand. It has no runs. */
typedef struct {
    char *workload, *reason;
} skipped_row;

/* Owns all that it points to. Starts as {0}. */
typedef struct {
    run_row *runs;
    size_t run_count;
    baseline_row *baselines;
    size_t baseline_count;
    provenance_row *provenance;
    size_t provenance_count;
    skipped_row *skipped;
    size_t skipped_count;
    source_row *sources;
    size_t source_count;
} results;

/* Adds the content of a file to `all`, which is unchanged on failure. Columns that the file lacks
 * stay NaN or empty, unless they follow from the others; a later format version is refused. A
 * suite's folder stands for the results file in it. */
bool results_load(const char *path, results *all, failure *why);

/* The file that results_load reads for this path. The caller frees it. */
char *results_file_at(const char *path);

/* Loads several files in turn. It stops at the first that fails. */
bool results_load_all(char *const *paths, size_t count, results *all, failure *why);

/* The bytes of the HDF5 file, which the caller frees; NULL if HDF5 fails. */
void *results_image(const results *all, size_t *size);

/* Writes under a temporary name and renames, so `path` is either as it was or complete. */
bool results_save(const char *path, const results *all, failure *why);

/* Moves all of `from` into `all`, and leaves `from` empty. Runs are appended; equal rows of the
 * other tables are kept once. */
void results_absorb(results *all, results *from);

/* Drops the runs whose flag is false, and the baselines, provenance and sources that no other run
 * has. NULL keeps all runs. */
void results_keep_runs(results *all, const bool *kept);

void results_free(results *all);

/* Appends a run with every number NaN and every text empty. Earlier pointers to runs go stale. */
run_row *results_add_run(results *all);

/* Appends the provenance of this process. */
void results_add_provenance(results *all, uint64_t jobs);

void results_add_skipped(results *all, const char *workload, const char *reason);

/* The source of this kind and name that the run was made from, or NULL if none is stored. */
const source_row *source_of_run(const results *all, const run_row *run, const char *kind,
                                const char *name);

/* The first source of this kind with this hash, or NULL. */
const source_row *source_with_hash(const results *all, const char *kind, const char *hash);

bool run_is_ok(const run_row *run);
/* True for RUN_FAILED and RUN_TIMEOUT. */
bool run_has_failed(const run_row *run);

/* Appends a run's columns `rules` and `forecast` to a text that names it, if it has any. */
void append_rules(char **text, const char *rules, const char *forecast);

/* What follows "KEY=" in the run's column `rules`, up to its end. NULL if it has no such rule. */
const char *run_rule_text(const run_row *run, const char *key);

/* The workload_hash of the baselines that the run can be compared with. */
const char *run_baseline_hash(const run_row *run);

/* Whether `b` only repeats `a` under another seed: a deterministic algorithm met the same
 * stream, and ended with the same colouring. */
bool run_repeats(const run_row *a, const run_row *b);

/* Whether the run's timing with this index enters its median. A disturbed one does so only if
 * all of the run's timings are disturbed. */
bool timing_counts(const run_row *run, size_t index);

/* Whether the run scores the changes that another program wrote, stepwise or not. */
bool run_is_external(const run_row *run);
bool run_is_stepwise(const run_row *run);
/* The first line of its reason, without a stepwise program's traceback. The caller frees it. */
char *run_short_reason(const run_row *run);
/* Whether an algorithm of this kind is a command that the shell runs, stepwise or not. */
bool is_shell_command(const char *kind);

/* Whether the run is certain to exceed its proven ratio, by more than rounding explains. */
bool run_exceeds_proven_ratio(const run_row *run);

/* optimum / colored, by the rules at the top of this file. It is NaN if the optimum is. */
double ratio_of(double optimum, double colored);

#endif
