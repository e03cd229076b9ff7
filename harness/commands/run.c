#include "commands/commands.h"
#include "commands/run_request.h"
#include "results/print.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    run_request request;
    size_t rows;
    bool has_bounds, has_worst_range, has_blind;
} run_command;

#define EDGES_FORMAT "%-*s %4s %7s %5s %9s %13s %8s %8s %14s %10s %9s %10s\n"
#define WEIGHT_FORMAT "%-*s %4s %7s %5s %12s %9s %8s %8s %14s %10s %9s %10s %12s\n"

static number_text text_of_optimum(const run_row *row) {
    number_text out = text_of_figure(row->opt_upper, 0, false);
    if (row->ratio_is_bound) {
        snprintf(out.text, sizeof out.text, "%.0f..%.0f", row->opt_lower, row->opt_upper);
    }
    return out;
}

/* Over all steps, also those that were not compared with the optimum. */
static number_text text_of_worst(run_command *command, const run_row *row) {
    number_text out = text_of_figure(row->worst_ratio_lower, 4, false);
    if (isnan(row->worst_ratio_lower) || row->worst_ratio_lower == row->worst_ratio_upper) {
        return out;
    }
    command->has_worst_range = true;
    if (isnan(row->worst_ratio_upper)) {
        snprintf(out.text, sizeof out.text, ">=%.4f", row->worst_ratio_lower);
    } else {
        snprintf(out.text, sizeof out.text, "%.3f..%.3f",
                 floor(row->worst_ratio_lower * 1000) / 1000,
                 ceil(row->worst_ratio_upper * 1000) / 1000);
    }
    return out;
}

static void print_row(run_command *command, const run_row *row) {
    int width = run_request_name_width(&command->request);
    bool some_open = row->exact_share < 1;
    command->has_bounds |= some_open;
    command->has_blind |= row->blind;
    number_text k = text_of_number((double)row->k), epsilon = {"-"}, seed, weight;
    if (row->uses_epsilon) {
        snprintf(epsilon.text, sizeof epsilon.text, "%.3g", row->epsilon);
    }
    snprintf(seed.text, sizeof seed.text, "%" PRIu64, row->seed);
    snprintf(weight.text, sizeof weight.text, "%.6g%s", row->colored_weight, row->blind ? "*" : "");
    number_text ratio = text_of_figure(row->ratio, 4, row->ratio_is_bound);
    number_text mean = text_of_figure(row->mean_ratio, 4, some_open);
    number_text worst = text_of_worst(command, row);
    number_text time = text_of_time(row->ns_per_update, 1, row->disturbed);
    number_text recourse = text_of_figure(row->recourse_per_update, 2, false);
    if (run_is_weighted(row)) {
        if (command->rows++ == 0) {
            printf(WEIGHT_FORMAT, width, "algorithm", "k", "epsilon", "seed", "weight", "carried %",
                   "ratio", "mean", "worst", "ns/update", "recourse", "us/step", "changes/step");
        }
        printf(WEIGHT_FORMAT, width, row->algorithm, k.text, epsilon.text, seed.text, weight.text,
               text_of_figure(100 * row->served_share, 1, false).text, ratio.text, mean.text,
               worst.text, time.text, recourse.text,
               text_of_time(row->ns_per_step / 1000, 1, row->disturbed).text,
               text_of_figure(row->recourse_per_step, 1, false).text);
    } else {
        if (command->rows++ == 0) {
            printf(EDGES_FORMAT, width, "algorithm", "k", "epsilon", "seed", "coloured", "optimum",
                   "ratio", "mean", "worst", "ns/update", "recourse", "peak KiB");
        }
        printf(EDGES_FORMAT, width, row->algorithm, k.text, epsilon.text, seed.text,
               text_of_figure(row->colored, 0, false).text, text_of_optimum(row).text, ratio.text,
               mean.text, worst.text, time.text, recourse.text,
               text_of_figure(row->peak_bytes / 1024, 0, false).text);
    }
    fflush(stdout);
}

static void show_run(void *context, const run_row *row) {
    run_command *command = context;
    if (command->request.json) {
        run_print_json(row);
    } else if (run_is_ok(row) && !command->request.prints_file) {
        print_row(command, row);
    }
}

static void print_notes(const run_command *command, const results *all) {
    if (command->rows > 0 && run_is_weighted(all->runs)) {
        puts("weight and ratio are at the end; carried is the share of the demand of all steps");
    }
    if (command->has_blind) {
        puts("* marks an algorithm that is blind to weights");
    }
    if (command->rows > 0) {
        print_disturbed_note(all);
    }
    if (command->has_bounds) {
        puts("<= marks a ratio against an upper bound, where the optimum is not proven");
    }
    if (command->has_worst_range) {
        puts("worst is over all steps, and only bracketed where their optima are not known");
    }
    for (const run_row *row = all->runs; command->rows > 0 && row < all->runs + all->run_count;
         row++) {
        if (run_is_ok(row) && !isnan(row->command_seconds)) {
            printf("%s took %.3g s at k = %" PRIu64 ", with its start, reading and writing\n",
                   row->algorithm, row->command_seconds, row->k);
        }
    }
    notice_unverified(all);
}

static bool make_plan(run_request *request, operands inputs, failure *why) {
    grid settings = grid_default();
    bool valid = run_request_read_flags(request, &settings, why);
    if (valid && settings.algorithms.count == 0 && request->plan.known.added_count == 0) {
        valid = fail_usage(why, "run needs an algorithm, as in -a greedy; 'mkec list' shows all");
    } else if (valid && settings.ks.count == 0) {
        valid = fail_usage(why, "run needs the number of colours, as in -k 8");
    }
    valid = valid && run_request_read_inputs(request, inputs, &settings, why) &&
            run_request_plan(request, why);
    grid_free(&settings);
    return valid;
}

static int carry_out(run_command *command, operands inputs) {
    failure why;
    results all = {0};
    bool done = make_plan(&command->request, inputs, &why) &&
                run_request_execute(&command->request, show_run, command, &all, &why);
    print_notes(command, &all);
    int status = done ? STATUS_DONE : report_why(&why);
    for (size_t i = 0; i < all.run_count && done; i++) {
        status = run_is_ok(&all.runs[i]) ? status : STATUS_FAILED;
    }
    results_free(&all);
    return status;
}

int command_run(int argc, char **argv) {
    run_command command = {0};
    run_request *request = &command.request;
    input_flags_init(&request->input);
    text_list *settings = &request->settings;
    const option options[] = {
        {"algorithm", 'a', OPTION_SETTING, settings, "NAME[,...]",
         "with options after colons, as in match-o:repair=on"},
        {"k", 'k', OPTION_SETTING, settings, "K[,...]", "the number of colours, 1 to 4096"},
        {"checkpoints", 0, OPTION_SETTING, settings, "N", "how many (40; fewer on large graphs)"},
        RUN_REQUEST_OPTIONS(*request),
        {"coloring", 0, OPTION_TEXT, &request->files[FINAL_COLORING], "FILE",
         "write the final colouring; '-' prints it"},
        {"changes", 0, OPTION_TEXT, &request->files[STEP_CHANGES], "FILE",
         "write each step's net changes: step u v before after"},
        {"from-changes", 0, OPTION_TEXTS, &request->change_lists, "NAME=FILE",
         "verify and score such a file from another program"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "run INPUT -a ALGORITHM[,...] -k K[,...] [options]",
        .description =
            "Replays a stream through each algorithm, verifies its colourings, times it and\n"
            "compares it with the optimum. INPUT is a file, '-' or the name of a data set.",
        .example = "mkec run flights -a greedy,match-o -k 2,8 -o flights.h5\n"
                   "mkec run trace.csv --window 30d -a augment -k 4 --coloring links.tsv --json\n"
                   "mkec run demand.txt --weights set -a batch-apx -k 4 --changes switches.tsv",
        .options = options,
        .shared = request->input.options,
        .min_operands = 1,
        .max_operands = 1,
    };
    operands found;
    int status = STATUS_DONE;
    if (parse_command_line(&syntax, argc, argv, &found, &status)) {
        status = carry_out(&command, found);
    }
    run_request_free(request);
    return status;
}
