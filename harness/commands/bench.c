#include "commands/commands.h"
#include "commands/input.h"
#include "report/summary/statistics.h"
#include "results/print.h"
#include "suite/suite_run.h"
#include "util/alloc.h"
#include "util/files.h"

#include <math.h>
#include <string.h>

typedef struct {
    input_flags input;
    text_list settings, plugins;
    const char *output;
    bool json;
    bool over_time; /* quality is taken along the stream, not only at its end */
    run_plan plan;
    int name_width, algorithm_width;
} bench_command;

static const char *const DEFAULTS[] = {"algorithm=graph-only,greedy,augment,match-o,match-a",
                                       "k=2,8,32", "repetitions=3", "checkpoints=1"};

static void add_defaults(text_list *settings) {
    const size_t given = settings->count;
    for (size_t d = 0; d < COUNT_OF(DEFAULTS); d++) {
        size_t i = 0;
        while (i < given &&
               strncmp(settings->items[i], DEFAULTS[d], strcspn(DEFAULTS[d], "=") + 1) != 0) {
            i++;
        }
        if (i == given) {
            text_list_add(settings, DEFAULTS[d]);
        }
    }
}

static bool is_named(const run_plan *plan, const char *name) {
    for (size_t i = 0; i < plan->workload_count; i++) {
        if (text_equal(plan->workloads[i].name, name)) {
            return true;
        }
    }
    return false;
}

/* Two files of one name in different folders are told apart by the second's path. */
static bool add_input(bench_command *command, const char *input, const grid *settings,
                      failure *why) {
    workload *source = !command->output || file_check_output(command->output, input, why)
                           ? input_workload(&command->input, input, why)
                           : NULL;
    if (!source) {
        return false;
    }
    run_plan *plan = &command->plan;
    const char *name = is_named(plan, workload_name(source)) ? input : workload_name(source);
    bool repeated = is_named(plan, name);
    planned_workload *added = plan_add_workload(plan, name, source, settings);
    added->reads_input = true;
    added->file = text_copy(input);
    return !repeated || fail_usage(why, "two inputs are named '%s'", input);
}

static bool make_plan(bench_command *command, operands inputs, failure *why) {
    run_plan *plan = &command->plan;
    grid settings = grid_default();
    add_defaults(&command->settings);
    bool valid = algorithm_set_add_plugins(&plan->known, &command->plugins, why) &&
                 grid_set_flags(&settings, &plan->known, &command->settings, why);
    for (size_t i = 0; valid && i < inputs.count; i++) {
        valid = add_input(command, inputs.items[i], &settings, why);
    }
    command->over_time = settings.checkpoints != 1;
    grid_free(&settings);
    plan_add_unnamed_algorithms(plan);
    valid = valid && plan_expand(plan, why);
    for (size_t i = 0; valid && i < plan->workload_count; i++) {
        valid = !plan->workloads[i].missing || fail(why, "%s", plan->workloads[i].missing);
    }
    return valid;
}

static void report_trouble(void *context, const planned_run *run, const run_row *row) {
    (void)context;
    if (*row->reason) {
        notice_run(run, row);
    }
}

static double quality_percent(const bench_command *command, const run_row *row) {
    return 100 / (command->over_time ? row->mean_ratio : row->ratio);
}

static void print_cases(const bench_command *command, const results *all) {
#define CASE_FORMAT "%-*s %4s %-*s %9s %9s %9s %9s %9s %9s %10s\n"
    printf(CASE_FORMAT, command->name_width, "input", "k", command->algorithm_width, "algorithm",
           "quality %", "ns/update", "batch ns", "p99.9 ns", "recourse", "work", "bytes/edge");
    for (const run_row *row = all->runs; row < all->runs + all->run_count; row++) {
        if (run_is_ok(row)) {
            double bytes = row->peak_edges > 0 ? row->peak_bytes / row->peak_edges : NAN;
            printf(CASE_FORMAT, command->name_width, row->workload,
                   text_of_number((double)row->k).text, command->algorithm_width, row->algorithm,
                   text_of_figure(quality_percent(command, row), 2, false).text,
                   text_of_figure(row->ns_per_update, 1, false).text,
                   text_of_figure(row->batch_ns_per_update, 1, false).text,
                   text_of_figure(row->latency_p999_ns, 0, false).text,
                   text_of_figure(row->recourse_per_update, 2, false).text,
                   text_of_figure(row->work_per_update, 1, false).text,
                   text_of_figure(bytes, 0, false).text);
        }
    }
}

#define SUMMARY_FORMAT "%-*s %5s %14s %16s %19s\n"

static void print_summary(const bench_command *command, const results *all, const char *algorithm) {
    sample qualities = {0};
    sample log_times = {0};
    double lowest = NAN;
    for (const run_row *row = all->runs; row < all->runs + all->run_count; row++) {
        if (run_is_ok(row) && text_equal(row->algorithm, algorithm)) {
            sample_add(&qualities, quality_percent(command, row));
            sample_add(&log_times, log(row->ns_per_update));
            lowest = fmin(lowest, quality_percent(command, row));
        }
    }
    printf(SUMMARY_FORMAT, command->algorithm_width, algorithm,
           text_of_number((double)qualities.count).text,
           text_of_figure(sample_mean(&qualities), 2, false).text,
           text_of_figure(lowest, 2, false).text,
           text_of_figure(exp(sample_mean(&log_times)), 1, false).text);
    sample_free(&qualities);
    sample_free(&log_times);
}

static void print_tables(bench_command *command, const results *all) {
    text_list algorithms = {0};
    command->name_width = (int)strlen("input");
    command->algorithm_width = (int)strlen("algorithm");
    for (const run_row *row = all->runs; row < all->runs + all->run_count; row++) {
        command->name_width = (int)fmax(command->name_width, (double)strlen(row->workload));
        command->algorithm_width =
            (int)fmax(command->algorithm_width, (double)strlen(row->algorithm));
        if (!text_list_contains(&algorithms, row->algorithm)) {
            text_list_add(&algorithms, row->algorithm);
        }
    }
    print_cases(command, all);
    printf("\n" SUMMARY_FORMAT, command->algorithm_width, "algorithm", "cases", "mean quality %",
           "lowest quality %", "ns, geometric mean");
    for (size_t i = 0; i < algorithms.count; i++) {
        print_summary(command, all, algorithms.items[i]);
    }
    puts(command->over_time
             ? "Quality is 1 / the mean ratio to the certified upper bound along the stream."
             : "Quality is the final number of coloured edges over its certified upper bound.\n"
               "For a stream that ends nearly empty, add --checkpoints 20.");
    text_list_free(&algorithms);
}

static int carry_out(bench_command *command, operands inputs) {
    failure why;
    if (!make_plan(command, inputs, &why)) {
        return report_why(&why);
    }
    for (size_t i = 0; i < command->plan.workload_count; i++) {
        input_announce(command->plan.workloads[i].source, &command->plan.workloads[i].kept);
    }
    suite_run *work = suite_run_create(
        &command->plan, (suite_run_options){.parallel = 1, .report = report_trouble});
    bool done = suite_run_execute(work, NULL, &why);
    results all = suite_run_collect(work);
    int status = STATUS_DONE;
    progress_clear();
    for (size_t i = 0; i < all.run_count; i++) {
        status = run_has_failed(&all.runs[i]) ? STATUS_FAILED : status;
        if (command->json) {
            run_print_json(&all.runs[i]);
        }
    }
    if (!command->json) {
        print_tables(command, &all);
    }
    if (!done || (command->output && !results_save(command->output, &all, &why))) {
        status = report_why(&why);
    }
    results_free(&all);
    suite_run_free(work);
    return status;
}

int command_bench(int argc, char **argv) {
    bench_command command = {0};
    input_flags_init(&command.input);
    text_list *settings = &command.settings;
    const option options[] = {
        {"algorithm", 'a', OPTION_SETTING, settings, "NAME[,...]",
         "(graph-only, greedy, augment, match-o, match-a)"},
        {"k", 'k', OPTION_SETTING, settings, "K[,...]", "the numbers of colours (2, 8, 32)"},
        {"repetitions", 0, OPTION_SETTING, settings, "N", "times are the median of so many (3)"},
        {"checkpoints", 0, OPTION_SETTING, settings, "N",
         "take quality at so many moments (1: the end)"},
        {"plugin", 0, OPTION_TEXTS, &command.plugins, "FILE.so", "add an algorithm of your own"},
        {"output", 'o', OPTION_TEXT, &command.output, "FILE.h5", "save all measurements"},
        {"json", 0, OPTION_FLAG, &command.json, NULL,
         "print one JSON object per case, as run does"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "bench INPUT ... [options]",
        .description = "Measures time, quality, tail latency, recourse and memory on each input,\n"
                       "at epsilon = 0.1, and sums them up for each algorithm.",
        .example = "mkec bench a.seq b.seq\n"
                   "mkec bench flights -a greedy,augment:effort=2,augment -k 8 -o effort.h5",
        .options = options,
        .shared = command.input.options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    operands found;
    int status = STATUS_DONE;
    if (parse_command_line(&syntax, argc, argv, &found, &status)) {
        status = carry_out(&command, found);
    }
    plan_free(&command.plan);
    input_flags_free(&command.input);
    text_list_free(&command.settings);
    text_list_free(&command.plugins);
    return status;
}
