/* `mkec compare`: loads two results files, and hands them to report/compare/compare.h. */
#include "report/compare/compare.h"
#include "cli/options.h"
#include "commands/commands.h"

static bool compare_files(char **paths, failure *why) {
    results before = {0}, after = {0};
    bool done = results_load(paths[0], &before, why) && results_load(paths[1], &after, why) &&
                (write_changes(stdout, &before, &after) ||
                 fail(why,
                      "%s and %s share no run with the same workload name and content, "
                      "objective, algorithm, k, epsilon and seed",
                      paths[0], paths[1]));
    results_free(&before);
    results_free(&after);
    return done;
}

int command_compare(int argc, char **argv) {
    const command_syntax syntax = {
        .usage = "compare A.h5 B.h5",
        .description =
            "Lists what changed from A to B in the runs that both have: status, quality, the\n"
            "baseline, and time beyond the noise, which is judged from repetitions and seeds.",
        .example = "mkec compare before/results.h5 after/results.h5",
        .min_operands = 2,
        .max_operands = 2,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call, call.proceeds && compare_files(call.operands.items, &call.why));
}
