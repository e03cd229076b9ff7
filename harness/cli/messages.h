/* What the program says on standard error, and its exit statuses. */
#ifndef MKEC_HARNESS_MESSAGES_H
#define MKEC_HARNESS_MESSAGES_H

#include "util/failure.h"
#include "util/text.h"

enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,
    STATUS_USAGE = 2
};

/* Prints "mkec: " and one line. */
void notice(const char *format, ...) PRINTF_LIKE(1);

/* Prints the failure's message, if it has one, and returns the exit status for it. */
int report_why(const failure *why);

/* Progress through `total` jobs, with the time left. Work that ends within two seconds shows
 * nothing. A terminal gets one line that is rewritten, anything else a line every ten seconds. */
typedef struct {
    uint64_t total;
    double started, shown;
} progress;

progress progress_start(uint64_t total);
void progress_show(progress *meter, uint64_t done, const char *format, ...) PRINTF_LIKE(3);
/* Takes the line off the terminal; call it before printing to standard output. */
void progress_clear(void);

/* As "42 s", "3 min 05 s" or "2 h 10 min". */
number_text text_of_duration(double seconds);

#endif
