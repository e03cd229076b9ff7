/* Tests the amortisation lemma: after each update, the colouring is compared with that of the last
 * rebuild. The streams delete coloured edges, which is what makes a colouring decay between
 * rebuilds. */
#include "claims/replay.h"

typedef struct {
    claim *ratio, *colored, *wait;
} amortization_claims;

static void observe_decay(const amortization_claims *rows, const char *case_text, double epsilon,
                          const checkpoint_list *checkpoints) {
    checkpoint fresh = {0};
    for (const checkpoint *at = checkpoints->at; at < checkpoints->at + checkpoints->count; at++) {
        if (at->rebuilds != fresh.rebuilds) {
            fresh = *at;
            continue;
        }
        double growth = ratio_of(at->optimum, at->colored) / ratio_of(fresh.optimum, fresh.colored);
        double overdue = (double)(at->updates - fresh.updates) - floor(epsilon * fresh.colored);
        claim_observe(rows->ratio, exactly(growth), amortization_bound(epsilon), "%s, update %zu",
                      case_text, at->updates);
        claim_observe(rows->colored, exactly(ratio_of(fresh.colored, at->colored)),
                      1 / (1 - epsilon), "%s, update %zu", case_text, at->updates);
        claim_observe(rows->wait, exactly(overdue), 0, "%s, update %zu", case_text, at->updates);
    }
}

void check_amortization(const claim_parts *parts, claim_table *table) {
    static const ratio_case INPUTS[] = {
        {"gnm n=40 m=160 adversary=delete-colored updates=400", 2, 400, false},
        {"gnm n=60 m=200 model=decremental", 3, 400, false},
        {"bipartite n=40 m=200 adversary=delete-colored updates=400", 4, 400, true},
        {"bipartite n=100 m=150 model=bursty updates=400", 4, 400, true},
    };
    static const double EPSILONS[] = {0.1, 1.0 / 3};
    amortization_claims rows;
    rows.ratio = claim_add(table, "amortization/ratio", AT_MOST,
                           "between rebuilds the ratio grows by a factor of at most (1+ε)/(1-ε)");
    rows.colored = claim_add(table, "amortization/colored", AT_MOST,
                             "coloured at the last rebuild / coloured now ≤ 1/(1-ε)");
    rows.wait = claim_add(table, "amortization/wait", AT_MOST,
                          "updates since a rebuild that coloured p edges, less ⌊εp⌋");
    for (const ratio_case *input = INPUTS; input < INPUTS + COUNT_OF(INPUTS); input++) {
        checkpoint_list checkpoints = {0};
        for (algorithm_id id = TESTED_MATCH_O; id <= TESTED_MATCH_A_BIPARTITE; id++) {
            const tested_algorithm *tested = &TESTED_ALGORITHMS[id];
            bool applies = parts->algorithms[id] && input->bipartite == tested->bipartite;
            for (size_t j = 0; applies && j < COUNT_OF(EPSILONS); j++) {
                AUTO_FREE char *case_text = text_format("%s; %s k=%u epsilon=%.3g", input->settings,
                                                        tested->label, input->k, EPSILONS[j]);
                replay_case(parts, id, input, EPSILONS[j], 1, &checkpoints);
                observe_decay(&rows, case_text, EPSILONS[j], &checkpoints);
            }
        }
    }
}
