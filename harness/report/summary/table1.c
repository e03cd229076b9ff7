/* The paper's Table 1 with measured columns.
 *
 * Its bipartite rows cannot run on all graphs. So that each column still covers the same cases in
 * all rows, the figures on bipartite graphs have columns of their own. */
#include "report/summary/tables.h"

#include "metrics/fabric_words.h"
#include "report/summary/certified.h"
#include "report/summary/columns.h"
#include "report/summary/omissions.h"
#include "report/summary/paper_rows.h"
#include "report/summary/worst_found.h"
#include "util/alloc.h"

#include <stdlib.h>

/* Copies the columns, but the bipartite ones only if there is such a class beside the other. A
 * witness belongs to no group. */
static void choose_columns(metric_id chosen[METRIC_COUNT], const metric_id *columns,
                           const comparison *compared) {
    for (; *columns; columns++) {
        if (*columns == WORST_FOUND
                ? !compared->group
                : !METRICS[*columns].bipartite_of || compared->class_count > 1) {
            *chosen++ = *columns;
        }
    }
    *chosen = NO_METRIC;
}

static void add_rows(text_table *table, const metric_id *columns, const comparison *compared,
                     const common_cases *shown, bool is_brief) {
    for (size_t i = 0; i < shown->variants.count; i++) {
        size_t variant = shown->variants.items[i];
        add_row(
            table, columns,
            &(row_facts){.grid = compared->grid,
                         .result = graph_class_summary(&compared->classes[0], variant),
                         .on_bipartite = compared->class_count > 1
                                             ? graph_class_summary(&compared->classes[1], variant)
                                             : NULL,
                         .label = short_label(shown, variant),
                         .omits_ranges = is_brief});
    }
}

/* The compared variants that are rows of the paper, in its order, or else those that are not.
 * The caller frees them. */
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

static char *bipartite_note(const comparison *compared, const metric_id *columns) {
    if (!has_metric(columns, BIPARTITE_MEAN)) {
        return NULL;
    }
    AUTO_FREE char *cases = describe_cases(&compared->classes[1].shared);
    return text_format("Bip.: bipartite graphs alone, %s.", cases);
}

static char *title_of(const comparison *compared) {
    if (!compared->group) {
        return text_copy(compared->grid->goal->table1_title);
    }
    const char *suffix = compared->grid->goal->title_suffix;
    AUTO_FREE char *group = shown_group(compared->grid, compared->group);
    return *compared->group ? text_format("Group: %s%s", group, suffix)
                            : text_format("Workloads without a group%s", suffix);
}

text_table table1(const comparison *compared) {
    const run_grid *grid = compared->grid;
    metric_id columns[METRIC_COUNT];
    choose_columns(columns, grid->goal->table1, compared);
    text_table table = table_create(title_of(compared), columns);
    add_legend(&table, grid, columns);
    text_list_add(&table.legend, "A case is a workload, a k and a seed; a column covers the same "
                                 "cases in all rows.");
    common_cases papers = rows_of(compared, true), others = rows_of(compared, false);
    if (papers.variants.count > 0) {
        add_class_heading(&table, "The paper's rows. ", &compared->classes[0]);
        add_rows(&table, columns, compared, &papers, false);
    }
    if (others.variants.count > 0 || papers.variants.count == 0) {
        add_class_heading(&table, grid->goal->other_rows_heading, &compared->classes[0]);
        add_rows(&table, columns, compared, &others, false);
    }
    common_cases_free(&papers);
    common_cases_free(&others);
    table_take_note(&table, bipartite_note(compared, columns));
    AUTO(common_cases_free) common_cases shown = compared_cases(compared);
    table_take_note(&table, fresh_seeds_note(compared, &shown));
    add_comparison_notes(&table, columns, compared);
    return table;
}

text_table table1_for_paper(const comparison *compared) {
    const run_grid *grid = compared->grid;
    metric_id columns[METRIC_COUNT];
    choose_columns(columns, grid->goal->in_paper.table1, compared);
    text_table table = table_create(
        compared->group ? title_of(compared) : text_copy(grid->goal->in_paper.table1_caption),
        columns);
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        add_class_heading(&table, "", part);
        index_list order = in_paper_order(grid, &part->shared.variants);
        for (size_t i = 0; i < order.count; i++) {
            row_facts facts = facts_in_class(part, graph_class_summary(part, order.items[i]));
            facts.cases = d;
            add_row(&table, columns, &facts);
        }
        free(order.items);
    }
    add_comparison_notes(&table, columns, compared);
    return table;
}

brief_table table1_in_brief(const comparison *compared) {
    metric_id costs[METRIC_COUNT], ratios[METRIC_COUNT];
    choose_columns(costs, compared->grid->goal->brief_costs, compared);
    choose_columns(ratios, compared->grid->goal->brief_ratios, compared);
    common_cases shown = rows_of(compared, true);
    bool has_paper_rows = shown.variants.count > 0;
    if (!has_paper_rows) {
        common_cases_free(&shown);
        shown = rows_of(compared, false);
    }
    char *title =
        has_paper_rows
            ? text_copy(
                  "Table 1 of El-Hayek, Hanauer and Henzinger (SAND 2025), with measured times")
            : title_of(compared);
    brief_table brief = {table_create(title, costs),
                         table_create(graph_class_title(&compared->classes[0]), ratios)};
    add_rows(&brief.costs, costs, compared, &shown, true);
    add_rows(&brief.ratios, ratios, compared, &shown, true);
    text_table *last = &brief.ratios;
    table_take_note(last, bipartite_note(compared, ratios));
    table_take_note(last, certified_note(&shown, ""));
    text_list_add(&last->notes, "A ratio is optimum / coloured; ≤ marks a bound. Proven has all "
                                "constants, at its worst k; * holds in expectation.");
    if (has_metric(ratios, SERVED_SHARE)) {
        text_list_add(&last->notes, "Carried assumes " PLAIN_ASSUMPTIONS ".");
    }
    common_cases_free(&shown);
    return brief;
}
