#include "results/print.h"

#include "results/layout.h"
#include "util/output_line.h"

static void print_run(FILE *out, line_format format, const run_row *run) {
    output_line line = {.out = out, .format = format};
    for (const column *field = RUN_LAYOUT.columns; field->name; field++) {
        const void *cell = cell_at(run, field);
        if (field->stored_only) {
            continue;
        }
        switch (field->type) {
        case COLUMN_TEXT:
            line_text(&line, field->name, *(char *const *)cell);
            break;
        case COLUMN_COUNT:
            line_count(&line, field->name, *(const uint64_t *)cell);
            break;
        case COLUMN_NUMBER:
            line_number(&line, field->name, *(const double *)cell);
            break;
        case COLUMN_BOOL:
            line_bool(&line, field->name, *(const bool *)cell);
            break;
        }
    }
    line_end(&line);
}

void run_print_json(const run_row *run) {
    print_run(stdout, LINE_JSON, run);
}

void results_print_csv(FILE *out, const results *all) {
    print_run(out, LINE_CSV_HEADER, &(run_row){0});
    for (size_t i = 0; i < all->run_count; i++) {
        print_run(out, LINE_CSV, &all->runs[i]);
    }
}
