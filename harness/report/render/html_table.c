/* Writes a table of the page. */
#include "report/render/table_writer.h"

#include "report/render/escape.h"

static void write_html_row(FILE *out, const text_table *table, const table_row *row) {
    fputs(row && row->stands_out ? "<tr class=\"yours\">" : "<tr>", out);
    for (size_t column = 0; column < table->column_count; column++) {
        fprintf(out, "<%s%s>", row ? "td" : "th", is_number(table, column) ? " class=\"n\"" : "");
        write_between(out, "", write_html, cell_of(table, row, column), row ? "</td>" : "</th>");
    }
    fputs("</tr>\n", out);
}

void table_write_html(FILE *out, const text_table *table) {
    fputs("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>", out);
    write_html_row(out, table, NULL);
    fputs("</thead><tbody>\n", out);
    for (size_t i = 0; i < table->row_count; i++) {
        const table_row *row = &table->rows[i];
        if (row->is_heading) {
            fprintf(out, "<tr class=\"heading\"><th colspan=\"%zu\">", table->column_count);
            write_between(out, "<span>", write_html, row->cells.items[0], "</span></th></tr>\n");
        } else {
            write_html_row(out, table, row);
        }
    }
    fputs("</tbody></table></div>\n", out);
    if (table->legend.count > 0) {
        fputs("<details class=\"note\"><summary>What the columns mean</summary><ul>\n", out);
        for (size_t i = 0; i < table->legend.count; i++) {
            write_between(out, "<li>", write_html, table->legend.items[i], "</li>\n");
        }
        fputs("</ul></details>\n", out);
    }
    for (size_t i = 0; i < table->notes.count; i++) {
        write_between(out, "<p class=\"note\">", write_html, table->notes.items[i], "</p>\n");
    }
}
