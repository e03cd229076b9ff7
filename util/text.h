/* Strings and lists of strings. Every `char *` result is the caller's to free. */
#ifndef MKEC_UTIL_TEXT_H
#define MKEC_UTIL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define PRINTF_LIKE(format_index)                                                                  \
    __attribute__((format(printf, (format_index), (format_index) + 1)))

bool text_equal(const char *a, const char *b);

/* NULL is copied as "". */
char *text_copy(const char *text);
/* The first `length` bytes, with NUL after them. `text` may be NULL if length is 0. */
char *text_copy_part(const char *text, size_t length);
char *text_format(const char *format, ...) PRINTF_LIKE(1);

/* Appends to *text, which may be NULL at first. */
void text_append(char **text, const char *format, ...) PRINTF_LIKE(2);

/* Frees *slot and stores a copy of `text` there. */
void text_set(char **slot, const char *text);

/* Turns control characters into spaces. Messages quote the user's files, whose text must neither
 * break the line nor steer the terminal. */
void text_blank_controls(char *text);

/* One word for a POSIX shell, quoted if it has to be. */
char *text_shell_word(const char *text);
/* Appends `prefix` as it is, and then such a word. */
void text_append_shell_word(char **command, const char *prefix, const char *text);

/* Both take the whole text or nothing; a count has digits only, and a number is finite. */
bool text_to_count(const char *text, uint64_t *value);
bool text_to_number(const char *text, double *value);

/* Takes yes, true, on and 1, or their opposites, in any case. */
bool text_to_switch(const char *text, bool *value);

/* The shortest spelling that reads back exactly; whole numbers have no point or exponent. */
typedef struct {
    char text[32];
} number_text;
number_text text_of_number(double value);

/* The edit distance without substitutions: how many letters must be dropped or added to turn `a`,
 * in any case, into `b`. It takes time proportional to the product of their lengths. */
size_t text_distance(const char *a, const char *b);

/* The name at the least edit distance from `word`; NULL only if count is 0. */
const char *text_nearest(const char *word, const char *const *names, size_t count);

/* Owns its items. Starts as {0}. */
typedef struct {
    char **items;
    size_t count;
} text_list;

void text_list_add(text_list *list, const char *text);
/* Adds the text unless the list has it, in linear time. Returns its position. */
size_t text_list_add_once(text_list *list, const char *text);
void text_list_add_format(text_list *list, const char *format, ...) PRINTF_LIKE(2);
/* Adds each part of "a,b,c", empty parts too. */
void text_list_add_split(text_list *list, const char *text, char separator);
text_list text_list_copy(const text_list *list);
/* Of its first copy, or `count` if the list lacks it. */
size_t text_list_position(const text_list *list, const char *text);
bool text_list_contains(const text_list *list, const char *text);
const char *text_list_nearest(const text_list *list, const char *word);
void text_list_free(text_list *list);

#endif
