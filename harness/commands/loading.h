/* What info, convert and generate share: loading a workload outside a run, and saving it. The
 * outputs are checked before the loading, which can be long, and each file appears only when it is
 * complete. */
#ifndef MKEC_HARNESS_LOADING_H
#define MKEC_HARNESS_LOADING_H

#include "commands/input.h"
#include "suite/algorithm_set.h"

typedef struct {
    uint64_t seed;
    const char *algorithm; /* that an adversary plays against */
    uint64_t k;
    double epsilon;
    text_list plugins, stepwise;
} load_request;

#define DEFAULT_LOAD_REQUEST                                                                       \
    { .seed = 1, .epsilon = 0.1 }

// clang-format off
#define LOAD_OPTIONS(request) \
    {"seed", 0, OPTION_COUNT, &(request).seed, "S", "of the random choices (default 1)"}, \
    {"algorithm", 'a', OPTION_TEXT, &(request).algorithm, "NAME", \
     "the algorithm that an adversary plays against"}, \
    {"colors", 'k', OPTION_COUNT, &(request).k, "K", "the number of colours, or switches"}, \
    {"epsilon", 0, OPTION_NUMBER, &(request).epsilon, "E", "the algorithm's epsilon (default 0.1)"}
#define SAVE_OPTIONS(request) LOAD_OPTIONS(request), \
    {"plugin", 0, OPTION_TEXTS, &(request).plugins, "FILE.so", \
     "an algorithm of your own, for -a"}, \
    STEPWISE_OPTION((request).stepwise)
// clang-format on

bool load_stream(const workload *source, const load_request *request, stream *updates,
                 failure *why);

/* Writes the stream to `path` as .seq, and the vertices' names to `names_path` unless that is NULL.
 * "-" is standard output. Takes over `source`, which may be NULL after a failure that `why`
 * explains. If a plugin fails against an adversary, the stream up to there is written all the same.
 */
bool save_workload(workload *source, const load_request *request, const char *path,
                   const char *names_path, failure *why);

#endif
