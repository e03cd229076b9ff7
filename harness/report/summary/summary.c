#include "report/summary/summary.h"

#include "report/summary/certified.h"

#include <math.h>

double multiple_of_best(const common_cases *part, size_t i, size_t variant, metric_id id) {
    double least = NAN;
    bool all_have_value = true;
    const machine_list *machines = part->grid->machines;
    size_t machine = machine_of(machines, part->grid->cases[part->cases.items[i]].runs[variant]);
    bool has_rival_here = false, has_rival_elsewhere = false;
    for (size_t j = 0; j < part->variants.count; j++) {
        size_t other = part->variants.items[j];
        const run_row *run = run_on_case(part, i, other);
        if (!run || part->grid->variants[other].colors_nothing) {
            continue;
        }
        if (METRICS[id].is_time && joint_machine(machine, machine_of(machines, run)) != machine) {
            has_rival_elsewhere = true;
            continue;
        }
        least = fmin(least, run_value(run, id));
        all_have_value &= !isnan(run_value(run, id));
        has_rival_here |= other != variant && !isnan(run_value(run, id));
    }
    /* Another program has no times, so not even its failure may count in a profile of time. */
    const algorithm_variant *entry = &part->grid->variants[variant];
    if ((METRICS[id].cases == OVER_RATED_CASES && (!all_have_value || entry->colors_nothing)) ||
        (METRICS[id].is_time && run_is_external(entry->any_run))) {
        return NAN;
    }
    /* Alone on its machine, it would pass for the fastest. */
    if (has_rival_elsewhere && !has_rival_here) {
        return NAN;
    }
    const run_row *own = run_on_case(part, i, variant);
    if (!own) {
        return INFINITY;
    }
    /* The best is 1 even if it is 0 or infinite. */
    return run_value(own, id) == least ? 1 : run_value(own, id) / least;
}

bool is_rated(const common_cases *part, size_t i, size_t variant) {
    return !isnan(multiple_of_best(part, i, variant, MEAN_RATIO));
}

/* Whether a variant that lacks the metric on the set's i-th case can have no aggregate of it. */
static bool needs_value(const common_cases *part, size_t i, metric_id id) {
    bool is_needed = METRICS[id].aggregate == AGGREGATE_UPPER_BOUND;
    for (size_t j = 0; METRICS[id].cases == OVER_SHARED_CASES && j < part->variants.count; j++) {
        is_needed |= !isnan(run_value(run_on_case(part, i, part->variants.items[j]), id));
    }
    return is_needed;
}

static sample collect(const common_cases *part, size_t variant, metric_id id) {
    const metric *entry = &METRICS[id];
    sample values = {0};
    for (size_t i = 0; entry->aggregate != AGGREGATE_NONE && i < part->cases.count; i++) {
        const run_row *run = run_on_case(part, i, variant);
        if (entry->cases == OVER_RATED_CASES && !is_rated(part, i, variant)) {
            continue;
        }
        if (entry->pool) {
            entry->pool(&values, run);
            continue;
        }
        double value =
            entry->is_relative ? multiple_of_best(part, i, variant, id) : run_value(run, id);
        if (isnan(value) && needs_value(part, i, id)) {
            sample_free(&values);
            break;
        }
        sample_add(&values, value);
    }
    return values;
}

/* Notes what the run on the set's i-th case says beside its metrics. */
static void add_run_facts(summary *result, const common_cases *part, size_t i) {
    const run_row *run = run_on_case(part, i, result->variant);
    result->disturbed_runs += run->disturbed;
    if (is_rated(part, i, result->variant)) {
        result->rated_cases += !repeats_earlier_case(part, i);
        result->is_bound |= !(run->exact_share >= 1); /* an unknown share proves nothing */
    }
    bool agrees = i == 0 || text_equal(run->ratio_text, result->ratio_text);
    result->ratio_text = agrees ? run->ratio_text : "";
    if (run->proven_ratio == value_of(result, CLAIMED_RATIO)) {
        result->claimed_from_k = run->k < result->claimed_from_k ? run->k : result->claimed_from_k;
        result->claimed_to_k = run->k > result->claimed_to_k ? run->k : result->claimed_to_k;
    }
}

summary summarize(const common_cases *part, size_t variant) {
    summary result = {.variant = variant,
                      .runs = part->cases.count,
                      .cases = count_cases(part),
                      .claimed_from_k = UINT64_MAX,
                      .ratio_text = "",
                      .machine = NO_MACHINE};
    for (size_t i = 0; i < part->cases.count; i++) {
        result.machine = joint_machine(
            result.machine, machine_of(part->grid->machines, run_on_case(part, i, variant)));
    }
    const common_cases own = {part->grid, {&variant, 1}, part->cases};
    bool has_one_machine = is_from_one_machine(&own);
    for (metric_id id = NO_METRIC; id < METRIC_COUNT; id++) {
        bool is_void = (METRICS[id].is_time && result.machine == MIXED_MACHINES) ||
                       (METRICS[id].is_stepwise_time && !has_one_machine);
        result.values[id] = take_aggregate(is_void ? (sample){0} : collect(part, variant, id),
                                           METRICS[id].aggregate);
    }
    for (size_t i = 0; i < part->cases.count; i++) {
        add_run_facts(&result, part, i);
    }
    result.values[CERTIFIED_SHARE].middle = certified_share(part, variant);
    const algorithm_variant *entry = &part->grid->variants[variant];
    result.proven_ratio = entry->refuting_run ? NAN : value_of(&result, CLAIMED_RATIO);
    const objective *goal = part->grid->goal;
    metric_id ranked_by = result.rated_cases > 0 ? goal->primary : goal->headline;
    double sign = METRICS[ranked_by].higher_is_better ? -1 : 1;
    result.score = entry->colors_nothing ? NAN : sign * value_of(&result, ranked_by);
    return result;
}

bool value_is_bound(const summary *result, metric_id id) {
    return METRICS[id].uses_optimum && result->is_bound;
}

bool value_is_disturbed(const summary *result, metric_id id) {
    return METRICS[id].is_time && result->disturbed_runs > 0 && result->machine != MIXED_MACHINES;
}

number_text text_of_value(const summary *result, metric_id id) {
    return text_of_metric(value_of(result, id), id, value_is_bound(result, id));
}
