#include "report/summary/summary.h"

#include <math.h>
#include <string.h>

#define FIELD(name) offsetof(run_row, name)

static double field_of(const run_row *run, size_t field) {
    double value;
    memcpy(&value, (const char *)run + field, sizeof value);
    return value;
}

/* NaN unless all variants that colour anything have the figure. */
static double against_best(const common_cases *part, size_t i, size_t variant, size_t field) {
    double best = INFINITY;
    for (size_t j = 0; j < part->variants.count; j++) {
        size_t other = part->variants.items[j];
        if (!part->grid->variants[other].colors_nothing) {
            double value = field_of(run_on_case(part, i, other), field);
            best = isnan(value) || value < best ? value : best;
        }
    }
    double own = field_of(run_on_case(part, i, variant), field);
    return own == best ? 1 : own / best;
}

double time_against_best(const common_cases *part, size_t i, size_t variant) {
    return against_best(part, i, variant, FIELD(ns_per_update));
}

double ratio_against_best(const common_cases *part, size_t i, size_t variant) {
    return part->grid->variants[variant].colors_nothing
               ? NAN
               : against_best(part, i, variant, FIELD(mean_ratio));
}

static sample collect(const common_cases *part, size_t variant, size_t field) {
    sample values = {0};
    for (size_t i = 0; i < part->cases.count; i++) {
        sample_add(&values, field_of(run_on_case(part, i, variant), field));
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

static void summarize_quality(const common_cases *part, summary *result) {
    sample means = {0};
    sample wins = {0};
    sample exact = {0};
    result->worst_ratio = NAN;
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, result->variant);
        double behind = ratio_against_best(part, i, result->variant);
        if (isnan(behind)) {
            continue;
        }
        result->rated_cases++;
        sample_add(&means, run->mean_ratio);
        sample_add(&wins, behind <= 1 + 1e-12);
        result->worst_ratio = fmax(result->worst_ratio, run->worst_ratio);
        result->is_bound = result->is_bound || !(run->exact_share >= 1);
        for (size_t j = 0; j < run->checkpoint_count; j++) {
            sample_add(&exact, run->checkpoints[j].opt_lower == run->checkpoints[j].opt_upper);
        }
    }
    result->mean_ratio = take_mean(means);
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
    result->proven_ratio = bounds.count == part->cases.count ? sample_maximum(&bounds) : NAN;
    sample_free(&bounds);
}

static void summarize_cost(const common_cases *part, summary *result) {
    sample times = {0};
    sample slowdowns = {0};
    sample bytes = {0};
    for (size_t i = 0; i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, result->variant);
        for (size_t j = 0; j < run->timing_count; j++) {
            sample_add(&times, run->timings[j].ns_per_update);
        }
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
        .cases = part->cases.count,
        .case_time = take_quartiles(collect(part, variant, FIELD(ns_per_update))),
        .latency_p50 = take_quartiles(collect(part, variant, FIELD(latency_p50_ns))).middle,
        .latency_p99 = take_quartiles(collect(part, variant, FIELD(latency_p99_ns))).middle,
        .latency_p999 = take_quartiles(collect(part, variant, FIELD(latency_p999_ns))).middle,
        .latency_max = take_quartiles(collect(part, variant, FIELD(latency_max_ns))).middle,
        .work = take_quartiles(collect(part, variant, FIELD(work_per_update))).middle,
        .colored = take_mean(collect(part, variant, FIELD(colored))),
        .recourse = take_mean(collect(part, variant, FIELD(recourse_per_update))),
        .sparsifier_share = take_mean(collect(part, variant, FIELD(sparsifier_share))),
    };
    summarize_quality(part, &result);
    summarize_guarantee(part, &result);
    summarize_cost(part, &result);
    return result;
}
