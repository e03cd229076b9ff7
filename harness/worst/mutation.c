#include "worst/mutation.h"

#include "util/alloc.h"

enum {
    FURTHER_EDIT_ODDS = 3 /* one edit in so many is followed by another */
};

typedef struct {
    draft *edited;
    size_bounds bounds;
    draws *random;
    uint32_t index; /* of a random update, which most edits start from */
    draft_update chosen;
} edit;

static draft_update any_update(const edit *self) {
    return self->edited->updates[draw_below(self->random, self->edited->count)];
}

/* A new vertex, one by its degree, or any. */
static uint32_t any_vertex(const edit *self) {
    uint32_t count = self->edited->vertex_count;
    if (count < self->bounds.vertices && draw_one_in(self->random, 4)) {
        return count;
    }
    if (draw_one_in(self->random, 2)) {
        draft_update update = any_update(self);
        return draw_one_in(self->random, 2) ? update.u : update.v;
    }
    return draw_below(self->random, count);
}

/* From `first` to the end, which is the likeliest. */
static uint32_t any_position(const edit *self, uint32_t first) {
    uint32_t count = self->edited->count;
    return draw_one_in(self->random, 4) ? count
                                        : first + draw_below(self->random, count - first + 1);
}

/* A fresh weight, or one at or near a tie with others. */
static uint64_t any_weight(const edit *self) {
    const uint64_t most = self->bounds.weight;
    if (most == 1) {
        return 1;
    }
    uint64_t weight = any_update(self).weight;
    switch (draw_below(self->random, 8)) {
    case 0:
        return draw_scale(self->random, 1, most);
    case 1:
        return draw_one_in(self->random, 2) ? 1 : most;
    case 2:
        weight += any_update(self).weight;
        break;
    case 3:
        weight /= 2;
        break;
    case 4:
        weight = self->chosen.weight + draw_scale(self->random, 1, self->chosen.weight);
        break;
    case 5:
        weight = self->chosen.weight + 1 - draw_scale(self->random, 1, self->chosen.weight + 1);
        break;
    default:
        break;
    }
    if (draw_one_in(self->random, 2)) {
        weight = draw_one_in(self->random, 2) || weight == 0 ? weight + 1 : weight - 1;
    }
    return weight < 1 ? 1 : weight > most ? most : weight;
}

static uint32_t insert_any_edge(const edit *self) {
    uint32_t u = any_vertex(self);
    uint32_t v = any_vertex(self);
    v += u == v && v == self->edited->vertex_count;
    uint32_t position = any_position(self, 0);
    draft_insert(self->edited, position, u, v, any_weight(self));
    return position;
}

static void add_edge(const edit *self) {
    insert_any_edge(self);
}

static void update_later(const edit *self, uint32_t index, uint64_t weight) {
    draft_update earlier = self->edited->updates[index];
    draft_insert(self->edited, any_position(self, index + 1), earlier.u, earlier.v, weight);
}

static void add_passing_edge(const edit *self) {
    update_later(self, insert_any_edge(self), 0);
}

static void delete_later(const edit *self) {
    update_later(self, self->index, 0);
}

static void drop_update(const edit *self) {
    draft_remove(self->edited, self->index, 1);
}

static void replace_update(const edit *self) {
    insert_any_edge(self);
    drop_update(self);
}

static void move_update(const edit *self) {
    drop_update(self);
    draft_insert(self->edited, any_position(self, 0), self->chosen.u, self->chosen.v,
                 self->chosen.weight);
}

static bool joins(draft_update update, uint32_t u, uint32_t v) {
    return (update.u == u && update.v == v) || (update.u == v && update.v == u);
}

static void move_end_of_pair(const edit *self) {
    const uint32_t u = self->chosen.u, v = self->chosen.v;
    const uint32_t from = draw_one_in(self->random, 2) ? u : v, to = any_vertex(self);
    draft *edited = self->edited;
    for (draft_update *at = edited->updates; at < edited->updates + edited->count; at++) {
        if (joins(*at, u, v)) {
            *(at->u == from ? &at->u : &at->v) = to;
        }
    }
    edited->vertex_count += to == edited->vertex_count;
}

static void swap_ends(const edit *self) {
    self->edited->updates[self->index].u = self->chosen.v;
    self->edited->updates[self->index].v = self->chosen.u;
}

static void swap_vertices(const edit *self) {
    uint32_t other = any_vertex(self), spare = self->edited->vertex_count + 1;
    draft_rename(self->edited, other, spare);
    draft_rename(self->edited, self->chosen.u, other);
    draft_rename(self->edited, spare, self->chosen.u);
}

static void change_weight(const edit *self) {
    self->edited->updates[self->index].weight = any_weight(self);
}

static void change_weight_later(const edit *self) {
    update_later(self, self->index, any_weight(self));
}

static void change_equal_weights(const edit *self) {
    const uint64_t weight = any_weight(self);
    draft *edited = self->edited;
    for (draft_update *at = edited->updates; at < edited->updates + edited->count; at++) {
        at->weight = at->weight && at->weight == self->chosen.weight ? weight : at->weight;
    }
}

/* Doubles the weights from the chosen one up. Ties survive that, and so does the order. */
static void double_heavy_weights(const edit *self) {
    draft *edited = self->edited;
    for (draft_update *at = edited->updates; at < edited->updates + edited->count; at++) {
        if (at->weight >= self->chosen.weight) {
            at->weight =
                at->weight > self->bounds.weight / 2 ? self->bounds.weight : 2 * at->weight;
        }
    }
}

static void join_or_split_step(const edit *self) {
    draft_update *update = &self->edited->updates[self->index];
    bool is_first = self->index == 0 || update[-1].step != update->step;
    update->step = is_first && self->index > 0 ? update[-1].step : self->edited->step_count++;
}

/* Each edit stands here as often as it is to be drawn. */
static void (*const GRAPH_EDITS[])(const edit *) = {
    add_edge,         add_edge,         add_edge,    add_passing_edge,
    delete_later,     drop_update,      drop_update, drop_update,
    replace_update,   move_update,      move_update, move_end_of_pair,
    move_end_of_pair, move_end_of_pair, swap_ends,   swap_vertices};
static void (*const WEIGHT_EDITS[])(const edit *) = {
    change_weight,       change_weight,        change_weight,        change_weight,
    change_weight_later, change_equal_weights, double_heavy_weights, join_or_split_step};

void mutate(draft *edited, size_bounds bounds, draws *random) {
    do {
        if (edited->count == 0) {
            draft_append(edited, 0, 1, 1);
        }
        uint32_t index = draw_below(random, edited->count);
        edit self = {edited, bounds, random, index, edited->updates[index]};
        if (edited->form.weighted && draw_one_in(random, 2)) {
            WEIGHT_EDITS[draw_below(random, COUNT_OF(WEIGHT_EDITS))](&self);
        } else {
            GRAPH_EDITS[draw_below(random, COUNT_OF(GRAPH_EDITS))](&self);
        }
    } while (draw_one_in(random, FURTHER_EDIT_ODDS));
    draft_tidy(edited);
}
