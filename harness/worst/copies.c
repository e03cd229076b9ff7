/* round_copy of round.h. Each length of the wait before the tail costs two replays and a few
 * solves. */
#include "worst/round.h"

#include "util/alloc.h"

/* With `in_turn`, all copies make a step before any makes the next. */
static void make_copies(draft *copies, const draft *original, uint32_t count, bool in_turn) {
    for (uint32_t first = 0, end = 0; first < original->count; first = end) {
        do {
            end++;
        } while (in_turn ? !draft_ends_step(original, end - 1) : end < original->count);
        for (uint32_t copy = 0; copy < count; copy++) {
            uint32_t shift = copy * original->vertex_count;
            for (const draft_update *at = &original->updates[first]; at < &original->updates[end];
                 at++) {
                draft_append(copies, at->u + shift, at->v + shift, at->weight);
                copies->updates[copies->count - 1].step = at->step * count + copy;
            }
        }
    }
    draft_tidy(copies);
}

static uint32_t busiest_vertex(const pair_list *graph) {
    AUTO_FREE uint32_t *degrees = allocate(graph->vertex_count, sizeof *degrees);
    uint32_t busiest = 0;
    for (const mkec_demand *at = graph->pairs; at < graph->pairs + graph->count; at++) {
        degrees[at->u] += at->weight > 0;
        degrees[at->v] += at->weight > 0;
        busiest = degrees[at->u] > degrees[busiest] ? at->u : busiest;
        busiest = degrees[at->v] > degrees[busiest] ? at->v : busiest;
    }
    return busiest;
}

/* Appends `length` updates to a draft whose colours the replayer holds. */
static void add_tail(search_round *self, draft *played, uint32_t length, bool inserts) {
    replayer *player = self->player;
    const pair_list *graph = &player->graph;
    AUTO_FREE int32_t *optimal = allocate(graph->count, sizeof *optimal);
    optimum_with_colors(&player->optima, graph, FIRST_INTERVAL, optimal);
    const uint32_t end = played->count + length;
    const uint32_t offset = draw_below(&self->random, graph->count);
    for (uint32_t needed = 0; needed < (inserts ? 1U : 2U); needed++) {
        for (uint32_t i = 0; i < graph->count && played->count < end; i++) {
            uint32_t pair = (i + offset) % graph->count;
            if (player->colors[pair] != MKEC_UNCOLORED &&
                (optimal[pair] != MKEC_UNCOLORED) == needed) {
                draft_append(played, graph->pairs[pair].u, graph->pairs[pair].v, 0);
            }
        }
    }
    while (played->count < end && played->vertex_count + 2 <= self->bounds.vertices) {
        draft_append(played, played->vertex_count, played->vertex_count + 1, self->bounds.weight);
    }
    draft_cut(played, self->bounds.updates);
}

static uint32_t colored_edges(const replayer *player) {
    uint32_t count = 0;
    for (uint32_t pair = 0; pair < player->graph.count; pair++) {
        count += player->colors[pair] != MKEC_UNCOLORED;
    }
    return count;
}

/* Any number that fits, or the least that makes an amortiser wait one or two updates. Rounding down
 * then takes little from the wait, and the witness is small. */
static uint32_t number_of_copies(search_round *self, const draft *original) {
    const uint32_t by_updates = self->bounds.updates / original->count;
    const uint32_t by_vertices = self->bounds.vertices / original->vertex_count;
    const uint32_t most = by_updates < by_vertices ? by_updates : by_vertices;
    if (draw_one_in(&self->random, 2)) {
        return (uint32_t)draw_scale(&self->random, 1, most);
    }
    replay_for_colors(self->player, original);
    const uint32_t colored = colored_edges(self->player), wait = 1 + draw_below(&self->random, 2);
    uint32_t count = 1;
    while (count < most && self->player->run->parameters.epsilon * (count * colored) < wait) {
        count++;
    }
    return count;
}

void round_copy(search_round *self, const draft *original) {
    replayer *player = self->player;
    const uint32_t count = number_of_copies(self, original);
    AUTO(draft_free) draft copies = {.form = original->form};
    AUTO(draft_free) draft trial = {0};
    make_copies(&copies, original, count, draw_one_in(&self->random, 2));
    const bool inserts = draw_one_in(&self->random, 2);
    /* An algorithm without an epsilon may wait too, so it gets the default one. */
    const double epsilon = player->run->parameters.epsilon;
    for (uint32_t idle = 0, wait = 0; idle <= wait && draft_fits(&copies, self->bounds); idle++) {
        replay_for_colors(player, &copies);
        wait = idle ? wait : 1 + (uint32_t)(epsilon * colored_edges(player));
        uint32_t hub = busiest_vertex(&player->graph);
        draft_copy(&trial, &copies);
        add_tail(self, &trial, wait, inserts);
        round_replay(self, &trial);
        round_keep_peak(self, &trial);
        /* One more edge at the busiest vertex is the least likely to change either colouring. */
        draft_append(&copies, hub, copies.vertex_count, 1);
        draft_tidy(&copies);
    }
}
