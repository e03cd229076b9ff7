#include "util/failure.h"

#include "util/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void failure_set(failure *why, bool usage, const char *file, uint64_t line, const char *format,
                 ...) {
    char message[sizeof why->message]; /* a copy, since the arguments may point into the old one */
    int used = 0;
    if (file && line) {
        used = snprintf(message, sizeof message, "%.400s:%" PRIu64 ": ", file, line);
    } else if (file) {
        used = snprintf(message, sizeof message, "%.400s: ", file);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + used, sizeof message - (size_t)used, format, arguments);
    va_end(arguments);
    text_blank_controls(message);
    memcpy(why->message, message, strlen(message) + 1);
    why->details[0] = '\0';
    why->usage = usage;
}

char *failure_with_details(const failure *why) {
    size_t length = strlen(why->details);
    return length ? text_format("%s\n%.*s", why->message, (int)length - 1, why->details)
                  : text_copy(why->message);
}
