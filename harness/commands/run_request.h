/* What `run` and `bench` share. Both turn their inputs and flags into the plan of a suite, and
 * carry it out with the suite runner, so their runs are measured exactly as those of a suite.
 * The functions are called in the order in which they stand here. */
#ifndef MKEC_HARNESS_RUN_REQUEST_H
#define MKEC_HARNESS_RUN_REQUEST_H

#include "commands/input.h"
#include "suite/suite_run.h"

typedef struct {
    input_flags input;
    text_list settings; /* as for grid_set_flags */
    text_list plugins, stepwise, change_lists, commands;
    const char *output;
    const char *files[RUN_FILE_COUNT]; /* as in suite_run_options */
    bool with_step_times;
    bool json;
    bool prints_file; /* one of `files` was given as "-", and takes the place of the table */
    run_plan plan;    /* the caller frees it */
} run_request;

// clang-format off
#define RUN_REQUEST_OPTIONS(request) \
    {"epsilon", 0, OPTION_SETTING, &(request).settings, "E[,...]", "in (0, 1/3] (0.1)"}, \
    {"seed", 0, OPTION_SETTING, &(request).settings, "S[,...]", "fixes everything but times (1)"}, \
    {"rate", 0, OPTION_SETTING, &(request).settings, "R[@K][,...]", \
     "the most that a circuit carries in a step; @K for one k"}, \
    {"lag", 0, OPTION_SETTING, &(request).settings, "N[,...]", \
     "circuits come into force N steps after they are chosen"}, \
    {"delay", 0, OPTION_SETTING, &(request).settings, "D[,...]", \
     "a new circuit is dark for this share of its first step"}, \
    {"forecast", 0, OPTION_SETTING, &(request).settings, "F[,...]", \
     "the weights to give: last, smooth=A, first or auto"}, \
    {"ports", 0, OPTION_SETTING, &(request).settings, "FILE", \
     "ports that fail or return: step rack switch down|up"}, \
    {"start", 0, OPTION_SETTING, &(request).settings, "FILE", \
     "the circuits that are up at first: u v switch"}, \
    {"baseline", 0, OPTION_SETTING, &(request).settings, "auto|certified|none", \
     "none skips optima and ratios"}, \
    {"plugin", 0, OPTION_TEXTS, &(request).plugins, "FILE.so", "add an algorithm of your own"}, \
    STEPWISE_OPTION((request).stepwise), \
    {"command", 0, OPTION_TEXTS, &(request).commands, "NAME=COMMAND", \
     "add a program, run as COMMAND STREAM K CHANGES"}, \
    {"time-limit", 0, OPTION_SETTING, &(request).settings, "SECONDS", "for each run (none)"}, \
    {"memory-limit", 0, OPTION_SETTING, &(request).settings, "MIB", \
     "for each run (half of the machine's)"}, \
    {"output", 'o', OPTION_TEXT, &(request).output, "FILE.h5", "save all measurements"}, \
    {"json", 0, OPTION_FLAG, &(request).json, NULL, "print one JSON object per run"}
// clang-format on

/* Adds the user's algorithms to the plan, and applies the flags to `settings`. */
bool run_request_read_flags(run_request *request, grid *settings, failure *why);

/* Makes a workload of each input and reads it. Their settings may still be changed. */
bool run_request_read_inputs(run_request *request, operands inputs, const grid *settings,
                             failure *why);

/* Lists the runs, and says how the inputs were read. */
bool run_request_plan(run_request *request, failure *why);

/* Does the runs one at a time, reports each problem, and saves the results if -o was given.
 * `show`, unless it is NULL, is called with each run as it ends. *all holds the finished runs
 * even on failure. */
bool run_request_execute(run_request *request, void (*show)(void *context, const run_row *row),
                         void *context, results *all, failure *why);

/* The width of the column of algorithms in a table of the runs. */
int run_request_name_width(const run_request *request);

#endif
