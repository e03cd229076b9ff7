/* Cuts a table down to what a paper has room for. */
#include "report/summary/table.h"

#include "util/alloc.h"

#include <string.h>

static void drop_column(text_table *table, size_t column) {
    size_t later = --table->column_count - column;
    free(table->columns[column].title);
    free(table->columns[column].span);
    memmove(&table->columns[column], &table->columns[column + 1], later * sizeof(table_column));
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (!row->is_heading) {
            char **cell = &row->cells.items[column];
            free(*cell);
            memmove(cell, cell + 1, later * sizeof *cell);
            row->cells.count--;
        }
        if (row->ratings) {
            memmove(&row->ratings[column], &row->ratings[column + 1], later * sizeof(cell_rating));
        }
    }
}

void table_keep_columns(text_table *table, const metric_id *kept) {
    for (size_t column = table->column_count; column-- > table->name_columns;) {
        if (!has_metric(kept, table->columns[column].id)) {
            drop_column(table, column);
        }
    }
}

static bool has_only_dashes(const text_table *table, size_t column) {
    for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (!row->is_heading && !text_equal(row->cells.items[column], "–")) {
            return false;
        }
    }
    return table->row_count > table->heading_count;
}

void table_drop_empty_columns(text_table *table) {
    for (size_t column = table->column_count; column-- > table->name_columns;) {
        if (has_only_dashes(table, column)) {
            drop_column(table, column);
        }
    }
}

void table_make_caption(text_table *table) {
    table->caption = table->caption ? table->caption : text_copy(table->title);
    if (table->heading_count == 1 && table->rows[0].is_heading) {
        text_append(&table->caption, ". %s", table->rows[0].cells.items[0]);
        text_list_free(&table->rows[0].cells);
        memmove(table->rows, table->rows + 1, --table->row_count * sizeof(table_row));
        table->heading_count = 0;
    }
    text_append(&table->caption, ".");
}
