/* `mkec bench`: runs a default set of algorithms on several inputs, with repetitions. For each
 * objective it prints a row for each run, and then a summary for each algorithm. The defaults
 * and the metrics that depend on the objective are in metrics/objectives.c. */
#include "commands/commands.h"
#include "commands/run_request.h"
#include "metrics/objectives.h"
#include "results/print.h"
#include "util/alloc.h"

#include <math.h>
#include <string.h>

#define DEFAULT_REPETITIONS 3
#define DEFAULT_KS "2,8,32"

/* The runs of one objective and set of rules. Two of either never share a table. */
typedef struct {
    const results *all;
    const objective *goal;
    const char *rules;
    metric_id quality;
    int input_width, algorithm_width;
} bench_table;

static void add_defaults(planned_workload *planned) {
    grid *settings = &planned->settings;
    const objective *goal = rule_grid_applies(&settings->rules) ? &FABRIC_OBJECTIVE
                            : planned->kept.weighted            ? &WEIGHT_OBJECTIVE
                                                                : &EDGES_OBJECTIVE;
    if (settings->algorithms.count == 0) {
        text_list_add_split(&settings->algorithms, goal->bench.algorithms, ',');
    }
    if (settings->checkpoints == 0) {
        settings->checkpoints = goal->bench.checkpoints;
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

static bool belongs_to(const bench_table *table, const run_row *row) {
    return objective_of(row) == table->goal && text_equal(row->rules, table->rules);
}

static bool is_shown(const bench_table *table, const run_row *row) {
    return run_is_ok(row) && belongs_to(table, row);
}

static bool share_policy(const run_row *a, const run_row *b) {
    return text_equal(a->algorithm, b->algorithm) && text_equal(a->forecast, b->forecast);
}

static void print_runs(const bench_table *table) {
    const objective *goal = table->goal;
    // clang-format off
    const terminal_table under_rules = {{
        {WORKLOAD, -table->input_width}, {COLOR_COUNT, 4}, {ALGORITHM, -table->algorithm_width},
        {FORECAST, -FORECAST_WIDTH}, {SERVED, 8}, {ROTOR_SHARE, 7}, {SETUPS, 12},
        {FORECAST_QUALITY, 9}, {STEP_TIME, 9}}};
    const terminal_table plain = {{
        {WORKLOAD, -table->input_width}, {COLOR_COUNT, 4}, {ALGORITHM, -table->algorithm_width},
        {table->quality, 9}, {TIME, 9}, {goal->bench.bulk_time, 9}, {goal->bench.tail_time, 9},
        {goal->recourse, 9}, {WORK, 9}, {BYTES_PER_EDGE, 10}}};
    // clang-format on
    const terminal_table *columns = *table->rules ? &under_rules : &plain;
    print_terminal_row(columns, NULL);
    for (size_t i = 0; i < table->all->run_count; i++) {
        if (is_shown(table, &table->all->runs[i])) {
            print_terminal_row(columns, &table->all->runs[i]);
        }
    }
}

static bool repeats_earlier_run(const results *all, const run_row *row) {
    const run_row *earlier = all->runs;
    while (earlier < row && !run_repeats(earlier, row)) {
        earlier++;
    }
    return earlier < row;
}

/* An aggregate over all runs of an algorithm with one forecast. */
typedef struct {
    const char *heading;
    metric_id id;
    aggregate kind;
    int width, decimals;
} summary_column;

static number_text summary_cell(const bench_table *table, const summary_column *column,
                                const run_row *policy) {
    sample values = {0};
    const char *mark = "";
    for (size_t i = 0; i < table->all->run_count; i++) {
        const run_row *row = &table->all->runs[i];
        if (is_shown(table, row) && share_policy(row, policy)) {
            sample_add(&values, in_shown_unit(terminal_value(row, column->id), column->id));
            mark = *mark ? mark : time_mark(row, column->id);
        }
    }
    return terminal_number(take_aggregate(values, column->kind).middle, column->decimals, false,
                           mark);
}

/* Prints the row of a run's algorithm and forecast, or the headings if `policy` is NULL. */
static void print_summary_row(const bench_table *table, const run_row *policy) {
    static const summary_column under_rules[] = {
        {"mean served %", SERVED, AGGREGATE_MEAN, 13, 2},
        {"set-ups, geometric mean", SETUPS, AGGREGATE_GEOMETRIC_MEAN_OF_ALL, 24, 2},
        {"us, geometric mean", STEP_TIME, AGGREGATE_GEOMETRIC_MEAN, 19, 1},
        {0}};
    const summary_column plain[] = {{"mean quality %", table->quality, AGGREGATE_MEAN, 14, 2},
                                    {"lowest quality %", table->quality, AGGREGATE_MINIMUM, 16, 2},
                                    {"ns, geometric mean", TIME, AGGREGATE_GEOMETRIC_MEAN, 19, 1},
                                    {"mean recourse", table->goal->recourse, AGGREGATE_MEAN, 14, 3},
                                    {0}};
    double cases = 0;
    for (size_t i = 0; policy && i < table->all->run_count; i++) {
        const run_row *row = &table->all->runs[i];
        cases += is_shown(table, row) && share_policy(row, policy) &&
                 !repeats_earlier_run(table->all, row);
    }
    printf("%-*s", table->algorithm_width, policy ? policy->algorithm : METRICS[ALGORITHM].heading);
    if (*table->rules) {
        printf(" %-*s", FORECAST_WIDTH, policy ? policy->forecast : METRICS[FORECAST].heading);
    }
    printf(" %5s", policy ? text_of_number(cases).text : METRICS[CASES].heading);
    for (const summary_column *column = *table->rules ? under_rules : plain; column->id; column++) {
        printf(" %*s", column->width,
               policy ? summary_cell(table, column, policy).text : column->heading);
    }
    putchar('\n');
}

/* Returns false, having printed nothing, if there is no run of this objective and rules. */
static bool print_table(const run_request *request, const results *all, const objective *goal,
                        const char *rules, bool follows_another) {
    bench_table table = {all,
                         goal,
                         rules,
                         NO_METRIC,
                         (int)strlen(METRICS[WORKLOAD].heading),
                         run_request_name_width(request)};
    AUTO_FREE const run_row **policies = allocate(all->run_count, sizeof(const run_row *));
    size_t count = 0;
    bool is_along_stream = false;
    for (const run_row *row = all->runs; row < all->runs + all->run_count; row++) {
        table.input_width = (int)fmax(table.input_width, (double)strlen(row->workload));
        is_along_stream |= is_shown(&table, row) && row->checkpoint_count > 1;
        bool is_new = belongs_to(&table, row);
        for (size_t i = 0; is_new && i < count; i++) {
            is_new = !share_policy(policies[i], row);
        }
        if (is_new) {
            policies[count++] = row;
        }
    }
    table.quality = goal->bench.quality[is_along_stream];
    bool has_runs = count > 0;
    if (has_runs) {
        fputs(follows_another ? "\n" : "", stdout);
        print_runs(&table);
        putchar('\n');
        print_summary_row(&table, NULL);
        for (size_t i = 0; i < count; i++) {
            print_summary_row(&table, policies[i]);
        }
        AUTO_FREE char *rules_note = terminal_rules_note(policies[0]);
        printf("%s%s\n", rules_note, goal->bench.note[is_along_stream]);
    }
    return has_runs;
}

static void print_tables(const run_request *request, const results *all) {
    bool printed = false;
    for (size_t i = 0; i < OBJECTIVE_COUNT; i++) {
        printed |= print_table(request, all, OBJECTIVES[i], "", printed);
    }
    AUTO(text_list_free) text_list rules = {0};
    for (size_t i = 0; i < all->run_count; i++) {
        text_list_add_once(&rules, all->runs[i].rules);
    }
    for (size_t i = 0; i < rules.count; i++) {
        printed |= print_table(request, all, &FABRIC_OBJECTIVE, rules.items[i], printed);
    }
    print_fabric_marks(all);
    print_time_marks(all);
}

static bool carry_out(run_request *request, operands inputs, failure *why) {
    AUTO(results_free) results all = {0};
    bool done =
        make_plan(request, inputs, why) && run_request_execute(request, NULL, NULL, &all, why);
    for (size_t i = 0; i < all.run_count; i++) {
        done = done && (!run_has_failed(&all.runs[i]) || fail_quietly(why));
        if (request->json) {
            run_print_json(&all.runs[i]);
        }
    }
    if (!request->json && all.run_count > 0) {
        print_tables(request, &all);
    }
    notice_unverified(&all);
    plan_free(&request->plan);
    return done;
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
    AUTO_FREE char *description =
        text_format("Measures time, quality, tail latency, recourse and memory on each input,\n"
                    "and sums them up for each algorithm.\nIt runs %s, or with weights\n%s,\nor "
                    "under rules %s.",
                    EDGES_OBJECTIVE.bench.algorithms, WEIGHT_OBJECTIVE.bench.algorithms,
                    FABRIC_OBJECTIVE.bench.algorithms);
    const command_syntax syntax = {
        .usage = "bench INPUT ... [options]",
        .description = description,
        .example = "mkec bench a.seq b.seq\n"
                   "mkec bench flights -a greedy,augment:effort=2,augment -k 8 -o effort.h5\n"
                   "mkec bench racks.txt hubs.txt --weights set",
        .options = options,
        .shared = request.input.options,
        .min_operands = 1,
        .max_operands = SIZE_MAX,
    };
    command_call call = command_begin(&syntax, argc, argv);
    return command_end(&call, call.proceeds && carry_out(&request, call.operands, &call.why));
}
