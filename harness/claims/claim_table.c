#include "claims/claim_table.h"

#include "util/alloc.h"
#include "util/output_line.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

/* Several bounds are met with equality, so a relative margin below this counts as 0, and a rounding
 * error cannot break a claim. */
static const double ROUNDING = 1e-9;

claim *claim_add(claim_table *table, const char *name, claim_relation relation,
                 const char *statement) {
    claim *row = allocate(1, sizeof *row);
    snprintf(row->name, sizeof row->name, "%s", name);
    snprintf(row->statement, sizeof row->statement, "%s", statement);
    row->relation = relation;
    table->rows = grow_by_one(table->rows, table->count, sizeof(claim *));
    table->rows[table->count++] = row;
    return row;
}

void claim_observe(claim *row, estimate measured, double bound, const char *case_text, ...) {
    double room = row->relation == AT_MOST ? bound - measured.high : measured.low - bound;
    double margin = isnan(room) ? -INFINITY : room / (bound == 0 ? 1 : fabs(bound));
    margin = fabs(margin) <= ROUNDING ? 0 : margin;
    if (row->observations++ > 0 && margin >= row->margin) {
        return;
    }
    row->measured = measured;
    row->bound = bound;
    row->margin = margin;
    va_list arguments;
    va_start(arguments, case_text);
    vsnprintf(row->case_text, sizeof row->case_text, case_text, arguments);
    va_end(arguments);
}

bool claim_holds(const claim *row) {
    return row->observations > 0 && row->margin >= 0;
}

size_t claim_table_failures(const claim_table *table) {
    size_t failures = 0;
    for (size_t i = 0; i < table->count; i++) {
        failures += !claim_holds(table->rows[i]);
    }
    return failures;
}

void claim_table_free(claim_table *table) {
    for (size_t i = 0; i < table->count; i++) {
        free(table->rows[i]);
    }
    free(table->rows);
    *table = (claim_table){0};
}

static const char *relation_text(const claim *row) {
    return row->relation == AT_MOST ? "<=" : ">=";
}

typedef struct {
    char text[80];
} estimate_text;

static estimate_text text_of_estimate(estimate measured) {
    estimate_text result = {"invalid"};
    if (measured.low < measured.high) {
        snprintf(result.text, sizeof result.text, "%.3f [%.3f, %.3f]", measured.value, measured.low,
                 measured.high);
    } else if (!isnan(measured.value)) {
        snprintf(result.text, sizeof result.text, "%.6f", measured.value);
    }
    return result;
}

void claim_table_print_text(FILE *out, const claim_table *table) {
    fprintf(out, "%-46s %-24s %-14s %7s  %s\n", "claim", "measured [95%]", "bound", "margin",
            "holds");
    for (size_t i = 0; i < table->count; i++) {
        const claim *row = table->rows[i];
        fprintf(out, "%-46s %-24s %s %-11.6f %7.3f  %s\n", row->name,
                text_of_estimate(row->measured).text, relation_text(row), row->bound, row->margin,
                claim_holds(row) ? "yes" : "NO");
        if (!claim_holds(row)) {
            fprintf(out, "    %s\n    broken by: %s\n", row->statement, row->case_text);
        }
    }
    fprintf(out, "\n%zu of %zu claims hold.\n", table->count - claim_table_failures(table),
            table->count);
}

void claim_table_print_markdown(FILE *out, const claim_table *table) {
    fprintf(out,
            "| claim | statement | measured [95%%] | bound | margin | holds | tightest case |\n"
            "| --- | --- | ---: | ---: | ---: | --- | --- |\n");
    for (size_t i = 0; i < table->count; i++) {
        const claim *row = table->rows[i];
        fprintf(out, "| `%s` | %s | %s | %s %.6f | %.3f | %s | `%s` |\n", row->name, row->statement,
                text_of_estimate(row->measured).text, row->relation == AT_MOST ? "≤" : "≥",
                row->bound, row->margin, claim_holds(row) ? "yes" : "**no**", row->case_text);
    }
}

static void print_line(FILE *out, line_format format, const claim *row) {
    output_line line = {.out = out, .format = format};
    line_text(&line, "claim", row->name);
    line_number(&line, "measured", row->measured.value);
    line_number(&line, "bound", row->bound);
    line_bool(&line, "holds", claim_holds(row));
    line_text(&line, "relation", relation_text(row));
    line_number(&line, "low", row->measured.low);
    line_number(&line, "high", row->measured.high);
    line_count(&line, "observations", row->observations);
    line_text(&line, "statement", row->statement);
    line_text(&line, "case", row->case_text);
    line_number(&line, "margin", row->margin);
    line_end(&line);
}

void claim_table_print_csv(FILE *out, const claim_table *table) {
    print_line(out, LINE_CSV_HEADER, &(claim){0});
    for (size_t i = 0; i < table->count; i++) {
        print_line(out, LINE_CSV, table->rows[i]);
    }
}

void claim_table_print_json(FILE *out, const claim_table *table) {
    for (size_t i = 0; i < table->count; i++) {
        print_line(out, LINE_JSON, table->rows[i]);
    }
}
