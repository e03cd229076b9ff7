#include "report/render/table_writer.h"

#include "report/render/escape.h"
#include "util/alloc.h"

#include <string.h>

/* Notes are wrapped at so many characters, which the brief table also fits. */
#define TERMINAL_WIDTH 100

/* Writes the sentences as one paragraph, unless there are none. */
static void write_joined(FILE *out, const text_list *sentences, const char *before,
                         text_writer *write, const char *after) {
    AUTO_FREE char *paragraph = join_sentences(sentences);
    if (*paragraph) {
        write_between(out, before, write, paragraph, after);
    }
}

/* Writes the legend as one paragraph, and each note as another. */
static void write_paragraphs(FILE *out, const text_table *table, const char *before,
                             text_writer *write, const char *after) {
    write_joined(out, &table->legend, before, write, after);
    for (size_t i = 0; i < table->notes.count; i++) {
        write_between(out, before, write, table->notes.items[i], after);
    }
}

void write_wrapped(FILE *out, const char *text) {
    AUTO(text_list_free) text_list words = {0};
    text_list_add_split(&words, text, ' ');
    size_t used = 0;
    for (size_t i = 0; i < words.count; i++) {
        size_t width = text_width(words.items[i]);
        bool breaks = used > 0 && used + width > TERMINAL_WIDTH;
        write_between(out, breaks ? "\n" : i ? " " : "", write_plain, words.items[i], "");
        used = (breaks ? 0 : used) + width + 1;
    }
    fputc('\n', out);
}

/* How the cells of a table lie in a terminal. */
typedef struct {
    size_t *widths; /* of the columns */
    int gap;        /* the spaces between two */
} text_layout;

#define STANDS_OUT_MARK " ←"

static void write_text_row(FILE *out, const text_table *table, const table_row *row,
                           text_layout layout) {
    int owed = 0; /* spaces are written only before a cell, so that no line ends with any */
    for (size_t column = 0; column < table->column_count; column++) {
        const char *cell = cell_of(table, row, column);
        int padding = (int)layout.widths[column] - (int)text_width(cell);
        fprintf(out, "%*s", owed + (is_number(table, column) ? padding : 0), "");
        write_plain(out, cell);
        if (padding < 0) { /* a name that is wider than its column gets a line of its own */
            fputc('\n', out);
            padding = (int)layout.widths[column];
        }
        owed = layout.gap + (is_number(table, column) ? 0 : padding);
    }
    fputs(row && row->stands_out ? STANDS_OUT_MARK "\n" : "\n", out);
}

/* The width of the column's title, or of its widest cell within the limit. */
static size_t width_of_column(const text_table *table, size_t column, size_t limit) {
    size_t widest = text_width(table->columns[column].title);
    for (size_t i = 0; i < table->row_count; i++) {
        const table_row *row = &table->rows[i];
        size_t width = row->is_heading ? 0 : text_width(row->cells.items[column]);
        widest = width > widest && width <= limit ? width : widest;
    }
    return widest;
}

/* Narrows first the gaps, and then the column of names. */
static void fit_terminal(const text_table *table, text_layout *layout) {
    size_t gaps = table->column_count - 1;
    size_t rest = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        rest = table->rows[i].stands_out ? text_width(STANDS_OUT_MARK) : rest;
    }
    for (size_t column = 1; column < table->column_count; column++) {
        rest += layout->widths[column];
    }
    if (layout->widths[0] + rest + 2 * gaps > TERMINAL_WIDTH) {
        layout->gap = 1;
        rest += gaps;
        layout->widths[0] =
            width_of_column(table, 0, rest < TERMINAL_WIDTH ? TERMINAL_WIDTH - rest : 0);
    }
}

static void write_text_rows(FILE *out, const text_table *table, bool must_fit) {
    AUTO_FREE size_t *widths = allocate(table->column_count, sizeof *widths);
    for (size_t column = 0; column < table->column_count; column++) {
        widths[column] = width_of_column(table, column, SIZE_MAX);
    }
    text_layout layout = {widths, .gap = 2};
    if (must_fit) {
        fit_terminal(table, &layout);
    }
    write_text_row(out, table, NULL, layout);
    for (size_t i = 0; i < table->row_count; i++) {
        const table_row *row = &table->rows[i];
        if (row->is_heading) {
            write_between(out, "\n", write_plain, row->cells.items[0], "\n");
        } else {
            write_text_row(out, table, row, layout);
        }
    }
}

void table_write_text(FILE *out, const text_table *table) {
    write_between(out, "", write_plain, table->title, "\n\n");
    write_text_rows(out, table, false);
    fputc('\n', out);
    write_paragraphs(out, table, "", write_wrapped, "");
    fputs(table->legend.count + table->notes.count ? "\n" : "", out);
}

void table_write_bare_text(FILE *out, const text_table *table) {
    write_text_rows(out, table, false);
}

void table_write_compact(FILE *out, const text_table *table) {
    write_wrapped(out, table->title);
    write_text_rows(out, table, true);
    write_joined(out, &table->notes, "", write_wrapped, "");
}

static void write_markdown_row(FILE *out, const text_table *table, const table_row *row) {
    for (size_t column = 0; column < table->column_count; column++) {
        const char *cell = cell_of(table, row, column);
        size_t bold = !row                   ? 0
                      : row->stands_out      ? strlen(cell)
                      : is_best(row, column) ? length_of_number(cell)
                                             : 0;
        AUTO_FREE char *start = text_copy_part(cell, bold);
        write_between(out, bold ? "| **" : "| ", write_markdown, start, bold ? "**" : "");
        write_between(out, "", write_markdown, cell + bold, " ");
    }
    fputs("|\n", out);
}

static void write_markdown_titles(FILE *out, const text_table *table) {
    write_markdown_row(out, table, NULL);
    for (size_t column = 0; column < table->column_count; column++) {
        fputs(is_number(table, column) ? "| ---: " : "| --- ", out);
    }
    fputs("|\n", out);
}

void table_write_bare_markdown(FILE *out, const text_table *table) {
    write_markdown_titles(out, table);
    for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (!row->is_heading) {
            write_markdown_row(out, table, row);
            continue;
        }
        write_between(out, "| *", write_markdown, row->cells.items[0], "* |");
        for (size_t column = 1; column < table->column_count; column++) {
            fputs(" |", out);
        }
        fputc('\n', out);
    }
}

/* Markdown has no cell that spans columns, so each heading starts a table of its own. */
void table_write_markdown(FILE *out, const text_table *table) {
    write_between(out, "## ", write_markdown, table->title, "\n");
    for (size_t i = 0; i < table->row_count; i++) {
        const table_row *row = &table->rows[i];
        if (row->is_heading) {
            write_between(out, "\n### ", write_markdown, row->cells.items[0], "\n");
            continue;
        }
        if (i == 0 || row[-1].is_heading) {
            fputc('\n', out);
            write_markdown_titles(out, table);
        }
        write_markdown_row(out, table, row);
    }
    write_paragraphs(out, table, "\n", write_markdown, "\n");
    fputc('\n', out);
}

void write_and_free(FILE *out, table_writer *write, text_table table) {
    write(out, &table);
    table_free(&table);
}
