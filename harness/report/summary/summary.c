#include "report/summary/summary.h"

#include <math.h>
#include <string.h>

#define FIELD(name) offsetof(run_row, name)

static double field_of(const run_row *run, size_t field) {
    double value;
    memcpy(&value, (const char *)run + field, sizeof value);
    return value;
}

static sample collect_on_case(const common_cases *part, size_t i, size_t field, size_t *ranked) {
    sample values = {0};
    *ranked = 0;
    for (size_t j = 0; j < part->variants.count; j++) {
        size_t variant = part->variants.items[j];
        const run_row *run = run_on_case(part, i, variant);
        if (run && !part->grid->variants[variant].colors_nothing) {
            sample_add(&values, field_of(run, field));
            ++*ranked;
        }
    }
    return values;
}

static double against_least(const run_row *own, size_t field, const sample *values) {
    if (!own) {
        return INFINITY;
    }
    double least = sample_minimum(values);
    return field_of(own, field) == least ? 1 : field_of(own, field) / least;
}

/* Runs without times stand aside. */
double time_against_best(const common_cases *part, size_t i, size_t variant) {
    size_t ranked;
    sample times = collect_on_case(part, i, FIELD(ns_per_update), &ranked);
    double factor =
        run_is_external(part->grid->variants[variant].any_run)
            ? NAN
            : against_least(run_on_case(part, i, variant), FIELD(ns_per_update), &times);
    sample_free(&times);
    return factor;
}

/* NaN unless all ranked variants have a ratio, so that all their means cover the same cases. */
double ratio_against_best(const common_cases *part, size_t i, size_t variant) {
    size_t ranked;
    sample ratios = collect_on_case(part, i, FIELD(mean_ratio), &ranked);
    bool is_rated = ratios.count == ranked && !part->grid->variants[variant].colors_nothing;
    double factor =
        is_rated ? against_least(run_on_case(part, i, variant), FIELD(mean_ratio), &ratios) : NAN;
    sample_free(&ratios);
    return factor;
}

/* Empty if the variant lacks the figure on a case where another has it, since their means would
 * then cover different cases. */
static sample collect(const common_cases *part, size_t variant, size_t field) {
    sample values = {0};
    for (size_t i = 0; i < part->cases.count; i++) {
        double value = field_of(run_on_case(part, i, variant), field);
        for (size_t j = 0; isnan(value) && j < part->variants.count; j++) {
            if (!isnan(field_of(run_on_case(part, i, part->variants.items[j]), field))) {
                sample_free(&values);
                return values;
            }
        }
        sample_add(&values, value);
    }
    return values;
}

static double take_mean(sample values) {
    double mean = sample_mean(&values);
    sample_free(&values);
    return mean;
}

static interval take_quartiles(sample values) {
    interval quartiles = sample_quartiles(&values);
    sample_free(&values);
    return quartiles;
}

static double median_of(const common_cases *part, size_t variant, size_t field) {
    return take_quartiles(collect(part, variant, field)).middle;
}

static double mean_of(const common_cases *part, size_t variant, size_t field) {
    return take_mean(collect(part, variant, field));
}

static void summarize_quality(const common_cases *part, summary *result) {
    sample means = {0};
    sample wins = {0};
    sample exact = {0};
    sample qualities = {0};
    sample uppers = {0};
    result->worst_ratio = result->worst_lower = NAN;
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, result->variant);
        double behind = ratio_against_best(part, i, result->variant);
        if (isnan(behind)) {
            continue;
        }
        result->rated_cases += !repeats_earlier_case(part, i);
        sample_add(&means, run->mean_ratio);
        sample_add(&wins, behind <= 1 + 1e-12);
        result->worst_ratio = fmax(result->worst_ratio, run->worst_ratio);
        result->worst_lower = fmax(result->worst_lower, run->worst_ratio_lower);
        sample_add(&uppers, run->worst_ratio_upper);
        sample_add(&qualities, run->mean_quality);
        result->is_bound = result->is_bound || !(run->exact_share >= 1);
        for (size_t j = 0; j < run->checkpoint_count; j++) {
            sample_add(&exact, run->checkpoints[j].opt_lower == run->checkpoints[j].opt_upper);
        }
    }
    result->worst_upper = uppers.count == wins.count ? sample_maximum(&uppers) : NAN;
    result->mean_ratio = take_mean(means);
    sample_free(&uppers);
    result->quality = take_mean(qualities);
    result->best_share = take_mean(wins);
    result->exact_share = take_mean(exact);
}

static void summarize_guarantee(const common_cases *part, summary *result) {
    sample bounds = {0};
    result->ratio_text = "";
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, result->variant);
        sample_add(&bounds, run->proven_ratio > 0 ? run->proven_ratio : NAN);
        bool agrees = i == 0 || text_equal(run->ratio_text, result->ratio_text);
        result->ratio_text = agrees ? run->ratio_text : "";
    }
    result->claimed_ratio = bounds.count == part->cases.count ? sample_maximum(&bounds) : NAN;
    result->proven_ratio =
        part->grid->variants[result->variant].exceeds_proven_ratio ? NAN : result->claimed_ratio;
    sample_free(&bounds);
    result->claimed_from_k = UINT64_MAX;
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, result->variant);
        if (run->proven_ratio == result->claimed_ratio) {
            result->claimed_from_k =
                run->k < result->claimed_from_k ? run->k : result->claimed_from_k;
            result->claimed_to_k = run->k > result->claimed_to_k ? run->k : result->claimed_to_k;
        }
    }
}

static void summarize_cost(const common_cases *part, summary *result) {
    sample times = {0};
    sample slowdowns = {0};
    sample bytes = {0};
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, result->variant);
        for (size_t j = 0; j < run->timing_count; j++) {
            sample_add(&times, timing_counts(run, j) ? run->timings[j].ns_per_update : NAN);
        }
        result->disturbed_runs += run->disturbed;
        double slowdown = time_against_best(part, i, result->variant);
        sample_add(&slowdowns, slowdown > 0 ? log(slowdown) : NAN);
        sample_add(&bytes, run->peak_edges > 0 ? run->peak_bytes / run->peak_edges : NAN);
    }
    result->time = sample_median(&times);
    sample_free(&times);
    result->slowdown = exp(take_mean(slowdowns));
    result->bytes_per_edge = take_quartiles(bytes).middle;
}

summary summarize(const common_cases *part, size_t variant) {
    summary result = {
        .variant = variant,
        .runs = part->cases.count,
        .cases = count_cases(part),
        .case_time = take_quartiles(collect(part, variant, FIELD(ns_per_update))),
        .latency_p50 = median_of(part, variant, FIELD(latency_p50_ns)),
        .latency_p99 = median_of(part, variant, FIELD(latency_p99_ns)),
        .latency_p999 = median_of(part, variant, FIELD(latency_p999_ns)),
        .latency_max = median_of(part, variant, FIELD(latency_max_ns)),
        .step_mean = median_of(part, variant, FIELD(ns_per_step)),
        .step_p50 = median_of(part, variant, FIELD(step_p50_ns)),
        .step_p99 = median_of(part, variant, FIELD(step_p99_ns)),
        .step_max = median_of(part, variant, FIELD(step_max_ns)),
        .command_seconds = median_of(part, variant, FIELD(command_seconds)),
        .work = median_of(part, variant, FIELD(work_per_update)),
        .colored = mean_of(part, variant, FIELD(colored)),
        .colored_weight = mean_of(part, variant, FIELD(colored_weight)),
        .carried = mean_of(part, variant, FIELD(served_share)),
        .mean_carried = mean_of(part, variant, FIELD(mean_carried)),
        .recourse = mean_of(part, variant, FIELD(recourse_per_update)),
        .recourse_per_step = mean_of(part, variant, FIELD(recourse_per_step)),
        .recourse_after_first_step = mean_of(part, variant, FIELD(recourse_after_first_step)),
        .sparsifier_share = mean_of(part, variant, FIELD(sparsifier_share)),
    };
    summarize_quality(part, &result);
    summarize_guarantee(part, &result);
    summarize_cost(part, &result);
    /* Without a baseline, the weight that is carried still orders the variants. */
    double share = result.rated_cases > 0 ? result.quality : result.carried;
    bool is_ranked_by_share = part->grid->weighted && !part->grid->variants[variant].colors_nothing;
    result.score = is_ranked_by_share ? -share : result.mean_ratio;
    return result;
}
