#include "report/render/latex/layout.h"

#include "util/alloc.h"

#include <math.h>

/* All in points. */
#define LEAST_GAP 4.0
#define USUAL_GAP 6.0
#define WIDEST_GAP 12.0
#define NARROWEST_COLUMN 20.0 /* it still holds a few letters */
#define WIDTH_STEP 0.5        /* by which the searches below move */
#define ROUNDING 0.001

/* Unless a table is squeezed, text keeps room for a name such as match-o-bipartite, and a formula
 * for its widest term within these two. */
#define ROOM_FOR_TEXT 70.0
#define LEAST_ROOM_FOR_FORMULA 55.0
#define MOST_ROOM_FOR_FORMULA 90.0

/* A cell is cut off after so many, as a traceback is, since one row cannot take two pages. */
#define MOST_LINES 12

static type_face face_of(const text_table *table, const table_row *row, size_t column) {
    if (row && table->columns[column].format == FORMAT_FORMULA) {
        return FACE_FORMULA;
    }
    return row && is_best(row, column) ? FACE_BOLD : FACE_UPRIGHT;
}

text_list lines_of_cell(const text_table *table, const table_row *row,
                        const fitted_column *column) {
    text_list lines = latex_lines(
        cell_of(table, row, column->index), face_of(table, row, column->index),
        row && column->is_split ? INFINITY : column->width + ROUNDING, row ? CELL_INDENT : 0);
    if (lines.count > MOST_LINES) {
        while (lines.count >= MOST_LINES) {
            free(lines.items[--lines.count]);
        }
        text_list_add(&lines, "...");
    }
    return lines;
}

static double widest_line(const text_table *table, const table_row *row, size_t index,
                          double limit) {
    AUTO(text_list_free)
    text_list lines = lines_of_cell(table, row, &(fitted_column){index, .width = limit});
    double widest = 0;
    for (size_t i = 0; i < lines.count; i++) {
        widest = fmax(widest, latex_width(lines.items[i], face_of(table, row, index)) +
                                  (row && i > 0 ? CELL_INDENT : 0));
    }
    return widest;
}

/* A column of numbers, in one line each. */
static fitted_column fit_numbers(const text_table *table, size_t index) {
    double numbers = 0, rests = 0;
    for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        if (!row->is_heading) {
            const char *cell = row->cells.items[index];
            AUTO_FREE char *number = text_copy_part(cell, length_of_number(cell));
            numbers = fmax(numbers, latex_width(number, face_of(table, row, index)));
            rests = fmax(rests, latex_width(cell + length_of_number(cell), FACE_UPRIGHT));
        }
    }
    return (fitted_column){index, numbers + rests, rests > 0};
}

static double room_for_column(const text_table *table, size_t index) {
    if (table->columns[index].format != FORMAT_FORMULA) {
        return ROOM_FOR_TEXT;
    }
    double room = LEAST_ROOM_FOR_FORMULA;
    for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        room = fmax(room, row->is_heading ? 0 : latex_widest_term(row->cells.items[index]));
    }
    return fmin(room, MOST_ROOM_FOR_FORMULA);
}

/* Text is broken at the limit. Numbers are too, but only if the table is squeezed. */
static fitted_column fit_column(const text_table *table, size_t index, double limit,
                                bool is_squeezed) {
    limit = is_squeezed ? limit : fmax(limit, room_for_column(table, index));
    fitted_column column = {.index = index};
    if (is_number(table, index)) {
        column = fit_numbers(table, index);
    }
    if (!is_number(table, index) || (is_squeezed && column.width > limit)) {
        column = (fitted_column){.index = index};
        for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
            column.width =
                fmax(column.width, row->is_heading ? 0 : widest_line(table, row, index, limit));
        }
    }
    double title = fmin(latex_width_in_two_lines(table->columns[index].title), limit);
    column.width = fmax(column.width, widest_line(table, NULL, index, fmax(title, column.width)));
    return column;
}

static double sum_of_widths(const fitted_column *columns, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += columns[i].width;
    }
    return sum;
}

/* Lowers the limit on the columns until they fit with this gap, and says whether they did. */
static bool fit_panel(const text_table *table, panel *part, double width, double gap,
                      bool is_squeezed) {
    double gaps = (double)part->count - 1;
    for (double limit = width;;) {
        double widest = 0;
        for (fitted_column *column = part->columns; column < part->columns + part->count;
             column++) {
            if (limit == width || column->width > limit) {
                *column = fit_column(table, column->index, limit, is_squeezed);
            }
            widest = column->width <= limit + ROUNDING ? fmax(widest, column->width) : widest;
        }
        double room = width - sum_of_widths(part->columns, part->count);
        part->gap = gaps > 0 ? fmax(0, fmin(WIDEST_GAP, floor(2 * room / gaps) / 2)) : 0;
        part->width = width - room + gaps * part->gap;
        if (room >= gap * gaps || limit <= NARROWEST_COLUMN) {
            return room >= gap * gaps;
        }
        limit = fmax(widest - WIDTH_STEP, NARROWEST_COLUMN);
    }
}

static bool share_span(const text_table *table, size_t a, size_t b) {
    const char *span = table->columns[a].span, *other = table->columns[b].span;
    return span && other && text_equal(span, other);
}

size_t end_of_span(const text_table *table, const panel *part, size_t first) {
    size_t end = first + 1;
    while (end < part->count &&
           share_span(table, part->columns[first].index, part->columns[end].index)) {
        end++;
    }
    return end;
}

text_list lines_of_span(const text_table *table, const panel *part, size_t first) {
    const char *span = table->columns[part->columns[first].index].span;
    size_t count = end_of_span(table, part, first) - first;
    double width = sum_of_widths(part->columns + first, count) + (double)(count - 1) * part->gap;
    return span ? latex_lines(span, FACE_UPRIGHT, width, 0) : (text_list){0};
}

/* The column after the last that a panel takes, if it starts at `first` and has this much room
 * beside the names. It takes at least one, and parts a span only if that fills it alone. */
static size_t end_of_panel(const text_table *table, const fitted_column *narrowest, size_t first,
                           double room) {
    size_t end = first + 1;
    room -= narrowest[first].width + LEAST_GAP;
    while (end < table->column_count && (room -= narrowest[end].width + LEAST_GAP) >= 0) {
        end++;
    }
    size_t whole = end;
    while (whole > first && whole < table->column_count && share_span(table, whole - 1, whole)) {
        whole--;
    }
    return whole > first ? whole : end;
}

static size_t count_panels(const text_table *table, const fitted_column *narrowest, size_t first,
                           double room) {
    size_t count = 0;
    for (; first < table->column_count; count++) {
        first = end_of_panel(table, narrowest, first, room);
    }
    return count;
}

table_layout fit_table(const text_table *table, double width) {
    size_t names =
        table->name_columns < table->column_count ? table->name_columns : table->column_count - 1;
    AUTO_FREE fitted_column *narrowest = allocate(table->column_count, sizeof *narrowest);
    for (size_t i = 0; i < table->column_count; i++) {
        narrowest[i] = fit_column(table, i, 0, false);
    }
    double room = width - sum_of_widths(narrowest, names) - ((double)names - 1) * LEAST_GAP;
    /* The least room that needs no more panels makes them about equally wide. */
    size_t fewest = count_panels(table, narrowest, names, room);
    while (room > 0 && count_panels(table, narrowest, names, room - WIDTH_STEP) <= fewest) {
        room -= WIDTH_STEP;
    }
    table_layout layout = {0};
    for (size_t first = names, end = 0; first < table->column_count; first = end) {
        end = fewest > 1 ? end_of_panel(table, narrowest, first, room) : table->column_count;
        panel *part = APPEND(layout.panels, layout.count);
        for (size_t i = 0; i < end; i++) {
            if (i < names || i >= first) {
                *APPEND(part->columns, part->count) = narrowest[i];
            }
        }
        if (!fit_panel(table, part, width, USUAL_GAP, false) &&
            !fit_panel(table, part, width, LEAST_GAP, false)) {
            fit_panel(table, part, width, LEAST_GAP, true);
            layout.is_squeezed = true;
        }
    }
    return layout;
}

void table_layout_free(table_layout *layout) {
    for (size_t i = 0; i < layout->count; i++) {
        free(layout->panels[i].columns);
    }
    free(layout->panels);
    *layout = (table_layout){0};
}
