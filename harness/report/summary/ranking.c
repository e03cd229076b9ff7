/* The cases of Table 1, by mean ratio and with the other costs. */
#include "report/summary/tables.h"

#include "report/summary/cells.h"
#include "util/alloc.h"

text_table ranking_table(const comparison *compared) {
    static const table_column columns[] = {
        {"Algorithm", COLUMN_TEXT},  {"Rank", COLUMN_NUMBER},       {"Mean ratio", COLUMN_NUMBER},
        {"Best in", COLUMN_NUMBER},  {"Slowdown", COLUMN_NUMBER},   {"p99.9 ns", COLUMN_NUMBER},
        {"Recourse", COLUMN_NUMBER}, {"Bytes/edge", COLUMN_NUMBER}, {"Pareto", COLUMN_TEXT}};
    text_table table = table_create("Ranking by mean ratio", columns, COUNT_OF(columns));
    text_list_add(&table.notes,
                  "The cases are those of Table 1. Best in: cases where no other has a lower mean "
                  "ratio. Slowdown: time against each case's fastest algorithm, as a geometric "
                  "mean. Recourse: colour changes per update, as a mean. p99.9 latency and peak "
                  "bytes per edge are medians. Pareto: no other has both a lower mean ratio and a "
                  "lower median time.");
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        add_class_heading(&table, part);
        size_t rank = 1;
        for (size_t i = 0; i < part->shared.variants.count; i++) {
            const summary *result = &part->ranking[i];
            rank = i > 0 && result->mean_ratio == result[-1].mean_ratio ? rank : i + 1;
            table_add(&table, short_label(&part->shared, result->variant));
            table_take(&table, result->rated_cases ? text_format("%zu", rank) : text_copy("–"));
            table_add(&table, text_of_ratio(result->mean_ratio, result->is_bound).text);
            table_add(&table, text_of_share(result->best_share).text);
            table_add(&table, text_of_amount(result->slowdown).text);
            add_costs(&table, result);
            table_add(&table, is_pareto_optimal(part, result) ? "yes" : "");
        }
    }
    return table;
}
