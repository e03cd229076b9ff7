/* The checker as a function, for tests that try too many texts to start a process for each. Its
 * source is included whole, and where it would exit it jumps back here. */
#ifndef TESTS_CHECKER_EMBEDDED_H
#define TESTS_CHECKER_EMBEDDED_H

#define _POSIX_C_SOURCE 200809L /* NOLINT: as in the checker, and before the first header. */
#include <setjmp.h>
#include <stdlib.h>

static jmp_buf refusal;

#define main checker_main
#define exit(status) ((void)(status), longjmp(refusal, 1))
#include "checker/mkec-check.c" /* NOLINT(bugprone-suspicious-include) */
#undef exit
#undef main

/* Whether the text is one valid certificate. The checker's variables then describe it, and a
 * refusal is on standard error. */
static bool accepts(const void *text, size_t length) {
    static reader r; /* It keeps its buffer from one text to the next. */
    r = (reader){.path = "text", .text = r.text, .capacity = r.capacity};
    r.file = fmemopen((void *)text, length, "r");
    if (!r.file) {
        abort();
    }
    if (setjmp(refusal)) {
        fclose(r.file);
        return false;
    }
    check_certificate(&r);
    REQUIRE(!*next_line(&r), "text follows the certificate");
    fclose(r.file);
    return true;
}

#endif
