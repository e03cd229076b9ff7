#include "report/summary/cells.h"

#include <stdlib.h>
#include <string.h>

const char *or_dash(const char *text) {
    return *text && strcmp(text, "-") != 0 ? text : "–";
}

void add_interval(text_table *table, interval time) {
    char *text = text_copy(text_of_amount(time.middle).text);
    if (time.low < time.high) {
        text_append(&text, " (%s–%s)", text_of_amount(time.low).text,
                    text_of_amount(time.high).text);
    }
    table_take(table, text);
}

void add_quality(text_table *table, const summary *result) {
    table_add(table, text_of_ratio(result->mean_ratio, result->is_bound).text);
    table_add(table, text_of_ratio(result->worst_ratio, result->is_bound).text);
    table_add(table, text_of_share(result->exact_share).text);
}

void add_costs(text_table *table, const summary *result) {
    table_add(table, text_of_amount(result->latency_p999).text);
    table_add(table, text_of_amount(result->recourse).text);
    table_add(table, text_of_amount(result->bytes_per_edge).text);
}

void add_class_heading(text_table *table, const graph_class *part) {
    char *title = graph_class_title(part);
    table_add_heading(table, title);
    free(title);
}
