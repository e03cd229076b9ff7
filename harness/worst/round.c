#include "worst/round.h"

#include "util/alloc.h"

enum {
    /* A round draws its temperature between these, in thousandths of the value. A draft that is
     * worse by that share is accepted about every second time. At higher ones, drafts decay faster
     * than they improve. There is no cooling, since the best draft is kept whenever it comes. */
    LEAST_TEMPERATURE = 1,
    MOST_TEMPERATURE = 15,
    /* The ratio of a tiny stream falls with any edge that is added, so annealing would never leave
     * it. A round therefore adds between so many tenths of an edge to the colouring. */
    LEAST_PADDING = 3,
    MOST_PADDING = 40,
    MOST_DELETION_ODDS = 4 /* the adversary deletes at least one in so many coloured edges */
};

/* A shorter draft need only tie with the best, and so beat a value that is a little lower. */
static const double TIE_FACTOR = 1 - 1e-9;

void round_replay(search_round *self, const draft *played) {
    replay(self->player, played, self->first_seed, self->seed_count);
}

void round_keep_peak(search_round *self, const draft *played) {
    const double to_beat = self->best_value * (played->count < self->best.count ? TIE_FACTOR : 1);
    peak found = find_peak(self->player, played, to_beat, FIRST_INTERVAL);
    if (found.count > 0 && found.value >= self->best_value) {
        draft_copy(&self->best, played);
        draft_cut(&self->best, found.count);
        self->best_value = found.value;
    }
}

/* The threshold is drawn before a draft is judged, so that bounds can reject it without a solve. */
void round_anneal(search_round *self, draft *current) {
    const double padding = (double)draw_scale(&self->random, LEAST_PADDING, MOST_PADDING) / 10;
    const double temperature =
        (double)draw_scale(&self->random, LEAST_TEMPERATURE, MOST_TEMPERATURE) / 1000;
    round_replay(self, current);
    round_keep_peak(self, current);
    double value = final_value(self->player, current, 0, padding, FIRST_INTERVAL);
    AUTO(draft_free) draft trial = {0};
    while (round_effort_left(self) > 0) {
        watch_spend(self->player->budget, 1 + current->count / 2);
        draft_copy(&trial, current);
        mutate(&trial, self->bounds, &self->random);
        if (trial.count == 0 || !draft_fits(&trial, self->bounds)) {
            continue;
        }
        double least = value / (1 + temperature * draw_exponential(&self->random));
        round_replay(self, &trial);
        double found = final_value(self->player, &trial, least, padding, FIRST_INTERVAL);
        if (found >= least) {
            value = found;
            draft_copy(current, &trial);
            round_keep_peak(self, current);
        }
    }
}

void round_drain(search_round *self, draft *current) {
    const replayer *player = self->player;
    const uint32_t odds = (uint32_t)draw_scale(&self->random, 1, MOST_DELETION_ODDS);
    for (bool has_colors = true;
         has_colors && current->count < self->bounds.updates && round_effort_left(self) > 0;) {
        replay_for_colors(self->player, current);
        has_colors = false;
        for (uint32_t i = 0; i < player->graph.count; i++) {
            has_colors |= player->colors[i] != MKEC_UNCOLORED;
            if (player->colors[i] != MKEC_UNCOLORED && draw_one_in(&self->random, odds)) {
                draft_append(current, player->graph.pairs[i].u, player->graph.pairs[i].v, 0);
            }
        }
        draft_cut(current, self->bounds.updates);
    }
    round_replay(self, current);
    round_keep_peak(self, current);
}
