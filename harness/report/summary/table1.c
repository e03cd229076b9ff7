/* The paper's Table 1 with measured columns.
 *
 * Its bipartite rows cannot run on all graphs. So that each column still covers the same cases in
 * all rows, the figures on bipartite graphs have columns of their own. */
#include "report/summary/tables.h"

#include "report/summary/notes.h"
#include "report/summary/omissions.h"
#include "report/summary/paper_rows.h"

#include <stdlib.h>

enum {
    MOST_COLUMNS = 16
};

typedef struct {
    column_id items[MOST_COLUMNS];
} column_list;

/* Appends the bipartite columns if the comparison has such a class beside the other. */
static column_list with_bipartite_columns(column_list columns, const comparison *compared) {
    column_id *end = columns.items;
    while (*end != END_OF_COLUMNS) {
        end++;
    }
    if (compared->class_count > 1) {
        *end++ = BIPARTITE_MEAN;
        *end++ = BIPARTITE_WORST;
        *end = BIPARTITE_TIME;
    }
    return columns;
}

static void add_rows(text_table *table, const column_id *columns, const comparison *compared,
                     const common_cases *shown) {
    for (size_t i = 0; i < shown->variants.count; i++) {
        size_t variant = shown->variants.items[i];
        add_row(
            table, columns,
            &(row_facts){.grid = compared->grid,
                         .result = graph_class_summary(&compared->classes[0], variant),
                         .on_bipartite = compared->class_count > 1
                                             ? graph_class_summary(&compared->classes[1], variant)
                                             : NULL,
                         .label = short_label(shown, variant)});
    }
}

/* The compared variants that are rows of the paper, or those that are not. The caller frees them.
 */
static common_cases rows_of(const comparison *compared, bool of_paper) {
    common_cases part = compared_cases(compared);
    index_list order = in_paper_order(part.grid, &part.variants);
    part.variants.count = 0;
    for (size_t i = 0; i < order.count; i++) {
        if ((paper_row_of(part.grid->variants[order.items[i]].any_run) > 0) == of_paper) {
            index_list_add(&part.variants, order.items[i]);
        }
    }
    free(order.items);
    return part;
}

static char *bipartite_note(const comparison *compared) {
    if (compared->class_count < 2) {
        return NULL;
    }
    char *cases = describe_cases(&compared->classes[1].shared);
    char *note = text_format("Bip.: bipartite graphs alone, %s.", cases);
    free(cases);
    return note;
}

static char *title_of(const comparison *compared) {
    bool weighted = compared->grid->weighted;
    if (!compared->group) {
        return text_copy(weighted ? "Weighted demand: guarantees and measurements"
                                  : "Table 1: guarantees and measurements");
    }
    const char *suffix = weighted ? ", by weight" : "";
    return *compared->group ? text_format("Group: %s%s", compared->group, suffix)
                            : text_format("Workloads without a group%s", suffix);
}

text_table table1(const comparison *compared) {
    static const column_list by_edges = {{ALGORITHM, QUOTED_TIME, QUOTED_RATIO, PROVEN_RATIO,
                                          PROVEN_AT_K, DETERMINISTIC, ADVERSARY, MEAN_RATIO,
                                          WORST_SEEN, EXACT_SHARE, CASE_TIME}};
    static const column_list by_weight = {{ALGORITHM, QUOTED_RATIO, PROVEN_RATIO, PROVEN_AT_K,
                                           MEAN_RATIO, WORST_SEEN, EXACT_SHARE, CARRIED,
                                           RECOURSE_PER_STEP, STEP_TIME, CASE_TIME}};
    const run_grid *grid = compared->grid;
    const column_list chosen =
        with_bipartite_columns(grid->weighted ? by_weight : by_edges, compared);
    const column_id *columns = chosen.items;
    char *title = title_of(compared);
    text_table table = table_with_columns(title, columns);
    free(title);
    add_legend(&table, grid, columns);
    text_list_add(&table.legend, "A case is a workload, a k and a seed; a column covers the same "
                                 "cases in all rows.");
    common_cases papers = rows_of(compared, true), others = rows_of(compared, false);
    if (papers.variants.count > 0) {
        add_class_heading(&table, "The paper's rows. ", &compared->classes[0]);
        add_rows(&table, columns, compared, &papers);
    }
    if (others.variants.count > 0 || papers.variants.count == 0) {
        add_class_heading(&table, grid->weighted ? "" : "Not in the paper's table. ",
                          &compared->classes[0]);
        add_rows(&table, columns, compared, &others);
    }
    common_cases_free(&papers);
    common_cases_free(&others);
    table_take_note(&table, bipartite_note(compared));
    common_cases shown = compared_cases(compared);
    add_run_notes(&table, columns, &shown);
    common_cases_free(&shown);
    add_omission_notes(&table, compared);
    return table;
}

brief_table table1_in_brief(const comparison *compared) {
    static const column_id weighted_guarantees[] = {ALGORITHM, QUOTED_RATIO, PROVEN_RATIO,
                                                    PROVEN_AT_K, END_OF_COLUMNS};
    static const column_list by_edges = {{ALGORITHM, MEAN_RATIO, WORST_SEEN, CASE_TIME}};
    static const column_list by_weight = {
        {ALGORITHM, MEAN_RATIO, WORST_SEEN, CARRIED, RECOURSE_PER_STEP, STEP_TIME}};
    const bool weighted = compared->grid->weighted;
    const column_id *first = weighted ? weighted_guarantees : GUARANTEE_COLUMNS;
    const column_list second = weighted ? by_weight : with_bipartite_columns(by_edges, compared);
    common_cases shown = rows_of(compared, true);
    bool has_paper_rows = shown.variants.count > 0;
    if (!has_paper_rows) {
        common_cases_free(&shown);
        shown = rows_of(compared, false);
    }
    char *title = title_of(compared);
    char *cases = graph_class_title(&compared->classes[0]);
    brief_table brief = {
        table_with_columns(has_paper_rows ? "Table 1 of El-Hayek, Hanauer and Henzinger (SAND 2025)"
                                          : title,
                           first),
        table_with_columns(cases, second.items)};
    free(title);
    free(cases);
    add_rows(&brief.guarantees, first, compared, &shown);
    add_rows(&brief.measurements, second.items, compared, &shown);
    text_table *last = &brief.measurements;
    table_take_note(last, weighted ? NULL : bipartite_note(compared));
    text_list_add(&last->notes, "A ratio is optimum / coloured; ≤ marks a bound. Proven has all "
                                "constants, at its worst k; * holds in expectation.");
    common_cases_free(&shown);
    return brief;
}
