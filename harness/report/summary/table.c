#include "report/summary/table.h"

#include "metrics/objectives.h"
#include "util/alloc.h"

#include <stdlib.h>

void take_sentence(text_list *list, char *sentence) {
    if (sentence) {
        *APPEND(list->items, list->count) = sentence;
    }
}

text_table table_create(char *title, const metric_id *columns) {
    text_table table = {.title = title};
    for (; columns && *columns; columns++) {
        table_add_column(&table, METRICS[*columns].title, METRICS[*columns].format);
    }
    return table;
}

void table_add_column(text_table *table, const char *title, metric_format format) {
    *APPEND(table->columns, table->column_count) = (table_column){text_copy(title), format};
}

void table_take_heading(text_table *table, char *text) {
    table_row *row = APPEND(table->rows, table->row_count);
    row->is_heading = true;
    take_sentence(&row->cells, text);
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

void table_set_subject(text_table *table, const run_row *run, const char *algorithm) {
    table->rows[table->row_count - 1].subject =
        (row_subject){objective_of(run)->name, run->workload, run->k, algorithm};
}

void table_free(text_table *table) {
    for (size_t i = 0; i < table->row_count; i++) {
        text_list_free(&table->rows[i].cells);
    }
    for (size_t i = 0; i < table->column_count; i++) {
        free(table->columns[i].title);
    }
    free(table->rows);
    free(table->columns);
    free(table->title);
    text_list_free(&table->legend);
    text_list_free(&table->notes);
}

void table_take_note(text_table *table, char *note) {
    if (note) {
        text_list_add_once(&table->notes, note);
    }
    free(note);
}
