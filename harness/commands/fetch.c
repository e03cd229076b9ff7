/* `mkec fetch` downloads data sets, and prints their paths and what to cite. A failure does not
 * stop the other downloads, and the exit status is the worst of them. */
#include "cli/options.h"
#include "commands/commands.h"

#include <fetch.h>

#include <stdlib.h>

static void show_progress(void *context, uint64_t bytes, uint64_t total) {
    progress *meter = context;
    meter->total = total;
    progress_show(meter, bytes, "bytes downloaded");
}

static int fetch_one(fetch_request request) {
    progress meter = progress_start(1);
    request.progress = show_progress;
    request.context = &meter;
    fetch_result result;
    failure why;
    bool done = fetch_dataset(&request, &result, &why);
    progress_clear();
    if (!done) {
        return report_why(&why);
    }
    notice("%s %s; please cite: %s", request.name,
           result.downloaded ? "is downloaded"
           : result.path     ? "is already here"
                             : "comes with the program",
           result.citation);
    if (result.path) {
        puts(result.path);
    }
    free(result.path);
    return STATUS_DONE;
}

int command_fetch(int argc, char **argv) {
    fetch_request request = {0};
    const option options[] = {
        {"mirror", 0, OPTION_TEXT, &request.mirror, "URL",
         "download from this folder on a web server"},
        {"accept", 0, OPTION_TEXT, &request.accepted, "SHA256",
         "also accept a file with this hash"},
        {0},
    };
    const command_syntax syntax = {
        .usage = "fetch NAME ... [options]",
        .description =
            "Downloads published data sets to ~/.cache/mkec, checks their SHA-256 and prints\n"
            "their paths. 'mkec list' has the names, which then serve as INPUT and in suites.\n"
            "Files in the folder that MKEC_DATA names are checked, and not downloaded.",
        .example = "mkec fetch college-msg facebook-coflow",
        .options = options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    if (!call.proceeds) {
        return command_end(&call, false);
    }
    int status = STATUS_DONE;
    for (size_t i = 0; i < call.operands.count; i++) {
        request.name = call.operands.items[i];
        int result = fetch_one(request);
        status = result > status ? result : status;
    }
    return status;
}
