/* Text for notes and messages, and lists of words between spaces. Notes live in arrays of fixed
 * size, so a stream or a failure can be copied without owning memory, and what does not fit is cut.
 * Excerpts of the input are valid UTF-8 without control characters below the space, whatever the
 * file holds. But for nearest_word, each function is linear in its text. */
#ifndef MKEC_GENERATORS_PHRASES_H
#define MKEC_GENERATORS_PHRASES_H

#include <stdbool.h>
#include <stddef.h>

/* Appends to a string, after `separator` unless the string is empty. What does not fit is cut. */
void append_phrase(char *text, size_t size, const char *separator, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* For a member of stream_notes. */
#define NOTE(array, ...) append_phrase(array, sizeof(array), "; ", __VA_ARGS__)

/* The start of some input, fit for a message. */
typedef struct {
    char text[128];
} excerpt;
excerpt excerpt_of(const char *text, size_t length);
/* The same with at most `most` bytes of it, from 4 to 60. */
excerpt excerpt_within(const char *text, size_t length, size_t most);

/* Whether a list such as "red green blue" has this word, in any letter case. */
bool list_has_word(const char *list, const char *word, size_t length);

/* The word of such a list at the least edit distance. */
excerpt nearest_word(const char *list, const char *word);

#endif
