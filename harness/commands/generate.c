/* `mkec generate` writes a synthetic stream. Its operands are the settings of a workload, just as a
 * suite file has them, so the same settings and seed give the same stream in both. */
#include "commands/commands.h"
#include "commands/loading.h"

#include <stdlib.h>

/* The first operand is the family, and the others are settings already. */
static workload *generated_workload(operands found, failure *why) {
    found.items[0] = text_format("generate=%s", found.items[0]);
    workload *source = workload_new((const char *const *)found.items, found.count, NULL, NULL, why);
    free(found.items[0]);
    return source;
}

int command_generate(int argc, char **argv) {
    const char *output = NULL;
    load_request request = DEFAULT_LOAD_REQUEST;
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &output, "FILE.seq", "where to write; - is standard output"},
        SAVE_OPTIONS(request),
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
                   "mkec generate rmat adversary=delete-colored -a greedy -k 4 -o attack.seq\n"
                   "mkec generate gnm adversary=hub-scan --plugin libmine.so -k 4 -o attack.seq",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call,
                       call.proceeds && save_workload(generated_workload(call.operands, &call.why),
                                                      &request, output, NULL, &call.why));
}
