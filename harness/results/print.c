#include "results/print.h"

#include "cli/json_line.h"
#include "results/layout.h"
#include "util/text.h"

#include <inttypes.h>
#include <math.h>

void run_print_json(const run_row *run) {
    json_line line = json_line_begin();
    for (const column *field = RUN_LAYOUT.columns; field->name; field++) {
        const void *cell = cell_at(run, field);
        if (field->stored_only) {
            continue;
        }
        switch (field->type) {
        case COLUMN_TEXT:
            json_line_text(&line, field->name, *(char *const *)cell);
            break;
        case COLUMN_COUNT:
            json_line_count(&line, field->name, *(const uint64_t *)cell);
            break;
        case COLUMN_NUMBER:
            json_line_number(&line, field->name, *(const double *)cell);
            break;
        case COLUMN_BOOL:
            json_line_bool(&line, field->name, *(const bool *)cell);
            break;
        }
    }
    json_line_end(&line);
}

static void print_csv_cell(FILE *out, const column *field, const void *cell) {
    switch (field->type) {
    case COLUMN_TEXT:
        text_write_csv(out, *(char *const *)cell);
        break;
    case COLUMN_COUNT:
        fprintf(out, "%" PRIu64, *(const uint64_t *)cell);
        break;
    case COLUMN_NUMBER:
        fputs(isnan(*(const double *)cell) ? "" : text_of_number(*(const double *)cell).text, out);
        break;
    case COLUMN_BOOL:
        fputs(*(const bool *)cell ? "true" : "false", out);
        break;
    }
}

/* The header if `run` is NULL. */
static void print_csv_line(FILE *out, const run_row *run) {
    for (const column *field = RUN_LAYOUT.columns; field->name; field++) {
        if (field->stored_only) {
            continue;
        }
        fputs(field == RUN_LAYOUT.columns ? "" : ",", out);
        if (run) {
            print_csv_cell(out, field, cell_at(run, field));
        } else {
            fputs(field->name, out);
        }
    }
    fputc('\n', out);
}

void results_print_csv(FILE *out, const results *all) {
    print_csv_line(out, NULL);
    for (size_t i = 0; i < all->run_count; i++) {
        print_csv_line(out, &all->runs[i]);
    }
}
