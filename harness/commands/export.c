/* `mkec export`: prints a table of results files as CSV or as lines of JSON. It prints nothing
 * unless all files could be read. */
#include "cli/options.h"
#include "commands/commands.h"
#include "report/impossible/impossible.h"
#include "results/print.h"

int command_export(int argc, char **argv) {
    bool json = false;
    const char *table = "runs";
    const option options[] = {
        {"json", 0, OPTION_FLAG, &json, NULL, "print one JSON object per row in place of CSV"},
        {"table", 0, OPTION_TEXT, &table, "NAME",
         "in place of the runs, such as checkpoints, optima or provenance"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "export FILE.h5|DIR ... [--table NAME] [--json]",
        .description = "Prints the runs of results files as CSV, one row per run. The columns are\n"
                       "the keys of 'mkec run --json'.",
        .example = "mkec export results/default/results.h5 > runs.csv",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    results all = {0};
    bool loaded = call.proceeds &&
                  results_load_all(call.operands.items, call.operands.count, &all, &call.why);
    if (loaded) {
        warn_of_impossible_figures(&all, NULL);
    }
    bool printed =
        loaded && results_print_table(&all, table, json ? LINE_JSON : LINE_CSV, &call.why);
    results_free(&all);
    return command_end(&call, printed);
}
