#include "report/render/csv.h"

#include "util/alloc.h"

#include <math.h>

void write_csv_header(FILE *out) {
    fputs("group,graphs,workload,algorithm,update_time_text,ratio_text,adversary_text,"
          "deterministic,ratios_are_bounds,k,epsilon,cases,rated_cases,proven_ratio,mean_ratio,"
          "worst_ratio,exact_checkpoint_share,ns_per_update,ns_low,ns_high,latency_p999_ns,"
          "recourse_per_update,work_per_update,bytes_per_edge,colored,best_share,slowdown\n",
          out);
}

/* What a row is taken over. A row of one workload has no rivals. */
typedef struct {
    const char *group, *graphs, *workload;
    double k;
} row_scope;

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
                           any_run->deterministic ? "true" : "false",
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
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        fputs(i ? "," : "", out);
        text_write_csv(out, texts[i]);
    }
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        fprintf(out, ",%s", isnan(numbers[i]) ? "" : text_of_number(numbers[i]).text);
    }
    fputc('\n', out);
}

void write_comparison_csv(FILE *out, const comparison *compared) {
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        row_scope scope = {compared->group ? compared->group : "",
                           part->bipartite ? "bipartite" : "all", "", NAN};
        for (size_t i = 0; i < part->shared.variants.count; i++) {
            size_t variant = part->shared.variants.items[i];
            write_row(out, scope, run_on_case(&part->shared, 0, variant),
                      graph_class_summary(part, variant));
        }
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
