#include "cli/messages.h"

#include "util/clock.h"
#include "util/utf8.h"

#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Progress shows after the first time. It is then renewed at the second period on a terminal, and
 * at the third in a log, all in seconds. */
static const double QUIET_SECONDS = 2.0;
static const double TERMINAL_PERIOD = 0.2;
static const double LOG_PERIOD = 10.0;
static const int LOG_WIDTH = 100;

static bool line_on_terminal;

void notice(const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    text_blank_controls(line);
    progress_clear();
    fprintf(stderr, "mkec: %s\n", line);
}

int report_why(const failure *why) {
    if (*why->message) {
        notice("%s", why->message);
        fputs(why->details, stderr);
    }
    return why->usage ? STATUS_USAGE : STATUS_FAILED;
}

number_text text_of_duration(double seconds) {
    number_text out;
    unsigned whole = seconds < 1e9 ? (unsigned)(seconds + 0.5) : 1000000000U;
    if (whole < 60) {
        snprintf(out.text, sizeof out.text, "%u s", whole);
    } else if (whole < 3600) {
        snprintf(out.text, sizeof out.text, "%u min %02u s", whole / 60, whole % 60);
    } else {
        snprintf(out.text, sizeof out.text, "%u h %02u min", whole / 3600, whole / 60 % 60);
    }
    return out;
}

progress progress_start(uint64_t total) {
    return (progress){.total = total, .started = clock_seconds()};
}

static int terminal_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

/* At most `width` bytes, and so as many columns, without cutting a character of UTF-8 in two. */
static int length_within(const char *line, int width) {
    int length = (int)strnlen(line, (size_t)width);
    while (length > 0 && utf8_is_continuation(line[length])) {
        length--;
    }
    return length;
}

void progress_show(progress *meter, uint64_t done, const char *format, ...) {
    double now = clock_seconds();
    double elapsed = now - meter->started;
    if (elapsed < QUIET_SECONDS || now - meter->shown < TERMINAL_PERIOD) {
        return;
    }
    bool terminal = isatty(STDERR_FILENO);
    if (!terminal && meter->shown > 0 && now - meter->shown < LOG_PERIOD) {
        return;
    }
    meter->shown = now;

    char left[64] = "";
    if (done > 0 && done < meter->total) {
        double seconds = elapsed / (double)done * (double)(meter->total - done);
        snprintf(left, sizeof left, ", about %s left", text_of_duration(seconds).text);
    }
    char line[512];
    int used = snprintf(line, sizeof line, "[%llu of %llu%s] ", (unsigned long long)done,
                        (unsigned long long)meter->total, left);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + used, sizeof line - (size_t)used, format, arguments);
    va_end(arguments);
    text_blank_controls(line);
    if (terminal) {
        fprintf(stderr, "\r%.*s\033[K", length_within(line, terminal_width() - 1), line);
        line_on_terminal = true;
    } else {
        fprintf(stderr, "%.*s\n", length_within(line, LOG_WIDTH), line);
    }
}

void progress_clear(void) {
    if (line_on_terminal) {
        fputs("\r\033[K", stderr);
        line_on_terminal = false;
    }
}
