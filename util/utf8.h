/* Turns text of unknown encoding into valid UTF-8, which JSON, HDF5 and XML require. What is not
 * well-formed UTF-8 (RFC 3629) is read as Latin-1, in which every byte is a character, so the
 * conversion cannot fail. It takes linear time. */
#ifndef MKEC_UTIL_UTF8_H
#define MKEC_UTIL_UTF8_H

#include <stdbool.h>
#include <stddef.h>

/* Whether a byte is the second, third or fourth of a character. */
static inline bool utf8_is_continuation(char byte) {
    return ((unsigned char)byte & 0xc0) == 0x80;
}

/* For text from one source, such as a name in a file: one bad byte makes all of it Latin-1. `out`
 * needs 2 * length + 1 bytes. Returns the length of the result, which ends with NUL. */
size_t copy_as_utf8(char *out, const char *text, size_t length);

/* For text from several sources, such as a command line: only the bad bytes are read as Latin-1.
 * NULL gives "". The caller frees the result. */
char *text_as_utf8(const char *text);

#endif
