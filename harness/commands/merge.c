/* `mkec merge`: joins results files into one. results/merge.h decides which copy of a run is
 * kept. */
#include "results/merge.h"
#include "cli/options.h"
#include "commands/commands.h"
#include "results/replace.h"
#include "util/alloc.h"
#include "util/files.h"

static bool merge_parts(operands parts, const char *output, failure *why) {
    if (!output) {
        return fail_usage(why, "merge needs a file to write: -o FILE.h5");
    }
    AUTO(results_free) results all = {0};
    bool merged = file_check_writable(output, why) &&
                  results_load_all(parts.items, parts.count, &all, why) &&
                  results_merge(&all, why) && results_replace(output, &all, (replace_rule){0}, why);
    if (merged) {
        printf("%zu runs in %s\n", all.run_count, output);
    }
    return merged;
}

int command_merge(int argc, char **argv) {
    const char *output = NULL;
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &output, "FILE.h5", "the merged file"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "merge FILE.h5|DIR ... -o FILE.h5",
        .description =
            "Joins the results of shards into one file, in the suite's order. A run that\n"
            "is in several of them is kept once.",
        .example = "mkec merge shard1 shard2 shard3 -o results.h5",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call, call.proceeds && merge_parts(call.operands, output, &call.why));
}
