#include "report/summary/footnotes.h"

#include "report/summary/columns.h"
#include "util/alloc.h"

#include <string.h>

/* Cautions beyond so many bytes, which are about six lines, are only counted. */
#define LONGEST_CAUTIONS 800

static bool has_mark(const text_table *table, const char *mark) {
    for (const table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        for (size_t column = 0; !row->is_heading && column < table->column_count; column++) {
            if (is_number(table, column) && strstr(row->cells.items[column], mark)) {
                return true;
            }
        }
    }
    return false;
}

static void add_cautions(text_list *sentences, const text_table *table) {
    size_t length = 0;
    for (size_t i = 0; i < table->cautions.count; i++) {
        length += strlen(table->cautions.items[i]);
        if (i > 0 && length > LONGEST_CAUTIONS) {
            size_t rest = table->cautions.count - i;
            text_list_add_format(sentences, "%zu more such %s omitted.", rest,
                                 rest > 1 ? "notes are" : "note is");
            return;
        }
        text_list_add_once(sentences, table->cautions.items[i]);
    }
}

void explain_marks(text_list *sentences, const text_table *table) {
    static const char *const marks[][2] = {
        {"≤", "≤ An upper bound, since some optimum is only bracketed."},
        {"≥", "≥ A lower bound."},
        {"*", "* In expectation."},
        {DISTURBED_MARK, "‡ A busy machine may have raised it."},
        {STEPWISE_MARK, "§ Through pipes, so it does not compare with the others."}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (has_mark(table, marks[i][0])) {
            text_list_add(sentences, marks[i][1]);
        }
    }
}

char *footnotes_of(const text_table *table) {
    AUTO(text_list_free) text_list sentences = {0};
    for (size_t column = 0; column < table->column_count; column++) {
        const char *footnote = METRICS[table->columns[column].id].footnote;
        if (footnote) {
            text_list_add_once(&sentences, footnote);
        }
    }
    explain_marks(&sentences, table);
    add_cautions(&sentences, table);
    return join_sentences(&sentences);
}
