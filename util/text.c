#include "util/text.h"

#include "util/alloc.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool text_equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

char *text_copy(const char *text) {
    return text ? duplicate(text, strlen(text) + 1, 1) : allocate(1, 1);
}

char *text_copy_part(const char *text, size_t length) {
    char *copy = allocate(length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

static void append_formatted(char **text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int added = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t room = added > 0 ? (size_t)added + 1 : 1;
    size_t length = *text ? strlen(*text) : 0;
    *text = reallocate(*text, length + room, 1);
    (*text)[length] = '\0';
    vsnprintf(*text + length, room, format, arguments);
}

char *text_format(const char *format, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    append_formatted(&text, format, arguments);
    va_end(arguments);
    return text;
}

void text_append(char **text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_formatted(text, format, arguments);
    va_end(arguments);
}

void text_set(char **slot, const char *text) {
    char *copy = text_copy(text);
    free(*slot);
    *slot = copy;
}

void text_blank_controls(char *text) {
    for (; *text; text++) {
        if (iscntrl((unsigned char)*text)) {
            *text = ' ';
        }
    }
}

char *text_shell_word(const char *text) {
    bool plain = *text != '\0';
    for (const char *c = text; *c; c++) {
        plain = plain && (isalnum((unsigned char)*c) || strchr("-_./,:=+@", *c));
    }
    if (plain) {
        return text_copy(text);
    }
    char *word = text_copy("'");
    for (const char *rest = text; *rest;) {
        size_t length = strcspn(rest, "'");
        text_append(&word, "%.*s%s", (int)length, rest, rest[length] ? "'\\''" : "");
        rest += length + (rest[length] != '\0');
    }
    text_append(&word, "'");
    return word;
}

void text_append_shell_word(char **command, const char *prefix, const char *text) {
    AUTO_FREE char *word = text_shell_word(text);
    text_append(command, "%s%s", prefix, word);
}

bool text_to_count(const char *text, uint64_t *value) {
    if (!isdigit((unsigned char)*text)) {
        return false;
    }
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return errno == 0 && *end == '\0';
}

bool text_to_number(const char *text, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

bool text_to_switch(const char *text, bool *value) {
    static const char *const words[] = {"no", "yes", "false", "true", "off", "on", "0", "1"};
    size_t index = 0;
    while (index < COUNT_OF(words) && strcasecmp(text, words[index]) != 0) {
        index++;
    }
    *value = index % 2;
    return index < COUNT_OF(words);
}

number_text text_of_number(double value) {
    number_text out;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(out.text, sizeof out.text, "%.*g", digits, value);
        if (strtod(out.text, NULL) == value) {
            break;
        }
    }
    return out;
}

size_t text_distance(const char *a, const char *b) {
    size_t length = strlen(b);
    AUTO_FREE size_t *row = allocate(length + 1, sizeof *row);
    for (size_t j = 0; j <= length; j++) {
        row[j] = j;
    }
    for (; *a; a++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            /* A changed letter costs as much as one dropped and one added, so that a word is
             * nearer to its own abbreviation than to an unrelated short name. */
            size_t changed = diagonal + (tolower((unsigned char)*a) == b[j - 1] ? 0 : 2);
            size_t shifted = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = changed < shifted ? changed : shifted;
        }
    }
    return row[length];
}

const char *text_nearest(const char *word, const char *const *names, size_t count) {
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        size_t distance = text_distance(word, names[i]);
        if (distance < least) {
            least = distance;
            nearest = names[i];
        }
    }
    return nearest;
}

void text_list_add(text_list *list, const char *text) {
    *APPEND(list->items, list->count) = text_copy(text);
}

void text_list_add_format(text_list *list, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_formatted(APPEND(list->items, list->count), format, arguments);
    va_end(arguments);
}

void text_list_add_split(text_list *list, const char *text, char separator) {
    for (const char *end; (end = strchr(text, separator)); text = end + 1) {
        *APPEND(list->items, list->count) = text_format("%.*s", (int)(end - text), text);
    }
    text_list_add(list, text);
}

text_list text_list_copy(const text_list *list) {
    text_list copy = {0};
    for (size_t i = 0; i < list->count; i++) {
        text_list_add(&copy, list->items[i]);
    }
    return copy;
}

/* Searches from the end, where a text that repeats was most likely added. The count if it is
 * absent. */
size_t text_list_position(const text_list *list, const char *text) {
    for (size_t i = list->count; i-- > 0;) {
        if (text_equal(list->items[i], text)) {
            return i;
        }
    }
    return list->count;
}

bool text_list_contains(const text_list *list, const char *text) {
    return text_list_position(list, text) < list->count;
}

size_t text_list_add_once(text_list *list, const char *text) {
    size_t position = text_list_position(list, text);
    if (position == list->count) {
        text_list_add(list, text);
    }
    return position;
}

const char *text_list_nearest(const text_list *list, const char *word) {
    return text_nearest(word, (const char *const *)list->items, list->count);
}

void text_list_free(text_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (text_list){0};
}
