#include "results/print.h"

#include "results/layout.h"

void line_cells(output_line *line, const table_layout *layout, const void *row) {
    for (const column *field = layout->columns; field->name; field++) {
        const void *cell = cell_at(row, field);
        if (field->stored_only) {
            continue;
        }
        switch (field->type) {
        case COLUMN_TEXT:
            line_text(line, field->name, *(char *const *)cell);
            break;
        case COLUMN_COUNT:
            line_count(line, field->name, *(const uint64_t *)cell);
            break;
        case COLUMN_NUMBER:
            line_number(line, field->name, *(const double *)cell);
            break;
        case COLUMN_BOOL:
            line_bool(line, field->name, *(const bool *)cell);
            break;
        }
    }
}

void row_print(FILE *out, line_format format, const table_layout *layout, const void *row) {
    output_line line = {.out = out, .format = format};
    line_cells(&line, layout, row);
    line_end(&line);
}

void run_print_json(const run_row *run) {
    row_print(stdout, LINE_JSON, &RUN_LAYOUT, run);
}

void results_print_csv(FILE *out, const results *all) {
    row_print(out, LINE_CSV_HEADER, &RUN_LAYOUT, &(run_row){0});
    for (size_t i = 0; i < all->run_count; i++) {
        row_print(out, LINE_CSV, &RUN_LAYOUT, &all->runs[i]);
    }
}
