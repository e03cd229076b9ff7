/* The paper's Table 1 with measured columns. */
#include "report/summary/tables.h"

#include "report/summary/columns.h"
#include "report/summary/notes.h"
#include "util/alloc.h"

#include <mkec/mkec.h>
#include <stdlib.h>
#include <string.h>

#define NAMES_PER_NOTE 8

static size_t count_problems(const common_cases *wanted, size_t variant) {
    size_t count = 0;
    for (size_t i = 0; i < wanted->cases.count; i++) {
        count += failed_run(&wanted->grid->cases[wanted->cases.items[i]], variant) != NULL;
    }
    return count;
}

/* Says what the figures leave out, since dropping the cases that one algorithm fails flatters it.
 */
static void note_omissions(text_table *table, const graph_class *part) {
    const common_cases *wanted = &part->wanted;
    const char *scope = graph_class_name(part);
    char *absent = NULL;
    size_t absent_count = 0;
    for (size_t i = 0; i < wanted->variants.count; i++) {
        size_t variant = wanted->variants.items[i];
        const char *label = wanted->grid->variants[variant].label;
        size_t problems = count_problems(wanted, variant);
        if (problems > 0) {
            table_take_note(table,
                            text_format("%s: %s failed or ran out of time on %zu of %zu cases.",
                                        scope, label, problems, wanted->cases.count));
        }
        if (!graph_class_summary(part, variant) && ++absent_count <= NAMES_PER_NOTE) {
            text_append(&absent, "%s%s", absent ? "; " : "", label);
        }
    }
    if (absent_count > NAMES_PER_NOTE) {
        text_append(&absent, " and %zu more", absent_count - NAMES_PER_NOTE);
    }
    if (absent) {
        table_take_note(table,
                        text_format("%s: not compared, for lack of results on these cases: %s. "
                                    "See the tables by workload.",
                                    scope, absent));
    }
    free(absent);
    size_t shared = part->shared.cases.count;
    if (shared > 0 && shared < wanted->cases.count) {
        table_take_note(table,
                        text_format("%s: %zu of %zu cases are left out, since not all of these "
                                    "algorithms have a result on them.",
                                    scope, wanted->cases.count - shared, wanted->cases.count));
    }
    if (shared > 0 && part->ranking[0].rated_cases < shared) {
        table_take_note(table,
                        text_format("%s: ratios cover the %zu of %zu cases that have a baseline.",
                                    scope, part->ranking[0].rated_cases, shared));
    }
}

/* The paper leaves the colourer open; any other option makes an algorithm another one. */
static bool is_row_of_paper(const run_row *run) {
    static const char *const names[] = {
        "kec",     "greedy-random",     "greedy",           "match-o",
        "match-a", "match-o-bipartite", "match-a-bipartite"};
    bool is_listed = false;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        is_listed = is_listed || text_equal(names[i], run->algorithm_name);
    }
    const mkec_algorithm *algorithm = mkec_algorithm_named(run->algorithm_name);
    const char *colon = strchr(run->algorithm, ':');
    uint32_t values[MKEC_MAX_OPTIONS];
    if (!is_listed || run_is_external(run) ||
        mkec_parse_options(algorithm, colon ? colon + 1 : "", values, NULL) != MKEC_OK) {
        return false;
    }
    for (uint32_t i = 0; i < algorithm->option_count; i++) {
        const mkec_option *option = &algorithm->options[i];
        if (values[i] != option->default_value && !text_equal(option->name, "colorer")) {
            return false;
        }
    }
    return true;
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
    static const column_id by_edges[] = {ALGORITHM,     QUOTED_TIME, QUOTED_RATIO,  PROVEN_RATIO,
                                         DETERMINISTIC, ADVERSARY,   MEAN_RATIO,    WORST_SEEN,
                                         EXACT_SHARE,   CASE_TIME,   END_OF_COLUMNS};
    static const column_id by_weight[] = {
        ALGORITHM, QUOTED_RATIO,      PROVEN_RATIO, MEAN_RATIO, WORST_SEEN,    EXACT_SHARE,
        CARRIED,   RECOURSE_PER_STEP, STEP_TIME,    CASE_TIME,  END_OF_COLUMNS};
    const run_grid *grid = compared->grid;
    const column_id *columns = grid->weighted ? by_weight : by_edges;
    char *title = title_of(compared);
    text_table table = table_with_columns(title, columns);
    free(title);
    add_legend(&table, grid, columns);
    text_list_add(&table.legend, "A case is a workload, a k and a seed; rows under one heading "
                                 "cover the same cases.");
    if (grid->weighted) {
        text_list_add(&table.notes, "These rows are not the paper's, which has no weights.");
    }
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        add_class_heading(&table, part);
        for (size_t i = 0; i < part->shared.variants.count; i++) {
            size_t variant = part->shared.variants.items[i];
            bool is_marked = !grid->weighted && !is_row_of_paper(grid->variants[variant].any_run);
            char *label =
                text_format("%s%s", short_label(&part->shared, variant), is_marked ? " †" : "");
            add_row(&table, columns,
                    &(row_facts){.grid = grid,
                                 .result = graph_class_summary(part, variant),
                                 .label = label});
            free(label);
            if (is_marked) {
                table_take_note(&table, text_copy("† Not a row of the paper's Table 1."));
            }
        }
    }
    common_cases shown = compared_cases(compared);
    add_run_notes(&table, columns, &shown);
    common_cases_free(&shown);
    for (size_t d = 0; d < compared->class_count; d++) {
        note_omissions(&table, &compared->classes[d]);
    }
    if (compared->adaptive_cases > 0) {
        table_take_note(&table, text_format("%zu cases with an adversary are left out, since each "
                                            "algorithm meets another stream there.",
                                            compared->adaptive_cases));
    }
    return table;
}
