/* The findings on who leads in time and in the objective's primary metric. They call a lead more
 * than noise only where the paired comparisons of pairs.h do, so they never contradict
 * pairs.csv. */
#include "report/summary/findings/findings.h"

#include "report/summary/notes.h"
#include "report/summary/pairs.h"
#include "util/alloc.h"

#include <math.h>

static bool is_timed(const graph_class *part, const summary *result, size_t machine) {
    return result->machine == machine &&
           !part->shared.grid->variants[result->variant].colors_nothing &&
           !isnan(value_of(result, TIME));
}

static void append_time(char **text, const graph_class *part, const summary *result) {
    text_append(text, "%s%s ns per update", result->runs > 1 ? "a median of " : "",
                text_of_value(result, TIME).text);
    if (part->shared.grid->goal->is_timed_in_steps) {
        text_append(text, " and %s µs per step", text_of_value(result, STEP_TIME).text);
    }
    text_append(text, "%s", result->disturbed_runs > 0 ? DISTURBED_MARK : "");
}

/* The variants on its machine that `own` does not beat in time by more than noise; the caller frees
 * them. */
static text_list unbeaten_rivals(const comparison *compared, const summary *own) {
    const graph_class *part = &compared->classes[0];
    text_list rivals = {0};
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *other = &part->ranking[i];
        if (other != own && is_timed(part, other, own->machine) &&
            compare_pair(compared, own->variant, other->variant, TIME).verdict !=
                PAIR_FIRST_BETTER) {
            text_list_add(&rivals, short_label(&part->shared, other->variant));
        }
    }
    return rivals;
}

/* The variant that is faster than all others by more than noise, or else the one with the lowest
 * median time. It is NULL if none is timed. */
static const summary *candidate_for_fastest(const comparison *compared, size_t machine) {
    const graph_class *part = &compared->classes[0];
    const summary *lowest = NULL;
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *result = &part->ranking[i];
        if (!is_timed(part, result, machine)) {
            continue;
        }
        text_list rivals = unbeaten_rivals(compared, result);
        bool beats_all = rivals.count == 0;
        text_list_free(&rivals);
        if (beats_all) {
            return result;
        }
        lowest = !lowest || value_of(result, TIME) < value_of(lowest, TIME) ? result : lowest;
    }
    return lowest;
}

/* No variant is called the fastest unless the paired comparisons say so against every other. */
static void append_fastest(char **text, const comparison *compared, size_t machine) {
    const graph_class *part = &compared->classes[0];
    const summary *candidate = candidate_for_fastest(compared, machine);
    if (!candidate) {
        return;
    }
    size_t timed = 0;
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        timed += is_timed(part, &part->ranking[i], machine);
    }
    AUTO(text_list_free) text_list rivals = unbeaten_rivals(compared, candidate);
    number_text where = machine_mark(compared->grid->machines, machine, " on machine ", "");
    text_append(text,
                timed == 1          ? " The time%s of %s is "
                : rivals.count == 0 ? " The fastest%s is %s, by more than noise, at "
                                    : " The lowest time%s is that of %s, ",
                *where.text || rivals.count == 0 ? where.text : " here",
                short_label(&part->shared, candidate->variant));
    append_time(text, part, candidate);
    if (rivals.count > 0 && count_workloads(&part->wanted) == 1) {
        text_append(text, ", but one workload cannot show whether that is more than noise");
    } else if (rivals.count > 0) {
        AUTO_FREE char *names = rivals.count > MOST_NAMED_VARIANTS
                                    ? text_format("%zu of the others", rivals.count)
                                    : join_names(&rivals);
        text_append(text, ", but it is not shown to be faster than %s by more than noise", names);
    }
    text_append(text, ".");
}

/* A front of one or two variants only repeats who is best and who is fastest. */
static void append_front(char **text, const graph_class *part, size_t machine) {
    AUTO(text_list_free) text_list front = {0};
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        if (part->ranking[i].machine == machine && is_pareto_optimal(part, &part->ranking[i])) {
            text_list_add(&front, short_label(&part->shared, part->ranking[i].variant));
        }
    }
    if (front.count > 2) {
        AUTO_FREE char *names = join_names(&front);
        text_append(text,
                    " Without regard to noise, the Pareto front of %s and time%s over all these "
                    "cases consists of %s.",
                    METRICS[part->shared.grid->goal->primary].word,
                    machine_mark(part->shared.grid->machines, machine, " on machine ", "").text,
                    names);
    }
}

void append_times(char **text, const comparison *compared) {
    /* Results without a provenance have times but no machine. */
    size_t count = compared->grid->machines->labels.count;
    for (size_t i = 0; i <= count; i++) {
        append_fastest(text, compared, i < count ? i : NO_MACHINE);
        append_front(text, &compared->classes[0], i < count ? i : NO_MACHINE);
    }
}

char *describe_lead(const comparison *compared) {
    const graph_class *part = &compared->classes[0];
    if (part->shared.variants.count < 2 || part->ranking[0].rated_cases == 0) {
        return NULL;
    }
    size_t best = part->ranking[0].variant;
    size_t rival = strongest_rival(compared, best);
    metric_id id = compared->grid->goal->primary;
    const char *unit = METRICS[id].difference_unit;
    pair_result pair =
        rival == SIZE_MAX ? (pair_result){0} : compare_pair(compared, best, rival, id);
    if (pair.cases < 2 || pair.verdict == PAIR_TIED) {
        return NULL;
    }
    char *text = text_format(
        "Against %s, %s wins %zu and loses %zu of %zu cases", compared->grid->variants[rival].label,
        compared->grid->variants[best].label, pair.wins, pair.losses, pair.cases);
    if (pair.verdict == PAIR_NO_INTERVAL) {
        text_append(&text, pair.workloads > 1
                               ? "."
                               : ". One workload cannot show whether that carries over to others.");
    } else {
        text_append(&text,
                    ". In the mean over them, its %s differs by %s%s%s, with a 95%% interval from "
                    "%s to %s over %zu workloads, which is %s",
                    METRICS[id].name, text_of_difference(pair.difference.middle).text,
                    unit ? " " : "", unit ? unit : "", text_of_difference(pair.difference.low).text,
                    text_of_difference(pair.difference.high).text, pair.workloads,
                    pair.verdict == PAIR_WITHIN_NOISE ? "within the noise" : "more than noise");
        if (compared->holm.comparisons > 1) {
            text_append(&text, " after the correction for all %zu comparisons",
                        compared->holm.comparisons);
        }
        text_append(&text, ".");
        if (pair.swept_workloads > 1) {
            text_append(&text,
                        " Of these workloads, %zu are points of sweeps and so alike that the "
                        "interval may be too narrow.",
                        pair.swept_workloads);
        }
    }
    return text;
}
