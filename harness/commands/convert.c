/* `mkec convert` writes the stream of any input in the form that other tools read. The stream is
 * loaded whole before anything is written, and the outputs must be other files than the input. */
#include "commands/commands.h"
#include "commands/loading.h"
#include "util/files.h"

static bool convert(const input_flags *flags, const char *operand, const load_request *request,
                    const char *output, const char *names, failure *why) {
    const char *input = text_equal(operand, "-") ? "/dev/stdin" : operand;
    if (files_are_same(input, output) || files_are_same(input, names) ||
        files_are_same(output, names)) {
        return fail_usage(why, "the input, the output and the names must be different files");
    }
    return save_workload(input_workload(flags, operand, why), request, output, names, why);
}

int command_convert(int argc, char **argv) {
    const char *output = NULL, *names = NULL;
    load_request request = DEFAULT_LOAD_REQUEST;
    input_flags flags;
    input_flags_init(&flags);
    const option options[] = {
        {"output", 'o', OPTION_TEXT, &output, "FILE.seq", "where to write; - is standard output"},
        {"names", 0, OPTION_TEXT, &names, "FILE",
         "also write each id with the input's name for it"},
        SAVE_OPTIONS(request),
        {0},
    };
    const command_syntax syntax = {
        .usage = "convert INPUT -o FILE.seq [options]",
        .description =
            "Writes the updates of any input as an update sequence for other tools. Vertices\n"
            "are numbered from 0, and events that change nothing are left out.",
        .example = "mkec convert trace.csv.gz --window 30d -o trace.seq --names trace.names",
        .options = options,
        .shared = flags.options,
        .min_operands = 1,
        .max_operands = 1,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call, call.proceeds && convert(&flags, call.operands.items[0], &request,
                                                       output, names, &call.why));
}
