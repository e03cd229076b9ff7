/* Writing UTF-8 text so that it stays text. Control characters become spaces. */
#ifndef MKEC_REPORT_ESCAPE_H
#define MKEC_REPORT_ESCAPE_H

#include <stddef.h>
#include <stdio.h>

typedef void text_writer(FILE *out, const char *text);

void write_plain(FILE *out, const char *text);
void write_html(FILE *out, const char *text);
void write_markdown(FILE *out, const char *text);

/* Needs no package. pdfLaTeX shows a character that its fonts lack as [U+4E2D]. */
void write_latex(FILE *out, const char *text);
/* A guarantee such as "O(k + Δ)", set as mathematics. */
void write_latex_formula(FILE *out, const char *text);

/* A string constant, with its quotes. */
void write_gnuplot(FILE *out, const char *text);

/* A JSON string, with its quotes, that cannot end the script element around it. */
void write_json(FILE *out, const char *text);

/* The number of characters. */
size_t text_width(const char *text);

#endif
