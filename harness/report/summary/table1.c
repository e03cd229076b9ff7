/* The paper's Table 1 with measured columns. */
#include "report/summary/tables.h"

#include "report/summary/cells.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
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
    const char *scope = part->bipartite ? "Bipartite graphs" : "All graphs";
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

text_table table1(const comparison *compared) {
    static const table_column columns[] = {
        {"Algorithm", COLUMN_TEXT},       {"Update time", COLUMN_FORMULA},
        {"Proven ratio", COLUMN_FORMULA}, {"Det.", COLUMN_TEXT},
        {"Adversary", COLUMN_TEXT},       {"Mean", COLUMN_NUMBER},
        {"Worst", COLUMN_NUMBER},         {"Exact", COLUMN_NUMBER},
        {"ns/update", COLUMN_NUMBER}};
    char *title = !compared->group   ? text_copy("Table 1: guarantees and measurements")
                  : *compared->group ? text_format("Group: %s", compared->group)
                                     : text_copy("Workloads without a group");
    text_table table = table_create(title, columns, COUNT_OF(columns));
    free(title);
    text_list_add(&table.notes,
                  "Mean, Worst: optimum / coloured at the checkpoints, or after every update of a "
                  "small stream; ≤ marks an upper bound, "
                  "where some optimum is only bracketed. Exact: checkpoints with a proven optimum. "
                  "ns/update: median (quartiles) over the cases. A case is a workload, a k and a "
                  "seed; rows under one heading cover the same cases.");
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        add_class_heading(&table, part);
        for (size_t i = 0; i < part->shared.variants.count; i++) {
            size_t variant = part->shared.variants.items[i];
            const algorithm_variant *entry = &part->shared.grid->variants[variant];
            const summary *result = graph_class_summary(part, variant);
            table_add(&table, short_label(&part->shared, variant));
            table_add(&table, or_dash(entry->any_run->update_time_text));
            table_add(&table, *result->ratio_text ? result->ratio_text
                                                  : text_of_ratio(result->proven_ratio, true).text);
            table_add(&table, entry->any_run->deterministic ? "yes" : "no");
            table_add(&table, or_dash(entry->any_run->adversary_text));
            add_quality(&table, result);
            add_interval(&table, result->case_time);
        }
        note_omissions(&table, part);
    }
    if (compared->adaptive_cases > 0) {
        table_take_note(&table, text_format("%zu cases with an adversary are left out, since each "
                                            "algorithm meets another stream there.",
                                            compared->adaptive_cases));
    }
    return table;
}
