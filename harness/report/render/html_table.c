#include "report/render/html_table.h"

#include "report/render/escape.h"
#include "util/alloc.h"
#include "util/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* In em. The first is a little more than a digit of DejaVu Sans, the widest usual font. The others
 * are those of the rules for print in plots/report.html. */
#define CHARACTER_WIDTH 0.66
#define CELL_PADDING 0.8
#define WIDEST_CELL 11.0

/* A table with more rows slows the page down, so the browser lays it out only when it is in view.
 */
#define MOST_ROWS_LAID_OUT 500

void write_attribute(FILE *out, const char *name, const char *value) {
    if (value) {
        fprintf(out, " %s=\"", name);
        write_between(out, "", write_html, value, "\"");
    }
}

/* What plots/choice.js and its like do with the table under a choice of workload or k. */
static const char *way_of_following(table_kind kind) {
    switch (kind) {
    case TABLE_RANKING:
        return "ranking";
    case TABLE_PAIRS:
        return "pairs";
    case TABLE_RESULTS:
    case TABLE_WITNESSES:
    case TABLE_INSTANCES:
    case TABLE_SWITCHES:
    case TABLE_PROBLEMS:
        return "rows";
    default:
        return "no";
    }
}

static bool names_row(const text_table *table, table_kind kind, size_t column) {
    metric_id id = table->columns[column].id;
    return column == 0 || id == COLOR_COUNT || id == ALGORITHM ||
           (kind == TABLE_PAIRS && column == 1);
}

/* On paper, text breaks at its spaces. Numbers do so only in a column with brackets, so that
 * "≤ 1.2" stays whole. */
static bool wraps(const text_table *table, size_t column) {
    bool has_bracket = false;
    for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        has_bracket |= !row->is_heading && strchr(cell_of(table, row, column), '(');
    }
    return has_bracket || !is_number(table, column);
}

/* In characters. */
static size_t longest_line(const char *text, bool breaks_at_spaces) {
    size_t longest = 0;
    for (size_t length = 0; *text; text++) {
        length = breaks_at_spaces && *text == ' ' ? 0 : length + !utf8_is_continuation(*text);
        longest = length > longest ? length : longest;
    }
    return longest;
}

/* In em, if each cell is broken wherever it may be. */
static double least_width(const text_table *table) {
    double width = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        bool breaks = wraps(table, column);
        double longest = (double)longest_line(cell_of(table, NULL, column), true);
        for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
            if (!row->is_heading) {
                longest = fmax(longest, (double)longest_line(cell_of(table, row, column), breaks));
            }
        }
        width += CELL_PADDING +
                 fmin(CHARACTER_WIDTH * longest, is_number(table, column) ? INFINITY : WIDEST_CELL);
    }
    return width;
}

/* For each column, the classes of its cells. Those that name a row have name1, name2 and so on. */
static text_list list_classes(const text_table *table, table_kind kind) {
    text_list classes = {0};
    for (size_t column = 0, names = 0; column < table->column_count; column++) {
        const char *own = !is_number(table, column) ? "" : wraps(table, column) ? "n wraps" : "n";
        if (names_row(table, kind, column)) {
            text_list_add_format(&classes, "%s%sname%zu", own, *own ? " " : "", ++names);
        } else {
            text_list_add(&classes, own);
        }
    }
    return classes;
}

static void write_subject(FILE *out, const row_subject *subject) {
    write_attribute(out, "data-objective", subject->objective);
    write_attribute(out, "data-workload", subject->workload);
    write_attribute(out, "data-algorithm", subject->algorithm);
    if (subject->k > 0) {
        fprintf(out, " data-k=\"%" PRIu64 "\"", subject->k);
    }
}

static void write_row(FILE *out, const text_table *table, const text_list *classes,
                      const table_row *row) {
    fputs(row && row->stands_out ? "<tr class=\"yours\"" : "<tr", out);
    if (row) {
        write_subject(out, &row->subject);
    }
    fputc('>', out);
    for (size_t column = 0; column < table->column_count; column++) {
        fputs(row ? "<td" : "<th scope=\"col\"", out);
        write_attribute(out, "data-key", row ? NULL : table->columns[column].key);
        write_attribute(out, "class", *classes->items[column] ? classes->items[column] : NULL);
        write_between(out, ">", write_html, cell_of(table, row, column), row ? "</td>" : "</th>");
    }
    fputs("</tr>\n", out);
}

static void write_rows(FILE *out, const text_table *table, table_kind kind) {
    AUTO(text_list_free) text_list classes = list_classes(table, kind);
    fprintf(out, "<div class=\"scroll%s\" tabindex=\"0\" role=\"group\"",
            table->row_count > MOST_ROWS_LAID_OUT ? " large" : "");
    write_attribute(out, "aria-label", table->title);
    fprintf(out, " style=\"--least-width:%.0f\"><table>\n<thead>", ceil(least_width(table)));
    write_row(out, table, &classes, NULL);
    fputs("</thead><tbody>\n", out);
    for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (row->is_heading) {
            fprintf(out, "<tr class=\"heading\"><th colspan=\"%zu\">", table->column_count);
            write_between(out, "<span>", write_html, row->cells.items[0], "</span></th></tr>\n");
        } else {
            write_row(out, table, &classes, row);
        }
    }
    fputs("</tbody></table></div>\n", out);
}

static void write_legend(FILE *out, const text_list *legend, const char *table_key) {
    AUTO_FREE char *key = text_format("%s.legend", table_key);
    fputs("<details class=\"note\"", out);
    write_attribute(out, "data-key", key);
    fputs("><summary>What the columns mean</summary><ul>\n", out);
    for (size_t i = 0; i < legend->count; i++) {
        write_between(out, "<li>", write_html, legend->items[i], "</li>\n");
    }
    fputs("</ul></details>\n", out);
}

void write_html_table(FILE *out, const text_table *table, table_kind kind, const char *key,
                      const table_paths *paths) {
    fprintf(out, "<div class=\"table%s\" data-follows=\"%s\"",
            kind == TABLE_PROBLEMS ? " problems" : "", way_of_following(kind));
    write_attribute(out, "data-key", key);
    fputs(">\n", out);
    write_rows(out, table, kind);
    fprintf(out,
            "<p class=\"note files\">This table as <a href=\"%s\">LaTeX</a> and "
            "<a href=\"%s\">CSV</a></p>\n",
            paths->latex, paths->csv);
    if (table->legend.count > 0) {
        write_legend(out, &table->legend, key);
    }
    fputs("<div class=\"notes\">\n", out);
    for (size_t i = 0; i < table->notes.count; i++) {
        write_between(out, "<p class=\"note\">", write_html, table->notes.items[i], "</p>\n");
    }
    fputs("</div></div>\n", out);
}
