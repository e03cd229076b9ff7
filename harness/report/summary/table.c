#include "report/summary/table.h"

#include "util/alloc.h"

#include <stdlib.h>

text_table table_create(const char *title, const table_column *columns, size_t column_count) {
    return (text_table){.title = text_copy(title),
                        .columns = duplicate(columns, column_count, sizeof *columns),
                        .column_count = column_count};
}

void table_add_heading(text_table *table, const char *text) {
    table_row *row = APPEND(table->rows, table->row_count);
    row->is_heading = true;
    text_list_add(&row->cells, text);
}

void table_add(text_table *table, const char *text) {
    table_row *row = table->row_count ? &table->rows[table->row_count - 1] : NULL;
    if (!row || row->is_heading || row->cells.count == table->column_count) {
        row = APPEND(table->rows, table->row_count);
    }
    text_list_add(&row->cells, text);
}

void table_take(text_table *table, char *text) {
    table_add(table, text);
    free(text);
}

void table_free(text_table *table) {
    for (size_t i = 0; i < table->row_count; i++) {
        text_list_free(&table->rows[i].cells);
    }
    free(table->rows);
    free(table->columns);
    free(table->title);
    text_list_free(&table->legend);
    text_list_free(&table->notes);
}

void table_take_note(text_table *table, char *note) {
    if (note && !text_list_contains(&table->notes, note)) {
        text_list_add(&table->notes, note);
    }
    free(note);
}
