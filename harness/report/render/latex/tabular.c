#include "report/render/latex/tabular.h"

#include "util/alloc.h"

/* In points, with the space that booktabs leaves around a rule. */
#define RULE_HEIGHT 6.0

/* The lines of each cell of a row. */
typedef struct {
    text_list *cells;
    size_t count, most_lines;
} row_lines;

static void row_lines_free(row_lines *lines) {
    for (size_t i = 0; i < lines->count; i++) {
        text_list_free(&lines->cells[i]);
    }
    free(lines->cells);
}

static void take_lines(row_lines *lines, text_list cell) {
    *APPEND(lines->cells, lines->count) = cell;
    lines->most_lines = cell.count > lines->most_lines ? cell.count : lines->most_lines;
}

static row_lines lines_of_row(const text_table *table, const panel *part, const table_row *row) {
    row_lines lines = {0};
    if (row && row->is_heading) {
        take_lines(&lines, latex_lines(row->cells.items[0], FACE_ITALIC, part->width, 0));
        return lines;
    }
    for (size_t i = 0; i < part->count; i++) {
        take_lines(&lines, lines_of_cell(table, row, &part->columns[i]));
    }
    return lines;
}

static row_lines lines_of_spans(const text_table *table, const panel *part) {
    row_lines lines = {0};
    for (size_t first = 0; first < part->count; first = end_of_span(table, part, first)) {
        take_lines(&lines, lines_of_span(table, part, first));
    }
    return lines;
}

/* Titles end on one line, and cells start on one. */
static const char *line_of(const row_lines *lines, size_t cell, size_t line, bool is_title) {
    const text_list *own = &lines->cells[cell];
    size_t above = is_title ? lines->most_lines - own->count : 0;
    return line >= above && line - above < own->count ? own->items[line - above] : "";
}

/* How many of LaTeX's columns lie before the panel's column at this position. */
static size_t latex_columns_before(const panel *part, size_t end) {
    size_t count = end;
    for (size_t i = 0; i < end; i++) {
        count += part->columns[i].is_split;
    }
    return count;
}

static void write_across(FILE *out, const panel *part, size_t first, size_t end, const char *text) {
    fprintf(out, "\\multicolumn{%zu}{%sc%s}",
            latex_columns_before(part, end) - latex_columns_before(part, first),
            first == 0 ? "@{}" : "", end == part->count ? "@{}" : "");
    write_latex_between(out, "{", text, "}");
}

static void write_spans(FILE *out, const text_table *table, const panel *part) {
    AUTO(row_lines_free) row_lines lines = lines_of_spans(table, part);
    for (size_t line = 0; line < lines.most_lines; line++) {
        for (size_t first = 0, end = 0, cell = 0; first < part->count; first = end, cell++) {
            end = end_of_span(table, part, first);
            fputs(first ? " & " : "", out);
            write_across(out, part, first, end, line_of(&lines, cell, line, true));
        }
        fputs(" \\\\\n", out);
    }
    for (size_t first = 0, end = 0, cell = 0; first < part->count; first = end, cell++) {
        end = end_of_span(table, part, first);
        if (lines.cells[cell].count > 0) {
            fprintf(out, "\\cmidrule(l{\\tabcolsep}%s){%zu-%zu}\n",
                    end < part->count ? "r{\\tabcolsep}" : "",
                    latex_columns_before(part, first) + 1, latex_columns_before(part, end));
        }
    }
}

static void write_number(FILE *out, const char *text, bool is_bold, bool is_split) {
    AUTO_FREE char *number = text_copy_part(text, length_of_number(text));
    const char *rest = text + length_of_number(text);
    write_latex_between(out, is_bold ? "\\textbf{" : "", number, is_bold ? "}" : "");
    fputs(is_split ? " & " : "", out);
    write_latex_between(out, *rest == ' ' ? "~" : "", rest + (*rest == ' '), "");
}

static void write_row(FILE *out, const text_table *table, const panel *part, const table_row *row) {
    AUTO(row_lines_free) row_lines lines = lines_of_row(table, part, row);
    for (size_t line = 0; line < lines.most_lines; line++) {
        for (size_t i = 0; i < lines.count; i++) {
            const fitted_column *column = &part->columns[i];
            const char *text = line_of(&lines, i, line, !row);
            fputs(i ? " & " : "", out);
            if (row && !row->is_heading && line > 0 && *text) {
                fprintf(out, "\\hspace{%dpt}", CELL_INDENT);
            }
            if (row && row->is_heading) {
                fprintf(out, "\\multicolumn{%zu}{@{}l@{}}",
                        latex_columns_before(part, part->count));
                write_latex_between(out, "{\\itshape ", text, "}");
            } else if (!row && column->is_split) {
                write_across(out, part, i, i + 1, text);
            } else if (row && is_number(table, column->index)) {
                write_number(out, text, line == 0 && is_best(row, column->index), column->is_split);
            } else if (row && *text && table->columns[column->index].format == FORMAT_FORMULA) {
                write_latex_formula(out, text);
            } else {
                write_latex(out, text);
            }
        }
        fputs(" \\\\\n", out);
    }
}

/* The heading of the section that the row goes on with, or NULL. */
static const table_row *heading_above(const text_table *table, size_t row) {
    if (row >= table->row_count || table->rows[row].is_heading) {
        return NULL;
    }
    while (row > 0 && !table->rows[row].is_heading) {
        row--;
    }
    return table->rows[row].is_heading ? &table->rows[row] : NULL;
}

void write_tabular(FILE *out, const text_table *table, const panel *part, size_t first,
                   size_t end) {
    fprintf(out, "\\setlength{\\tabcolsep}{%gpt}%%\n\\begin{tabular}{@{}", part->gap / 2);
    for (const fitted_column *column = part->columns; column < part->columns + part->count;
         column++) {
        fputs(column->is_split ? "r@{}l" : is_number(table, column->index) ? "r" : "l", out);
    }
    fputs("@{}}\n\\toprule\n", out);
    write_spans(out, table, part);
    write_row(out, table, part, NULL);
    fputs("\\midrule\n", out);
    if (heading_above(table, first)) {
        write_row(out, table, part, heading_above(table, first));
    }
    for (size_t i = first; i < end; i++) {
        fputs(i > first && table->rows[i].is_heading ? "\\midrule\n" : "", out);
        write_row(out, table, part, &table->rows[i]);
    }
    fputs("\\bottomrule\n\\end{tabular}", out);
}

double height_of_row(const text_table *table, const panel *part, const table_row *row) {
    AUTO(row_lines_free) row_lines lines = lines_of_row(table, part, row);
    return (double)lines.most_lines * LATEX_LINE_HEIGHT +
           (!row || row->is_heading ? RULE_HEIGHT : 0);
}

double height_before_rows(const text_table *table, const panel *part, size_t first) {
    AUTO(row_lines_free) row_lines spans = lines_of_spans(table, part);
    const table_row *heading = heading_above(table, first);
    return 3 * RULE_HEIGHT + (double)spans.most_lines * LATEX_LINE_HEIGHT +
           height_of_row(table, part, NULL) + (heading ? height_of_row(table, part, heading) : 0);
}
