#include "report/pivot/pivot.h"

#include "report/summary/paper_rows.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static int compare_coordinates(const coordinate *a, const coordinate *b, size_t count) {
    for (size_t d = 0; d < count; d++) {
        if (a[d].place != b[d].place) {
            return a[d].place < b[d].place ? -1 : 1;
        }
        if (a[d].order != b[d].order) {
            return a[d].order < b[d].order ? -1 : 1;
        }
    }
    return 0;
}

static coordinate coordinate_of_case(const chosen_runs *choice, size_t i, metric_id dimension) {
    const run_grid *grid = choice->taken.grid;
    const run_row *run = grid->cases[i].any_run;
    AUTO_FREE char *group = group_of(run);
    switch (dimension) {
    case WORKLOAD:
        return (coordinate){choice->places[BY_WORKLOAD][i],
                            text_list_position(&grid->workloads, run->workload)};
    case GROUP:
        return (coordinate){choice->places[BY_GROUP][i], text_list_position(&grid->groups, group)};
    case COLOR_COUNT:
        return (coordinate){choice->places[BY_K][i], run->k};
    case SEED:
        return (coordinate){choice->places[BY_SEED][i], run->seed};
    default:
        return (coordinate){0, 0};
    }
}

typedef struct {
    coordinate at[MOST_DIMENSIONS];
    size_t index; /* in the grid */
} placed_case;

static int compare_cases(const void *left, const void *right) {
    const placed_case *a = left, *b = right;
    int order = compare_coordinates(a->at, b->at, MOST_DIMENSIONS);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static int compare_entries(const void *left, const void *right) {
    return compare_coordinates(((const pivot_entry *)left)->at, ((const pivot_entry *)right)->at,
                               MOST_DIMENSIONS);
}

/* Lower is better, and NaN for a variant that is not compared on all chosen cases. */
static double loss_of(const comparison *whole, size_t variant, metric_id id) {
    const summary *result = graph_class_summary(&whole->classes[0], variant);
    if (!result || id == RANK) {
        return result ? result->score : NAN;
    }
    return METRICS[id].higher_is_better ? -value_of(result, id) : value_of(result, id);
}

/* For each variant of the grid. Sorting is by all chosen cases, so that every section of a table
 * has one order. The caller frees them. */
static coordinate *place_variants(const chosen_runs *choice, metric_id sort) {
    const common_cases *taken = &choice->taken;
    coordinate *places = allocate(taken->grid->variant_count, sizeof *places);
    comparison whole = sort ? comparison_of(taken) : (comparison){0};
    index_list order = in_paper_order(taken->grid, &taken->variants);
    for (size_t j = 0; j < order.count; j++) {
        size_t variant = order.items[j];
        places[variant] = (coordinate){sort ? 0 : choice->places[BY_ALGORITHM][variant], j};
        for (size_t other = 0; sort && other < taken->variants.count; other++) {
            places[variant].place +=
                compare_values(loss_of(&whole, taken->variants.items[other], sort),
                               loss_of(&whole, variant, sort)) < 0;
        }
    }
    free(order.items);
    comparison_free(&whole);
    return places;
}

static void add_slice(pivot *table, const placed_case *cases, size_t count,
                      const coordinate *variants) {
    AUTO(common_cases_free) common_cases wanted = with_variants_of(&table->choice->taken);
    for (size_t i = 0; i < count; i++) {
        index_list_add(&wanted.cases, cases[i].index);
    }
    comparison *slice = &table->slices[table->slice_count];
    *slice = comparison_of(&wanted);
    const graph_class *compared = &slice->classes[0];
    for (size_t j = 0; j < compared->shared.variants.count; j++) {
        pivot_entry *entry = APPEND(table->entries, table->entry_count);
        *entry = (pivot_entry){.slice = table->slice_count, compared, &compared->ranking[j]};
        for (size_t d = 0; d < table->shape.dimension_count; d++) {
            entry->at[d] = table->shape.dimensions[d] == ALGORITHM
                               ? variants[entry->result->variant]
                               : cases->at[d];
        }
    }
    table->slice_count++;
}

size_t row_dimensions(const pivot *table) {
    return table->shape.dimension_count - table->shape.has_column_dimension;
}

static int compare_columns(const pivot *table, const pivot_entry *a, const pivot_entry *b) {
    size_t d = row_dimensions(table);
    return table->shape.has_column_dimension ? compare_coordinates(&a->at[d], &b->at[d], 1) : 0;
}

static void list_columns(pivot *table) {
    index_list *columns = &table->columns;
    for (size_t i = 0; i < table->entry_count; i++) {
        size_t at = 0;
        int order = 1;
        while (at < columns->count &&
               (order = compare_columns(table, &table->entries[i],
                                        &table->entries[columns->items[at]])) > 0) {
            at++;
        }
        if (order != 0) {
            index_list_add(columns, i);
            memmove(&columns->items[at + 1], &columns->items[at],
                    (columns->count - 1 - at) * sizeof *columns->items);
            columns->items[at] = i;
        }
    }
}

static void list_shown(pivot *table) {
    const run_grid *grid = table->shown.grid;
    AUTO_FREE bool *has_variant = allocate(grid->variant_count, sizeof *has_variant);
    AUTO_FREE bool *has_case = allocate(grid->case_count, sizeof *has_case);
    for (const pivot_entry *entry = table->entries; entry < table->entries + table->entry_count;
         entry++) {
        has_variant[entry->result->variant] = true;
        for (size_t i = 0; i < entry->compared->shared.cases.count; i++) {
            has_case[entry->compared->shared.cases.items[i]] = true;
        }
    }
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        if (has_variant[variant]) {
            index_list_add(&table->shown.variants, variant);
        }
    }
    for (size_t i = 0; i < grid->case_count; i++) {
        if (has_case[i]) {
            index_list_add(&table->shown.cases, i);
        }
    }
}

/* On one workload and k the times repeat one measurement, and have an interval as in a report. */
static void choose_spread(pivot *table) {
    bool is_repeated = true;
    for (size_t i = 0; i < table->slice_count; i++) {
        const common_cases *shared = &table->slices[i].classes[0].shared;
        index_list ks = distinct_ks(shared);
        is_repeated &= count_workloads(shared) <= 1 && ks.count <= 1;
        free(ks.items);
    }
    for (metric_id *id = table->shape.measures; *id; id++) {
        *id = *id == TIME && is_repeated ? REPEATED_TIME : *id;
    }
}

pivot pivot_build(const chosen_runs *choice, const table_shape *shape) {
    const index_list *cases = &choice->taken.cases;
    pivot table = {*shape, choice, allocate(cases->count, sizeof(comparison)),
                   .shown.grid = choice->taken.grid};
    AUTO_FREE placed_case *placed = allocate(cases->count, sizeof *placed);
    for (size_t i = 0; i < cases->count; i++) {
        placed[i].index = cases->items[i];
        for (size_t d = 0; d < shape->dimension_count; d++) {
            placed[i].at[d] = coordinate_of_case(choice, cases->items[i], shape->dimensions[d]);
        }
    }
    qsort(placed, cases->count, sizeof *placed, compare_cases);
    AUTO_FREE coordinate *variants = place_variants(choice, shape->sort);
    for (size_t first = 0, end = 0; first < cases->count; first = end) {
        while (end < cases->count &&
               compare_coordinates(placed[first].at, placed[end].at, MOST_DIMENSIONS) == 0) {
            end++;
        }
        add_slice(&table, placed + first, end - first, variants);
    }
    if (table.entry_count > 0) {
        qsort(table.entries, table.entry_count, sizeof *table.entries, compare_entries);
    }
    list_columns(&table);
    list_shown(&table);
    choose_spread(&table);
    return table;
}

void pivot_free(pivot *table) {
    for (size_t i = 0; i < table->slice_count; i++) {
        comparison_free(&table->slices[i]);
    }
    free(table->slices);
    free(table->entries);
    free(table->columns.items);
    common_cases_free(&table->shown);
}

size_t end_of_row(const pivot *table, size_t first) {
    size_t end = first + 1;
    while (end < table->entry_count &&
           compare_coordinates(table->entries[first].at, table->entries[end].at,
                               row_dimensions(table)) == 0) {
        end++;
    }
    return end;
}

const pivot_entry *entry_in(const pivot *table, size_t first, size_t column) {
    const pivot_entry *like = &table->entries[table->columns.items[column]];
    for (size_t i = first, end = end_of_row(table, first); i < end; i++) {
        if (compare_columns(table, &table->entries[i], like) == 0) {
            return &table->entries[i];
        }
    }
    return NULL;
}

static char *value_of_case(const run_row *run, metric_id dimension) {
    return dimension == WORKLOAD ? text_copy(run->workload)
           : dimension == GROUP  ? group_of(run)
                                 : text_format("%" PRIu64, dimension == SEED ? run->seed : run->k);
}

char *stored_value(const pivot_entry *entry, metric_id dimension) {
    const common_cases *shared = &entry->compared->shared;
    return dimension == ALGORITHM ? text_copy(shared->grid->variants[entry->result->variant].key)
                                  : value_of_case(any_run_of(shared, 0), dimension);
}

char *shown_value_of_case(const run_grid *grid, const run_row *run, metric_id dimension) {
    AUTO_FREE char *stored = value_of_case(run, dimension);
    if (dimension == GROUP) {
        return *stored ? shown_group(grid, stored) : text_copy("no group");
    }
    return text_copy(dimension == WORKLOAD ? shown_name(grid->style, stored) : stored);
}

char *shown_value(const pivot *table, const pivot_entry *entry, metric_id dimension) {
    return dimension == ALGORITHM
               ? text_copy(short_label(&table->shown, entry->result->variant))
               : shown_value_of_case(table->shown.grid, any_run_of(&entry->compared->shared, 0),
                                     dimension);
}
