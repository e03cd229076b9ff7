/* The finding on which proven bounds are tight. At each k, the true worst ratio lies between that
 * of the best witness and the proven bound. Where the two meet, the bound is tight. A gap shows
 * only that the proof or the search can be improved, and the finding does not say which. */
#include "report/select/witnesses.h"
#include "report/summary/findings/findings.h"
#include "report/summary/notes.h"
#include "report/summary/paper_rows.h"
#include "util/alloc.h"

#include <inttypes.h>
#include <math.h>

/* A bound is nearly reached if it is at most so many percent above the ratio that was found. An
 * irrational bound is never reached by a finite stream, and one with ε in it only by a long one. */
#define NEARLY_REACHED_PERCENT 5

typedef enum {
    BOUND_EXCEEDED,
    BOUND_REACHED,
    BOUND_NEARLY_REACHED,
    BOUND_APART,
    VERDICT_COUNT
} verdict;

static verdict verdict_on(const witness *found) {
    double factor = found->worst->proven_ratio / bounded_ratio(found);
    return witness_refutes_bound(found)                   ? BOUND_EXCEEDED
           : factor <= 1 + ROUNDING_SLACK                 ? BOUND_REACHED
           : factor <= 1 + NEARLY_REACHED_PERCENT / 100.0 ? BOUND_NEARLY_REACHED
                                                          : BOUND_APART;
}

/* The witness with the largest ratio for each variant and k that has a proven one. If any are of
 * the paper's rows, only those are kept. */
static witness_list best_witnesses(const run_grid *grid) {
    AUTO(witness_list_free) witness_list all = list_witnesses(grid, NULL);
    bool has_paper_rows = false;
    for (size_t i = 0; i < all.count; i++) {
        has_paper_rows |= paper_row_of(all.items[i].variant->any_run) > 0;
    }
    witness_list best = {0};
    for (size_t i = 0; i < all.count; i++) {
        const witness *found = &all.items[i];
        const run_row *run = found->worst;
        if (!run || !(run->proven_ratio > 0) || (has_paper_rows && !paper_row_of(run))) {
            continue;
        }
        witness *last = best.count > 0 ? &best.items[best.count - 1] : NULL;
        if (!last || last->variant != found->variant || last->worst->k != run->k) {
            *APPEND(best.items, best.count) = *found;
        } else if (bounded_ratio(found) > bounded_ratio(last)) {
            *last = *found;
        }
    }
    return best;
}

/* Appends the sentence on one variant, whose witnesses are in order of k. */
static void append_variant(char **text, const witness *own, size_t count) {
    static const char *const words[VERDICT_COUNT] = {"exceeded", "reached", "nearly reached",
                                                     "not reached"};
    text_append(text, " The bound of %s%s is", own->variant->label,
                own->worst->ratio_in_expectation ? ", in expectation," : "");
    const char *separator = "";
    for (verdict wanted = 0; wanted < VERDICT_COUNT; wanted++) {
        AUTO(text_list_free) text_list places = {0};
        for (const witness *found = own; found < own + count; found++) {
            if (verdict_on(found) == wanted) {
                text_list_add_format(&places, "%" PRIu64 " (%s of %s)", found->worst->k,
                                     text_of_lower_bound(bounded_ratio(found)).text,
                                     text_of_upper_bound(found->worst->proven_ratio).text);
            }
        }
        if (places.count > 0) {
            AUTO_FREE char *joined = join_names(&places);
            text_append(text, "%s %s at k = %s", separator, words[wanted], joined);
            separator = ";";
        }
    }
    text_append(text, ".");
}

char *describe_tightness(const run_grid *grid) {
    AUTO(witness_list_free) witness_list best = best_witnesses(grid);
    if (best.count == 0) {
        return NULL;
    }
    char *text = text_format(
        "A proven bound is tight where a witness reaches it, and nearly so within %d%%. "
        "Elsewhere the true worst ratio lies between the one found and the bound. A bound in "
        "expectation is "
        "set against the ratio over fresh seeds, if there are any.",
        NEARLY_REACHED_PERCENT);
    for (size_t first = 0, end = 0; first < best.count; first = end) {
        while (end < best.count && best.items[end].variant == best.items[first].variant) {
            end++;
        }
        append_variant(&text, &best.items[first], end - first);
    }
    return text;
}
