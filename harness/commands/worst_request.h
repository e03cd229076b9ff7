/* What `worst` and `shrink` share: the flags that name one run, the reading of a stream, and the
 * check of the outputs. The flags are checked by the code that checks those of `mkec run`. */
#ifndef MKEC_HARNESS_WORST_REQUEST_H
#define MKEC_HARNESS_WORST_REQUEST_H

#include "commands/input.h"
#include "suite/plan.h"

typedef struct {
    input_flags input;
    text_list settings, plugins, stepwise;
    const char *output, *seconds;
    bool json;

    /* From worst_request_read. */
    algorithm_set known;
    planned_run run;
    worker_limits limits;
    double started, deadline; /* by clock_seconds; the deadline is infinite without --seconds */
} worst_request;

// clang-format off
#define WORST_REQUEST_OPTIONS(request) \
    {"algorithm", 'a', OPTION_SETTING, &(request).settings, "NAME", \
     "with options after colons, as in match-o:repair=on"}, \
    {"k", 'k', OPTION_SETTING, &(request).settings, "K", "the number of colours"}, \
    {"epsilon", 0, OPTION_SETTING, &(request).settings, "E", "in (0, 1/3] (0.1)"}, \
    {"seed", 0, OPTION_SETTING, &(request).settings, "S", "of all random choices (1)"}, \
    {"plugin", 0, OPTION_TEXTS, &(request).plugins, "FILE.so", "add an algorithm of your own"}, \
    STEPWISE_OPTION((request).stepwise), \
    {"output", 'o', OPTION_TEXT, &(request).output, "FILE", \
     "where to write the stream; a picture goes to FILE.svg"}, \
    {"json", 0, OPTION_FLAG, &(request).json, NULL, "print the result as one JSON object"}, \
    {"memory-limit", 0, OPTION_SETTING, &(request).settings, "MIB", \
     "for the algorithm (half of the machine's)"}
// clang-format on

/* `input` is the file that will be read, or NULL. `time_limit` applies if the user gave none, and
 * several times that to a stepwise program. */
bool worst_request_read(worst_request *request, const char *command, const char *input,
                        double time_limit, failure *why);

/* Reads the stream, and says how. */
bool worst_request_load(const worst_request *request, const char *input, stream *updates,
                        failure *why);

/* The flags that name the run, quoted for a shell, each after a space. The caller frees them. */
char *worst_request_flags(const worst_request *request, uint64_t seed);

/* FILE.svg. The caller frees it. */
char *worst_request_picture_path(const worst_request *request);

void worst_request_free(worst_request *request);

#endif
