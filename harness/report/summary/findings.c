#include "report/summary/findings.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void add_sentence(text_list *list, char *sentence) {
    text_list_add(list, sentence);
    free(sentence);
}

static char *describe(const graph_class *part, const summary *result) {
    char *text = text_format("%s (", short_label(&part->shared, result->variant));
    if (result->rated_cases > 0) {
        text_append(&text, "mean ratio %s, ",
                    text_of_ratio(result->mean_ratio, result->is_bound).text);
    }
    text_append(&text, "%s ns per update)", text_of_amount(result->case_time.middle).text);
    return text;
}

static void add_leaders(text_list *findings, const graph_class *part) {
    const run_grid *grid = part->shared.grid;
    const summary *fastest = NULL;
    char *front = NULL;
    size_t ranked = 0;
    for (size_t i = 0; i < part->shared.variants.count; i++) {
        const summary *result = &part->ranking[i];
        if (grid->variants[result->variant].colors_nothing) {
            continue;
        }
        ranked++;
        if (!fastest || result->case_time.middle < fastest->case_time.middle) {
            fastest = result;
        }
        if (is_pareto_optimal(part, result)) {
            text_append(&front, "%s%s", front ? "; " : "",
                        short_label(&part->shared, result->variant));
        }
    }
    char *sentence = graph_class_title(part);
    if (fastest) {
        const summary *best = &part->ranking[0];
        char *best_text = describe(part, best);
        char *fastest_text = describe(part, fastest);
        if (ranked == 1) {
            text_append(&sentence, ". One algorithm: %s", fastest_text);
        } else if (best->rated_cases == 0) {
            text_append(&sentence, ". Fastest: %s. No ratios, for lack of a baseline",
                        fastest_text);
        } else if (best == fastest) {
            text_append(&sentence, ". Both best and fastest: %s", best_text);
        } else {
            text_append(&sentence, ". Best: %s. Fastest: %s. On the Pareto front: %s", best_text,
                        fastest_text, front ? front : "none");
        }
        free(best_text);
        free(fastest_text);
    }
    text_append(&sentence, ".");
    add_sentence(findings, sentence);
    free(front);
}

/* Against the lower end of the optimum, so that a loose bracket accuses nobody. */
static bool breaks_guarantee(const run_row *run) {
    double worst = run->exact_share >= 1 ? run->worst_ratio : NAN;
    for (size_t i = 0; i < run->checkpoint_count; i++) {
        worst = fmax(worst, ratio_of(run->checkpoints[i].opt_lower, run->checkpoints[i].colored));
    }
    return worst > run->proven_ratio * (1 + 1e-9);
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
                broken += breaks_guarantee(run);
                example = !example && broken ? run : example;
            }
        }
    }
    if (example) {
        add_sentence(findings,
                     text_format("The proven ratio is exceeded in %zu of the %zu runs that have "
                                 "one, first by %s on %s at k = %" PRIu64 " with seed %" PRIu64 ".",
                                 broken, checked, example->algorithm, example->workload, example->k,
                                 example->seed));
    } else if (checked > 0) {
        add_sentence(findings,
                     text_format("Of the %zu runs with a worst-case guarantee, none is seen to "
                                 "exceed its proven ratio.",
                                 checked));
    }
    if (checkpoints > 0) {
        add_sentence(findings,
                     text_format("The optimum is proven at %s of the checkpoints of all runs%s.",
                                 text_of_share((double)exact / (double)checkpoints).text,
                                 exact < checkpoints ? "; ratios that rest on any other are "
                                                       "upper bounds, marked ≤"
                                                     : ""));
    }
}

text_list list_findings(const run_grid *grid, const comparison *compared) {
    text_list findings = {0};
    for (size_t d = 0; d < compared->class_count; d++) {
        add_leaders(&findings, &compared->classes[d]);
    }
    add_guarantees(&findings, grid);
    return findings;
}
