/* The findings on a set of rules, in an operator's words. They speak only of the values of k that
 * were run, and each number in them stands in a table too. */
#include "report/summary/fabric/fabric.h"

#include "report/summary/findings/findings.h"
#include "report/summary/notes.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

/* A policy with fewer set-ups is worth naming if it serves at least this share of what the best
 * one serves. */
#define NEARLY_AS_MUCH 0.99

typedef bool count_test(const switch_count *at);

static number_text percent(double share) {
    return text_of_metric(share, SERVED, false);
}

/* The values of k that pass the test, as "1 to 4 and 8"; NULL if none does. A range stands only for
 * whole numbers that were all run. */
static char *ks_where(const switch_study *study, count_test *test) {
    AUTO(text_list_free) text_list ranges = {0};
    const switch_count *end = study->counts + study->count;
    for (const switch_count *at = study->counts; at < end; at++) {
        if (!test(at)) {
            continue;
        }
        uint64_t from = at->k;
        while (at + 1 < end && at[1].k == at->k + 1 && test(at + 1)) {
            at++;
        }
        text_list_add_format(&ranges, from < at->k ? "%" PRIu64 " to %" PRIu64 : "%" PRIu64, from,
                             at->k);
    }
    return ranges.count > 0 ? join_names(&ranges) : NULL;
}

static const char *switches(const switch_count *at) {
    return at->k == 1 ? " switch" : " switches";
}

static char *describe_least_ks(const switch_study *study, size_t contender, const char *subject) {
    const switch_count *most = k_serving_most(study, contender);
    if (!most) {
        return NULL;
    }
    AUTO(text_list_free) text_list reached = {0};
    for (size_t i = 0; i < COUNT_OF(TARGET_SHARES); i++) {
        const switch_count *at = least_k_serving(study, contender, TARGET_SHARES[i]);
        if (at) {
            bool is_first = reached.count == 0;
            text_list_add_format(
                &reached, "%s%s with %" PRIu64 "%s", text_of_share(TARGET_SHARES[i]).text,
                is_first ? " of all demand" : "", at->k, is_first ? switches(at) : "");
        }
    }
    AUTO_FREE char *joined = join_names(&reached);
    return text_format("%s %s%s%s %s, with %" PRIu64 "%s.", subject, *joined ? "reaches " : "",
                       joined, *joined ? ". Its most is" : "gets only as far as",
                       percent(share_of(most, contender)).text, most->k, switches(most));
}

static void add_least_ks(text_list *findings, const switch_study *study) {
    take_sentence(findings, describe_least_ks(study, RECONFIGURING,
                                              "Reconfiguring, with the best policy at each k,"));
    take_sentence(findings, describe_least_ks(study, NEVER_RECONFIGURING, "Never reconfiguring"));
    take_sentence(findings, describe_least_ks(study, THE_ROTOR, "The rotor"));
    if (findings->count > 0) {
        text_append(
            &findings->items[0],
            " Each number is the least that suffices, of the %zu values of k that were run.",
            study->count);
    }
}

static bool reconfiguring_gains(const switch_count *at) {
    return at->best && at->never && !never_wins(at);
}

static char *describe_gain(const switch_study *study) {
    const switch_count *least = NULL, *most = NULL;
    for (const switch_count *at = study->counts; at < study->counts + study->count; at++) {
        if (reconfiguring_gains(at)) {
            least = !least || gain_at(at) < gain_at(least) ? at : least;
            most = !most || gain_at(at) > gain_at(most) ? at : most;
        }
    }
    AUTO_FREE char *lost = ks_where(study, never_wins);
    char *text = NULL;
    if (lost) {
        text_append(
            &text, "Never reconfiguring wins at k = %s: no policy that reconfigures serves more.%s",
            lost, most ? " Elsewhere, reconfiguring" : "");
    }
    if (most) {
        text_append(&text, "%s gains ", lost ? "" : "Reconfiguring");
        if (least != most) {
            text_append(&text, "between %.2f (at k = %" PRIu64 ") and ", gain_at(least), least->k);
        }
        text_append(&text,
                    "%.2f percentage points (at k = %" PRIu64
                    ") over never reconfiguring. The latter keeps the circuits chosen for step 1; "
                    "a fixed plan made from more steps may do better.",
                    gain_at(most), most->k);
    }
    return text;
}

static char *describe_rotor(const switch_study *study) {
    if (!k_serving_most(study, THE_ROTOR)) {
        return NULL;
    }
    AUTO_FREE char *won = ks_where(study, rotor_wins);
    return won ? text_format("The rotor wins at k = %s: it ignores demand, and serves more than "
                             "every policy. Its own switching time is not charged, so a real one "
                             "serves less.",
                             won)
               : text_copy("The rotor wins at no k that was run, although its own switching time "
                           "is not charged.");
}

static void append_policy(char **text, const switch_count *at, const summary *result,
                          const char *verb) {
    text_append(text, "%s %s %s for %s set-ups per step.",
                at->cases.grid->variants[result->variant].label, verb,
                percent(served_by(result)).text, text_of_value(result, SETUPS).text);
}

static char *describe_policies(const switch_count *at) {
    const run_grid *grid = at->cases.grid;
    const summary *calmest = at->best;
    AUTO(text_list_free) text_list behind = {0};
    size_t count = 0;
    for (size_t variant = 0; variant < grid->variant_count; variant++) {
        const summary *own = &at->by_variant[variant];
        if (never_reconfigures(&grid->variants[variant]) ||
            grid->variants[variant].colors_nothing || isnan(served_by(own))) {
            continue;
        }
        count++;
        if (served_by(own) >= NEARLY_AS_MUCH * served_by(at->best) &&
            value_of(own, SETUPS) < value_of(calmest, SETUPS)) {
            calmest = own;
        }
        if (served_by(own) < served_by(at->never)) {
            text_list_add(&behind, grid->variants[variant].label);
        }
    }
    char *text = text_format("At k = %" PRIu64 ", ", at->k);
    if (count > 1) {
        text_append(&text, "of the %zu policies that reconfigure, ", count);
    }
    append_policy(&text, at, at->best, count > 1 ? "serves the most:" : "serves");
    if (calmest != at->best) {
        text_append(&text, " With fewer changes, ");
        append_policy(&text, at, calmest, "serves nearly as much:");
    }
    if (behind.count > 0 && behind.count < count) {
        text_append(&text, " Never reconfiguring beats %zu of them", behind.count);
        for (size_t i = 0; behind.count <= MOST_NAMED_VARIANTS && i < behind.count; i++) {
            text_append(&text, "%s %s", i ? ";" : ":", behind.items[i]);
        }
        text_append(&text, ".");
    }
    return text;
}

text_list workload_findings(const switch_study *study) {
    text_list findings = {0};
    if (study->count > 1) {
        add_least_ks(&findings, study);
    }
    take_sentence(&findings, describe_gain(study));
    take_sentence(&findings, describe_rotor(study));
    for (size_t i = 0; i < study->count; i++) {
        if (is_k_of_tradeoff(study, i) && study->counts[i].best) {
            take_sentence(&findings, describe_policies(&study->counts[i]));
        }
    }
    if (!k_serving_most(study, RECONFIGURING)) {
        text_list_add(&findings, "No policy that reconfigures has a result.");
    }
    return findings;
}

static const char *shown_workload(const switch_study *study) {
    return shown_name(study->cases.grid->style, study->any_run->workload);
}

/* Names the workloads and values of k at which a contender wins, if it was run on any. */
static char *describe_wins(const study_list *studies, size_t contender, count_test *wins,
                           const char *subject) {
    char *places = NULL;
    bool was_run = false;
    for (size_t i = 0; i < studies->count; i++) {
        const switch_study *study = &studies->items[i];
        AUTO_FREE char *ks = ks_where(study, wins);
        was_run |= k_serving_most(study, contender) && k_serving_most(study, RECONFIGURING);
        if (ks) {
            text_append(&places, "%s%s at k = %s", places ? "; on " : "", shown_workload(study),
                        ks);
        }
    }
    char *text =
        was_run ? text_format("%s on %s.", subject, places ? places : "no workload") : NULL;
    free(places);
    return text;
}

static void add_hints(text_list *findings, const study_list *studies) {
    AUTO(text_list_free) text_list without_never = {0};
    bool has_curve = false;
    for (size_t i = 0; i < studies->count; i++) {
        const switch_study *study = &studies->items[i];
        has_curve |= study->count > 1;
        if (!k_serving_most(study, NEVER_RECONFIGURING)) {
            text_list_add(&without_never, shown_workload(study));
        }
    }
    if (without_never.count > 0) {
        AUTO_FREE char *names = join_names(&without_never);
        text_list_add_format(findings,
                             "No run on %s shows what never reconfiguring serves. For that, add "
                             "the forecast first, as in --forecast auto,first.",
                             names);
    }
    const run_row *run = studies->items[0].any_run;
    if (!has_curve && !*run->benchmark) {
        text_list_add(findings, "To see how many switches are needed, run several values of k "
                                "under these rules, as in -k 1,2,4,8,16,32.");
    }
    if (isnan(run->rate)) {
        text_list_add(findings, "Without --rate, one circuit serves any demand, so real links need "
                                "more switches than these, and the rotor has no share.");
    }
}

text_list rule_set_findings(const study_list *studies) {
    text_list findings = {0};
    if (studies->count > 1) {
        take_sentence(&findings, describe_wins(studies, NEVER_RECONFIGURING, never_wins,
                                               "Never reconfiguring wins"));
        take_sentence(&findings, describe_wins(studies, THE_ROTOR, rotor_wins,
                                               "The rotor, whose own switching time is not "
                                               "charged, wins"));
    }
    add_hints(&findings, studies);
    return findings;
}
