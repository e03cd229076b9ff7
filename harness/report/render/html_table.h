/* Writes a table of the page, with its links, legend and notes, but without its title. Its
 * attributes tell the scripts how it follows the reader's choice, and the style sheet which columns
 * name a row and how small the type must be for all columns to fit on paper. */
#ifndef MKEC_REPORT_HTML_TABLE_H
#define MKEC_REPORT_HTML_TABLE_H

#include "report/render/table_list.h"

/* Writes ` name="value"`, unless the value is NULL. */
void write_attribute(FILE *out, const char *name, const char *value);

/* `key` stands for the table in the page's address. */
void write_html_table(FILE *out, const text_table *table, table_kind kind, const char *key,
                      const table_paths *paths);

#endif
