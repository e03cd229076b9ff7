/* Why something could not be done, in one line for the user. A function that can fail takes one of
 * these, fills it and returns false. Its callers may add to the message, and only the command
 * prints it. */
#ifndef MKEC_UTIL_FAILURE_H
#define MKEC_UTIL_FAILURE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char message[1024]; /* no line break and no control character */
    char details[4096]; /* whole lines to show below it, as the rows of a refused file; or empty */
    bool usage;         /* the request was wrong (exit status 2), and not the data (1) */
} failure;

/* With a file, the message starts "FILE: ", or "FILE:LINE: " if `line` is not 0. The arguments may
 * include why->message. */
void failure_set(failure *why, bool usage, const char *file, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 5, 6)));

/* The message, and any details on the lines below it. The caller frees it. */
char *failure_with_details(const failure *why);

/* Lets the static analyser see the result, which it cannot through a variadic function. */
static inline bool failure_result(void) {
    return false;
}

/* Each fills `why` from a printf format and is false, for `return fail(why, ...)`. */
#ifndef fail /* in tests, the name is cmocka's */
#define fail(why, ...) (failure_set(why, false, 0, 0, __VA_ARGS__), failure_result())
#endif
/* For a failure that has been reported already, and is to give only the exit status 1. */
#define fail_quietly(why) (failure_set(why, false, 0, 0, "%s", ""), failure_result())
#define fail_usage(why, ...) (failure_set(why, true, 0, 0, __VA_ARGS__), failure_result())
#define fail_at(why, file, line, ...)                                                              \
    (failure_set(why, false, file, line, __VA_ARGS__), failure_result())

#endif
