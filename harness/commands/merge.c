/* `mkec merge`: joins results files into one. results/merge.h decides which copy of a run is
 * kept. */
#include "results/merge.h"
#include "cli/options.h"
#include "commands/commands.h"
#include "results/provenance.h"
#include "results/replace.h"
#include "util/alloc.h"
#include "util/files.h"
#include "util/text.h"

#include <string.h>

/* Paths within the working folder lose that folder, and others all but the file's name, for which
 * `mkec artifact` can search. */
static void make_paths_relative(results *all) {
    AUTO_FREE char *here = realpath(".", NULL);
    size_t length = here ? strlen(here) : 0;
    for (size_t i = 0; i < all->source_count; i++) {
        char **path = &all->sources[i].path;
        bool is_within = here && strncmp(*path, here, length) == 0 && (*path)[length] == '/';
        AUTO_FREE char *relative = text_copy(is_within ? *path + length + 1 : base_name(*path));
        if (**path == '/') {
            text_set(path, relative);
        }
    }
}

static bool merge_parts(operands parts, const char *output, bool publishes, failure *why) {
    if (!output) {
        return fail_usage(why, "merge needs a file to write: -o FILE.h5");
    }
    AUTO(results_free) results all = {0};
    bool merged = file_check_writable(output, why) &&
                  results_load_all(parts.items, parts.count, &all, why) && results_merge(&all, why);
    if (publishes) {
        make_paths_relative(&all);
        rename_machines(&all);
    }
    merged = merged && results_replace(output, &all, (replace_rule){0}, why);
    if (merged) {
        printf("%zu runs in %s\n", all.run_count, output);
    }
    return merged;
}

int command_merge(int argc, char **argv) {
    const char *output = NULL;
    bool publishes = false;
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &output, "FILE.h5", "the merged file"},
        {"publish", 0, OPTION_FLAG, &publishes, NULL,
         "keep no absolute path, and rank no reader's times with these"},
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
    return command_end(&call,
                       call.proceeds && merge_parts(call.operands, output, publishes, &call.why));
}
