/* `mkec generate` writes a synthetic stream. Its operands are the settings of a workload, just as a
 * suite file has them, so the same settings and seed give the same stream in both. */
#include "commands/commands.h"
#include "commands/loading.h"

#include <stdlib.h>

int command_generate(int argc, char **argv) {
    const char *output = NULL;
    load_request request = DEFAULT_LOAD_REQUEST;
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &output, "FILE.seq", "where to write; - is standard output"},
        LOAD_OPTIONS(request),
        {0},
    };
    const command_syntax syntax = {
        .usage = "generate FAMILY [key=value ...] [--seed S] -o FILE.seq",
        .description =
            "Writes a synthetic update sequence. 'mkec list' shows the families, update models\n"
            "and adversaries with their keys. The same seed gives the same stream.\n"
            "An adversary's stream is adaptive when it is run with the same algorithm, k,\n"
            "epsilon and seed, and oblivious under another seed.",
        .example = "mkec generate gnm n=1000 m=5000 model=churn updates=100000 -o churn.seq\n"
                   "mkec generate rmat adversary=delete-colored -a greedy -k 4 -o attack.seq",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    operands found;
    int status = STATUS_DONE;
    if (!parse_command_line(&syntax, argc, argv, &found, &status)) {
        return status;
    }
    char *family = text_format("generate=%s", found.items[0]);
    found.items[0] = family;
    failure why;
    workload *source =
        workload_new((const char *const *)found.items, found.count, NULL, NULL, &why);
    free(family);
    return save_workload(source, &request, output, NULL, &why);
}
