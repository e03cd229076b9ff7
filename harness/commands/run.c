/* `mkec run`: measures algorithms on one input, and prints each run as it ends, as a row of a
 * table or as a line of JSON. The table's columns are those of the input's objective in
 * metrics/objectives.c. */
#include "commands/commands.h"
#include "commands/run_request.h"
#include "metrics/objectives.h"
#include "results/print.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    run_request request;
    char *rules_note;                            /* of the table that is being printed */
    size_t rows;                                 /* of the table, so far */
    bool has_bounds, has_worst_range, has_blind; /* some row needs this note */
} run_command;

/* There is one input, so all rows have one objective. Other rules start another table. The first
 * column is the algorithm. */
static void print_row(run_command *command, const run_row *row) {
    terminal_table table = objective_of(row)->run_table;
    table.columns[0].width = -run_request_name_width(&command->request);
    AUTO_FREE char *rules_note = terminal_rules_note(row);
    if (command->rows > 0 && !text_equal(rules_note, command->rules_note)) {
        puts(command->rules_note);
        command->rows = 0;
    }
    if (command->rows++ == 0) {
        text_set(&command->rules_note, rules_note);
        print_terminal_row(&table, NULL);
    }
    print_terminal_row(&table, row);
    fflush(stdout);
    if (!is_under_rules(row)) {
        command->has_bounds |= row->exact_share < 1;
        command->has_blind |= row->blind;
        command->has_worst_range |= worst_is_bracketed(row);
    }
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
    fputs(command->rules_note, stdout);
    if (objective_of(all->runs)->run_note) {
        puts(objective_of(all->runs)->run_note);
    }
    print_fabric_marks(all);
    if (command->has_blind) {
        puts("* marks an algorithm that is blind to weights");
    }
    print_time_marks(all);
    if (command->has_bounds) {
        puts("<= marks a ratio against an upper bound, where the optimum is not proven");
    }
    if (command->has_worst_range) {
        puts("worst is over all steps, and only bracketed where their optima are not known");
    }
    for (const run_row *row = all->runs; row < all->runs + all->run_count; row++) {
        if (run_is_ok(row) && !isnan(row->command_seconds)) {
            printf("%s took %.3g s at k = %" PRIu64 ", with its start, reading and writing\n",
                   row->algorithm, row->command_seconds, row->k);
        }
    }
}

static bool make_plan(run_request *request, operands inputs, failure *why) {
    AUTO(grid_free) grid settings = grid_default();
    bool valid = run_request_read_flags(request, &settings, why);
    if (valid && settings.algorithms.count == 0 && request->plan.known.added_count == 0) {
        valid = fail_usage(why, "run needs an algorithm, as in -a greedy; 'mkec list' shows all");
    } else if (valid && settings.ks.count == 0) {
        valid = fail_usage(why, "run needs the number of colours, as in -k 8");
    }
    valid = valid && run_request_read_inputs(request, inputs, &settings, why) &&
            run_request_plan(request, why);
    return valid;
}

static bool carry_out(run_command *command, operands inputs, failure *why) {
    AUTO(results_free) results all = {0};
    bool done = make_plan(&command->request, inputs, why) &&
                run_request_execute(&command->request, show_run, command, &all, why);
    if (command->rows > 0 && all.run_count > 0) {
        print_notes(command, &all);
    }
    notice_unverified(&all);
    for (size_t i = 0; i < all.run_count; i++) {
        done = done && (run_is_ok(&all.runs[i]) || fail_quietly(why));
    }
    plan_free(&command->request.plan);
    free(command->rules_note);
    return done;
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
        {"step-times", 0, OPTION_FLAG, &request->with_step_times, NULL,
         "end each of those lines with the time of its step"},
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
                   "mkec run demand.txt --weights set -a batch-apx -k 4 --changes switches.tsv\n"
                   "mkec run demand.txt --weights set -a augment-weighted -k 8 --rate 5e6 --lag 1",
        .options = options,
        .shared = request->input.options,
        .min_operands = 1,
        .max_operands = 1,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call, call.proceeds && carry_out(&command, call.operands, &call.why));
}
