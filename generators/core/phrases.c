#include "core/phrases.h"

#include "util/alloc.h"
#include "util/text.h"
#include "util/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* In bytes of the input. Latin-1 can double in UTF-8, and with "..." that still fits an excerpt. */
#define EXCERPT_LENGTH 60

void append_phrase(char *text, size_t size, const char *separator, const char *format, ...) {
    size_t used = strlen(text);
    snprintf(text + used, size - used, "%s", used ? separator : "");
    used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

excerpt excerpt_of(const char *text, size_t length) {
    return excerpt_within(text, length, EXCERPT_LENGTH);
}

excerpt excerpt_within(const char *text, size_t length, size_t most) {
    size_t shown = length < most ? length : most;
    /* The cut moves back to the start of a character, which has at most four bytes. */
    while (shown < length && shown > most - 4 && utf8_is_continuation(text[shown])) {
        shown--;
    }
    excerpt result;
    size_t size = copy_as_utf8(result.text, text, shown);
    for (size_t i = 0; i < size; i++) {
        if ((unsigned char)result.text[i] < ' ') {
            result.text[i] = ' ';
        }
    }
    if (shown < length) {
        memcpy(result.text + size, "...", 4);
    }
    return result;
}

bool list_has_word(const char *list, const char *word, size_t length) {
    /* The readers ask this of many cells, so the first letters are compared without a call. */
    for (size_t size; *list; list += size + (list[size] == ' ')) {
        for (size = 0; list[size] && list[size] != ' ';) {
            size++;
        }
        if (size && size == length && (*list | 0x20) == (*word | 0x20) &&
            !strncasecmp(list, word, size)) {
            return true;
        }
    }
    return false;
}

excerpt nearest_word(const char *list, const char *word) {
    AUTO(text_list_free) text_list words = {0};
    text_list_add_split(&words, list, ' ');
    const char *nearest = text_list_nearest(&words, word);
    excerpt result = excerpt_of(nearest, strlen(nearest));
    return result;
}
