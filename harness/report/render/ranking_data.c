#include "report/render/ranking_data.h"

#include "report/render/escape.h"
#include "report/summary/tables.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <stdlib.h>

/* A NULL workload, or a k of 0, stands for all. */
typedef struct {
    const char *workload;
    uint64_t k;
} choice;

/* The grid shares all but its list of cases with the whole, so the variants keep their labels. The
 * caller frees `cases`. */
static run_grid chosen_part(const run_grid *whole, choice chosen) {
    run_grid part = *whole;
    part.witnesses = NULL;
    part.cases = NULL;
    part.case_count = 0;
    for (size_t i = 0; i < whole->case_count; i++) {
        const run_row *run = whole->cases[i].any_run;
        if ((!chosen.k || run->k == chosen.k) &&
            (!chosen.workload || text_equal(run->workload, chosen.workload))) {
            *APPEND(part.cases, part.case_count) = whole->cases[i];
        }
    }
    return part;
}

static void write_texts(FILE *out, const text_list *texts) {
    fputc('[', out);
    for (size_t i = 0; i < texts->count; i++) {
        write_between(out, i ? "," : "", write_json, texts->items[i], "");
    }
    fputc(']', out);
}

/* A row is the list of its cells, so a heading is a list of one. */
static void write_ranking(FILE *out, const run_grid *part, choice chosen) {
    AUTO(comparison_free) comparison compared = comparison_build(part, NULL);
    AUTO(table_free) text_table table = ranking_table(&compared);
    if (compared.adaptive_cases == 0 && run_is_adaptive(part->cases[0].any_run)) {
        text_list_add(&table.notes,
                      "The whole ranking may leave out these cases with an adversary.");
    }
    write_between(out, "{\"workload\":", write_json, chosen.workload ? chosen.workload : "", ",");
    fprintf(out, "\"k\":%" PRIu64 ",\"rows\":[", chosen.k);
    for (size_t i = 0; i < table.row_count; i++) {
        fputs(i ? "," : "", out);
        write_texts(out, &table.rows[i].cells);
    }
    fputs("],\"notes\":", out);
    write_texts(out, &table.notes);
    fputc('}', out);
}

static void write_choice(FILE *out, const run_grid *whole, choice chosen, size_t *written) {
    run_grid part = chosen_part(whole, chosen);
    if (part.case_count > 0 && part.case_count < whole->case_count &&
        ((chosen.workload && chosen.k) || end_of_seeds(&part, 0) < part.case_count)) {
        fputs((*written)++ ? ",\n" : "", out);
        write_ranking(out, &part, chosen);
    }
    free(part.cases);
}

void write_ranking_data(FILE *out, const run_grid *grid) {
    AUTO(common_cases_free) common_cases whole = whole_grid(grid);
    index_list ks = distinct_ks(&whole);
    size_t written = 0;
    fputc('[', out);
    for (size_t i = 0; i < ks.count; i++) {
        write_choice(out, grid, (choice){NULL, ks.items[i]}, &written);
    }
    for (size_t i = 0; i < grid->workloads.count; i++) {
        write_choice(out, grid, (choice){grid->workloads.items[i], 0}, &written);
    }
    for (size_t first = 0; first < grid->case_count; first = end_of_seeds(grid, first)) {
        const run_row *run = grid->cases[first].any_run;
        write_choice(out, grid, (choice){run->workload, run->k}, &written);
    }
    fputc(']', out);
    free(ks.items);
}
