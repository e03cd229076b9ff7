/* `mkec convert` writes the stream of any input in the form that other tools read. The stream is
 * loaded whole before anything is written, and the outputs must be other files than the input. */
#include "commands/commands.h"
#include "commands/loading.h"
#include "util/files.h"

#include <string.h>

static bool clash(const char *a, const char *b) {
    return a && b && (!strcmp(a, b) || files_are_same(a, b));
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
        LOAD_OPTIONS(request),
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
    operands found;
    int status = STATUS_DONE;
    if (parse_command_line(&syntax, argc, argv, &found, &status)) {
        const char *input = strcmp(found.items[0], "-") ? found.items[0] : "/dev/stdin";
        failure why;
        status = clash(input, output) || clash(input, names) || clash(output, names)
                     ? report_usage("the input, the output and the names must be different files")
                     : save_workload(input_workload(&flags, found.items[0], &why), &request, output,
                                     names, &why);
    }
    input_flags_free(&flags);
    return status;
}
