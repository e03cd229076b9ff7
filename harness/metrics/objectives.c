/* The table of objectives. objectives.h explains the members, and metric_table.h the metrics. */
#include "metrics/objectives.h"

#include "metrics/fabric_words.h"

#define LIST(...) ((const metric_id[]){__VA_ARGS__, NO_METRIC})

/* A table drops these unless it sets bipartite graphs beside all graphs. */
#define ON_BIPARTITE BIPARTITE_MEAN, BIPARTITE_WORST, BIPARTITE_TIME

/* From what is usual to what cannot be exceeded. */
#define RATIOS MEAN_RATIO, WORST_SEEN, WORST_FOUND, PROVEN_RATIO, PROVEN_AT_K

#define LATER_RECOURSE_NOTE "Recourse is net colour changes per update, after step 1."

static const tradeoff EDGES_TRADEOFFS[] = {
    {"quality-time", "Ratio against time", .gain = MEAN_RATIO, .cost = TIME}, {0}};

/* Changes per step are shown for one workload only. Steps of different workloads differ in size,
 * and the largest would dominate the mean. */
static const tradeoff WEIGHT_TRADEOFFS[] = {
    {"carried-recourse", "Carried demand against reconfigurations", .gain = SERVED_SHARE,
     .cost = RECOURSE_PER_STEP, .most_workloads = 1},
    {"carried-recourse", "Carried demand against recourse", .gain = SERVED_SHARE,
     .cost = LATER_RECOURSE, .fewest_workloads = 2},
    {"quality-recourse", "Carried demand, as a share of the optimum, against recourse",
     .gain = QUALITY, .cost = LATER_RECOURSE},
    {"quality-time", "Quality against time", .gain = QUALITY, .cost = TIME},
    {0}};

const objective EDGES_OBJECTIVE = {
    .name = OBJECTIVE_EDGES,
    .title_suffix = "",
    .file_suffix = "",
    .adjective = "",
    .all_graphs = {"all", "All graphs", "On all graphs"},
    .bipartite_graphs = {"bipartite", "Bipartite graphs", "On bipartite graphs"},
    .primary = MEAN_RATIO,
    .headline = MEAN_RATIO,
    .recourse = RECOURSE,
    .counts_edges = true,
    .table1_title = "Table 1: guarantees and measurements",
    .other_rows_heading = "Not in the paper's table. ",
    .ranking_title = "Ranking by mean ratio",
    .table1 = LIST(ALGORITHM, QUOTED_TIME, QUOTED_RATIO, DETERMINISTIC, ADVERSARY, RATIOS,
                   EXACT_SHARE, TIME, ON_BIPARTITE),
    .brief_costs =
        LIST(ALGORITHM, QUOTED_TIME, QUOTED_RATIO, DETERMINISTIC, ADVERSARY, TIME, BIPARTITE_TIME),
    .brief_ratios = LIST(ALGORITHM, RATIOS, BIPARTITE_MEAN, BIPARTITE_WORST),
    .ranking = LIST(ALGORITHM, RANK, MEAN_RATIO, TRUE_WORST, BEST_SHARE, SLOWDOWN, LATENCY_P999,
                    RECOURSE, BYTES_PER_EDGE, PARETO),
    .by_workload =
        LIST(WORKLOAD, COLOR_COUNT, ALGORITHM, SEEDS, COLORED, MEAN_RATIO, WORST_SEEN, TRUE_WORST,
             EXACT_SHARE, CERTIFIED_SHARE, REPEATED_TIME, LATENCY_P999, RECOURSE, BYTES_PER_EDGE),
    .paired = LIST(MEAN_RATIO, TIME, RECOURSE, PEAK_BYTES),
    .swept = LIST(REPEATED_TIME, WORK, MEAN_RATIO),
    .tradeoffs = EDGES_TRADEOFFS,
    .in_paper.table1_caption = "Guarantees and measurements",
    .in_paper.table1 = LIST(ALGORITHM, QUOTED_TIME, QUOTED_RATIO, MEAN_RATIO, WORST_SEEN,
                            WORST_FOUND, PROVEN_RATIO, TIME),
    .in_paper.ranking = LIST(RANK, MEAN_RATIO, BEST_SHARE, SLOWDOWN, RECOURSE, BYTES_PER_EDGE),
    .in_paper.by_workload = LIST(SEEDS, COLORED, MEAN_RATIO, WORST_SEEN, REPEATED_TIME, RECOURSE),
    .in_paper.chosen = LIST(MEAN_RATIO, WORST_SEEN, TIME),
    .leaderboard = {QUALITY, LEAST_CASE, LIST(MEAN_WORK, RECOURSE, MEAN_TIME)},
    .findings = {"has a mean ratio of", ", ", " and ", .most_ks = 5, .most_variants = 1},
    // clang-format off
    .run_table = {{{ALGORITHM, 0}, {COLOR_COUNT, 4}, {EPSILON, 7}, {SEED, 5}, {COLORED, 9},
                   {OPTIMUM, 13}, {FINAL_RATIO, 8}, {MEAN_RATIO, 8}, {TRUE_WORST, 14},
                   {TIME, 10}, {RECOURSE, 9}, {PEAK_BYTES, 10}}},
    // clang-format on
    .bench.algorithms = "graph-only,greedy,augment,match-o,match-a",
    .bench.checkpoints = 1,
    .bench.bulk_time = BATCH_TIME,
    .bench.tail_time = LATENCY_P999,
    .bench.quality = {FINAL_QUALITY, HARMONIC_QUALITY},
    .bench.note = {"Quality is the final number of coloured edges over its certified upper bound.\n"
                   "For a stream that ends nearly empty, add --checkpoints 20.",
                   "Quality is 1 / the mean ratio to the certified upper bound along the stream."},
};

/* Its figures show quality in place of the ratio. An algorithm that is blind to weights can have
 * so large a ratio that all other curves would look flat. */
const objective WEIGHT_OBJECTIVE = {
    .name = OBJECTIVE_WEIGHT,
    .title_suffix = ", by weight",
    .file_suffix = "-weighted",
    .adjective = "weighted ",
    .all_graphs = {"weighted", "Weighted graphs", "With weights"},
    .bipartite_graphs = {"weighted-bipartite", "Weighted bipartite graphs",
                         "With weights on bipartite graphs"},
    .primary = QUALITY,
    .headline = SERVED_SHARE,
    .recourse = LATER_RECOURSE,
    .is_timed_in_steps = true,
    .table1_title = "Weighted demand: guarantees and measurements",
    .other_rows_heading = "",
    .ranking_title = "Ranking by weight carried",
    .ranking_legend = "The rank follows the share of the optimum, or the share of all demand where "
                      "there is no baseline.",
    .table1 = LIST(ALGORITHM, QUOTED_RATIO, RATIOS, EXACT_SHARE, SERVED_SHARE, RECOURSE_PER_STEP,
                   STEP_TIME, TIME, ON_BIPARTITE),
    .brief_costs = LIST(ALGORITHM, QUOTED_RATIO, RECOURSE_PER_STEP, STEP_TIME),
    .brief_ratios = LIST(ALGORITHM, RATIOS, SERVED_SHARE),
    .ranking = LIST(ALGORITHM, RANK, SERVED_SHARE, RECOURSE_PER_STEP, QUALITY, LATER_RECOURSE,
                    BEST_SHARE, STEP_TIME, STEP_P99, SLOWDOWN, BYTES_PER_EDGE, PARETO),
    .by_workload = LIST(WORKLOAD, COLOR_COUNT, ALGORITHM, SEEDS, SERVED_SHARE, RECOURSE_PER_STEP,
                        QUALITY, LATER_RECOURSE, COLORED_WEIGHT, MEAN_RATIO, WORST_SEEN, TRUE_WORST,
                        EXACT_SHARE, CERTIFIED_SHARE, STEP_TIME, REPEATED_TIME, BYTES_PER_EDGE),
    .paired = LIST(QUALITY, TIME, LATER_RECOURSE, SERVED_SHARE, PEAK_BYTES),
    .swept = LIST(REPEATED_TIME, WORK, QUALITY, LATER_RECOURSE),
    .tradeoffs = WEIGHT_TRADEOFFS,
    .in_paper.table1_caption = "Guarantees and measurements with weights",
    .in_paper.table1 = LIST(ALGORITHM, QUOTED_RATIO, MEAN_RATIO, WORST_SEEN, WORST_FOUND,
                            PROVEN_RATIO, SERVED_SHARE, RECOURSE_PER_STEP, TIME),
    .in_paper.ranking =
        LIST(RANK, SERVED_SHARE, RECOURSE_PER_STEP, QUALITY, LATER_RECOURSE, BEST_SHARE, STEP_TIME),
    .in_paper.by_workload =
        LIST(SEEDS, SERVED_SHARE, RECOURSE_PER_STEP, QUALITY, LATER_RECOURSE, REPEATED_TIME),
    .in_paper.chosen = LIST(QUALITY, LATER_RECOURSE, TIME),
    .leaderboard = {QUALITY, LEAST_CASE, LIST(MEAN_WORK, LATER_RECOURSE, MEAN_TIME)},
    .findings = {"carries", "; ", "; and ", .most_ks = 3, .most_variants = 4,
                 .names_recourse = true},
    // clang-format off
    .run_table = {{{ALGORITHM, 0}, {COLOR_COUNT, 4}, {EPSILON, 7}, {SEED, 5},
                   {COLORED_WEIGHT, 12}, {SERVED_SHARE, 9}, {FINAL_RATIO, 8}, {MEAN_RATIO, 8},
                   {TRUE_WORST, 14}, {TIME, 10}, {RECOURSE, 9}, {STEP_TIME, 10},
                   {RECOURSE_PER_STEP, 12}}},
    // clang-format on
    .run_note =
        "weight and ratio are at the end; carried is the share of the demand of all steps,\n"
        "and assumes " PLAIN_ASSUMPTIONS,
    .bench.algorithms = "dyn-greedy,dyn-kec,batch-apx,augment-weighted",
    .bench.checkpoints = 10,
    .bench.bulk_time = STEP_TIME,
    .bench.tail_time = STEP_P99,
    .bench.quality = {FRACTIONAL_QUALITY, FRACTIONAL_QUALITY},
    .bench.note = {"Quality is coloured weight over the heaviest fractional k-matching, "
                   "at the end.\n" LATER_RECOURSE_NOTE,
                   "Quality is coloured weight over the heaviest fractional k-matching, "
                   "in the mean\nover evenly spaced steps.\n" LATER_RECOURSE_NOTE},
};

#define FABRIC_NOTE                                                                                \
    "Served is the share of the true demand of all steps. Quality is against the optimum for "     \
    "the\n"                                                                                        \
    "weights that the forecast gave, so it compares only under one forecast."

/* The served share ranks, because it alone is measured against the same thing under every
 * forecast. Costs are by step, because the number of updates depends on the forecast too. */
const objective FABRIC_OBJECTIVE = {
    .name = OBJECTIVE_WEIGHT,
    .title_suffix = "",
    .file_suffix = "",
    .all_graphs = {"weighted", "All graphs", "On all graphs"},
    .bipartite_graphs = {"weighted-bipartite", "Bipartite graphs", "On bipartite graphs"},
    .primary = SERVED,
    .headline = SERVED,
    .recourse = LATER_RECOURSE,
    .is_timed_in_steps = true,
    .ranking_title = "Ranking by demand served",
    .ranking = LIST(ALGORITHM, RANK, SERVED, MEAN_SETUPS, STEP_TIME, STEP_P99),
    .by_workload = LIST(WORKLOAD, COLOR_COUNT, ALGORITHM, RATE, SEEDS, SERVED, SETUPS, ROTOR_SHARE,
                        FORECAST_QUALITY, EXACT_SHARE, CERTIFIED_SHARE, STEP_TIME, STEP_P99),
    .paired = LIST(SERVED, STEP_TIME, SETUPS),
    .in_paper.ranking = LIST(RANK, SERVED, MEAN_SETUPS, STEP_TIME),
    .in_paper.by_workload = LIST(SEEDS, SERVED, SETUPS, ROTOR_SHARE, FORECAST_QUALITY, STEP_TIME),
    .in_paper.chosen = LIST(SERVED, MEAN_SETUPS, STEP_TIME),
    .leaderboard = {SERVED, LEAST_SERVED, LIST(MEAN_SETUPS, MEAN_STEP_TIME)},
    // clang-format off
    .run_table = {{{ALGORITHM, 0}, {FORECAST, -FORECAST_WIDTH}, {COLOR_COUNT, 4}, {EPSILON, 7}, {SEED, 4},
                   {SERVED, 8}, {ROTOR_SHARE, 7}, {SETUPS, 12}, {FORECAST_QUALITY, 9},
                   {STEP_TIME, 8}}},
    // clang-format on
    .run_note = FABRIC_NOTE,
    .bench.algorithms = "batch-apx,cascade,augment-weighted",
    .bench.checkpoints = 10,
    .bench.note = {FABRIC_NOTE, FABRIC_NOTE},
};

const objective *const OBJECTIVES[OBJECTIVE_COUNT] = {&EDGES_OBJECTIVE, &WEIGHT_OBJECTIVE};

const objective *objective_of(const run_row *run) {
    if (*run->rules) {
        return &FABRIC_OBJECTIVE;
    }
    return text_equal(run->objective, OBJECTIVE_WEIGHT) ? &WEIGHT_OBJECTIVE : &EDGES_OBJECTIVE;
}

bool has_true_weights(const run_row *run) {
    return !is_under_rules(run) || text_equal(run->forecast, FORECAST_OF_LAST_STEP);
}
