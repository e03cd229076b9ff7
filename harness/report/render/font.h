/* Measures and wraps text in the figures' font, DejaVu Sans. Lengths are in PDF points, 72 to the
 * inch. Widths are the font's own, rounded up, so a measured text is never longer when drawn. */
#ifndef MKEC_REPORT_FONT_H
#define MKEC_REPORT_FONT_H

#include <stddef.h>

/* The least size that publishers accept in a figure. */
#define FONT_SIZE 7.0
/* The font's ascent and descent together are 1.17 times its size. */
#define LINE_HEIGHT 8.5

/* Of its longest line. */
double drawn_length(const char *text);
size_t count_lines(const char *text);

/* The text in lines of at most this length, with control characters as spaces. A line ends at a
 * space or after punctuation, and within a word only if it has neither. The caller frees it. */
char *wrapped_text(const char *text, double length);

#endif
