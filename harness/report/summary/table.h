/* A table of text cells with its legend and notes, before it is written in any format. It owns
 * all its text. A function with "take" in its name takes over the text that it is given. */
#ifndef MKEC_REPORT_TABLE_H
#define MKEC_REPORT_TABLE_H

#include "metrics/metrics.h"
#include "util/text.h"

typedef struct {
    char *title;
    metric_format format;
} table_column;

/* What a row is about, by the stored names, so that the page can narrow its table. A member is NULL
 * or 0 if the row has several. The table does not own the texts. */
typedef struct {
    const char *objective, *workload;
    uint64_t k;
    const char *algorithm; /* a variant's key */
} row_subject;

/* One cell for each column, or one heading across them all. */
typedef struct {
    text_list cells;
    bool is_heading;
    bool stands_out; /* in bold, or in a terminal with an arrow */
    row_subject subject;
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

/* Takes the title, and starts with a column for each metric of the list, which may be NULL. */
text_table table_create(char *title, const metric_id *columns);
/* All columns must be there before the first row. */
void table_add_column(text_table *table, const char *title, metric_format format);
void table_take_heading(text_table *table, char *text);
/* Cells fill the rows from left to right. */
void table_add(text_table *table, const char *text);
void table_take(text_table *table, char *text);
/* Gives the last row the objective, workload and k of the run. `algorithm` may be NULL. */
void table_set_subject(text_table *table, const run_row *run, const char *algorithm);
/* Ignores a note that is NULL or already there. */
void table_take_note(text_table *table, char *note);
void table_free(text_table *table);

/* A NULL row is the row of titles. */
static inline const char *cell_of(const text_table *table, const table_row *row, size_t column) {
    return row ? row->cells.items[column] : table->columns[column].title;
}

static inline bool is_number(const text_table *table, size_t column) {
    metric_format format = table->columns[column].format;
    return format != FORMAT_TEXT && format != FORMAT_FORMULA;
}

/* Adds the sentence to the list, unless it is NULL. */
void take_sentence(text_list *list, char *sentence);

#endif
