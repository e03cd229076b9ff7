/* A table of text, whatever form it is later written in. */
#ifndef MKEC_REPORT_TABLE_H
#define MKEC_REPORT_TABLE_H

#include "util/text.h"

typedef enum {
    COLUMN_TEXT,
    COLUMN_FORMULA,
    COLUMN_NUMBER
} column_kind;

typedef struct {
    const char *title;
    column_kind kind;
} table_column;

/* One cell for each column, or one heading across them all. */
typedef struct {
    text_list cells;
    bool is_heading;
} table_row;

typedef struct {
    char *title;
    table_column *columns;
    size_t column_count;
    table_row *rows;
    size_t row_count;
    text_list legend; /* what the columns mean */
    text_list notes;
} text_table;

text_table table_create(const char *title, const table_column *columns, size_t column_count);
void table_add_heading(text_table *table, const char *text);
/* Cells fill the rows from left to right. */
void table_add(text_table *table, const char *text);
/* Adds the text and frees it. */
void table_take(text_table *table, char *text);
/* Adds a note, unless it is NULL or already there, and frees it. */
void table_take_note(text_table *table, char *note);
void table_free(text_table *table);

#endif
