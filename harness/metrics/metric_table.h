/* The table of metrics. Tables, CSV files, pairs, figures, `compare`, `run` and `bench` all take a
 * column's header and its values from one entry here. metrics.h explains the members; whoever
 * includes this file defines METRIC(id, members...) first.
 *
 * The entries with a key are the columns of table1.csv, groups.csv and workloads.csv, in this
 * order. Scripts read those by position, so a new one goes after the last of them.
 *
 * FIELD(name) makes a column of the runs the source, and KEYED_FIELD also takes its name as the
 * key. An entry with a source and an aggregate needs no other code. One without a source is a fact
 * about its row, such as a name or a rank, or is put together from other metrics. Its text is made
 * in report/summary/columns.c, report/render/csv.c or metrics/terminal.c. */

#define RATIO_FOOTNOTE "Ratios are optimum / coloured."
#define QUARTILES_FOOTNOTE "Times are medians (quartiles)."

METRIC(GROUP, .key = "group", .title = "Group", .format = FORMAT_TEXT)
METRIC(GRAPHS, .key = "graphs")
METRIC(WORKLOAD, .key = "workload", .title = "Workload", .format = FORMAT_TEXT, .heading = "input")

METRIC(ALGORITHM, .key = "algorithm", .title = "Algorithm", .format = FORMAT_TEXT,
       .heading = "algorithm")

METRIC(QUOTED_TIME, .key = "update_time_text", .title = "Quoted time", .format = FORMAT_FORMULA,
       .meaning = "per update, as the source states it")

METRIC(QUOTED_RATIO, .key = "ratio_text", .title = "Quoted ratio", .format = FORMAT_FORMULA,
       .meaning = "the source's formula, whose ε stands for a multiple of ours")

METRIC(ADVERSARY, .key = "adversary_text", .title = "Adversary", .format = FORMAT_TEXT)
METRIC(DETERMINISTIC, .key = "deterministic", .title = "Det.", .format = FORMAT_TEXT)
METRIC(RATIOS_ARE_BOUNDS, .key = "ratios_are_bounds")
METRIC(COLOR_COUNT, .key = "k", .title = "k", .heading = "k")
METRIC(EPSILON, .key = "epsilon", .heading = "epsilon")
METRIC(CASES, .key = "cases", .heading = "cases", .title = "Cases")

/* The cases on which every ranked algorithm has a ratio. */
METRIC(RATED_CASES, .key = "rated_cases")

METRIC(PROVEN_RATIO, .key = "proven_ratio", .title = "Proven",
       .meaning = "the bound for these runs with all constants, at the k where it is largest",
       .footnote = "Proven has all constants, at its worst k.")

METRIC(MEAN_RATIO, KEYED_FIELD(mean_ratio), .aggregate = AGGREGATE_MEAN, .cases = OVER_RATED_CASES,
       .uses_optimum = true, .format = FORMAT_RATIO, .title = "Mean",
       .meaning = "the ratio at the checkpoints, or after every step of a small stream; ≤ marks an "
                  "upper bound, where some optimum is only bracketed",
       .heading = "mean", .decimals = 4, .word = "ratio", .axis = "mean ratio",
       .caption = "Mean ratio", .name = "mean ratio", .difference_title = "Mean ratio",
       .footnote = RATIO_FOOTNOTE)

METRIC(WORST_SEEN, KEYED_FIELD(worst_ratio), .aggregate = AGGREGATE_MAXIMUM,
       .cases = OVER_RATED_CASES, .uses_optimum = true, .format = FORMAT_RATIO,
       .title = "Worst seen",
       .meaning = "the largest ratio at those moments; between them it can be larger",
       .footnote = RATIO_FOOTNOTE)

METRIC(EXACT_SHARE, .key = "exact_checkpoint_share", .pool = pool_exact_checkpoints,
       .aggregate = AGGREGATE_MEAN, .cases = OVER_RATED_CASES, .format = FORMAT_SHARE,
       .title = "Exact", .meaning = "checkpoints with a proven optimum", .has_no_best = true)

METRIC(TIME, .key = "ns_per_update", .low_key = "ns_low", .high_key = "ns_high",
       FIELD(ns_per_update), .aggregate = AGGREGATE_QUARTILES, .is_time = true,
       .title = "ns/update", .meaning = "the median (quartiles) over the cases",
       .heading = "ns/update", .decimals = 1, .axis = "median time per update (ns)",
       .name = "time per update", .difference_title = "Time", .is_quotient = true,
       .footnote = QUARTILES_FOOTNOTE, .if_stepwise = STEPWISE_TIME)

METRIC(LATENCY_P999, KEYED_FIELD(latency_p999_ns), .aggregate = AGGREGATE_MEDIAN, .is_time = true,
       .title = "p99.9 ns", .meaning = "the latency of single updates, as a median",
       .heading = "p99.9 ns")

METRIC(RECOURSE, KEYED_FIELD(recourse_per_update), .aggregate = AGGREGATE_MEAN, .is_recourse = true,
       .title = "Recourse", .meaning = "colour changes per update, as a mean",
       .heading = "recourse", .decimals = 2, .axis = "colour changes per update",
       .name = "recourse", .difference_unit = "changes per update",
       .footnote = "Recourse is changes per update.")

METRIC(WORK, KEYED_FIELD(work_per_update), .aggregate = AGGREGATE_MEDIAN, .heading = "work",
       .decimals = 1, .word = "work", .axis = "counted work per update",
       .caption = "Median counted work", .title = "Work",
       .meaning = "counted operations per update, as a median")

METRIC(BYTES_PER_EDGE, .key = "bytes_per_edge", .derive = bytes_per_edge,
       .aggregate = AGGREGATE_MEDIAN, .cases = OVER_OWN_CASES, .title = "Bytes/edge",
       .meaning = "at the peak, as a median", .heading = "bytes/edge")

METRIC(COLORED, KEYED_FIELD(colored), .aggregate = AGGREGATE_MEAN, .format = FORMAT_COUNT,
       .title = "Coloured", .meaning = "edges at the end of the stream, as a mean",
       .heading = "coloured", .higher_is_better = true)

METRIC(BEST_SHARE, .key = "best_share", FIELD(mean_ratio), .is_relative = true,
       .aggregate = AGGREGATE_SHARE_OF_BEST, .cases = OVER_RATED_CASES, .format = FORMAT_SHARE,
       .title = "Best in", .meaning = "cases where no other has a lower mean ratio",
       .word = "mean ratio", .axis = "mean ratio, as a multiple of the best",
       .higher_is_better = true)

METRIC(SLOWDOWN, .key = "slowdown", FIELD(ns_per_update), .is_relative = true,
       .aggregate = AGGREGATE_GEOMETRIC_MEAN, .cases = OVER_OWN_CASES, .is_time = true,
       .title = "Slowdown",
       .meaning = "time against each case's fastest algorithm, as a geometric mean", .word = "time",
       .axis = "time, as a multiple of the best",
       .footnote = "Slowdown is against each case's fastest.")

METRIC(OBJECTIVE, .key = "objective")
METRIC(BLIND, .key = "blind")
METRIC(IN_EXPECTATION, .key = "ratio_in_expectation")

/* The same bound as PROVEN_RATIO, but given even if some run exceeds it. */
METRIC(CLAIMED_RATIO, .key = "claimed_ratio", .derive = claimed_ratio,
       .aggregate = AGGREGATE_UPPER_BOUND)

/* The two ends of TRUE_WORST. */
METRIC(WORST_LOWER, KEYED_FIELD(worst_ratio_lower), .aggregate = AGGREGATE_MAXIMUM,
       .cases = OVER_RATED_CASES, .format = FORMAT_RATIO)

METRIC(WORST_UPPER, KEYED_FIELD(worst_ratio_upper), .aggregate = AGGREGATE_UPPER_BOUND,
       .cases = OVER_RATED_CASES)

METRIC(QUALITY, KEYED_FIELD(mean_quality), .aggregate = AGGREGATE_MEAN, .cases = OVER_RATED_CASES,
       .higher_is_better = true, .uses_optimum = true, .unit = UNIT_PERCENT,
       .format = FORMAT_PERCENTAGE, .title = "Of optimum",
       .meaning = "the mean share of the most that k colours could carry; ≥ marks a lower bound, "
                  "where some optimum is only bracketed",
       .word = "quality", .axis = "share of the optimum (%)",
       .caption = "Mean share of the optimum", .name = "share of the optimum",
       .difference_title = "Points of optimum", .difference_unit = "percentage points")

/* A mean of shares at the compared moments. It is no estimate of SERVED_SHARE, so no table has
 * it. */
METRIC(MEAN_CARRIED, KEYED_FIELD(mean_carried), .aggregate = AGGREGATE_MEAN)

METRIC(COLORED_WEIGHT, KEYED_FIELD(colored_weight), .aggregate = AGGREGATE_MEAN,
       .format = FORMAT_COUNT, .title = "Weight",
       .meaning = "coloured at the end of the stream, in the input's unit, as a mean",
       .heading = "weight", .difference_title = "Coloured", .higher_is_better = true)

METRIC(RECOURSE_PER_STEP, KEYED_FIELD(recourse_per_step), .aggregate = AGGREGATE_MEAN,
       .is_recourse = true, .title = "Changes/step",
       .meaning = "links that are set up, moved to another colour or taken down, as a mean over "
                  "all steps, the first included",
       .heading = "changes/step", .decimals = 1, .axis = "colour changes per step")

METRIC(LATER_RECOURSE, KEYED_FIELD(recourse_after_first_step), .aggregate = AGGREGATE_MEAN,
       .is_recourse = true, .title = "Recourse",
       .meaning = "colour changes per update after the first step, as a mean",
       .heading = "recourse", .decimals = 3, .word = "recourse",
       .axis = "changes per update, after step 1", .caption = "Mean recourse", .name = "recourse",
       .difference_unit = "changes per update",
       .footnote = "Recourse is changes per update after step 1.")

METRIC(STEP_TIME, KEYED_FIELD(ns_per_step), .aggregate = AGGREGATE_QUARTILES, .is_time = true,
       .unit = UNIT_MICROSECONDS, .title = "µs/step",
       .meaning = "the mean time of a step, as the median (quartiles) over the cases",
       .heading = "us/step", .decimals = 1, .name = "time per step", .difference_title = "Time",
       .is_quotient = true, .footnote = QUARTILES_FOOTNOTE, .if_stepwise = STEPWISE_STEP_TIME,
       .axis = "median time per step (µs)")

METRIC(STEP_P99, KEYED_FIELD(step_p99_ns), .aggregate = AGGREGATE_MEDIAN, .is_time = true,
       .unit = UNIT_MICROSECONDS, .title = "p99 µs/step",
       .meaning = "the time of a slow step, as a median", .heading = "p99 us")

METRIC(SPARSIFIER_SHARE, KEYED_FIELD(sparsifier_share), .aggregate = AGGREGATE_MEAN,
       .word = "sparsifier", .axis = "|H| / m", .caption = "The sparsifier's share of the edges",
       .has_no_best = true)

METRIC(COMMAND_SECONDS, KEYED_FIELD(command_seconds), .aggregate = AGGREGATE_MEDIAN)

METRIC(SERVED_SHARE, KEYED_FIELD(served_share), .aggregate = AGGREGATE_MEAN,
       .higher_is_better = true, .unit = UNIT_PERCENT, .format = FORMAT_PERCENTAGE,
       .title = "Carried",
       .meaning = "the coloured weight of all steps over their demand, as a mean over the cases, "
                  "whatever their k; it assumes " PLAIN_ASSUMPTIONS,
       .heading = "carried %", .decimals = 1, .axis = "share of all demand carried (%)",
       .name = "share of all demand", .difference_unit = "percentage points",
       .footnote = "Carried assumes " PLAIN_ASSUMPTIONS ".")

METRIC(RUNS, .key = "runs")
METRIC(DISTURBED_RUNS, .key = "disturbed_runs")

METRIC(PROVEN_AT_K, .key = "proven_ratio_k", .title = "At k",
       .meaning = "that k; at the other k of these runs the bound is lower")

/* The row's number in the paper's Table 1. */
METRIC(PAPER_ROW, .key = "paper_row")

/* Runs share their optima, so this is no aggregate of theirs; report/summary/certified.h counts. */
METRIC(CERTIFIED_SHARE, .key = "certified_share", .format = FORMAT_SHARE, .title = "Certified",
       .meaning = "the optima at the compared moments that a certificate proves; – where none was "
                  "sought")

/* These come from the runs on witnesses, which report/summary/worst_found.h looks up. */
METRIC(WORST_FOUND, .key = "worst_found", .format = FORMAT_LOWER_BOUND, .title = "Worst found",
       .meaning =
           "the largest ratio that a witness of 'mkec worst' at these k, or another of the "
           "row's runs, is known to reach, so the true worst is no lower; – without a witness",
       .footnote = "Worst found is by a search.")

METRIC(WORST_FOUND_K, .key = "worst_found_k")
METRIC(WORST_FOUND_WORKLOAD, .key = "worst_found_workload")

METRIC(FRESH_RATIO, .key = "worst_found_fresh", .format = FORMAT_LOWER_BOUND,
       .title = "Over fresh seeds",
       .meaning = "optimum / mean coloured at the end, over the seeds that the search did not see")

METRIC(TRACK, .key = "track")

/* The provenance's column for the machine that took the row's times. */
METRIC(MACHINE, .key = "machine")

/* A stepwise program has no other time, so nothing that ranks by time can see this one. */
METRIC(STEPWISE_TIME, KEYED_FIELD(stepwise_ns_per_update), .aggregate = AGGREGATE_MEDIAN,
       .cases = OVER_OWN_CASES, .is_stepwise_time = true, .axis = "ns per update, with the pipes")

/* In tables and figures, but not in the CSV files of summaries. */
METRIC(SEED, .title = "Seed", .heading = "seed")
METRIC(STATUS, .title = "Status", .format = FORMAT_TEXT)
METRIC(REASON, .title = "Reason", .format = FORMAT_TEXT)
METRIC(RANK, .title = "Rank", .heading = "rank")

METRIC(SEEDS, .title = "Seeds",
       .meaning = "those that the algorithm finished, which the row covers; on one stream, a "
                  "deterministic algorithm makes one case of them")

METRIC(PARETO, .title = "Pareto", .format = FORMAT_TEXT,
       .meaning = "no other ranks higher and has a lower median time")

METRIC(TRUE_WORST, .title = "True worst", .heading = "worst", .decimals = 4,
       .meaning = "bounds on the largest ratio after any step, at a checkpoint or not; they come "
                  "from the runs alone, so the upper one can lie above the proven ratio")

/* Of the leaderboard. Its instances differ in their costs by orders of magnitude, and the quotient
 * of two geometric means is the mean factor between two algorithms, whatever the scales. */
METRIC(LEAST_CASE, FIELD(mean_quality), .aggregate = AGGREGATE_MINIMUM, .cases = OVER_RATED_CASES,
       .title = "Least", .meaning = "the quality on its worst instance")

METRIC(LEAST_MOMENT, .derive = least_quality, .aggregate = AGGREGATE_MINIMUM,
       .cases = OVER_RATED_CASES)

METRIC(MEAN_WORK, .derive = counted_work, .aggregate = AGGREGATE_GEOMETRIC_MEAN, .title = "Work",
       .meaning = "counted operations per update, as a geometric mean; like quality and recourse, "
                  "it is the same on every machine")

METRIC(MEAN_TIME, FIELD(ns_per_update), .aggregate = AGGREGATE_GEOMETRIC_MEAN, .is_time = true,
       .title = "ns/update", .meaning = "the geometric mean over the instances",
       .if_stepwise = STEPWISE_MEAN_TIME)

METRIC(STEPWISE_MEAN_TIME, FIELD(stepwise_ns_per_update), .aggregate = AGGREGATE_GEOMETRIC_MEAN,
       .cases = OVER_OWN_CASES, .is_stepwise_time = true)

METRIC(STEPWISE_STEP_TIME, .derive = stepwise_ns_per_step, .aggregate = AGGREGATE_MEDIAN,
       .cases = OVER_OWN_CASES, .is_stepwise_time = true, .unit = UNIT_MICROSECONDS,
       .axis = "µs per step, with the pipes")

METRIC(BIPARTITE_MEAN, .bipartite_of = MEAN_RATIO, .title = "Bip. mean",
       .meaning = "with the next two columns, the same figures on the bipartite cases alone")

METRIC(BIPARTITE_WORST, .bipartite_of = WORST_SEEN, .title = "Bip. worst")
METRIC(BIPARTITE_TIME, .bipartite_of = TIME, .title = "Bip. ns")

METRIC(REPEATED_TIME, .pool = pool_timings, .aggregate = AGGREGATE_MEDIAN_INTERVAL, .is_time = true,
       .title = "ns/update",
       .meaning = "the median of all seeds and repetitions, with its 95% confidence interval, or "
                  "with the range of five timings or fewer",
       .word = "time", .axis = "time per update (ns)", .caption = "Median time with its interval",
       .footnote = "ns/update is the median (95% interval, or range of up to 5 timings).",
       .if_stepwise = STEPWISE_TIME)

METRIC(LATENCY_P50, FIELD(latency_p50_ns), .aggregate = AGGREGATE_MEDIAN, .is_time = true,
       .axis = "latency (ns)")

METRIC(LATENCY_P99, FIELD(latency_p99_ns), .aggregate = AGGREGATE_MEDIAN, .is_time = true)
METRIC(LATENCY_MAX, FIELD(latency_max_ns), .aggregate = AGGREGATE_MEDIAN, .is_time = true)

METRIC(STEP_P50, FIELD(step_p50_ns), .aggregate = AGGREGATE_MEDIAN, .is_time = true,
       .unit = UNIT_MICROSECONDS, .axis = "time of a step (µs)")

METRIC(STEP_MAX, FIELD(step_max_ns), .aggregate = AGGREGATE_MEDIAN, .is_time = true,
       .unit = UNIT_MICROSECONDS)

/* Under the rules of a fabric. Such runs have CSV files of their own, so these have no keys. */
METRIC(FORECAST, .heading = "forecast")
METRIC(RATE, .title = "Rate", .meaning = "the most that a circuit carries in a step")

METRIC(SERVED, FIELD(served_share), .aggregate = AGGREGATE_MEAN, .higher_is_better = true,
       .unit = UNIT_PERCENT, .format = FORMAT_PERCENTAGE, .title = "Served",
       .meaning = "the share of the true demand of all steps, as a mean over the cases",
       .heading = "served %", .decimals = 2, .word = "demand served", .axis = "demand served (%)",
       .name = "demand served", .difference_title = "Points served",
       .difference_unit = "percentage points")

METRIC(LEAST_SERVED, FIELD(served_share), .aggregate = AGGREGATE_MINIMUM, .title = "Least",
       .meaning = "the share served on its worst instance")

METRIC(ROTOR_SHARE, FIELD(rotor_share), .aggregate = AGGREGATE_MEAN, .unit = UNIT_PERCENT,
       .format = FORMAT_PERCENTAGE, .title = "Rotor",
       .meaning = "the share served if each pair gets an equal part of the circuits, whatever its "
                  "demand; the rotor's own switching time is not charged",
       .heading = "rotor %", .decimals = 2, .has_no_best = true,
       .footnote = "The rotor's own switching time is not charged.")

METRIC(SETUPS, FIELD(setups_per_step), .aggregate = AGGREGATE_MEAN, .title = "Set-ups/step",
       .meaning = "circuits that come into force, as a mean over all steps, the first included",
       .heading = "set-ups/step", .decimals = 2, .axis = "set-ups per step", .name = "set-ups",
       .difference_unit = "circuits per step")

/* Fabrics differ in size, and the largest would dominate an arithmetic mean. */
METRIC(MEAN_SETUPS, FIELD(setups_per_step), .aggregate = AGGREGATE_GEOMETRIC_MEAN_OF_ALL,
       .title = "Set-ups/step",
       .meaning = "circuits that come into force in a step, as a geometric mean over the cases; it "
                  "is 0 if some case has none")

METRIC(MEAN_STEP_TIME, FIELD(ns_per_step), .aggregate = AGGREGATE_GEOMETRIC_MEAN, .is_time = true,
       .unit = UNIT_MICROSECONDS, .title = "µs/step",
       .meaning = "the geometric mean over the instances")

METRIC(FORECAST_QUALITY, FIELD(mean_quality), .aggregate = AGGREGATE_MEAN,
       .cases = OVER_RATED_CASES, .higher_is_better = true, .uses_optimum = true,
       .unit = UNIT_PERCENT, .format = FORMAT_PERCENTAGE, .title = "Of its optimum",
       .meaning = "the colouring against the optimum for the weights that its forecast gave, so it "
                  "compares only under one forecast; ≥ marks a lower bound",
       .heading = "quality %", .decimals = 2, .has_no_best = true,
       .footnote = "Of its optimum compares only under one forecast.")

/* Of single runs only: for `run`, `bench` and the pairs. */
METRIC(OPTIMUM, FIELD(opt_upper), .heading = "optimum")
METRIC(FINAL_RATIO, FIELD(ratio), .heading = "ratio", .decimals = 4)
METRIC(FINAL_QUALITY, .derive = final_quality_percent, .heading = "quality %", .decimals = 2)
METRIC(HARMONIC_QUALITY, .derive = harmonic_quality_percent, .heading = "quality %", .decimals = 2)

METRIC(FRACTIONAL_QUALITY, FIELD(fractional_quality), .unit = UNIT_PERCENT, .heading = "quality %",
       .decimals = 2)

METRIC(BATCH_TIME, FIELD(batch_ns_per_update), .is_time = true, .heading = "batch ns",
       .decimals = 1)

METRIC(PEAK_BYTES, FIELD(peak_bytes), .unit = UNIT_KIBIBYTES, .heading = "peak KiB",
       .name = "peak memory", .is_quotient = true)

#undef RATIO_FOOTNOTE
#undef QUARTILES_FOOTNOTE
#undef METRIC
