#include "report/summary/pairs.h"

#include "report/summary/notes.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define COLUMN(name) .key = #name, .field = offsetof(run_row, name)
#define ROUNDING 1e-9
/* ln 1.05: single timings differ by that much for no reason. */
#define EQUAL_TIMES 0.04879016416943205

#define TIME_MEASURE                                                                               \
    {                                                                                              \
        COLUMN(ns_per_update), .name = "time per update", .unit = "", .scale = 1,                  \
                               .is_factor = true, .is_time = true, .tie = EQUAL_TIMES              \
    }
#define MEMORY_MEASURE                                                                             \
    {                                                                                              \
        COLUMN(peak_bytes), .name = "peak memory", .unit = "", .scale = 1, .is_factor = true,      \
                            .tie = ROUNDING                                                        \
    }

const pair_measure *pair_measures(const run_grid *grid) {
    static const pair_measure by_edges[] = {
        {COLUMN(mean_ratio), .name = "mean ratio", .unit = "", .scale = 1, .tie = ROUNDING},
        TIME_MEASURE,
        {COLUMN(recourse_per_update), .name = "recourse", .unit = "changes per update", .scale = 1,
         .tie = ROUNDING},
        MEMORY_MEASURE,
        {0}};
    static const pair_measure by_weight[] = {
        {COLUMN(mean_quality), .name = "share of the optimum", .unit = "percentage points",
         .scale = 100, .higher_is_better = true, .tie = ROUNDING},
        TIME_MEASURE,
        {COLUMN(recourse_after_first_step), .name = "recourse", .unit = "changes per update",
         .scale = 1, .tie = ROUNDING},
        {COLUMN(served_share), .name = "share of all demand", .unit = "percentage points",
         .scale = 100, .higher_is_better = true, .tie = ROUNDING},
        MEMORY_MEASURE,
        {0}};
    return grid->weighted ? by_weight : by_edges;
}

double measure_of_run(const pair_measure *measure, const run_row *run) {
    double value;
    memcpy(&value, (const char *)run + measure->field, sizeof value);
    bool is_void = (measure->is_factor && value <= 0) || (measure->is_time && run->disturbed);
    return is_void ? NAN : value * measure->scale;
}

const common_cases *paired_cases(const comparison *compared) {
    return &compared->classes[0].wanted;
}

static double difference_on(const pair_measure *measure, const run_row *a, const run_row *b) {
    double first = a ? measure_of_run(measure, a) : NAN;
    double second = b ? measure_of_run(measure, b) : NAN;
    return first == second ? 0 : measure->is_factor ? log(first / second) : first - second;
}

/* Seeds under which both variants only repeat themselves are one case, with the mean of their
 * differences, as those of time vary. It stands at the first of them; the others are NaN. */
static double difference_in_case(const common_cases *scope, size_t i, size_t end, size_t first,
                                 size_t second, const pair_measure *measure) {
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
            sample_add(&differences, difference_on(measure, later_a, later_b));
        }
    }
    double difference = sample_mean(&differences);
    sample_free(&differences);
    return difference;
}

static pair_verdict verdict_of(const pair_result *result, const pair_measure *measure,
                               correction holm) {
    if (result->ties == result->cases) {
        return result->cases > 0 ? PAIR_TIED : PAIR_UNMEASURED;
    }
    if (isnan(result->p_value)) {
        return PAIR_NO_INTERVAL;
    }
    if (result->p_value > holm.level) {
        return PAIR_WITHIN_NOISE;
    }
    return (result->difference.middle > 0) == measure->higher_is_better ? PAIR_FIRST_BETTER
                                                                        : PAIR_SECOND_BETTER;
}

pair_result compare_pair(const comparison *compared, size_t first, size_t second,
                         const pair_measure *measure) {
    const common_cases *scope = paired_cases(compared);
    pair_result result = {0};
    sample workloads = {0};
    double most = -INFINITY;
    double least = INFINITY;
    for (size_t start = 0, end = 0; start < scope->cases.count; start = end) {
        sample cases = {0};
        end = end_of_workload(scope, start);
        for (size_t i = start; i < end; i++) {
            const run_row *run = run_on_case(scope, i, first);
            double difference = difference_in_case(scope, i, end, first, second, measure);
            double lead = measure->higher_is_better ? difference : -difference;
            sample_add(&cases, difference);
            result.wins += lead > measure->tie;
            result.losses += lead < -measure->tie;
            result.worst_for_first = lead < least ? run : result.worst_for_first;
            result.worst_for_second = lead > most ? run : result.worst_for_second;
            least = fmin(least, lead);
            most = fmax(most, lead);
        }
        result.cases += cases.count;
        result.workloads += cases.count > 0;
        result.swept_workloads +=
            cases.count > 0 && *scope->grid->cases[scope->cases.items[start]].any_run->sweep;
        sample_add(&workloads, sample_mean(&cases));
        sample_free(&cases);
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
    result.verdict = verdict_of(&result, measure, compared->holm);
    if (measure->is_factor) {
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
    for (const pair_measure *measure = pair_measures(compared->grid); measure->key; measure++) {
        for (size_t i = 0; i < order.count; i++) {
            for (size_t j = i + 1; j < order.count; j++) {
                sample_add(p_values,
                           compare_pair(compared, order.items[i], order.items[j], measure).p_value);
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

static char *describe_difference(const pair_measure *measure, interval difference) {
    number_text (*text_of)(double) = measure->is_factor ? text_of_amount : text_of_difference;
    char *text = text_copy(text_of(difference.middle).text);
    if (!isnan(difference.low)) {
        text_append(&text, " (%s to %s)", text_of(difference.low).text,
                    text_of(difference.high).text);
    }
    return text;
}

char *describe_case(const run_row *run) {
    return run ? text_format("%s, k = %" PRIu64 ", seed %" PRIu64, run->workload, run->k, run->seed)
               : text_copy("–");
}

static void add_pair_row(text_table *table, const comparison *compared, size_t first,
                         size_t second) {
    static const char *const verdicts[] = {[PAIR_UNMEASURED] = "–",
                                           [PAIR_TIED] = "tied",
                                           [PAIR_NO_INTERVAL] = "no interval",
                                           [PAIR_WITHIN_NOISE] = "within noise",
                                           [PAIR_FIRST_BETTER] = "A",
                                           [PAIR_SECOND_BETTER] = "B"};
    const pair_measure *measures = pair_measures(compared->grid);
    pair_result pairs[MEASURE_RECOURSE + 1];
    size_t workloads = 0;
    for (size_t m = 0; m < COUNT_OF(pairs); m++) {
        pairs[m] = compare_pair(compared, first, second, &measures[m]);
        workloads = workloads ? workloads : pairs[m].workloads;
    }
    if (workloads == 0) {
        return;
    }
    const pair_result *quality = &pairs[MEASURE_QUALITY];
    table_add(table, compared->grid->variants[first].label);
    table_add(table, compared->grid->variants[second].label);
    table_take(table, text_format("%zu", workloads));
    table_add(table, verdicts[quality->verdict]);
    table_take(table, text_format("%zu–%zu–%zu", quality->wins, quality->ties, quality->losses));
    for (size_t m = 0; m < COUNT_OF(pairs); m++) {
        table_take(table, describe_difference(&measures[m], pairs[m].difference));
    }
    table_take(table, describe_case(quality->worst_for_first));
    table_take(table, describe_case(quality->worst_for_second));
    if (quality->swept_workloads > 1) {
        table_take_note(table, text_copy("Each point of a sweep counts as a workload. They are "
                                         "alike, so the intervals may be too narrow."));
    }
}

text_table pair_table(const comparison *compared) {
    bool weighted = compared->grid->weighted;
    const table_column columns[] = {
        {"A", COLUMN_TEXT},
        {"B", COLUMN_TEXT},
        {"Workloads", COLUMN_NUMBER},
        {"Better", COLUMN_TEXT},
        {"Won–tied–lost", COLUMN_NUMBER},
        {weighted ? "Points of optimum, A − B" : "Mean ratio, A − B", COLUMN_NUMBER},
        {"Time, A / B", COLUMN_NUMBER},
        {"Recourse, A − B", COLUMN_NUMBER},
        {"Worst for A", COLUMN_TEXT},
        {"Worst for B", COLUMN_TEXT}};
    text_table table = table_create(weighted ? "All pairs, by weight" : "All pairs, by edges",
                                    columns, COUNT_OF(columns));
    index_list order = paired_variants(compared);
    for (size_t i = 0; i < order.count; i++) {
        for (size_t j = i + 1; j < order.count; j++) {
            add_pair_row(&table, compared, order.items[i], order.items[j]);
        }
    }
    table_take_note(
        &table,
        text_format(
            "Better, A's cases won, tied and lost, and the worst cases are by quality; for "
            "one that never loses, the worst case is that of its smallest lead. In brackets "
            "is the 95%% confidence interval of that one comparison, over the workloads. "
            "Better asks for more: it is corrected for all %zu comparisons of this report, "
            "by Holm's method.",
            compared->holm.comparisons));
    common_cases shown = {compared->grid, order, paired_cases(compared)->cases};
    table_take_note(&table, colorer_note(&shown));
    table_take_note(&table, disturbed_note(&shown, "Times are compared without the cases where "));
    free(order.items);
    return table;
}
