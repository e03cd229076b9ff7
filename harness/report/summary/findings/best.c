/* The finding that names the best variants and their values. A mean over several k need hold for
 * none of them, so each value is given for one k. */
#include "metrics/fabric_words.h"
#include "report/summary/findings/findings.h"
#include "util/alloc.h"

#include <math.h>
#include <stdlib.h>

/* Appends the served share and the quality of a variant on cases that share their k, then
 * `where`, and then the recourse that they cost. */
static void append_demand(char **text, const common_cases *slice, const summary *result,
                          const char *where) {
    bool has_share = !isnan(value_of(result, SERVED_SHARE));
    if (has_share) {
        text_append(text, "%s of all demand", text_of_value(result, SERVED_SHARE).text);
    }
    if (!isnan(value_of(result, QUALITY))) {
        text_append(text, "%s%s of the optimum", has_share ? " and " : "",
                    in_words(text_of_value(result, QUALITY)).text);
    } else if (!has_share) {
        text_append(text, "an unknown share");
    }
    text_append(text, "%s", where);
    if (count_workloads(slice) == 1 && !isnan(value_of(result, RECOURSE_PER_STEP))) {
        text_append(text, ", for %s reconfigured links per step",
                    text_of_value(result, RECOURSE_PER_STEP).text);
        if (result->cases == 1) {
            double steps = run_on_case(slice, 0, result->variant)->steps;
            text_append(text, " (%s in all %s steps)",
                        text_of_count(steps * value_of(result, RECOURSE_PER_STEP)).text,
                        text_of_count(steps).text);
        }
    } else if (!isnan(value_of(result, LATER_RECOURSE))) {
        text_append(text, ", for %s colour changes per update",
                    text_of_value(result, LATER_RECOURSE).text);
    }
}

/* The value that a sentence on the variant starts with. */
static double leading_value(const common_cases *whole, size_t variant, uint64_t k) {
    common_cases slice = cases_at_k(whole, k);
    summary result = summarize(&slice, variant);
    common_cases_free(&slice);
    const objective *goal = whole->grid->goal;
    return value_of(&result,
                    isnan(value_of(&result, goal->headline)) ? goal->primary : goal->headline);
}

/* The k at which the variant has a leading value. If there are too many, *is_range is set, and
 * only those with the lowest and the highest value are returned. The caller frees `items`. */
static index_list ks_to_name(const common_cases *whole, size_t variant, bool *is_range) {
    index_list all = distinct_ks(whole), named = {0};
    double least = INFINITY, most = -INFINITY;
    size_t extremes[2] = {all.items[0], all.items[all.count - 1]};
    for (size_t i = 0; i < all.count; i++) {
        double value = leading_value(whole, variant, all.items[i]);
        if (!isnan(value)) {
            index_list_add(&named, all.items[i]);
        }
        extremes[0] = value < least ? all.items[i] : extremes[0];
        extremes[1] = value >= most ? all.items[i] : extremes[1];
        least = fmin(least, value);
        most = fmax(most, value);
    }
    free(all.items);
    *is_range = named.count > whole->grid->goal->findings.most_ks;
    if (*is_range) {
        named.count = 0;
        index_list_add(&named, extremes[0]);
        index_list_add(&named, extremes[1]);
    }
    return named;
}

/* Appends what the variant achieves, for each k that is named. */
static void append_values(char **text, const graph_class *part, const summary *overall) {
    const common_cases *whole = &part->shared;
    const objective *goal = whole->grid->goal;
    bool is_range = false;
    index_list ks = ks_to_name(whole, overall->variant, &is_range);
    text_append(text, "%s %s", goal->findings.verb, is_range ? "between " : "");
    for (size_t i = 0; i < ks.count; i++) {
        AUTO(common_cases_free) common_cases slice = cases_at_k(whole, ks.items[i]);
        summary result = summarize(&slice, overall->variant);
        AUTO_FREE char *where = slice.cases.count < whole->cases.count
                                    ? text_format(" at k = %zu", ks.items[i])
                                    : text_copy("");
        const char *separator = i + 1 == ks.count ? goal->findings.last : goal->findings.separator;
        text_append(text, "%s", i > 0 ? separator : "");
        if (goal->headline == SERVED_SHARE) {
            append_demand(text, &slice, &result, where);
        } else {
            text_append(text, "%s%s", in_words(text_of_value(&result, goal->headline)).text, where);
        }
    }
    free(ks.items);
}

/* Names the variant with the least recourse among those that know the weights. Its values are
 * given unless it is the best or the reader's own, which other sentences describe. */
static void append_least_recourse(char **text, const graph_class *part, size_t ranked) {
    const algorithm_variant *variants = part->shared.grid->variants;
    const summary *least = NULL;
    for (const summary *result = part->ranking; result < part->ranking + ranked; result++) {
        double to_beat = least ? value_of(least, LATER_RECOURSE) : INFINITY;
        if (!variants[result->variant].any_run->blind &&
            value_of(result, LATER_RECOURSE) < to_beat) {
            least = result;
        }
    }
    if (least) {
        text_append(text, " Of those that know the weights, none has less recourse than %s",
                    short_label(&part->shared, least->variant));
        if (least != part->ranking && run_is_built_in(variants[least->variant].any_run)) {
            text_append(text, ", which ");
            append_values(text, part, least);
        }
        text_append(text, ".");
    }
}

/* Describes the reader's own plugins and programs among the places `from` up to `ranked` of the
 * ranking, counted from 0. Each has only its best variant here, lest a list of options crowd out
 * the others. */
static void append_own(char **text, const graph_class *part, size_t from, size_t ranked) {
    AUTO(text_list_free) text_list seen = {0};
    size_t named = 0;
    for (size_t i = 0; i < ranked && named < MOST_NAMED_VARIANTS; i++) {
        const summary *result = &part->ranking[i];
        const run_row *run = part->shared.grid->variants[result->variant].any_run;
        if (i >= from && !run_is_built_in(run) && !text_list_contains(&seen, run->algorithm_name)) {
            text_append(text, " At rank %zu of %zu, %s ", rank_of(part, result), ranked,
                        short_label(&part->shared, result->variant));
            append_values(text, part, result);
            text_append(text, ".");
            named++;
        }
        text_list_add_once(&seen, run->algorithm_name);
    }
}

char *describe_best(const graph_class *part) {
    const objective *goal = part->shared.grid->goal;
    size_t ranked = 0; /* the variants without a score come last */
    while (ranked < part->shared.variants.count && !isnan(part->ranking[ranked].score)) {
        ranked++;
    }
    char *cases = describe_cases(&part->shared);
    char *text = text_format("%s (%s)", part->words->opening, cases);
    free(cases);
    if (ranked == 0) {
        text_append(&text, ", there are no ratios, for lack of a baseline or of coloured edges.");
    }
    size_t described = ranked <= goal->findings.most_variants ? ranked : 1;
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
        append_values(&text, part, result);
        text_append(&text, ".");
    }
    append_own(&text, part, described, ranked);
    if (goal->findings.names_recourse && described < ranked) {
        append_least_recourse(&text, part, ranked);
    }
    index_list ks = distinct_ks(&part->shared);
    if (ranked > 0 && count_cases(&part->shared) > ks.count) {
        text_append(&text, " Each figure is a mean over the cases%s.",
                    ks.count > 1 ? " at its k" : "");
    }
    free(ks.items);
    if (ranked > 0 && goal->headline == SERVED_SHARE) {
        text_append(&text, " These shares assume " PLAIN_ASSUMPTIONS ".");
    }
    return text;
}
