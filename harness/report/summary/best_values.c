/* Finds the best values of a table. Two values compete only if they are of one metric on the same
 * cases. Values that look the same are equally good, and where all do, none stands out. */
#include "report/summary/table.h"

#include "util/alloc.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

void table_rate(text_table *table, size_t cases, metric_id id, double value) {
    table_row *row = &table->rows[table->row_count - 1];
    if (!isnan(value)) {
        row->ratings =
            row->ratings ? row->ratings : allocate(table->column_count, sizeof *row->ratings);
        row->ratings[row->cells.count - 1] =
            (cell_rating){cases, id, .loss = METRICS[id].higher_is_better ? -value : value};
    }
}

size_t length_of_number(const char *cell) {
    const char *digit = cell + strcspn(cell, "0123456789");
    size_t length = (size_t)(digit - cell) + strcspn(digit, " *");
    return isalpha((unsigned char)cell[length + (cell[length] == ' ')]) ? strlen(cell) : length;
}

typedef struct {
    cell_rating *rating;
    const char *text;
} contender;

static int compare_contests(const cell_rating *a, const cell_rating *b) {
    int order = (a->cases > b->cases) - (a->cases < b->cases);
    return order ? order : (a->id > b->id) - (a->id < b->id);
}

static int compare_contenders(const void *left, const void *right) {
    const cell_rating *a = ((const contender *)left)->rating;
    const cell_rating *b = ((const contender *)right)->rating;
    int order = compare_contests(a, b);
    return order ? order : compare_values(a->loss, b->loss);
}

static bool look_equal(const char *a, const char *b) {
    return length_of_number(a) == length_of_number(b) && strncmp(a, b, length_of_number(a)) == 0;
}

void table_mark_best(text_table *table) {
    AUTO_FREE contender *all = allocate(table->row_count * table->column_count, sizeof *all);
    size_t count = 0;
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        for (size_t column = 0; row->ratings && column < table->column_count; column++) {
            if (row->ratings[column].id) {
                all[count++] = (contender){&row->ratings[column], row->cells.items[column]};
            }
        }
    }
    qsort(all, count, sizeof *all, compare_contenders);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_contests(all[first].rating, all[end].rating) == 0) {
            end++;
        }
        bool has_worse = !look_equal(all[first].text, all[end - 1].text);
        for (size_t i = first; i < end; i++) {
            all[i].rating->is_best = has_worse && look_equal(all[first].text, all[i].text);
        }
    }
}
