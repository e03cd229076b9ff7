#include "report/summary/omissions.h"

#include "report/summary/notes.h"
#include "util/alloc.h"

/* Further variants are only counted, so that the note stays a few lines long. */
#define NAMES_PER_NOTE 8

/* A caption gives only the number of variants if there are more. */
#define NAMES_PER_CAPTION 2

static void note_failures(text_table *table, const graph_class *part, size_t variant) {
    const common_cases *wanted = &part->wanted;
    size_t failures = 0;
    for (size_t i = 0; i < wanted->cases.count; i++) {
        failures += failed_run(&wanted->grid->cases[wanted->cases.items[i]], variant) &&
                    !repeats_earlier_case(wanted, i);
    }
    if (failures > 0) {
        table_take_caution(table,
                           text_format("%s: %s failed or ran out of time on %zu of %zu cases.",
                                       part->words->name, wanted->grid->variants[variant].label,
                                       failures, count_cases(wanted)));
    }
}

/* NULL if all are compared. */
static char *absent_variants(const graph_class *part) {
    const common_cases *wanted = &part->wanted;
    char *absent = NULL;
    size_t count = 0;
    for (size_t i = 0; i < wanted->variants.count; i++) {
        size_t variant = wanted->variants.items[i];
        if (!graph_class_summary(part, variant) && ++count <= NAMES_PER_NOTE) {
            text_append(&absent, "%s%s", absent ? "; " : "", wanted->grid->variants[variant].label);
        }
    }
    if (count > NAMES_PER_NOTE) {
        text_append(&absent, " and %zu more", count - NAMES_PER_NOTE);
    }
    return absent;
}

static void note_absent_variants(text_table *table, const graph_class *part) {
    AUTO_FREE char *absent = absent_variants(part);
    if (absent) {
        /* A paper need not have those tables. */
        AUTO_FREE char *caution = text_format(
            "%s: not compared, for lack of results on these cases: %s.", part->words->name, absent);
        text_list_add_once(&table->cautions, caution);
        table_take_note(table, text_format("%s See the tables by workload.", caution));
    }
}

static size_t count_absent_cases(const graph_class *part) {
    const common_cases *wanted = &part->wanted;
    size_t left_out = 0;
    for (size_t i = 0; i < wanted->cases.count; i++) {
        left_out += !index_list_contains(&part->shared.cases, wanted->cases.items[i]) &&
                    !repeats_earlier_case(wanted, i);
    }
    return left_out;
}

char *omissions_in_brief(const graph_class *part) {
    size_t variants = part->wanted.variants.count - part->shared.variants.count;
    char *absent = variants > NAMES_PER_CAPTION ? text_format("%zu variants", variants)
                                                : absent_variants(part);
    size_t cases = count_absent_cases(part);
    if (cases > 0) {
        text_append(&absent, "%s%zu case%s", absent ? "; " : "", cases, cases > 1 ? "s" : "");
    }
    char *sentence = absent ? text_format("Left out, for lack of results: %s.", absent) : NULL;
    free(absent);
    return sentence;
}

static void note_absent_cases(text_table *table, const graph_class *part) {
    const common_cases *wanted = &part->wanted;
    size_t left_out = count_absent_cases(part);
    if (left_out > 0) {
        table_take_caution(table,
                           text_format("%s: %zu of %zu cases are left out, since not all of these "
                                       "algorithms have a result on them.",
                                       part->words->name, left_out, count_cases(wanted)));
    }
    const summary *first = &part->ranking[0];
    if (first->rated_cases < first->cases && METRICS[wanted->grid->goal->primary].uses_optimum) {
        table_take_caution(
            table, text_format("%s: ratios cover the %zu of %zu cases that have a baseline.",
                               part->words->name, first->rated_cases, first->cases));
    }
}

void add_omission_notes(text_table *table, const graph_class *part) {
    for (size_t i = 0; i < part->wanted.variants.count; i++) {
        note_failures(table, part, part->wanted.variants.items[i]);
    }
    note_absent_variants(table, part);
    if (part->shared.cases.count > 0) {
        note_absent_cases(table, part);
    }
}

char *adaptive_cases_note(size_t count) {
    return count > 0 ? text_format("%zu cases with an adversary are left out, since each "
                                   "algorithm meets another stream there.",
                                   count)
                     : NULL;
}

void add_comparison_notes(text_table *table, const metric_id *columns, const comparison *compared) {
    common_cases shown = compared_cases(compared);
    add_run_notes(table, columns, &shown);
    common_cases_free(&shown);
    for (size_t d = 0; d < compared->class_count; d++) {
        add_omission_notes(table, &compared->classes[d]);
    }
    table_take_caution(table, adaptive_cases_note(compared->adaptive_cases));
}
