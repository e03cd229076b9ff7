#include "report/render/font.h"

#include "util/alloc.h"
#include "util/text.h"
#include "util/utf8.h"

#include <math.h>
#include <string.h>

/* The widths of the characters from the space to the tilde, in hundredths of the font's size. */
static const unsigned char ASCII_WIDTHS[] = {
    32, 41, 46, 84, 64, 96, 78, 28, 40,  40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64,
    64, 64, 34, 34, 84, 84, 84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79,
    61, 79, 70, 64, 62, 74, 69, 99, 69,  62, 69, 40, 34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64,
    64, 28, 28, 58, 28, 98, 64, 62, 64,  64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84};

/* Any other character counts as a wide one. That covers the widest Latin, Greek and Cyrillic
 * letters but for a few ligatures, and the square characters that come from another font. */
#define OTHER_WIDTH 110

/* The length that a byte adds to a line. */
static double length_of_byte(char byte) {
    size_t index = (size_t)(unsigned char)byte - ' ';
    int width = index < COUNT_OF(ASCII_WIDTHS) ? ASCII_WIDTHS[index]
                : utf8_is_continuation(byte)   ? 0
                                               : OTHER_WIDTH;
    return width * FONT_SIZE / 100;
}

double drawn_length(const char *text) {
    double longest = 0;
    for (double length = 0; *text; text++) {
        length = *text == '\n' ? 0 : length + length_of_byte(*text);
        longest = fmax(longest, length);
    }
    return longest;
}

size_t count_lines(const char *text) {
    size_t count = *text != '\0';
    for (; *text; text++) {
        count += *text == '\n';
    }
    return count;
}

/* The number of bytes in the first line, which has at least one character. */
static size_t first_line(const char *text, double length) {
    size_t end = 0, at_break = 0;
    for (double used = 0; text[end]; end++) {
        if (end > 0 && (text[end] == ' ' || strchr(":,;-/_", text[end - 1]))) {
            at_break = end;
        }
        used += length_of_byte(text[end]);
        if (used > length && end > 0 && !utf8_is_continuation(text[end])) {
            return at_break ? at_break : end;
        }
    }
    return end;
}

char *wrapped_text(const char *text, double length) {
    AUTO_FREE char *plain = text_copy(text);
    text_blank_controls(plain);
    char *lines = text_copy("");
    for (const char *rest = plain; *rest; rest += strspn(rest, " ")) {
        size_t bytes = first_line(rest, length);
        text_append(&lines, "%s%.*s", rest > plain ? "\n" : "", (int)bytes, rest);
        rest += bytes;
    }
    return lines;
}
