/* A pivot as a table of text, with its caption and notes. */
#include "report/pivot/pivot.h"

#include "report/summary/notes.h"
#include "report/summary/omissions.h"
#include "util/alloc.h"

/* Takes a dimension's value, and makes it fit to stand where no title says what it is. */
static char *as_heading(metric_id dimension, char *value) {
    if (dimension != COLOR_COUNT && dimension != SEED) {
        return value;
    }
    char *heading = text_format(dimension == SEED ? "seed %s" : "k = %s", value);
    free(value);
    return heading;
}

static bool has_one_measure_across(const table_shape *shape) {
    return shape->has_column_dimension && shape->measure_count == 1;
}

/* A single measure stands above the values of the dimension, or without spans only in the table's
 * title. Several stand below each value. */
static void add_columns(text_table *table, const pivot *source, bool has_spans) {
    const table_shape *shape = &source->shape;
    for (size_t d = shape->has_sections; d < row_dimensions(source); d++) {
        table_add_metric(table, shape->dimensions[d]);
    }
    table->name_columns = table->column_count;
    metric_id across = shape->dimensions[shape->dimension_count - 1];
    for (size_t c = 0; c < source->columns.count; c++) {
        AUTO_FREE char *value = as_heading(
            across, shown_value(source, &source->entries[source->columns.items[c]], across));
        for (const metric_id *id = shape->measures; *id; id++) {
            table_column *column = table_add_metric(table, *id);
            if (has_one_measure_across(shape)) {
                column->span = has_spans ? text_copy(column->title) : NULL;
                text_set(&column->title, value);
            } else if (shape->has_column_dimension && has_spans) {
                column->span = text_copy(value);
            } else if (shape->has_column_dimension) {
                text_append(&column->title, ", %s", value);
            }
        }
    }
}

static void add_cells(text_table *table, const pivot *source, const pivot_entry *entry) {
    if (entry) {
        row_facts facts = facts_in_class(entry->compared, entry->result);
        facts.cases = entry->slice;
        add_row(table, source->shape.measures, &facts);
    }
    for (size_t m = 0; !entry && m < source->shape.measure_count; m++) {
        table_add(table, "–");
    }
}

static void add_rows(text_table *table, const pivot *source) {
    const table_shape *shape = &source->shape;
    for (size_t first = 0; first < source->entry_count; first = end_of_row(source, first)) {
        const pivot_entry *entry = &source->entries[first];
        if (shape->has_sections && (first == 0 || entry[-1].at[0].order != entry->at[0].order)) {
            metric_id dimension = shape->dimensions[0];
            table_take_heading(table, as_heading(dimension, shown_value(source, entry, dimension)));
        }
        for (size_t d = shape->has_sections; d < row_dimensions(source); d++) {
            table_take(table, shown_value(source, entry, shape->dimensions[d]));
        }
        for (size_t c = 0; c < source->columns.count; c++) {
            add_cells(table, source, entry_in(source, first, c));
        }
    }
}

/* As "gnm, k = 8". The caller frees it. */
static char *name_of_slice(const pivot *source, const graph_class *part) {
    char *name = NULL;
    for (const metric_id *id = source->shape.dimensions; *id; id++) {
        if (*id != ALGORITHM) {
            AUTO_FREE char *value = as_heading(
                *id, shown_value_of_case(part->wanted.grid, any_run_of(&part->wanted, 0), *id));
            text_append(&name, "%s%s", name ? ", " : "", value);
        }
    }
    return name ? name : text_copy(part->words->name);
}

/* The workloads or values of k of a slice, unless the table shows them. The caller frees it. */
static char *hidden_cases(const pivot *source, const common_cases *shared) {
    const metric_id *dimensions = source->shape.dimensions;
    bool hides_workload = !has_metric(dimensions, WORKLOAD) && !has_metric(dimensions, GROUP);
    AUTO(text_list_free) text_list names = {0};
    for (size_t i = 0; i < shared->cases.count; i++) {
        const run_row *run = any_run_of(shared, i);
        AUTO_FREE char *name =
            text_format("%s %zu", hides_workload ? run->workload : "",
                        has_metric(dimensions, COLOR_COUNT) ? 0 : (size_t)run->k);
        text_list_add_once(&names, name);
    }
    return join_sentences(&names);
}

static void add_slice_notes(text_table *table, const pivot *source) {
    AUTO(text_list_free) text_list coverages = {0};
    size_t adaptive_cases = 0;
    for (const comparison *slice = source->slices; slice < source->slices + source->slice_count;
         slice++) {
        graph_class part = slice->classes[0];
        AUTO_FREE char *name = name_of_slice(source, &part);
        part.words = &(class_words){.name = name};
        add_omission_notes(table, &part);
        adaptive_cases += slice->adaptive_cases;
        if (part.shared.cases.count > 0) {
            AUTO_FREE char *coverage = hidden_cases(source, &part.shared);
            text_list_add_once(&coverages, coverage);
        }
    }
    table_take_caution(table, adaptive_cases_note(adaptive_cases));
    if (coverages.count > 1) {
        table_take_caution(table,
                           text_copy("The means are over different workloads or values of k, "
                                     "so only algorithms compare with each other."));
    }
}

/* Those that are in no slice would otherwise vanish without a word. */
static char *bipartite_note(const pivot *source) {
    const common_cases *taken = &source->choice->taken;
    AUTO(text_list_free) text_list names = {0};
    for (size_t j = 0; j < taken->variants.count; j++) {
        const algorithm_variant *entry = &taken->grid->variants[taken->variants.items[j]];
        if (entry->any_run->bipartite_only &&
            !index_list_contains(&source->shown.variants, taken->variants.items[j])) {
            text_list_add(&names, entry->label);
        }
    }
    AUTO_FREE char *joined = join_names(&names);
    return names.count > 0
               ? text_format("Left out, since not all these graphs are bipartite: %s.", joined)
               : NULL;
}

text_table pivot_table(const pivot *source, bool has_spans) {
    const run_grid *grid = source->shown.grid;
    const metric *first = &METRICS[source->shape.measures[0]];
    const char *subject = !has_one_measure_across(&source->shape) ? "Results"
                          : first->caption                        ? first->caption
                                                                  : first->title;
    AUTO_FREE char *cases = describe_cases(&source->shown);
    AUTO_FREE char *title = text_format("%s: %s%s", subject, cases, grid->goal->title_suffix);
    text_table table = table_create(title_with_rules(title, grid->rules), NULL);
    add_columns(&table, source, has_spans);
    add_rows(&table, source);
    table_mark_best(&table);
    add_legend(&table, grid, source->shape.measures);
    add_run_notes(&table, source->shape.measures, &source->shown);
    add_slice_notes(&table, source);
    (source->choice->names_algorithms ? table_take_caution
                                      : table_take_note)(&table, bipartite_note(source));
    return table;
}
