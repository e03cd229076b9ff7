#include "commands/commands.h"
#include "commands/input.h"
#include "results/print.h"
#include "suite/suite_run.h"
#include "util/files.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    input_flags input;
    text_list settings, plugins;
    const char *output, *coloring;
    bool json;

    run_plan plan;
    int name_width;
    size_t rows, runs_not_ok;
    bool has_bounds;
} run_command;

#define ROW_FORMAT "%-*s %4s %7s %5s %9s %13s %8s %8s %8s %10s %9s %10s\n"

static void print_row(run_command *command, const run_row *row) {
    progress_clear();
    if (command->rows++ == 0) {
        printf(ROW_FORMAT, command->name_width, "algorithm", "k", "epsilon", "seed", "coloured",
               "optimum", "ratio", "mean", "worst", "ns/update", "recourse", "peak KiB");
    }
    bool open = row->ratio_is_bound;
    bool some_open = row->exact_share < 1;
    command->has_bounds |= some_open;
    number_text optimum = text_of_figure(row->opt_upper, 0, false), epsilon = {"-"}, seed;
    if (open) {
        snprintf(optimum.text, sizeof optimum.text, "%.0f..%.0f", row->opt_lower, row->opt_upper);
    }
    if (row->uses_epsilon) {
        snprintf(epsilon.text, sizeof epsilon.text, "%.3g", row->epsilon);
    }
    snprintf(seed.text, sizeof seed.text, "%" PRIu64, row->seed);
    printf(ROW_FORMAT, command->name_width, row->algorithm, text_of_number((double)row->k).text,
           epsilon.text, seed.text, text_of_figure(row->colored, 0, false).text, optimum.text,
           text_of_figure(row->ratio, 4, open).text,
           text_of_figure(row->mean_ratio, 4, some_open).text,
           text_of_figure(row->worst_ratio, 4, some_open).text,
           text_of_figure(row->ns_per_update, 1, false).text,
           text_of_figure(row->recourse_per_update, 2, false).text,
           text_of_figure(row->peak_bytes / 1024, 0, false).text);
    fflush(stdout);
}

static void report_run(void *context, const planned_run *run, const run_row *row) {
    run_command *command = context;
    command->runs_not_ok += !run_is_ok(row);
    if (command->json) {
        run_print_json(row);
    } else if (run_is_ok(row)) {
        print_row(command, row);
    }
    if (*row->reason) {
        notice_run(run, row);
    }
}

static bool read_settings(run_command *command, grid *settings, failure *why) {
    algorithm_set *known = &command->plan.known;
    if (!algorithm_set_add_plugins(known, &command->plugins, why) ||
        !grid_set_flags(settings, known, &command->settings, why)) {
        return false;
    }
    if (settings->algorithms.count == 0 && known->plugin_count == 0) {
        return fail_usage(why, "run needs an algorithm, as in -a greedy; 'mkec list' shows all");
    }
    return settings->ks.count > 0 || fail_usage(why, "run needs the number of colours, as in -k 8");
}

static bool check_outputs(const run_command *command, const char *input, failure *why) {
    if (command->output && command->coloring && text_equal(command->output, command->coloring)) {
        return fail_usage(why, "-o and --coloring name the same file");
    }
    return (!command->output || file_check_output(command->output, input, why)) &&
           (!command->coloring || file_check_output(command->coloring, input, why));
}

static bool make_plan(run_command *command, const char *input, failure *why) {
    run_plan *plan = &command->plan;
    grid settings = grid_default();
    workload *source = read_settings(command, &settings, why) && check_outputs(command, input, why)
                           ? input_workload(&command->input, input, why)
                           : NULL;
    if (source) {
        planned_workload *only = plan_add_workload(plan, workload_name(source), source, &settings);
        only->reads_input = true;
        only->file = text_copy(input);
        plan_add_unnamed_algorithms(plan);
    }
    grid_free(&settings);
    if (!source || !plan_expand(plan, why)) {
        return false;
    }
    if (plan->workloads->missing) {
        return fail(why, "%s", plan->workloads->missing);
    }
    if (command->coloring && plan->run_count > 1) {
        return fail_usage(why, "--coloring needs one algorithm, one k, one epsilon and one seed");
    }
    input_announce(source, &plan->workloads->kept);
    command->name_width = (int)strlen("algorithm");
    for (size_t i = 0; i < plan->run_count; i++) {
        int width = (int)strlen(plan->runs[i].entry.label);
        command->name_width = width > command->name_width ? width : command->name_width;
    }
    return true;
}

static bool carry_out(run_command *command, failure *why) {
    suite_run_options options = {NULL, 1, command->coloring, report_run, command};
    suite_run *work = suite_run_create(&command->plan, options);
    bool done = suite_run_execute(work, NULL, why);
    if (command->has_bounds) {
        puts("<= marks a ratio against an upper bound, where the optimum is not proven");
    }
    if (done && command->output) {
        results all = suite_run_collect(work);
        done = results_save(command->output, &all, why);
        results_free(&all);
    }
    suite_run_free(work);
    return done;
}

int command_run(int argc, char **argv) {
    run_command command = {0};
    input_flags_init(&command.input);
    text_list *settings = &command.settings;
    const option options[] = {
        {"algorithm", 'a', OPTION_SETTING, settings, "NAME[,...]",
         "with options after colons, as in match-o:repair=on"},
        {"k", 'k', OPTION_SETTING, settings, "K[,...]", "the number of colours, 1 to 4096"},
        {"epsilon", 0, OPTION_SETTING, settings, "E[,...]", "in (0, 1/3] (0.1)"},
        {"seed", 0, OPTION_SETTING, settings, "S[,...]", "fixes everything but times (1)"},
        {"checkpoints", 0, OPTION_SETTING, settings, "N", "how many (40; fewer on large graphs)"},
        {"baseline", 0, OPTION_SETTING, settings, "auto|none", "none skips optima and ratios"},
        {"plugin", 0, OPTION_TEXTS, &command.plugins, "FILE.so", "add an algorithm of your own"},
        {"time-limit", 0, OPTION_SETTING, settings, "SECONDS", "for each run (none)"},
        {"memory-limit", 0, OPTION_SETTING, settings, "MIB",
         "for each run (half of the machine's)"},
        {"output", 'o', OPTION_TEXT, &command.output, "FILE.h5", "save all measurements"},
        {"coloring", 0, OPTION_TEXT, &command.coloring, "FILE", "write the final colouring"},
        {"json", 0, OPTION_FLAG, &command.json, NULL, "print one JSON object per run"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "run INPUT -a ALGORITHM[,...] -k K[,...] [options]",
        .description =
            "Replays a stream through each algorithm, verifies its colourings, times it and\n"
            "compares it with the optimum. INPUT is a file, '-' or the name of a data set.",
        .example = "mkec run flights -a greedy,match-o -k 2,8 -o flights.h5\n"
                   "mkec run trace.csv --window 30d -a augment -k 4 --coloring links.tsv --json",
        .options = options,
        .shared = command.input.options,
        .min_operands = 1,
        .max_operands = 1,
    };
    operands found;
    int status = STATUS_DONE;
    if (parse_command_line(&syntax, argc, argv, &found, &status)) {
        failure why;
        if (!make_plan(&command, found.items[0], &why) || !carry_out(&command, &why)) {
            status = report_why(&why);
        } else if (command.runs_not_ok > 0) {
            status = STATUS_FAILED;
        }
    }
    plan_free(&command.plan);
    text_list_free(&command.settings);
    text_list_free(&command.plugins);
    input_flags_free(&command.input);
    return status;
}
