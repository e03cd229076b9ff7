#include "report/render/csv.h"

#include "report/summary/pairs.h"
#include "report/summary/paper_rows.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>

void write_csv_header(FILE *out) {
    fputs("group,graphs,workload,algorithm,update_time_text,ratio_text,adversary_text,"
          "deterministic,ratios_are_bounds,k,epsilon,cases,rated_cases,proven_ratio,mean_ratio,"
          "worst_ratio,exact_checkpoint_share,ns_per_update,ns_low,ns_high,latency_p999_ns,"
          "recourse_per_update,work_per_update,bytes_per_edge,colored,best_share,slowdown,"
          "objective,blind,ratio_in_expectation,claimed_ratio,worst_ratio_lower,worst_ratio_upper,"
          "mean_quality,mean_carried,colored_weight,recourse_per_step,recourse_after_first_step,"
          "ns_per_step,step_p99_ns,sparsifier_share,command_seconds,served_share,runs,"
          "disturbed_runs,proven_ratio_k,paper_row\n",
          out);
}

/* What a row is taken over. A row of one workload compares nothing. */
typedef struct {
    const char *group, *graphs, *workload;
    double k;
} row_scope;

static void write_texts(FILE *out, const char *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fputs(i ? "," : "", out);
        text_write_csv(out, texts[i]);
    }
}

static void write_numbers(FILE *out, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(out, ",%s", isnan(numbers[i]) ? "" : text_of_number(numbers[i]).text);
    }
}

static void write_row(FILE *out, row_scope scope, const run_row *any_run, const summary *result) {
    bool is_comparison = isnan(scope.k);
    interval time = is_comparison ? result->case_time : result->time;
    const char *texts[] = {scope.group,
                           scope.graphs,
                           scope.workload,
                           any_run->algorithm,
                           any_run->update_time_text,
                           result->ratio_text,
                           any_run->adversary_text,
                           run_is_external(any_run) ? ""
                           : any_run->deterministic ? "true"
                                                    : "false",
                           result->is_bound ? "true" : "false"};
    const double numbers[] = {scope.k,
                              any_run->uses_epsilon ? any_run->epsilon : NAN,
                              (double)result->cases,
                              (double)result->rated_cases,
                              result->proven_ratio,
                              result->mean_ratio,
                              result->worst_ratio,
                              result->exact_share,
                              time.middle,
                              time.low,
                              time.high,
                              result->latency_p999,
                              result->recourse,
                              result->work,
                              result->bytes_per_edge,
                              result->colored,
                              is_comparison ? result->best_share : NAN,
                              is_comparison ? result->slowdown : NAN};
    const double later_numbers[] = {result->claimed_ratio,
                                    result->worst_lower,
                                    result->worst_upper,
                                    result->quality,
                                    result->mean_carried,
                                    result->colored_weight,
                                    result->recourse_per_step,
                                    result->recourse_after_first_step,
                                    result->step_mean,
                                    result->step_p99,
                                    result->sparsifier_share,
                                    result->command_seconds,
                                    result->carried,
                                    (double)result->runs,
                                    (double)result->disturbed_runs,
                                    isnan(result->proven_ratio) ? NAN
                                                                : (double)result->claimed_from_k,
                                    paper_row_of(any_run) ? (double)paper_row_of(any_run) : NAN};
    write_texts(out, texts, COUNT_OF(texts));
    write_numbers(out, numbers, COUNT_OF(numbers));
    fprintf(out, ",%s,%s,%s", run_is_weighted(any_run) ? OBJECTIVE_WEIGHT : OBJECTIVE_EDGES,
            any_run->blind ? "true" : "false", any_run->ratio_in_expectation ? "true" : "false");
    write_numbers(out, later_numbers, COUNT_OF(later_numbers));
    fputc('\n', out);
}

void write_comparison_csv(FILE *out, const comparison *compared) {
    /* A script that picks its rows by this column alone cannot mix objectives. */
    static const char *const graphs[2][2] = {{"all", "bipartite"},
                                             {"weighted", "weighted-bipartite"}};
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        row_scope scope = {compared->group ? compared->group : "",
                           graphs[compared->grid->weighted][part->bipartite], "", NAN};
        index_list order = in_paper_order(compared->grid, &part->shared.variants);
        for (size_t i = 0; i < order.count; i++) {
            write_row(out, scope, run_on_case(&part->shared, 0, order.items[i]),
                      graph_class_summary(part, order.items[i]));
        }
        free(order.items);
    }
}

void write_workloads_csv(FILE *out, const run_grid *grid) {
    for (size_t first = 0; first < grid->case_count; first = end_of_seeds(grid, first)) {
        const run_row *any_run = grid->cases[first].any_run;
        row_scope scope = {any_run->group, "", any_run->workload, (double)any_run->k};
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            common_cases part = cases_of_seeds(grid, first, variant);
            if (part.cases.count > 0) {
                summary result = summarize(&part, variant);
                write_row(out, scope, run_on_case(&part, 0, variant), &result);
            }
            common_cases_free(&part);
        }
    }
}

void write_pairs_header(FILE *out) {
    fputs("objective,a,b,measure,kind,better,worst_for_a,worst_for_b,workloads,cases,wins,ties,"
          "losses,mean,low,high,p_value,holm_level\n",
          out);
}

static void write_pair(FILE *out, const comparison *compared, size_t first, size_t second,
                       const pair_measure *measure) {
    pair_result pair = compare_pair(compared, first, second, measure);
    if (pair.cases == 0) {
        return;
    }
    char *worst[] = {describe_case(pair.worst_for_first), describe_case(pair.worst_for_second)};
    const char *texts[] = {grid_objective(compared->grid),
                           compared->grid->variants[first].label,
                           compared->grid->variants[second].label,
                           measure->key,
                           measure->is_factor ? "quotient" : "difference",
                           pair.verdict == PAIR_FIRST_BETTER    ? "a"
                           : pair.verdict == PAIR_SECOND_BETTER ? "b"
                                                                : "",
                           pair.worst_for_first ? worst[0] : "",
                           pair.worst_for_second ? worst[1] : ""};
    const double numbers[] = {(double)pair.workloads,
                              (double)pair.cases,
                              (double)pair.wins,
                              (double)pair.ties,
                              (double)pair.losses,
                              pair.difference.middle / measure->scale,
                              pair.difference.low / measure->scale,
                              pair.difference.high / measure->scale,
                              pair.p_value,
                              compared->holm.level};
    write_texts(out, texts, COUNT_OF(texts));
    write_numbers(out, numbers, COUNT_OF(numbers));
    fputc('\n', out);
    free(worst[0]);
    free(worst[1]);
}

void write_pairs_csv(FILE *out, const comparison *compared) {
    index_list order = paired_variants(compared);
    for (size_t i = 0; i < order.count; i++) {
        for (size_t j = i + 1; j < order.count; j++) {
            for (const pair_measure *measure = pair_measures(compared->grid); measure->key;
                 measure++) {
                write_pair(out, compared, order.items[i], order.items[j], measure);
            }
        }
    }
    free(order.items);
}
