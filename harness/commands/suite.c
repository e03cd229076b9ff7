/* `mkec suite`: plans the runs of a suite file, does those that are still open, here or on Slurm,
 * and writes DIR/results.h5. All flags and inputs are checked before the first run, so a mistake
 * shows at once and not after hours. */
#include "cli/options.h"
#include "cli/resources.h"
#include "commands/commands.h"
#include "commands/input.h"
#include "results/replace.h"
#include "suite/selection.h"
#include "suite/slurm.h"
#include "suite/store.h"
#include "suite/stored_runs.h"
#include "suite/suite_file.h"
#include "suite/suite_run.h"
#include "util/alloc.h"
#include "util/clock.h"
#include "util/files.h"

#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    const char *folder, *stage, *reference;
    uint64_t jobs, tasks;
    bool dry_run, slurm, retime, prune;
    text_list plugins, stepwise, commands, added_algorithms, settings, sbatch_options, forced_names;
    selection wanted;

    char *file, *results_path;
    run_plan plan;
    bool *chosen, *forced;
    size_t left_to_reference;
    bool is_under_way; /* --force and --retime have had their effect */
    suite_run *work;
    double started;
} suite_command;

static void say_stopped(int number) {
    static const char message[] =
        "\nmkec: stopped; finished runs are kept, and the same command goes on from here\n";
    ssize_t ignored = write(STDERR_FILENO, message, sizeof message - 1);
    (void)ignored;
    signal(number, SIG_DFL);
    raise(number);
}

static void report_problem(void *context, const planned_run *run, const run_row *row) {
    (void)context;
    if (run_has_failed(row) || (run_is_ok(row) && *row->reason)) {
        notice_run(run, row);
    }
}

static bool check_flags(suite_command *suite, failure *why) {
    if (!suite->folder && !suite->dry_run) {
        return fail_usage(why, "suite needs a folder for its results: -o DIR");
    }
    if (!check_job_count(suite->jobs, why)) {
        return false;
    }
    if (suite->stage && !text_equal(suite->stage, "run") && !text_equal(suite->stage, "merge")) {
        return fail_usage(why, "--stage must be run or merge, not '%s'", suite->stage);
    }
    if (suite->stage && text_equal(suite->stage, "merge") &&
        (suite->forced_names.count > 0 || suite->retime)) {
        return fail_usage(why, "--stage merge runs nothing, so it takes no --force or --retime");
    }
    if (suite->slurm && (suite->wanted.shard || suite->stage)) {
        return fail_usage(why, "--slurm sets --shard and --stage itself");
    }
    if (!suite->slurm && suite->sbatch_options.count > 0) {
        return fail_usage(why, "unexpected argument '%s'; options for sbatch need --slurm",
                          suite->sbatch_options.items[0]);
    }
    if (suite->tasks == 0 || (!suite->slurm && suite->tasks != UINT64_MAX)) {
        return fail_usage(why, "--tasks needs --slurm, and at least 1");
    }
    return selection_check(&suite->wanted, why);
}

static bool add_algorithms(suite_command *suite, failure *why) {
    AUTO(grid_free) grid added = {0};
    AUTO(text_list_free) text_list flags = {0};
    for (size_t i = 0; i < suite->added_algorithms.count; i++) {
        text_list_add_format(&flags, "algorithms=%s", suite->added_algorithms.items[i]);
    }
    bool valid = grid_set_flags(&added, &suite->plan.known, &flags, why);
    for (size_t i = 0; valid && i < added.algorithms.count; i++) {
        plan_add_algorithm(&suite->plan, added.algorithms.items[i]);
    }
    return valid;
}

/* What the reference has is not run again, unless -a or --force asks for it. */
static void leave_runs_to_reference(suite_command *suite) {
    AUTO_FREE bool *is_there = runs_in_reference(&suite->plan);
    for (size_t run = 0; run < suite->plan.run_count && suite->wanted.algorithms.count == 0;
         run++) {
        if (suite->chosen[run] && is_there[run] && !suite->forced[run]) {
            suite->chosen[run] = false;
            suite->left_to_reference++;
        }
    }
}

/* The first operand is the suite file, and the others are options for sbatch. */
static bool prepare(suite_command *suite, operands found, failure *why) {
    suite->file = suite_file_find(found.items[0]);
    for (size_t i = 1; i < found.count; i++) {
        text_list_add(&suite->sbatch_options, found.items[i]);
    }
    run_plan *plan = &suite->plan;
    if (!check_flags(suite, why) ||
        !algorithm_set_add_plugins(&plan->known, &suite->plugins, why) ||
        !algorithm_set_add_stepwise_programs(&plan->known, &suite->stepwise, why) ||
        !algorithm_set_add_commands(&plan->known, &suite->commands, why) ||
        !suite_file_read(suite->file, &suite->settings, plan, why) || !add_algorithms(suite, why) ||
        (suite->reference && !reference_load(suite->reference, &plan->reference, why))) {
        return false;
    }
    if (!suite->dry_run) {
        suite->results_path = path_join(suite->folder, "results.h5");
        if (files_are_same(suite->results_path, plan->reference.path)) {
            return fail_usage(why,
                              "the results would replace the reference; choose another folder");
        }
        if (!store_open(suite->folder, why) || !file_check_writable(suite->results_path, why)) {
            return false;
        }
    }
    if (!plan_read_inputs(plan, why) || !plan_list_runs(plan, why) ||
        !(suite->chosen = selection_apply(&suite->wanted, plan, why)) ||
        !(suite->forced = runs_named(&suite->forced_names, plan, why))) {
        return false;
    }
    for (size_t run = 0; run < plan->run_count; run++) {
        suite->forced[run] &= suite->chosen[run];
    }
    leave_runs_to_reference(suite);
    if (!plan_check_generated(plan, suite->chosen, why)) {
        return false;
    }
    for (size_t i = 0; i < plan->workload_count; i++) {
        const planned_workload *planned = &plan->workloads[i];
        if (planned->missing) {
            notice("skipped %s: %s", planned->name, planned->missing);
        } else if (planned->file && !planned->is_witness) { /* mkec itself has written those */
            input_announce(planned->source, &planned->kept);
        }
    }
    suite->work = suite_run_create(
        plan, (suite_run_options){suite->folder, suite->jobs, .report = report_problem});
    return true;
}

static bool is_to_be_redone(const suite_command *suite, size_t run) {
    return suite->forced[run] ||
           (suite->retime && suite->chosen[run] && suite_run_is_disturbed(suite->work, run));
}

/* This happens before any work, so that Slurm's tasks and a resumed command find the runs open. */
static void reopen_runs(const void *context) {
    const suite_command *suite = context;
    for (size_t run = 0; run < suite->plan.run_count; run++) {
        if (is_to_be_redone(suite, run)) {
            suite_run_reopen(suite->work, run, !suite->forced[run]);
        }
    }
}

static bool is_open(const suite_command *suite, size_t run) {
    return (suite->chosen[run] && suite_run_is_open(suite->work, run)) ||
           (!suite->is_under_way && is_to_be_redone(suite, run));
}

static size_t count_open(const suite_command *suite) {
    size_t count = 0;
    for (size_t run = 0; run < suite->plan.run_count; run++) {
        count += is_open(suite, run);
    }
    return count;
}

static void list_runs(const suite_command *suite) {
    size_t count = 0;
    for (size_t run = 0; run < suite->plan.run_count; run++) {
        if (suite->chosen[run]) {
            AUTO_FREE char *text = text_of_run(&suite->plan.runs[run]);
            printf("%s  %s\n", is_open(suite, run) ? "open" : "done", text);
            count++;
        }
    }
    fflush(stdout);
    notice("%zu runs, %zu of them open", count, count_open(suite));
}

static void add_flags(text_list *command, const char *prefix, const text_list *values) {
    for (size_t i = 0; i < values->count; i++) {
        text_list_add_format(command, "%s%s", prefix, values->items[i]);
    }
}

static bool submit_to_slurm(const suite_command *suite, bool *waited, failure *why) {
    size_t shards = suite->plan.case_count;
    AUTO_FREE bool *open = allocate(shards, sizeof *open);
    for (size_t run = 0; run < suite->plan.run_count; run++) {
        open[shard_of(&suite->plan.runs[run], shards)] |= is_open(suite, run);
    }
    AUTO(text_list_free) text_list command = {0};
    AUTO_FREE char *program = program_path();
    text_list_add(&command, program ? program : "mkec");
    text_list_add(&command, "suite");
    *APPEND(command.items, command.count) = path_absolute(suite->file);
    text_list_add_format(&command, "--output=%s", suite->folder);
    text_list_add_format(&command, "--jobs=%" PRIu64, suite->jobs);
    add_flags(&command, "--plugin=", &suite->plugins);
    add_flags(&command, "--stepwise=", &suite->stepwise);
    add_flags(&command, "--command=", &suite->commands);
    add_flags(&command, "--add=", &suite->added_algorithms);
    if (suite->reference) {
        text_list_add_format(&command, "--reference=%s", suite->plan.reference.path);
    }
    add_flags(&command, "--algorithm=", &suite->wanted.algorithms);
    add_flags(&command, "--workload=", &suite->wanted.workloads);
    add_flags(&command, "--k=", &suite->wanted.ks);
    add_flags(&command, "--seed=", &suite->wanted.seeds);
    for (rule_list which = 0; which < RULE_LIST_COUNT; which++) {
        AUTO_FREE char *flag = text_format("--%s=", (const char *[]){RULE_KEYS}[which]);
        add_flags(&command, flag, &suite->wanted.rules[which]);
    }
    add_flags(&command, "--", &suite->settings);
    if (suite->prune) {
        text_list_add(&command, "--prune");
    }
    slurm_request request = {suite->folder, &command,     &suite->sbatch_options,
                             suite->jobs,   suite->tasks, open,
                             shards,        reopen_runs,  suite};
    return slurm_submit(&request, waited, why);
}

static char *describe_runs(const suite_command *suite, const results *all, size_t made) {
    static const char *const statuses[] = {RUN_OK, RUN_NOT_APPLICABLE, RUN_TIMEOUT, RUN_FAILED};
    char *text = text_format("%zu of %zu runs are finished, %zu of them now in %s:\n ",
                             all->run_count, suite->plan.run_count, made,
                             text_of_duration(clock_seconds() - suite->started).text);
    for (size_t s = 0; s < COUNT_OF(statuses); s++) {
        size_t count = 0;
        for (size_t i = 0; i < all->run_count; i++) {
            count += text_equal(all->runs[i].status, statuses[s]);
        }
        text_append(&text, "%s %zu %s", s ? "," : "", count, statuses[s]);
    }
    if (all->skipped_count > 0) {
        text_append(&text, "; skipped workloads: %zu", all->skipped_count);
    }
    if (suite->left_to_reference > 0) {
        text_append(&text, "\n  runs that the reference has: %zu", suite->left_to_reference);
    }
    size_t disturbed = 0;
    for (size_t i = 0; i < all->run_count; i++) {
        disturbed += all->runs[i].disturbed;
    }
    if (disturbed > 0) {
        text_append(&text,
                    "\n  a busy machine disturbed the times of %zu; --retime takes them again",
                    disturbed);
    }
    return text;
}

static void print_stored_counts(stored_runs stored, bool prune) {
    const char *fate = prune ? "dropped" : "kept";
    const char *advice = prune ? "" : "; --prune drops them";
    if (stored.current > 0) {
        printf("  stored runs of this suite, kept as they were: %zu\n", stored.current);
    }
    if (stored.outdated > 0) {
        printf("  stored runs from other input, settings or code, %s: %zu%s\n", fate,
               stored.outdated, advice);
    }
    if (stored.foreign > 0) {
        printf("  stored runs that this suite does not have, %s: %zu%s\n", fate, stored.foreign,
               advice);
    }
}

static void print_report_command(const suite_command *suite) {
    AUTO_FREE char *reference = text_shell_word(suite->plan.reference.path);
    AUTO_FREE char *folder = text_shell_word(suite->folder);
    printf("beside the reference: mkec report %s %s -o %s\n", reference, folder, folder);
}

static bool write_results(const suite_command *suite, size_t made, failure *why) {
    int lock = store_lock(suite->folder);
    suite_run_accept_interrupted(suite->work);
    size_t open = count_open(suite);
    results all = suite_run_collect(suite->work);
    AUTO_FREE char *summary = describe_runs(suite, &all, made);
    bool has_work = all.run_count > 0 || open == 0 ||
                    fail(why, "%s has no finished run of this suite and program", suite->folder);
    stored_wishes wishes = {suite->prune, suite->forced, suite->retime};
    stored_runs stored = add_stored_runs(suite->results_path, &suite->plan, wishes, &all);
    replace_rule rule = {.waived = stored.waived, .waived_count = stored.count};
    bool saved = has_work && results_replace(suite->results_path, &all, rule, why);
    folder_unlock(lock);
    if (saved) {
        printf("%s\nresults: %s\n", summary, suite->results_path);
        print_stored_counts(stored, suite->prune);
        if (suite->reference) {
            print_report_command(suite);
        }
        notice_unverified(&all);
    }
    free(stored.waived);
    results_free(&all);
    return saved && (open == 0 || fail(why, "%zu runs are still open", open));
}

static bool carry_out(suite_command *suite, failure *why) {
    if (suite->dry_run) {
        list_runs(suite);
        return true;
    }
    size_t open = count_open(suite);
    if (suite->slurm && open > 0) {
        bool waited = false;
        if (!submit_to_slurm(suite, &waited, why)) {
            return false;
        }
        suite->is_under_way = true;
        suite_run_accept_interrupted(suite->work);
        return !waited || write_results(suite, open - count_open(suite), why);
    }
    if (suite->stage && text_equal(suite->stage, "merge")) {
        return write_results(suite, 0, why);
    }
    reopen_runs(suite);
    suite->is_under_way = true;
    signal(SIGINT, say_stopped);
    signal(SIGTERM, say_stopped);
    if (!suite_run_execute(suite->work, suite->chosen, why)) {
        return fail(why, "%s; finished runs are kept, and the same command goes on from here",
                    why->message);
    }
    if (suite->stage) {
        printf("%zu runs finished\n", open);
        return true;
    }
    return write_results(suite, open, why);
}

static void release(suite_command *suite) {
    if (suite->work) {
        suite_run_free(suite->work);
    }
    plan_free(&suite->plan);
    free(suite->chosen);
    free(suite->forced);
    free(suite->results_path);
    free(suite->file);
    text_list_free(&suite->sbatch_options);
}

int command_suite(int argc, char **argv) {
    suite_command suite = {.jobs = 1, .tasks = UINT64_MAX, .started = clock_seconds()};
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &suite.folder, "DIR",
         "keep finished runs and results.h5 here"},
        {"jobs", 'j', OPTION_COUNT, &suite.jobs, "N", "runs at a time (1); more disturb the times"},
        {"dry-run", 0, OPTION_FLAG, &suite.dry_run, NULL, "list the runs, and change nothing"},
        SELECTION_OPTIONS(suite.wanted),
        {"force", 0, OPTION_TEXTS, &suite.forced_names, "NAME[,...]",
         "do the runs of these algorithms or workloads again"},
        {"retime", 0, OPTION_FLAG, &suite.retime, NULL, "do the runs with disturbed times again"},
        {"prune", 0, OPTION_FLAG, &suite.prune, NULL,
         "drop the stored runs that this suite would not make"},
        {"plugin", 0, OPTION_TEXTS, &suite.plugins, "FILE.so", "add an algorithm of your own"},
        STEPWISE_OPTION(suite.stepwise),
        {"command", 0, OPTION_TEXTS, &suite.commands, "NAME=COMMAND",
         "add a program, run as COMMAND STREAM K CHANGES"},
        {"add", 0, OPTION_TEXTS, &suite.added_algorithms, "NAME[,...]",
         "add a built-in algorithm, or one with other options"},
        {"reference", 0, OPTION_TEXT, &suite.reference, "FILE.h5",
         "take its optima, and do only the runs that it lacks"},
        {"repetitions", 0, OPTION_SETTING, &suite.settings, "N", "times to time each run (1)"},
        {"time-limit", 0, OPTION_SETTING, &suite.settings, "SECONDS", "for each run (600)"},
        {"memory-limit", 0, OPTION_SETTING, &suite.settings, "MIB",
         "for each run (half of the machine's)"},
        {"stage", 0, OPTION_TEXT, &suite.stage, "run|merge", "only run, or only write results.h5"},
        {"step", 0, OPTION_TEXT, &suite.stage, "run|merge", "another name for --stage"},
        {"slurm", 0, OPTION_FLAG, &suite.slurm, NULL, "submit the open runs as a job array"},
        {"tasks", 0, OPTION_COUNT, &suite.tasks, "N", "at most so many tasks in that array"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "suite FILE.yaml -o DIR [options] [-- SBATCH_OPTIONS]",
        .description =
            "Does the runs of a suite file, each in a process of its own, and writes\n"
            "DIR/results.h5. The same command goes on where it was stopped. The names 'default',\n"
            "'weighted', 'switches', 'paper', 'benchmark' and 'benchmark-published' stand for the\n"
            "suites that come with mkec, and the last two also for their reference results.",
        .example = "mkec suite default -o results/default\n"
                   "mkec suite benchmark --reference benchmark --plugin libmine.so -o mine\n"
                   "mkec suite mine.yaml -o results/mine --slurm -- --partition=short --time=60",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    bool done =
        call.proceeds && prepare(&suite, call.operands, &call.why) && carry_out(&suite, &call.why);
    release(&suite);
    return command_end(&call, done);
}
