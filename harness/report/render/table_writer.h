/* Writes a table for a terminal, or as Markdown, in time linear in its text. The cells are the same
 * in both; each format only escapes and aligns them. html_table.h writes it for the page, and
 * latex/ for a paper. */
#ifndef MKEC_REPORT_TABLE_WRITER_H
#define MKEC_REPORT_TABLE_WRITER_H

#include "report/summary/table.h"

typedef void table_writer(FILE *out, const text_table *table);

void table_write_text(FILE *out, const text_table *table);
void table_write_bare_text(FILE *out, const text_table *table); /* its rows alone */
/* The same without blank lines or a legend, with the notes as one paragraph, and within 100
 * columns if its first is what makes it wider. */
void table_write_compact(FILE *out, const text_table *table);
void table_write_markdown(FILE *out, const text_table *table);
/* Its rows alone, as one table. */
void table_write_bare_markdown(FILE *out, const text_table *table);

void write_and_free(FILE *out, table_writer *write, text_table table);

/* Breaks plain text into lines for a terminal. */
void write_wrapped(FILE *out, const char *text);

#endif
