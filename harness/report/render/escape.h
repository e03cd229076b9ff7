/* Writes UTF-8 text into HTML, Markdown, gnuplot and JSON so that it is shown as it is.
 * Names come from users and their files, so none of their characters may act as markup or as a
 * command. Control characters become spaces. Each function takes time linear in the text. */
#ifndef MKEC_REPORT_ESCAPE_H
#define MKEC_REPORT_ESCAPE_H

#include <stddef.h>
#include <stdio.h>

typedef void text_writer(FILE *out, const char *text);

void write_plain(FILE *out, const char *text);
void write_html(FILE *out, const char *text);
void write_markdown(FILE *out, const char *text);

/* A string constant, with its quotes. */
void write_gnuplot(FILE *out, const char *text);

/* A JSON string, with its quotes, that cannot end the script element around it. */
void write_json(FILE *out, const char *text);

/* Writes the text with `write`, between two pieces of markup. */
void write_between(FILE *out, const char *before, text_writer *write, const char *text,
                   const char *after);

/* The number of characters, which is taken as the width on a terminal. */
size_t text_width(const char *text);

#endif
