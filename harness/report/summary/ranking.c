/* The cases of Table 1, with the best variant first and with the other costs. */
#include "report/summary/tables.h"

#include "report/summary/notes.h"
#include "report/summary/omissions.h"

text_table ranking_table(const comparison *compared) {
    static const column_id by_edges[] = {ALGORITHM,      RANK,     MEAN_RATIO,    TRUE_WORST,
                                         BEST_SHARE,     SLOWDOWN, TAIL_LATENCY,  RECOURSE,
                                         BYTES_PER_EDGE, PARETO,   END_OF_COLUMNS};
    static const column_id by_weight[] = {
        ALGORITHM, RANK,      CARRIED,  RECOURSE_PER_STEP, QUALITY, LATER_RECOURSE, BEST_SHARE,
        STEP_TIME, STEP_TAIL, SLOWDOWN, BYTES_PER_EDGE,    PARETO,  END_OF_COLUMNS};
    const run_grid *grid = compared->grid;
    const column_id *columns = grid->weighted ? by_weight : by_edges;
    text_table table = table_with_columns(
        grid->weighted ? "Ranking by weight carried" : "Ranking by mean ratio", columns);
    add_legend(&table, grid, columns);
    if (grid->weighted) {
        text_list_add(&table.legend, "The rank follows the share of the optimum, or the share of "
                                     "all demand where there is no baseline.");
    }
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        add_class_heading(&table, "", part);
        bool is_any_disturbed = false;
        for (size_t i = 0; i < part->shared.variants.count; i++) {
            is_any_disturbed |= part->ranking[i].disturbed_runs > 0;
        }
        for (size_t i = 0; i < part->shared.variants.count; i++) {
            const summary *result = &part->ranking[i];
            add_row(&table, columns,
                    &(row_facts){.grid = grid,
                                 .result = result,
                                 .label = short_label(&part->shared, result->variant),
                                 .rank = rank_of(part, result),
                                 .is_pareto_optimal = is_pareto_optimal(part, result),
                                 .has_disturbed_rival = is_any_disturbed});
        }
    }
    common_cases shown = compared_cases(compared);
    add_run_notes(&table, columns, &shown);
    common_cases_free(&shown);
    add_omission_notes(&table, compared);
    return table;
}
