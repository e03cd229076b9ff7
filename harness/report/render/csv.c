#include "report/render/csv.h"

#include "report/select/witnesses.h"
#include "report/summary/pairs.h"
#include "report/summary/paper_rows.h"
#include "report/summary/tables.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

const char *summary_text(const summary_row *row, metric_id id) {
    const run_row *run = row->any_run;
    const run_row *found = row->result->worst_found_run;
    const provenance_row *origin = machine_provenance(row->grid->machines, row->result->machine);
    const char *const texts[METRIC_COUNT] = {
        [GROUP] = row->is_in_group ? run->group : "",
        [TRACK] = row->is_in_group ? run->track : "",
        [MACHINE] = origin ? origin->machine : "",
        [GRAPHS] = row->graphs ? row->graphs->words->key : "",
        [WORKLOAD] = row->graphs ? "" : run->workload,
        [ALGORITHM] = run->algorithm,
        [QUOTED_TIME] = run->update_time_text,
        [QUOTED_RATIO] = row->result->ratio_text,
        [ADVERSARY] = run->adversary_text,
        [DETERMINISTIC] = run_is_external(run) ? "" : text_of_bool(run->deterministic),
        [RATIOS_ARE_BOUNDS] = text_of_bool(row->result->is_bound),
        [WORST_FOUND_WORKLOAD] = found ? found->workload : "",
        [OBJECTIVE] = objective_of(run)->name,
        [BLIND] = text_of_bool(run->blind),
        [IN_EXPECTATION] = text_of_bool(run->ratio_in_expectation)};
    return texts[id];
}

/* The seeds of one workload repeat one measurement, so their time has a confidence interval in
 * place of quartiles. */
static interval measured_field(const summary_row *row, metric_id id) {
    if (!row->graphs && METRICS[id].is_relative) {
        return (interval){NAN, NAN, NAN};
    }
    return row->result->values[!row->graphs && id == TIME ? REPEATED_TIME : id];
}

double summary_number(const summary_row *row, metric_id id) {
    const run_row *run = row->any_run;
    const summary *result = row->result;
    switch (id) {
    case COLOR_COUNT:
        return row->graphs ? NAN : (double)run->k;
    case EPSILON:
        return run->uses_epsilon ? run->epsilon : NAN;
    case CASES:
        return (double)result->cases;
    case RANK:
        return isnan(result->score) ? NAN : (double)rank_of(row->graphs, result);
    case RATED_CASES:
        return (double)result->rated_cases;
    case RUNS:
        return (double)result->runs;
    case DISTURBED_RUNS:
        return (double)result->disturbed_runs;
    case PROVEN_RATIO:
        return result->proven_ratio;
    case PROVEN_AT_K:
        return isnan(result->proven_ratio) ? NAN : (double)result->claimed_from_k;
    case WORST_FOUND_K:
        return result->worst_found_run ? (double)result->worst_found_run->k : NAN;
    case PAPER_ROW:
        return paper_row_of(run) ? (double)paper_row_of(run) : NAN;
    default:
        return measured_field(row, id).middle;
    }
}

/* Writes the header if `row` is NULL. */
static void write_summary_line(FILE *out, const summary_row *row) {
    output_line line = {out, .format = row ? LINE_CSV : LINE_CSV_HEADER};
    for (metric_id id = NO_METRIC; id < METRIC_COUNT; id++) {
        const metric *entry = &METRICS[id];
        if (entry->key && row && summary_text(row, id)) {
            line_text(&line, entry->key, summary_text(row, id));
        } else if (entry->key) {
            line_number(&line, entry->key, row ? summary_number(row, id) : NAN);
        }
        if (entry->low_key) {
            line_number(&line, entry->low_key, row ? measured_field(row, id).low : NAN);
            line_number(&line, entry->high_key, row ? measured_field(row, id).high : NAN);
        }
    }
    line_end(&line);
}

void write_summary_header(FILE *out) {
    write_summary_line(out, NULL);
}

void write_comparison_csv(FILE *out, const comparison *compared) {
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        index_list order = in_paper_order(compared->grid, &part->shared.variants);
        for (size_t i = 0; i < order.count; i++) {
            write_summary_line(out, &(summary_row){compared->grid, compared->group != NULL, part,
                                                   run_on_case(&part->shared, 0, order.items[i]),
                                                   graph_class_summary(part, order.items[i])});
        }
        free(order.items);
    }
}

void write_workloads_csv(FILE *out, const run_grid *grid) {
    for (size_t first = 0; first < grid->case_count; first = end_of_seeds(grid, first)) {
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            AUTO(common_cases_free) common_cases part = cases_of_seeds(grid, first, variant);
            if (part.cases.count > 0) {
                summary result = summarize(&part, variant);
                write_summary_line(
                    out, &(summary_row){grid, true, NULL, run_on_case(&part, 0, variant), &result});
            }
        }
    }
}

static void write_witness_line(output_line line, const witness *found) {
    const run_row *run = found->worst ? found->worst : found->failed;
    line_text(&line, "objective", run->objective);
    line_text(&line, "algorithm", run->algorithm);
    line_number(&line, "epsilon", run->uses_epsilon ? run->epsilon : NAN);
    line_count(&line, "k", run->k);
    line_text(&line, "workload", run->workload);
    line_bool(&line, "bipartite", run->bipartite);
    line_number(&line, "vertices", run->vertices);
    line_number(&line, "updates", run->updates);
    line_count(&line, "seed", run->seed);
    line_number(&line, "ratio", found->worst ? run->worst_ratio_lower : NAN);
    line_number(&line, "fresh_ratio", found->fresh_ratio);
    line_count(&line, "fresh_seeds", found->fresh_seeds);
    line_number(&line, "claimed_ratio", run_value(run, CLAIMED_RATIO));
    line_bool(&line, "ratio_in_expectation", run->ratio_in_expectation);
    line_bool(&line, "exceeds_claim", witness_refutes_bound(found));
    line_text(&line, "status", found->failed ? found->failed->status : RUN_OK);
    line_end(&line);
}

void write_witnesses_header(FILE *out) {
    write_witness_line((output_line){out, .format = LINE_CSV_HEADER},
                       &(witness){.worst = &(run_row){0}});
}

void write_witnesses_csv(FILE *out, const run_grid *grid) {
    AUTO(witness_list_free) witness_list all = list_witnesses(grid, NULL);
    for (size_t i = 0; i < all.count; i++) {
        write_witness_line((output_line){out, .format = LINE_CSV}, &all.items[i]);
    }
}

/* A skipped workload has no run. */
static void write_problem_line(output_line line, const char *workload, const char *reason,
                               const run_row *run) {
    line_text(&line, "objective", run ? run->objective : NULL);
    line_text(&line, "workload", workload);
    line_text(&line, "algorithm", run ? run->algorithm : NULL);
    line_number(&line, "k", run ? (double)run->k : NAN);
    line_number(&line, "epsilon", run && run->uses_epsilon ? run->epsilon : NAN);
    AUTO_FREE char *seed = run ? text_format("%" PRIu64, run->seed) : text_copy("");
    line_digits(&line, "seed", seed);
    line_text(&line, "status", run ? run->status : "skipped");
    line_text(&line, "reason", reason);
    line_text(&line, "rules", run ? run->rules : NULL);
    line_text(&line, "forecast", run ? run->forecast : NULL);
    line_end(&line);
}

void write_problems_header(FILE *out) {
    write_problem_line((output_line){out, .format = LINE_CSV_HEADER}, NULL, NULL, NULL);
}

static void write_problems_of(FILE *out, const run_grid *grid) {
    for (size_t i = 0; i < grid->case_count; i++) {
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            const run_row *run = grid->cases[i].runs[variant];
            if (run && is_problem(grid, run)) {
                write_problem_line((output_line){out, .format = LINE_CSV}, run->workload,
                                   run->reason, run);
            }
        }
    }
}

void write_problems_csv(FILE *out, const run_grid *grids, size_t count, const results *source) {
    for (size_t i = 0; source && i < source->skipped_count; i++) {
        write_problem_line((output_line){out, .format = LINE_CSV}, source->skipped[i].workload,
                           source->skipped[i].reason, NULL);
    }
    for (size_t i = 0; i < count; i++) {
        write_problems_of(out, &grids[i]);
        write_problems_of(out, grids[i].witnesses);
    }
}

typedef struct {
    const char *objective, *first, *second;
    metric_id id;
    pair_result pair;
    double holm_level;
    const char *rules; /* or NULL */
} pair_row;

static void csv_case(output_line *line, const char *key, const run_row *run) {
    AUTO_FREE char *text = describe_case(NULL, run);
    line_text(line, key, run ? text : "");
}

static void write_pair_line(output_line line, const pair_row *row) {
    const pair_result *pair = &row->pair;
    /* A quotient has no unit. A difference goes back to the unit of the results' column. */
    double scale = METRICS[row->id].is_quotient ? 1 : in_shown_unit(1, row->id);
    line_text(&line, "objective", row->objective);
    line_text(&line, "a", row->first);
    line_text(&line, "b", row->second);
    line_text(&line, "measure", METRICS[row->id].field_name);
    line_text(&line, "kind", METRICS[row->id].is_quotient ? "quotient" : "difference");
    line_text(&line, "better",
              pair->verdict == PAIR_FIRST_BETTER    ? "a"
              : pair->verdict == PAIR_SECOND_BETTER ? "b"
                                                    : "");
    csv_case(&line, "worst_for_a", pair->worst_for_first);
    csv_case(&line, "worst_for_b", pair->worst_for_second);
    line_number(&line, "workloads", (double)pair->workloads);
    line_number(&line, "cases", (double)pair->cases);
    line_number(&line, "wins", (double)pair->wins);
    line_number(&line, "ties", (double)pair->ties);
    line_number(&line, "losses", (double)pair->losses);
    line_number(&line, "mean", pair->difference.middle / scale);
    line_number(&line, "low", pair->difference.low / scale);
    line_number(&line, "high", pair->difference.high / scale);
    line_number(&line, "p_value", pair->p_value);
    line_number(&line, "holm_level", row->holm_level);
    if (row->rules) {
        line_text(&line, "rules", row->rules);
    }
    line_end(&line);
}

void write_pairs_header(FILE *out, bool has_rules) {
    write_pair_line((output_line){out, .format = LINE_CSV_HEADER},
                    &(pair_row){.rules = has_rules ? "" : NULL});
}

void write_pairs_csv(FILE *out, const comparison *compared) {
    const run_grid *grid = compared->grid;
    index_list order = paired_variants(compared);
    for (size_t i = 0; i < order.count; i++) {
        for (size_t j = i + 1; j < order.count; j++) {
            for (const metric_id *id = grid->goal->paired; *id; id++) {
                size_t first = order.items[i], second = order.items[j];
                pair_row row = {grid->goal->name,
                                grid->variants[first].key,
                                grid->variants[second].key,
                                *id,
                                compare_pair(compared, first, second, *id),
                                compared->holm.level,
                                grid->rules};
                if (row.pair.cases > 0) {
                    write_pair_line((output_line){out, .format = LINE_CSV}, &row);
                }
            }
        }
    }
    free(order.items);
}
