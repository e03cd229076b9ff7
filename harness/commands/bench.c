#include "commands/commands.h"
#include "commands/run_request.h"
#include "results/print.h"

#include <math.h>
#include <string.h>

enum {
    DEFAULT_REPETITIONS = 3,
    WEIGHTED_CHECKPOINTS = 10
};

#define DEFAULT_KS "2,8,32"
#define EDGES_ALGORITHMS "graph-only,greedy,augment,match-o,match-a"
#define WEIGHT_ALGORITHMS "dyn-greedy,dyn-kec,batch-apx,augment-weighted"

/* The runs of one objective. Two objectives never share a table. */
typedef struct {
    const results *all;
    bool weighted;
    bool along_stream; /* quality is not taken at the end alone */
    int input_width, algorithm_width;
} bench_table;

static void add_defaults(planned_workload *planned) {
    grid *settings = &planned->settings;
    if (settings->algorithms.count == 0) {
        text_list_add_split(&settings->algorithms,
                            planned->kept.weighted ? WEIGHT_ALGORITHMS : EDGES_ALGORITHMS, ',');
    }
    if (settings->checkpoints == 0) {
        settings->checkpoints = planned->kept.weighted ? WEIGHTED_CHECKPOINTS : 1;
    }
}

static bool make_plan(run_request *request, operands inputs, failure *why) {
    grid settings = grid_default();
    settings.repetitions = DEFAULT_REPETITIONS;
    text_list_add_split(&settings.ks, DEFAULT_KS, ',');
    bool valid = run_request_read_flags(request, &settings, why) &&
                 run_request_read_inputs(request, inputs, &settings, why);
    grid_free(&settings);
    for (size_t i = 0; valid && i < request->plan.workload_count; i++) {
        add_defaults(&request->plan.workloads[i]);
    }
    return valid && run_request_plan(request, why);
}

static bool is_shown(const bench_table *table, const run_row *row) {
    return run_is_ok(row) && run_is_weighted(row) == table->weighted;
}

static double quality_percent(const bench_table *table, const run_row *row) {
    if (table->weighted) {
        return 100 * row->fractional_quality;
    }
    return 100 / (table->along_stream ? row->mean_ratio : row->ratio);
}

static double recourse(const bench_table *table, const run_row *row) {
    return table->weighted ? row->recourse_after_first_step : row->recourse_per_update;
}

#define CASE_FORMAT "%-*s %4s %-*s %9s %9s %9s %9s %9s %9s %10s\n"

static void print_cases(const bench_table *table) {
    bool weighted = table->weighted;
    printf(CASE_FORMAT, table->input_width, "input", "k", table->algorithm_width, "algorithm",
           "quality %", "ns/update", weighted ? "us/step" : "batch ns",
           weighted ? "p99 us" : "p99.9 ns", "recourse", "work", "bytes/edge");
    for (size_t i = 0; i < table->all->run_count; i++) {
        const run_row *row = &table->all->runs[i];
        if (!is_shown(table, row)) {
            continue;
        }
        double bytes = row->peak_edges > 0 ? row->peak_bytes / row->peak_edges : NAN;
        double together = weighted ? row->ns_per_step / 1000 : row->batch_ns_per_update;
        double tail = weighted ? row->step_p99_ns / 1000 : row->latency_p999_ns;
        printf(CASE_FORMAT, table->input_width, row->workload, text_of_number((double)row->k).text,
               table->algorithm_width, row->algorithm,
               text_of_figure(quality_percent(table, row), 2, false).text,
               text_of_time(row->ns_per_update, 1, row->disturbed).text,
               text_of_time(together, 1, row->disturbed).text,
               text_of_time(tail, 0, row->disturbed).text,
               text_of_figure(recourse(table, row), weighted ? 3 : 2, false).text,
               text_of_figure(row->work_per_update, 1, false).text,
               text_of_figure(bytes, 0, false).text);
    }
}

/* Of the values that were measured. */
typedef struct {
    double sum, count;
} running_mean;

static void mean_add(running_mean *mean, double value) {
    mean->sum += isnan(value) ? 0 : value;
    mean->count += !isnan(value);
}

static double mean_value(running_mean mean) {
    return mean.count > 0 ? mean.sum / mean.count : NAN;
}

static bool repeats_earlier_run(const results *all, const run_row *row) {
    const run_row *earlier = all->runs;
    while (earlier < row && !run_repeats(earlier, row)) {
        earlier++;
    }
    return earlier < row;
}

#define SUMMARY_FORMAT "%-*s %5s %14s %16s %19s %14s\n"

static void print_summary(const bench_table *table, const char *algorithm) {
    running_mean quality = {0}, log_time = {0}, changes = {0};
    double cases = 0;
    double lowest = NAN;
    bool is_disturbed = false;
    for (size_t i = 0; i < table->all->run_count; i++) {
        const run_row *row = &table->all->runs[i];
        if (is_shown(table, row) && text_equal(row->algorithm, algorithm)) {
            cases += !repeats_earlier_run(table->all, row);
            is_disturbed |= row->disturbed;
            mean_add(&quality, quality_percent(table, row));
            mean_add(&log_time, log(row->ns_per_update));
            mean_add(&changes, recourse(table, row));
            lowest = fmin(lowest, quality_percent(table, row));
        }
    }
    printf(SUMMARY_FORMAT, table->algorithm_width, algorithm, text_of_number(cases).text,
           text_of_figure(mean_value(quality), 2, false).text,
           text_of_figure(lowest, 2, false).text,
           text_of_time(exp(mean_value(log_time)), 1, is_disturbed).text,
           text_of_figure(mean_value(changes), 3, false).text);
}

static void print_notes(const bench_table *table) {
    if (table->weighted) {
        printf("Quality is coloured weight over the heaviest fractional k-matching, %s.\n"
               "Recourse is net colour changes per update, after step 1.\n",
               table->along_stream ? "in the mean\nover evenly spaced steps" : "at the end");
    } else {
        puts(table->along_stream
                 ? "Quality is 1 / the mean ratio to the certified upper bound along the stream."
                 : "Quality is the final number of coloured edges over its certified upper bound.\n"
                   "For a stream that ends nearly empty, add --checkpoints 20.");
    }
}

/* False if there is no run of this objective. */
static bool print_table(const run_request *request, const results *all, bool weighted,
                        bool follows_another) {
    bench_table table = {all, weighted, false, (int)strlen("input"),
                         run_request_name_width(request)};
    text_list algorithms = {0};
    for (const run_row *row = all->runs; row < all->runs + all->run_count; row++) {
        table.input_width = (int)fmax(table.input_width, (double)strlen(row->workload));
        table.along_stream |= is_shown(&table, row) && row->checkpoint_count > 1;
        if (run_is_weighted(row) == weighted && !text_list_contains(&algorithms, row->algorithm)) {
            text_list_add(&algorithms, row->algorithm);
        }
    }
    bool has_runs = algorithms.count > 0;
    if (has_runs) {
        fputs(follows_another ? "\n" : "", stdout);
        print_cases(&table);
        printf("\n" SUMMARY_FORMAT, table.algorithm_width, "algorithm", "cases", "mean quality %",
               "lowest quality %", "ns, geometric mean", "mean recourse");
        for (size_t i = 0; i < algorithms.count; i++) {
            print_summary(&table, algorithms.items[i]);
        }
        print_notes(&table);
    }
    text_list_free(&algorithms);
    return has_runs;
}

static int carry_out(run_request *request, operands inputs) {
    failure why;
    results all = {0};
    bool done =
        make_plan(request, inputs, &why) && run_request_execute(request, NULL, NULL, &all, &why);
    int status = STATUS_DONE;
    for (size_t i = 0; i < all.run_count; i++) {
        status = run_has_failed(&all.runs[i]) ? STATUS_FAILED : status;
        if (request->json) {
            run_print_json(&all.runs[i]);
        }
    }
    if (!request->json && all.run_count > 0) {
        bool printed = print_table(request, &all, false, false);
        print_table(request, &all, true, printed);
        print_disturbed_note(&all);
    }
    notice_unverified(&all);
    results_free(&all);
    return done ? status : report_why(&why);
}

int command_bench(int argc, char **argv) {
    run_request request = {0};
    input_flags_init(&request.input);
    text_list *settings = &request.settings;
    const option options[] = {
        {"algorithm", 'a', OPTION_SETTING, settings, "NAME[,...]", "in place of those above"},
        {"k", 'k', OPTION_SETTING, settings, "K[,...]", "the numbers of colours (" DEFAULT_KS ")"},
        {"repetitions", 0, OPTION_SETTING, settings, "N", "times are the median of so many (3)"},
        {"checkpoints", 0, OPTION_SETTING, settings, "N",
         "take quality at so many moments (1: the end; with weights 10)"},
        RUN_REQUEST_OPTIONS(request),
        {0},
    };
    const command_syntax syntax = {
        .usage = "bench INPUT ... [options]",
        .description = "Measures time, quality, tail latency, recourse and memory on each input,\n"
                       "and sums them up for each algorithm.\n"
                       "It runs " EDGES_ALGORITHMS ", or with weights\n" WEIGHT_ALGORITHMS ".",
        .example = "mkec bench a.seq b.seq\n"
                   "mkec bench flights -a greedy,augment:effort=2,augment -k 8 -o effort.h5\n"
                   "mkec bench racks.txt hubs.txt --weights set",
        .options = options,
        .shared = request.input.options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    operands found;
    int status = STATUS_DONE;
    if (parse_command_line(&syntax, argc, argv, &found, &status)) {
        status = carry_out(&request, found);
    }
    run_request_free(&request);
    return status;
}
