#include "util/utf8.h"

#include "util/alloc.h"

#include <stdint.h>
#include <string.h>

/* The length of the well-formed character at the start of `left` bytes, or 0 if there is none. */
static size_t character_length(const char *text, size_t left) {
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)*text;
    if (lead < 0x80) {
        return 1;
    }
    size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (lead < 0xc0 || lead >= 0xf8 || length > left) {
        return 0;
    }
    uint32_t code = lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!utf8_is_continuation(text[i])) {
            return 0;
        }
        code = code << 6 | ((unsigned char)text[i] & 0x3fU);
    }
    bool surrogate = code >= 0xd800 && code < 0xe000;
    return code >= least_code[length] && code <= 0x10ffff && !surrogate ? length : 0;
}

/* The length of the longest start of the text that is well formed. */
static size_t valid_length(const char *text, size_t length) {
    size_t valid = 0;
    for (size_t next = 1; valid < length && next > 0; valid += next) {
        next = character_length(text + valid, length - valid);
    }
    return valid;
}

static size_t convert_latin1(char *out, const char *text, size_t length) {
    size_t size = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)text[i];
        if (c >= 0x80) {
            out[size++] = (char)(0xc0 | c >> 6);
            c &= 0xbf;
        }
        out[size++] = (char)c;
    }
    return size;
}

size_t copy_as_utf8(char *out, const char *text, size_t length) {
    if (valid_length(text, length) < length) {
        length = convert_latin1(out, text, length);
    } else if (length > 0) {
        memcpy(out, text, length);
    }
    out[length] = '\0';
    return length;
}

char *text_as_utf8(const char *text) {
    size_t left = text ? strlen(text) : 0, size = 0;
    char *copy = allocate(2 * left + 1, 1);
    for (size_t piece; left > 0; text += piece, left -= piece) {
        piece = valid_length(text, left);
        piece += piece == 0;
        size += copy_as_utf8(copy + size, text, piece);
    }
    return copy;
}
