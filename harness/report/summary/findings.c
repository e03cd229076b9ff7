#include "report/summary/findings.h"

#include "report/summary/notes.h"
#include "report/summary/pairs.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

/* Up to this many weighted variants get a sentence each. */
#define FEW_VARIANTS 4
/* A sentence names up to so many values of k, and else the two with the extreme figures. */
#define FEW_KS 5
#define FEW_WEIGHTED_KS 3

void add_sentence(text_list *list, char *sentence) {
    text_list_add(list, sentence);
    free(sentence);
}

/* As "On bipartite graphs (30 cases on 2 workloads, k = 1 to 16)". */
static char *opening(const graph_class *part) {
    char *cases = describe_cases(&part->shared);
    bool weighted = part->shared.grid->weighted;
    char *text = text_format("%s (%s)",
                             part->bipartite ? weighted ? "With weights on bipartite graphs"
                                                        : "On bipartite graphs"
                             : weighted      ? "With weights"
                                             : "On all graphs",
                             cases);
    free(cases);
    return text;
}

/* The figures of a weighted variant on cases that share their k. `where` follows the shares. */
static void append_demand(char **text, const common_cases *slice, const summary *result,
                          const char *where) {
    bool has_share = !isnan(result->carried);
    if (has_share) {
        text_append(text, "%s of all demand", text_of_percentage(result->carried, false).text);
    }
    if (!isnan(result->quality)) {
        text_append(text, "%s%s of the optimum", has_share ? " and " : "",
                    in_words(text_of_percentage(result->quality, result->is_bound)).text);
    } else if (!has_share) {
        text_append(text, "an unknown share");
    }
    text_append(text, "%s", where);
    if (count_workloads(slice) == 1 && !isnan(result->recourse_per_step)) {
        text_append(text, ", for %s reconfigured links per step",
                    text_of_amount(result->recourse_per_step).text);
        if (result->cases == 1) {
            double steps = run_on_case(slice, 0, result->variant)->steps;
            text_append(text, " (%s in all %s steps)",
                        text_of_count(steps * result->recourse_per_step).text,
                        text_of_count(steps).text);
        }
    } else if (!isnan(result->recourse_after_first_step)) {
        text_append(text, ", for %s colour changes per update",
                    text_of_amount(result->recourse_after_first_step).text);
    }
}

/* The figure that a sentence on the variant starts with. */
static double leading_figure(const common_cases *whole, size_t variant, uint64_t k) {
    common_cases slice = cases_at_k(whole, k);
    summary result = summarize(&slice, variant);
    common_cases_free(&slice);
    return !whole->grid->weighted  ? result.mean_ratio
           : isnan(result.carried) ? result.quality
                                   : result.carried;
}

/* The values of k that have that figure. If they are too many, *is_range is set, and they are the
 * two where it is lowest and highest. The caller frees `items`. */
static index_list ks_to_name(const common_cases *whole, size_t variant, bool *is_range) {
    index_list all = distinct_ks(whole), named = {0};
    double least = INFINITY, most = -INFINITY;
    size_t extremes[2] = {all.items[0], all.items[all.count - 1]};
    for (size_t i = 0; i < all.count; i++) {
        double figure = leading_figure(whole, variant, all.items[i]);
        if (!isnan(figure)) {
            index_list_add(&named, all.items[i]);
        }
        extremes[0] = figure < least ? all.items[i] : extremes[0];
        extremes[1] = figure >= most ? all.items[i] : extremes[1];
        least = fmin(least, figure);
        most = fmax(most, figure);
    }
    free(all.items);
    *is_range = named.count > (whole->grid->weighted ? FEW_WEIGHTED_KS : FEW_KS);
    if (*is_range) {
        named.count = 0;
        index_list_add(&named, extremes[0]);
        index_list_add(&named, extremes[1]);
    }
    return named;
}

/* A mean over k would hold for no k, so each figure is given with its own. */
static void append_quality(char **text, const graph_class *part, const summary *overall) {
    const common_cases *whole = &part->shared;
    const bool weighted = whole->grid->weighted;
    bool is_range = false;
    index_list ks = ks_to_name(whole, overall->variant, &is_range);
    text_append(text, "%s %s", weighted ? "carries" : "has a mean ratio of",
                is_range ? "between " : "");
    for (size_t i = 0; i < ks.count; i++) {
        common_cases slice = cases_at_k(whole, ks.items[i]);
        summary result = summarize(&slice, overall->variant);
        char *where = slice.cases.count < whole->cases.count
                          ? text_format(" at k = %zu", ks.items[i])
                          : text_copy("");
        bool is_last = i + 1 == ks.count;
        if (weighted) {
            text_append(text, "%s", i == 0 ? "" : is_last ? "; and " : "; ");
            append_demand(text, &slice, &result, where);
        } else {
            text_append(text, "%s%s%s",
                        i == 0    ? ""
                        : is_last ? " and "
                                  : ", ",
                        in_words(text_of_ratio(result.mean_ratio, result.is_bound)).text, where);
        }
        free(where);
        common_cases_free(&slice);
    }
    free(ks.items);
}

/* Among the variants that know the weights. Its figures are not given a second time. */
static void append_least_recourse(char **text, const graph_class *part, size_t ranked) {
    const algorithm_variant *variants = part->shared.grid->variants;
    const summary *least = NULL;
    for (const summary *result = part->ranking; result < part->ranking + ranked; result++) {
        double to_beat = least ? least->recourse_after_first_step : INFINITY;
        if (!variants[result->variant].any_run->blind &&
            result->recourse_after_first_step < to_beat) {
            least = result;
        }
    }
    if (least) {
        text_append(text, " Of those that know the weights, none has less recourse than %s",
                    short_label(&part->shared, least->variant));
        if (least != part->ranking && run_is_built_in(variants[least->variant].any_run)) {
            text_append(text, ", which ");
            append_quality(text, part, least);
        }
        text_append(text, ".");
    }
}

/* The reader's own algorithms among the ranks `from` to `ranked`, counted from 0. */
static void append_own(char **text, const graph_class *part, size_t from, size_t ranked) {
    size_t named = 0;
    for (size_t i = from; i < ranked && named < FEW_VARIANTS; i++) {
        const summary *result = &part->ranking[i];
        if (!run_is_built_in(part->shared.grid->variants[result->variant].any_run)) {
            text_append(text, " At rank %zu of %zu, %s ", rank_of(part, result), ranked,
                        short_label(&part->shared, result->variant));
            append_quality(text, part, result);
            text_append(text, ".");
            named++;
        }
    }
}

/* The ranking puts the variants without a score last. */
static void add_best(text_list *findings, const graph_class *part) {
    size_t ranked = 0;
    while (ranked < part->shared.variants.count && !isnan(part->ranking[ranked].score)) {
        ranked++;
    }
    char *text = opening(part);
    if (ranked == 0) {
        text_append(&text, ", there are no ratios, for lack of a baseline or of coloured edges.");
    }
    size_t described = part->shared.grid->weighted && ranked <= FEW_VARIANTS ? ranked : ranked > 0;
    for (size_t i = 0; i < described; i++) {
        const summary *result = &part->ranking[i];
        const char *label = short_label(&part->shared, result->variant);
        if (i > 0) {
            text_append(&text, " %s %s, which ", i == 1 ? "Next is" : "Then comes", label);
        } else if (ranked > 1) {
            text_append(&text, ", %s %s: it ", label,
                        result[1].score > result->score ? "ranks first" : "shares the first rank");
        } else {
            text_append(&text, ", %s ", label);
        }
        append_quality(&text, part, result);
        text_append(&text, ".");
    }
    append_own(&text, part, described, ranked);
    if (part->shared.grid->weighted && described < ranked) {
        append_least_recourse(&text, part, ranked);
    }
    index_list ks = distinct_ks(&part->shared);
    if (ranked > 0 && count_cases(&part->shared) > ks.count) {
        text_append(&text, " Each figure is a mean over the cases%s.",
                    ks.count > 1 ? " at its k" : "");
    }
    free(ks.items);
    add_sentence(findings, text);
}

static bool is_timed(const graph_class *part, const summary *result) {
    return !part->shared.grid->variants[result->variant].colors_nothing &&
           !isnan(result->case_time.middle);
}

static void append_time(char **text, const graph_class *part, const summary *result) {
    text_append(text, "%s%s ns per update", result->runs > 1 ? "a median of " : "",
                text_of_amount(result->case_time.middle).text);
    if (part->shared.grid->weighted) {
        text_append(text, " and %s µs per step", text_of_amount(result->step_mean / 1000).text);
    }
    text_append(text, "%s", result->disturbed_runs > 0 ? DISTURBED_MARK : "");
}

/* The timed variants that `own` does not beat in time by more than noise; the caller frees them. */
static text_list unbeaten_rivals(const comparison *compared, const summary *own) {
    const graph_class *part = &compared->classes[0];
    const pair_measure *time = &pair_measures(compared->grid)[MEASURE_TIME];
    text_list rivals = {0};
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *other = &part->ranking[i];
        if (other != own && is_timed(part, other) &&
            compare_pair(compared, own->variant, other->variant, time).verdict !=
                PAIR_FIRST_BETTER) {
            text_list_add(&rivals, short_label(&part->shared, other->variant));
        }
    }
    return rivals;
}

/* The variant that beats all others, else the one with the lowest median; NULL if none is timed. */
static const summary *candidate_for_fastest(const comparison *compared) {
    const graph_class *part = &compared->classes[0];
    const summary *lowest = NULL;
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *result = &part->ranking[i];
        if (!is_timed(part, result)) {
            continue;
        }
        text_list rivals = unbeaten_rivals(compared, result);
        bool beats_all = rivals.count == 0;
        text_list_free(&rivals);
        if (beats_all) {
            return result;
        }
        lowest = !lowest || result->case_time.middle < lowest->case_time.middle ? result : lowest;
    }
    return lowest;
}

/* No variant is called the fastest unless the paired comparisons say so against every other. */
static void append_fastest(char **text, const comparison *compared) {
    const graph_class *part = &compared->classes[0];
    const summary *candidate = candidate_for_fastest(compared);
    if (!candidate) {
        return;
    }
    size_t timed = 0;
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        timed += is_timed(part, &part->ranking[i]);
    }
    text_list rivals = unbeaten_rivals(compared, candidate);
    text_append(text,
                timed == 1          ? " The time of %s is "
                : rivals.count == 0 ? " The fastest is %s, by more than noise, at "
                                    : " The lowest time here is that of %s, ",
                short_label(&part->shared, candidate->variant));
    append_time(text, part, candidate);
    if (rivals.count > 0 && count_workloads(&part->wanted) == 1) {
        text_append(text, ", but one workload cannot show whether that is more than noise");
    } else if (rivals.count > 0) {
        char *names = rivals.count > FEW_VARIANTS ? text_format("%zu of the others", rivals.count)
                                                  : join_names(&rivals);
        text_append(text, ", but it is not shown to be faster than %s by more than noise", names);
        free(names);
    }
    text_append(text, ".");
    text_list_free(&rivals);
}

static void append_front(char **text, const graph_class *part) {
    text_list front = {0};
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        if (is_pareto_optimal(part, &part->ranking[i])) {
            text_list_add(&front, short_label(&part->shared, part->ranking[i].variant));
        }
    }
    if (front.count > 2) {
        char *names = join_names(&front);
        text_append(text,
                    " Without regard to noise, the Pareto front of quality and time over all these "
                    "cases consists of %s.",
                    names);
        free(names);
    }
    text_list_free(&front);
}

/* Whether the lead of the best variant over the next algorithm is more than noise. */
static void add_lead(text_list *findings, const comparison *compared) {
    const graph_class *part = &compared->classes[0];
    if (part->shared.variants.count < 2 || part->ranking[0].rated_cases == 0) {
        return;
    }
    size_t best = part->ranking[0].variant;
    size_t rival = strongest_rival(compared, best);
    const pair_measure *measure = &pair_measures(compared->grid)[MEASURE_QUALITY];
    pair_result pair =
        rival == SIZE_MAX ? (pair_result){0} : compare_pair(compared, best, rival, measure);
    if (pair.cases < 2 || pair.verdict == PAIR_TIED) {
        return;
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
                    measure->name, text_of_difference(pair.difference.middle).text,
                    *measure->unit ? " " : "", measure->unit,
                    text_of_difference(pair.difference.low).text,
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
    add_sentence(findings, text);
}

static void add_guarantees(text_list *findings, const run_grid *grid) {
    size_t checked = 0;
    size_t broken = 0;
    size_t checkpoints = 0;
    size_t exact = 0;
    const run_row *example = NULL;
    for (size_t i = 0; i < grid->case_count; i++) {
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            const run_row *run = finished_run(&grid->cases[i], variant);
            if (!run || isnan(run->mean_ratio)) {
                continue;
            }
            checkpoints += run->checkpoint_count;
            for (size_t j = 0; j < run->checkpoint_count; j++) {
                exact += run->checkpoints[j].opt_lower == run->checkpoints[j].opt_upper;
            }
            if (run->proven_ratio > 0 && !run->ratio_in_expectation) {
                checked++;
                broken += run_exceeds_proven_ratio(run);
                example = !example && broken ? run : example;
            }
        }
    }
    const char *kind = grid->weighted ? "weighted " : "";
    if (example) {
        add_sentence(findings,
                     text_format("The claimed ratio is exceeded in %zu of the %zu %sruns that have "
                                 "one, first by %s on %s at k = %" PRIu64 " with seed %" PRIu64 ".",
                                 broken, checked, kind, example->algorithm, example->workload,
                                 example->k, example->seed));
    } else if (checked == 1) {
        add_sentence(
            findings,
            text_format("One %srun has a worst-case guarantee, and is not seen to exceed it.",
                        kind));
    } else if (checked > 1) {
        add_sentence(
            findings,
            text_format("None of the %zu %sruns with a worst-case guarantee is seen to exceed it.",
                        checked, kind));
    }
    if (checkpoints > 0) {
        add_sentence(findings,
                     text_format("The %soptimum is proven at %s of the checkpoints%s.", kind,
                                 in_words(text_of_share((double)exact / (double)checkpoints)).text,
                                 exact < checkpoints ? "; a figure that rests on any other can "
                                                       "overstate the loss, and is marked ≤ or ≥"
                                                     : ""));
    }
}

void add_findings(text_list *findings, const comparison *compared) {
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        if (part->shared.cases.count == 0) {
            add_sentence(findings, text_format("%s have no finished run.", graph_class_name(part)));
            continue;
        }
        add_best(findings, part);
        /* Pairs are compared in the first class alone, and nothing is said of time without them. */
        if (d == 0) {
            append_fastest(&findings->items[findings->count - 1], compared);
            append_front(&findings->items[findings->count - 1], part);
            add_lead(findings, compared);
        }
    }
    if (compared->grid->weighted) {
        common_cases shown = compared_cases(compared);
        char *notes[] = {blind_note(&shown), colorer_note(&shown)};
        for (size_t i = 0; i < sizeof notes / sizeof *notes; i++) {
            if (notes[i]) {
                add_sentence(findings, notes[i]);
            }
        }
        common_cases_free(&shown);
    }
    add_guarantees(findings, compared->grid);
}
