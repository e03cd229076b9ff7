#include "results/print.h"

#include "cli/json_line.h"
#include "results/csv_line.h"
#include "results/layout.h"
#include "util/text.h"

#include <inttypes.h>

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

static void print_csv_field(csv_line *line, const column *field, const void *cell) {
    number_text digits;
    switch (field->type) {
    case COLUMN_TEXT:
        csv_text(line, field->name, *(char *const *)cell);
        break;
    case COLUMN_COUNT: /* a seed has more digits than a double holds */
        snprintf(digits.text, sizeof digits.text, "%" PRIu64, *(const uint64_t *)cell);
        csv_text(line, field->name, digits.text);
        break;
    case COLUMN_NUMBER:
        csv_number(line, field->name, *(const double *)cell);
        break;
    case COLUMN_BOOL:
        csv_text(line, field->name, text_of_bool(*(const bool *)cell));
        break;
    }
}

static void print_csv_line(csv_line line, const run_row *run) {
    for (const column *field = RUN_LAYOUT.columns; field->name; field++) {
        if (!field->stored_only) {
            print_csv_field(&line, field, cell_at(run, field));
        }
    }
    fputc('\n', line.out);
}

void results_print_csv(FILE *out, const results *all) {
    print_csv_line((csv_line){out, .is_header = true}, &(run_row){0});
    for (size_t i = 0; i < all->run_count; i++) {
        print_csv_line((csv_line){.out = out}, &all->runs[i]);
    }
}
