/* Puts the findings of one objective in order, and adds those on guarantees and proven optima. */
#include "report/summary/findings/findings.h"

#include "report/summary/certified.h"
#include "report/summary/notes.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

/* Says whether any run exceeds its worst-case guarantee, and how many optima are proven. */
static void add_guarantees(text_list *findings, const run_grid *grid) {
    size_t checked = 0;
    size_t broken = 0;
    sample exact = {0};
    const run_row *example = NULL;
    for (size_t i = 0; i < grid->case_count; i++) {
        for (size_t variant = 0; variant < grid->variant_count; variant++) {
            const run_row *run = finished_run(&grid->cases[i], variant);
            if (!run || isnan(run->mean_ratio)) {
                continue;
            }
            METRICS[EXACT_SHARE].pool(&exact, run);
            if (run->proven_ratio > 0 && !run->ratio_in_expectation) {
                checked++;
                broken += run_exceeds_proven_ratio(run);
                example = !example && broken ? run : example;
            }
        }
    }
    const char *kind = grid->goal->adjective;
    const char *aside =
        grid->witnesses->case_count > 0 ? "; the witnesses are not counted here" : "";
    if (example) {
        AUTO_FREE char *algorithm = shown_algorithm(grid->style, example);
        text_list_add_format(findings,
                             "The claimed ratio is exceeded in %zu of the %zu %sruns that have "
                             "one, first by %s on %s at k = %" PRIu64 " with seed %" PRIu64 ".",
                             broken, checked, kind, algorithm,
                             shown_name(grid->style, example->workload), example->k, example->seed);
    } else if (checked == 1) {
        text_list_add_format(
            findings, "One %srun has a worst-case guarantee, and is not seen to exceed it%s.", kind,
            aside);
    } else if (checked > 1) {
        text_list_add_format(
            findings, "None of the %zu %sruns with a worst-case guarantee is seen to exceed it%s.",
            checked, kind, aside);
    }
    double share = take_mean(exact);
    if (!isnan(share)) {
        text_list_add_format(findings, "The %soptimum is proven at %s of the checkpoints%s.", kind,
                             in_words(text_of_share(share)).text,
                             share < 1 ? "; a figure that rests on any other can "
                                         "overstate the loss, and is marked ≤ or ≥"
                                       : "");
    }
}

void add_findings(text_list *findings, const comparison *compared) {
    for (size_t d = 0; d < compared->class_count; d++) {
        const graph_class *part = &compared->classes[d];
        if (part->shared.cases.count == 0) {
            text_list_add_format(findings, "%s have no finished run.", part->words->name);
            continue;
        }
        char *text = describe_best(part);
        /* Pairs are compared in the first class alone, and nothing is said of time without them. */
        if (d == 0) {
            append_times(&text, compared);
        }
        take_sentence(findings, text);
        take_sentence(findings, d == 0 ? describe_lead(compared) : NULL);
    }
    common_cases shown = compared_cases(compared);
    take_sentence(findings, blind_note(&shown));
    if (compared->grid->goal->findings.names_recourse) {
        take_sentence(findings, colorer_note(&shown));
    }
    common_cases_free(&shown);
    add_guarantees(findings, compared->grid);
    AUTO(common_cases_free) common_cases whole = whole_grid(compared->grid);
    take_sentence(findings, certified_note(&whole, compared->grid->goal->adjective));
}
