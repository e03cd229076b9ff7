#include "report/summary/pairs.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* A difference up to this size is a tie: it comes from rounding. */
#define ROUNDING 1e-9
/* ln 1.05. Two timings of the same code often differ by 5%, so that much is a tie. */
#define EQUAL_TIMES 0.04879016416943205

double largest_tie(metric_id id) {
    return METRICS[id].is_time ? EQUAL_TIMES : ROUNDING;
}

double paired_value(const run_row *run, metric_id id) {
    const metric *entry = &METRICS[id];
    double value = run_value(run, id);
    if ((entry->is_quotient && value <= 0) || (entry->is_time && run->disturbed)) {
        return NAN;
    }
    return entry->is_quotient ? value : in_shown_unit(value, id);
}

const common_cases *paired_cases(const comparison *compared) {
    return &compared->classes[0].wanted;
}

static double difference_on(const machine_list *machines, metric_id id, const run_row *a,
                            const run_row *b) {
    if (METRICS[id].is_time && machine_of(machines, a) != machine_of(machines, b)) {
        return NAN;
    }
    double first = a ? paired_value(a, id) : NAN;
    double second = b ? paired_value(b, id) : NAN;
    return first == second ? 0 : METRICS[id].is_quotient ? log(first / second) : first - second;
}

/* The difference on the i-th case; `end` is the end of its workload. Seeds under which both
 * variants only repeat themselves count as one case. Their times still vary, so that case has
 * the mean of their differences. It is returned for the first of these seeds, and NaN for the
 * others. */
static double difference_in_case(const common_cases *scope, size_t i, size_t end, size_t first,
                                 size_t second, metric_id id) {
    const common_cases both = {scope->grid, {(size_t[]){first, second}, 2}, scope->cases};
    if (repeats_earlier_case(&both, i)) {
        return NAN;
    }
    const run_row *a = run_on_case(scope, i, first), *b = run_on_case(scope, i, second);
    sample differences = {0};
    for (size_t j = i; a && b && j < end; j++) {
        const run_row *later_a = run_on_case(scope, j, first),
                      *later_b = run_on_case(scope, j, second);
        if (j == i || (later_a && later_b && run_repeats(a, later_a) && run_repeats(b, later_b))) {
            sample_add(&differences, difference_on(scope->grid->machines, id, later_a, later_b));
        }
    }
    return take_mean(differences);
}

static pair_verdict verdict_of(const pair_result *result, metric_id id, correction holm) {
    if (result->ties == result->cases) {
        return result->cases > 0 ? PAIR_TIED : PAIR_UNMEASURED;
    }
    if (isnan(result->p_value)) {
        return PAIR_NO_INTERVAL;
    }
    if (result->p_value > holm.level) {
        return PAIR_WITHIN_NOISE;
    }
    return (result->difference.middle > 0) == METRICS[id].higher_is_better ? PAIR_FIRST_BETTER
                                                                           : PAIR_SECOND_BETTER;
}

pair_result compare_pair(const comparison *compared, size_t first, size_t second, metric_id id) {
    const common_cases *scope = paired_cases(compared);
    pair_result result = {0};
    sample workloads = {0};
    double most = -INFINITY; /* the greatest and the least lead of the first variant */
    double least = INFINITY;
    for (size_t start = 0, end = 0; start < scope->cases.count; start = end) {
        sample cases = {0};
        end = end_of_workload(scope, start);
        for (size_t i = start; i < end; i++) {
            const run_row *run = run_on_case(scope, i, first);
            double difference = difference_in_case(scope, i, end, first, second, id);
            double lead = METRICS[id].higher_is_better ? difference : -difference;
            sample_add(&cases, difference);
            result.wins += lead > largest_tie(id);
            result.losses += lead < -largest_tie(id);
            result.worst_for_first = lead < least ? run : result.worst_for_first;
            result.worst_for_second = lead > most ? run : result.worst_for_second;
            least = fmin(least, lead);
            most = fmax(most, lead);
        }
        result.cases += cases.count;
        result.workloads += cases.count > 0;
        result.swept_workloads += cases.count > 0 && *any_run_of(scope, start)->sweep;
        sample_add(&workloads, take_mean(cases));
    }
    result.ties = result.cases - result.wins - result.losses;
    if (result.ties == result.cases) {
        result.worst_for_first = result.worst_for_second = NULL;
    }
    /* Infinite differences of both signs have no mean. */
    result.difference = least == -INFINITY && most == INFINITY ? (interval){NAN, NAN, NAN}
                                                               : sample_mean_interval(&workloads);
    bool is_tested = result.ties < result.cases && !isnan(result.difference.low);
    result.p_value = is_tested ? sample_p_value(&workloads) : NAN;
    sample_free(&workloads);
    result.verdict = verdict_of(&result, id, compared->holm);
    if (METRICS[id].is_quotient) {
        interval logs = result.difference;
        result.difference = (interval){exp(logs.middle), exp(logs.low), exp(logs.high)};
    }
    return result;
}

index_list paired_variants(const comparison *compared) {
    const run_grid *grid = compared->grid;
    const graph_class *part = &compared->classes[0];
    index_list order = {0};
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        if (!grid->variants[part->ranking[i].variant].colors_nothing) {
            index_list_add(&order, part->ranking[i].variant);
        }
    }
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        bool is_listed =
            grid->variants[variant].colors_nothing || index_list_contains(&order, variant);
        for (size_t i = 0; !is_listed && i < part->wanted.cases.count; i++) {
            is_listed = run_on_case(&part->wanted, i, variant) != NULL;
            if (is_listed) {
                index_list_add(&order, variant);
            }
        }
    }
    return order;
}

void add_p_values(sample *p_values, const comparison *compared) {
    index_list order = paired_variants(compared);
    for (const metric_id *id = compared->grid->goal->paired; *id; id++) {
        for (size_t i = 0; i < order.count; i++) {
            for (size_t j = i + 1; j < order.count; j++) {
                sample_add(p_values,
                           compare_pair(compared, order.items[i], order.items[j], *id).p_value);
            }
        }
    }
    free(order.items);
}

size_t strongest_rival(const comparison *compared, size_t first) {
    const algorithm_variant *variants = compared->grid->variants;
    index_list order = paired_variants(compared);
    size_t rival = SIZE_MAX;
    for (size_t i = 0; i < order.count; i++) {
        size_t other = order.items[i];
        if (variants[other].style != variants[first].style) {
            rival = other;
            break;
        }
        rival = rival == SIZE_MAX && other != first ? other : rival;
    }
    free(order.items);
    return rival;
}

char *describe_case(const report_style *style, const run_row *run) {
    return run ? text_format("%s, k = %" PRIu64 ", seed %" PRIu64, shown_name(style, run->workload),
                             run->k, run->seed)
               : text_copy("–");
}
