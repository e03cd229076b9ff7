/* `mkec compare`: loads two results files, and hands them to report/compare/compare.h. */
#include "report/compare/compare.h"
#include "cli/options.h"
#include "commands/commands.h"

int command_compare(int argc, char **argv) {
    const option options[] = {{0}};
    const command_syntax syntax = {
        .usage = "compare A.h5 B.h5",
        .description =
            "Lists what changed from A to B in the runs that both have: status, quality, the\n"
            "baseline, and time beyond the noise, which is judged from repetitions and seeds.",
        .example = "mkec compare before/results.h5 after/results.h5",
        .options = options,
        .min_operands = 2,
        .max_operands = 2,
    };
    operands files;
    int status = STATUS_DONE;
    if (!parse_command_line(&syntax, argc, argv, &files, &status)) {
        return status;
    }
    results before = {0};
    results after = {0};
    failure why;
    if (!results_load(files.items[0], &before, &why) ||
        !results_load(files.items[1], &after, &why)) {
        status = report_failure("%s", why.message);
    } else if (!write_changes(stdout, &before, &after)) {
        status = report_failure("%s and %s share no run with the same workload name and content, "
                                "objective, algorithm, k, epsilon and seed",
                                files.items[0], files.items[1]);
    }
    results_free(&before);
    results_free(&after);
    return status;
}
