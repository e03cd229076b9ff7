#include "util/failure.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void failure_set(failure *why, bool usage, const char *file, uint64_t line, const char *format,
                 ...) {
    struct {
        char message[sizeof why->message];
    } result;
    int used = 0;
    if (file && line) {
        used = snprintf(result.message, sizeof result.message, "%.400s:%" PRIu64 ": ", file, line);
    } else if (file) {
        used = snprintf(result.message, sizeof result.message, "%.400s: ", file);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result.message + used, sizeof result.message - (size_t)used, format, arguments);
    va_end(arguments);
    /* Messages quote the input, which must not steer the terminal. */
    for (char *c = result.message; *c; c++) {
        if ((unsigned char)*c < ' ' || *c == 0x7f) {
            *c = ' ';
        }
    }
    memcpy(why->message, result.message, strlen(result.message) + 1);
    why->details[0] = '\0';
    why->usage = usage;
}
