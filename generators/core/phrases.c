#include "core/phrases.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    EXCERPT_LENGTH = 60
};

void append_phrase(char *text, size_t size, const char *separator, const char *format, ...) {
    size_t used = strlen(text);
    snprintf(text + used, size - used, "%s", used ? separator : "");
    used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

static bool continues_character(char c) {
    return ((unsigned char)c & 0xc0) == 0x80;
}

static bool is_utf8(const char *text, size_t length) {
    for (size_t i = 0; i < length;) {
        unsigned char lead = (unsigned char)text[i++];
        if (lead < 0x80) {
            continue;
        }
        if (lead < 0xc2 || lead > 0xf4) {
            return false;
        }
        for (int rest = 1 + (lead >= 0xe0) + (lead >= 0xf0); rest > 0; rest--) {
            if (i == length || !continues_character(text[i++])) {
                return false;
            }
        }
    }
    return true;
}

size_t copy_as_utf8(char *out, const char *text, size_t length) {
    bool valid = is_utf8(text, length);
    size_t size = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)text[i];
        if (c >= 0x80 && !valid) {
            out[size++] = (char)(0xc0 | c >> 6);
            c &= 0xbf;
        }
        out[size++] = (char)c;
    }
    out[size] = '\0';
    return size;
}

excerpt excerpt_of(const char *text, size_t length) {
    return excerpt_within(text, length, EXCERPT_LENGTH);
}

excerpt excerpt_within(const char *text, size_t length, size_t most) {
    size_t shown = length < most ? length : most;
    while (shown < length && shown > most - 4 && continues_character(text[shown])) {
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

static size_t edit_distance(const char *known, size_t length, const char *word) {
    size_t costs[EXCERPT_LENGTH + 1];
    length = length < EXCERPT_LENGTH ? length : EXCERPT_LENGTH;
    for (size_t j = 0; j <= length; j++) {
        costs[j] = j;
    }
    for (; *word; word++) {
        size_t diagonal = costs[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replace = diagonal + (known[j - 1] != *word);
            size_t skip = 1 + (costs[j] < costs[j - 1] ? costs[j] : costs[j - 1]);
            diagonal = costs[j];
            costs[j] = replace < skip ? replace : skip;
        }
    }
    return costs[length];
}

excerpt nearest_word(const char *list, const char *word) {
    excerpt nearest = {""};
    size_t least = SIZE_MAX;
    for (size_t size; (size = strcspn(list, " ")); list += size + (list[size] == ' ')) {
        size_t distance = edit_distance(list, size, word);
        if (distance < least) {
            least = distance;
            nearest = excerpt_of(list, size);
        }
    }
    return nearest;
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}
