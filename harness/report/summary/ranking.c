/* The ranking: the cases of Table 1, with the best variant first and with the costs that Table 1
 * has no room for. */
#include "report/summary/tables.h"

#include "report/summary/columns.h"
#include "report/summary/omissions.h"

text_table ranking_table(const comparison *compared) {
    const run_grid *grid = compared->grid;
    const metric_id *columns = grid->goal->ranking;
    text_table table =
        table_create(title_with_rules(grid->goal->ranking_title, grid->rules), columns);
    add_legend(&table, grid, columns);
    if (grid->goal->ranking_legend) {
        text_list_add(&table.legend, grid->goal->ranking_legend);
    }
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        add_class_heading(&table, "", part);
        for (size_t i = 0; i < part->shared.variants.count; i++) {
            row_facts facts = facts_in_class(part, &part->ranking[i]);
            facts.cases = d;
            add_row(&table, columns, &facts);
        }
    }
    add_comparison_notes(&table, columns, compared);
    return table;
}
