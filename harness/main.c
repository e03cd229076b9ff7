/* The program's entry: finds the command by its name, and runs it. Output that could not be written
 * makes it fail, so that a script never takes a cut-off result for a whole one. */
#include "cli/messages.h"
#include "commands/commands.h"
#include "process/platform.h"
#include "results/provenance.h"
#include "util/alloc.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <mkec/base.h>
#include <signal.h>
#include <string.h>

#define COMMAND_NAME(name, summary) #name,
#define COMMAND_SUMMARY(name, summary) summary,
#define COMMAND_FUNCTION(name, summary) command_##name,

static const char *const NAMES[] = {FOR_EACH_COMMAND(COMMAND_NAME)};
static const char *const SUMMARIES[] = {FOR_EACH_COMMAND(COMMAND_SUMMARY)};
static int (*const FUNCTIONS[])(int, char **) = {FOR_EACH_COMMAND(COMMAND_FUNCTION)};

static void print_overview(FILE *out) {
    fputs("Usage: mkec COMMAND [arguments]\n\n"
          "Benchmarks algorithms for fully dynamic maximum k-edge colouring.\n\nCommands:\n",
          out);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        fprintf(out, "  %-10s%s\n", NAMES[i], SUMMARIES[i]);
    }
    fputs("\n'mkec COMMAND --help' has the options, and 'mkec --version' the version.\n\n"
          "Example:\n"
          "  mkec generate gnm n=100 m=400 model=churn updates=5000 -o small.seq\n"
          "  mkec run small.seq -a greedy,match-o -k 2,8 -o small.h5\n"
          "  mkec report small.h5 -o report\n",
          out);
}

static int dispatch(int argc, char **argv) {
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (strcmp(argv[0], NAMES[i]) == 0) {
            return FUNCTIONS[i](argc, argv);
        }
    }
    notice("unknown command '%s'; the nearest is '%s', and 'mkec --help' lists all", argv[0],
           text_nearest(argv[0], NAMES, COUNT_OF(NAMES)));
    return STATUS_USAGE;
}

static int run(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return STATUS_USAGE;
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("mkec %s (commit %s)\n", mkec_version(), provenance_commit());
        return STATUS_DONE;
    }
    if (strcmp(argv[1], "--help") != 0 && strcmp(argv[1], "-h") != 0 &&
        strcmp(argv[1], "help") != 0) {
        return dispatch(argc - 1, argv + 1);
    }
    if (argc > 2) {
        return dispatch(2, (char *[]){argv[2], "--help", NULL});
    }
    print_overview(stdout);
    return STATUS_DONE;
}

int main(int argc, char **argv) {
    gsl_set_error_handler_off();
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write, as a full disk is */
    platform_init(argv[0]);
    provenance_record_command(argc, argv);
    int status = run(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        notice("cannot write to standard output: %s", strerror(errno ? errno : EIO));
        return STATUS_FAILED;
    }
    return status;
}
