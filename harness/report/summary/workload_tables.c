/* Every run, by workload and k: those that finished, and those that did not. */
#include "report/summary/tables.h"

#include "report/summary/cells.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char workload_table_legend[] =
    "Each row covers the seeds that the algorithm finished. Coloured: at the end of the stream, as "
    "a mean. Mean, Worst: optimum / coloured; ≤ marks an upper bound. Exact: checkpoints with a "
    "proven optimum. ns/update: the median of all seeds and repetitions, with its 95% confidence "
    "interval, or with the range of five timings or fewer.";

static void add_workload_row(text_table *table, const run_grid *grid, size_t first,
                             size_t variant) {
    size_t attempts = 0;
    size_t seeds = end_of_seeds(grid, first) - first;
    for (size_t i = first; i < first + seeds; i++) {
        attempts += finished_run(&grid->cases[i], variant) || failed_run(&grid->cases[i], variant);
    }
    if (attempts == 0) {
        return;
    }
    common_cases part = cases_of_seeds(grid, first, variant);
    summary result = summarize(&part, variant);
    common_cases_free(&part);
    table_add(table, grid->variants[variant].label);
    table_take(table, result.cases == seeds ? text_format("%zu", seeds)
                                            : text_format("%zu of %zu", result.cases, seeds));
    table_add(table, result.colored == floor(result.colored) && result.colored < 100
                         ? text_of_number(result.colored).text
                         : text_of_amount(result.colored).text);
    add_quality(table, &result);
    add_interval(table, result.time);
    add_costs(table, &result);
}

text_table workload_table(const run_grid *grid, const char *workload) {
    static const table_column columns[] = {
        {"Algorithm", COLUMN_TEXT},   {"Seeds", COLUMN_NUMBER},    {"Coloured", COLUMN_NUMBER},
        {"Mean", COLUMN_NUMBER},      {"Worst", COLUMN_NUMBER},    {"Exact", COLUMN_NUMBER},
        {"ns/update", COLUMN_NUMBER}, {"p99.9 ns", COLUMN_NUMBER}, {"Recourse", COLUMN_NUMBER},
        {"Bytes/edge", COLUMN_NUMBER}};
    text_table table = table_create(workload, columns, COUNT_OF(columns));
    for (size_t first = 0; first < grid->case_count; first = end_of_seeds(grid, first)) {
        const run_row *any_run = grid->cases[first].any_run;
        if (strcmp(any_run->workload, workload) != 0) {
            continue;
        }
        if (table.row_count == 0 && run_is_ok(any_run)) {
            table_take_note(&table,
                            text_format("With seed %" PRIu64 ": %.0f vertices, %.0f updates, up "
                                        "to %.0f edges and degree %.0f%s. Settings: %s",
                                        any_run->seed, any_run->vertices, any_run->updates,
                                        any_run->peak_edges, any_run->max_degree,
                                        any_run->bipartite ? ", bipartite" : "",
                                        or_dash(any_run->workload_settings)));
        }
        char *heading = text_format("k = %" PRIu64, any_run->k);
        table_add_heading(&table, heading);
        free(heading);
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            add_workload_row(&table, grid, first, variant);
        }
    }
    return table;
}

text_table problem_table(const run_grid *grid) {
    static const table_column columns[] = {{"Workload", COLUMN_TEXT}, {"Algorithm", COLUMN_TEXT},
                                           {"k", COLUMN_NUMBER},      {"Seed", COLUMN_NUMBER},
                                           {"Status", COLUMN_TEXT},   {"Reason", COLUMN_TEXT}};
    text_table table = table_create("Runs without a result", columns, COUNT_OF(columns));
    for (size_t i = 0; i < grid->case_count; i++) {
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            const run_row *run = failed_run(&grid->cases[i], variant);
            if (run) {
                table_add(&table, run->workload);
                table_add(&table, grid->variants[variant].label);
                table_take(&table, text_format("%" PRIu64, run->k));
                table_take(&table, text_format("%" PRIu64, run->seed));
                table_add(&table, run->status);
                table_add(&table, run->reason);
            }
        }
    }
    for (size_t i = 0; i < grid->source->skipped_count; i++) {
        const skipped_row *skipped = &grid->source->skipped[i];
        const char *cells[] = {skipped->workload, "–", "–", "–", "skipped", skipped->reason};
        for (size_t j = 0; j < COUNT_OF(cells); j++) {
            table_add(&table, cells[j]);
        }
    }
    return table;
}
