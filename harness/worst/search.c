#include "worst/search.h"

#include "util/alloc.h"
#include "worst/round.h"
#include "worst/shrinking.h"
#include "worst/starts.h"

#include <math.h>

enum {
    SIZE_CLASSES = 64, /* two for each power of two */
    /* The longest round takes some milliseconds at first, then a share of the effort so far, and
     * never more than some tenths of a second. Rounds that anneal may be shorter by up to the
     * spread, and all others are. */
    FIRST_ROUND_EFFORT = 200000,
    /* A stepwise program takes about a hundred times as long for the same effort. Its first rounds
     * are that much shorter, since a search that ends within the first has nothing to show. */
    FIRST_STEPWISE_ROUND_EFFORT = 2000,
    ROUND_SHARE = 24,
    MOST_ROUND_EFFORT = 4000000,
    ROUND_SPREAD = 7,
    /* Annealing adds at most so many vertices to its start, since it finds nothing among more in
     * the time of a round. */
    ADDED_VERTICES = 15,
    FIRST_VERTICES = 3, /* and so many more if it starts anew */
    /* Shrinking takes some n^2 of effort for n updates. So n^2 is held to a share of the effort so
     * far, but n may always be so large, and large enough for the families. */
    SHRINKING_SHARE = 16,
    LEAST_ROOM = 48,
    LARGE_RESULT_ODDS = 6, /* one in so many rounds may take up a result of more updates */
    MEAN_SEEDS = 8         /* for a round that seeks a high mean */
};

typedef enum {
    FAMILIES,
    RANDOM_STREAMS,
    DRAINING,
    ANNEALING_ANEW,
    ANNEALING_A_FAMILY,
    ANNEALING_A_RESULT,
    COPIES
} round_kind;

static const round_kind ROUNDS[] = {
    FAMILIES, RANDOM_STREAMS,     ANNEALING_ANEW, COPIES,         ANNEALING_A_RESULT, DRAINING,
    FAMILIES, ANNEALING_A_FAMILY, COPIES,         ANNEALING_ANEW, ANNEALING_A_RESULT, COPIES};

typedef struct {
    draft shape;
    double value;
} result;

typedef struct {
    const search_task *task;
    replayer player;
    witness_board *board;
    result kept[SIZE_CLASSES];
    result waiting;            /* beats the witness, but has not been shrunk */
    uint64_t shrinking_effort; /* spent on such results */
    double witness_value;
    uint32_t witness_count;
    bool seeks_mean; /* single runs have exceeded a ratio that holds in expectation */
} searcher;

static uint32_t smaller(uint64_t a, uint64_t b) {
    return (uint32_t)(a < b ? a : b);
}

static uint64_t least_room(const searcher *self) {
    const uint64_t k = self->task->run.parameters.k;
    return LEAST_ROOM + FAMILY_UPDATES_PER_SQUARE * k * k;
}

static uint64_t longest_round(const searcher *self, uint64_t spent) {
    const bool is_stepwise = algorithm_choice_is_stepwise(&self->task->run.choice);
    const uint64_t first = is_stepwise ? FIRST_STEPWISE_ROUND_EFFORT : FIRST_ROUND_EFFORT;
    return smaller(first + spent / ROUND_SHARE, MOST_ROUND_EFFORT);
}

static result *place_for(searcher *self, uint32_t count) {
    uint32_t octave = 31 - (uint32_t)__builtin_clz(count);
    return &self->kept[2 * octave + (octave > 0 && (count >> (octave - 1) & 1))];
}

typedef struct {
    replayer *player;
    double value; /* rises where a smaller draft is even worse */
} value_goal;

static bool keeps_value(shrink_goal *goal, draft *candidate) {
    value_goal *self = goal->context;
    watch_spend(self->player->budget, 1 + candidate->count / 2);
    replay(self->player, candidate, self->player->run->parameters.seed, 1);
    double value = final_value(self->player, candidate, self->value, 0, PROOF_IF_NEEDED);
    self->value = fmax(self->value, value);
    return value == self->value;
}

/* Ends the worker if the draft shows a fault. */
static diagnosis examine(searcher *self, const draft *shape) {
    diagnosis found = examine_passes(&self->player, shape);
    worker_doing("searching");
    worker_limits_apply(true);
    examine_ratio(&self->player, shape, &found);
    if (found.kind != FAULT_NONE) {
        watch_note_replay(self->player.budget, shape, self->task->run.parameters.seed);
        watch_end(self->player.budget, WORKER_SAW_FAULT);
    }
    return found;
}

static bool beats_witness(const searcher *self, double value, uint32_t count) {
    return value > self->witness_value ||
           (value == self->witness_value && count < self->witness_count);
}

static void keep(searcher *self, const draft *shape, double value) {
    result *place = place_for(self, shape->count);
    if (value >= place->value) {
        draft_copy(&place->shape, shape);
        place->value = value;
    }
}

static void publish(searcher *self, const draft *shape, double value, bool is_minimal) {
    diagnosis found = examine(self, shape);
    if (publish_witness(self->board, &self->player, shape, is_minimal, &found)) {
        self->witness_value = value;
        /* Its shrunk form will beat it, even if no update goes. */
        self->witness_count = shape->count + !is_minimal;
    }
    self->seeks_mean |= self->task->maximized == MAXIMIZE_RATIO && value > found.proven_ratio;
}

static void publish_if_long(searcher *self, const draft *shape, double value) {
    if (shape->count > MOST_UPDATES_ALWAYS_SHRUNK && value > self->witness_value) {
        publish(self, shape, value, false);
    }
}

/* Shrinks a result, and makes it the witness if it then beats that. */
static void promote(searcher *self, draft *shape, double value) {
    value_goal goal = {&self->player, value};
    shrink(shape, &(shrink_goal){.is_kept_by = keeps_value, .context = &goal});
    keep(self, shape, goal.value);
    if (beats_witness(self, goal.value, shape->count)) {
        publish(self, shape, goal.value, true);
    }
}

/* A large result is dear to shrink, and is often beaten by the next rounds. So it waits until
 * searching has had its share of the effort, counting that of this shrinking. */
static void promote_if_due(searcher *self) {
    result *waiting = &self->waiting;
    watch_notes *notes = self->player.budget->notes;
    const uint64_t before = notes->effort, count = waiting->shape.count;
    notes->unshrunk = waiting->value;
    if (count > 0 && 2 * self->shrinking_effort + count * count <= before) {
        if (beats_witness(self, waiting->value, waiting->shape.count)) {
            promote(self, &waiting->shape, waiting->value);
        }
        self->shrinking_effort += notes->effort - before;
        waiting->shape.count = 0;
        notes->unshrunk = waiting->value = 0;
    }
}

/* A round's own figure will not do. Cutting its result may have taken vertices away, which can
 * change what the algorithm does. */
static double value_of(searcher *self, const draft *shape) {
    replay(&self->player, shape, self->task->run.parameters.seed, 1);
    return final_value(&self->player, shape, 0, 0, PROOF_IF_NEEDED);
}

/* Takes the result of a round, which it may change. */
static void consider(searcher *self, draft *shape) {
    const double value = value_of(self, shape);
    examine(self, shape);
    result *waiting = &self->waiting;
    if (shape->count <= LEAST_ROOM) {
        /* If the budget ends here, the user must hear that the witness is not the worst seen. */
        watch_notes *notes = self->player.budget->notes;
        notes->unshrunk = fmax(notes->unshrunk, value);
        promote(self, shape, value);
        return;
    }
    keep(self, shape, value);
    if (beats_witness(self, value, shape->count) &&
        (value > waiting->value ||
         (value == waiting->value && shape->count < waiting->shape.count))) {
        draft_copy(&waiting->shape, shape);
        waiting->value = value;
        publish_if_long(self, shape, value);
    }
}

/* The best of a few results that are drawn at random. Large ones are mostly left out, since they
 * are slow to anneal and leave no room for copies. */
static const draft *pick_result(const searcher *self, draws *random) {
    const uint64_t most_updates =
        draw_one_in(random, LARGE_RESULT_ODDS) ? UINT64_MAX : least_room(self);
    const result *filled[SIZE_CLASSES] = {self->kept};
    uint32_t count = 0;
    for (const result *at = self->kept; at < self->kept + SIZE_CLASSES; at++) {
        if (at->shape.count > 0 && at->shape.count <= most_updates) {
            filled[count++] = at;
        }
    }
    const result *best = filled[draw_below(random, count)];
    while (!draw_one_in(random, 3)) {
        const result *other = filled[draw_below(random, count)];
        best = other->value > best->value ? other : best;
    }
    return &best->shape;
}

/* Work and recourse grow with the size, so their streams may fill the bounds from the start. */
static size_bounds bounds_by_now(const searcher *self, uint64_t spent) {
    size_bounds bounds = self->task->bounds;
    uint64_t room = least_room(self);
    while (room * room < spent / SHRINKING_SHARE) {
        room += room / 4;
    }
    if (self->task->maximized == MAXIMIZE_RATIO) {
        bounds.updates = smaller(bounds.updates, room);
    }
    return bounds;
}

static void anneal(searcher *self, search_round *round, round_kind kind, uint64_t spent) {
    draws *random = &round->random;
    size_bounds *bounds = &round->bounds;
    const uint64_t most_effort = longest_round(self, spent);
    round->end_effort = spent + draw_scale(random, most_effort / ROUND_SPREAD, most_effort);
    AUTO(draft_free) draft current = {.form = self->task->form};
    if (kind == ANNEALING_A_RESULT) {
        draft_copy(&current, pick_result(self, random));
        *bounds = self->task->bounds;
    } else if (kind == ANNEALING_A_FAMILY) {
        start_from_family(&current, self->task->run.parameters.k, *bounds, random);
    } else if (draw_one_in(random, 2)) {
        /* Ties, of which worst cases are made, are likelier among few weights. */
        bounds->weight = draw_scale(random, 1, bounds->weight);
    }
    if (self->task->maximized == MAXIMIZE_RATIO || draw_one_in(random, 2)) {
        /* With weights, bad streams have fewer vertices, whose edges change more often. */
        const bool has_weights = bounds->weight > 1;
        uint64_t vertices = kind == ANNEALING_ANEW && !has_weights
                                ? 1 + draw_below(random, ADDED_VERTICES)
                                : draw_scale(random, 1, ADDED_VERTICES);
        vertices += kind == ANNEALING_ANEW ? FIRST_VERTICES : 0;
        uint64_t updates =
            vertices *
            (draw_one_in(random, 2) ? 2 : draw_scale(random, 2, 2 + self->task->run.parameters.k));
        updates += has_weights ? updates / 2 : 0;
        bounds->vertices = smaller(bounds->vertices, current.vertex_count + vertices);
        bounds->updates = smaller(bounds->updates, current.count + updates);
    }
    if (kind == ANNEALING_ANEW) {
        start_at_random(&current, *bounds, random);
    }
    round_anneal(round, &current);
}

static void try_one(searcher *self, search_round *round, round_kind kind, draft *shape) {
    if (kind == COPIES) {
        /* A result that ends in a tail already is also tried without some of that. */
        draft_copy(shape, pick_result(self, &round->random));
        while (shape->count > 1 && draw_one_in(&round->random, 3)) {
            draft_cut(shape, shape->count - 1);
        }
        watch_spend(self->player.budget, shape->count);
        round_copy(round, shape);
        return;
    }
    if (kind == DRAINING) {
        if (draw_one_in(&round->random, 2)) {
            draft_copy(shape, pick_result(self, &round->random));
        } else {
            start_at_random(shape, round->bounds, &round->random);
        }
        round_drain(round, shape);
        return;
    }
    if (kind == FAMILIES) {
        start_from_family(shape, self->task->run.parameters.k, round->bounds, &round->random);
    } else {
        start_at_random(shape, round->bounds, &round->random);
    }
    round_replay(round, shape);
    round_keep_peak(round, shape);
}

static search_round begin_round(searcher *self, uint64_t number) {
    const uint64_t spent = self->player.budget->notes->effort;
    const uint64_t seed = self->task->run.parameters.seed;
    search_round round = {.player = &self->player,
                          .random = {hash_word(hash_word(HASH_START, seed), number), 0},
                          .bounds = bounds_by_now(self, spent),
                          .first_seed = seed,
                          .seed_count = 1};
    round.end_effort = spent + longest_round(self, spent) / ROUND_SPREAD;
    if (self->seeks_mean && draw_one_in(&round.random, 2)) {
        round.first_seed = draw_bits(&round.random);
        round.seed_count = MEAN_SEEDS;
    }
    return round;
}

static void end_round(searcher *self, search_round *round) {
    if (round->best.count > 0) {
        consider(self, &round->best);
    }
    draft_free(&round->best);
    promote_if_due(self);
}

static void play_round(searcher *self, uint64_t number) {
    const round_kind kind = ROUNDS[number % COUNT_OF(ROUNDS)];
    search_round round = begin_round(self, number);
    if (kind == ANNEALING_ANEW || kind == ANNEALING_A_FAMILY || kind == ANNEALING_A_RESULT) {
        anneal(self, &round, kind, self->player.budget->notes->effort);
    } else {
        const bool always_verifies = self->player.verifies_all;
        self->player.verifies_all |= kind == RANDOM_STREAMS;
        AUTO(draft_free) draft shape = {.form = self->task->form};
        if (number == 0) {
            start_from_greedy_worst(&shape, self->task->run.parameters.k, round.bounds);
            round_replay(&round, &shape);
            round_keep_peak(&round, &shape);
        }
        while (round_effort_left(&round) > 0) {
            try_one(self, &round, kind, &shape);
        }
        self->player.verifies_all = always_verifies;
    }
    end_round(self, &round);
}

_Noreturn void search(const search_task *task, watch *budget, witness_board *board) {
    searcher self = {.task = task,
                     .player =
                         replayer_create(&task->run, task->maximized, task->form.weighted, budget),
                     .board = board,
                     .witness_value = -1};
    self.player.keeps_program = true;
    worker_limits_apply(true);
    /* One edge is a witness that costs nothing, so there is one however small the budget. */
    draft first = {.form = task->form};
    draft_append(&first, 0, 1, 1);
    draft_tidy(&first);
    consider(&self, &first);
    budget->is_binding = true;
    if (task->start && task->start->count > 0) {
        search_round round = begin_round(&self, 0);
        round_replay(&round, task->start);
        draft_copy(&round.best, task->start);
        round_keep_peak(&round, task->start);
        examine(&self, task->start);
        /* It does not wait, since a long stream of the user's would wait for ever. */
        budget->notes->unshrunk = value_of(&self, &round.best);
        keep(&self, &round.best, budget->notes->unshrunk);
        publish_if_long(&self, &round.best, budget->notes->unshrunk);
        promote(&self, &round.best, budget->notes->unshrunk);
        draft_free(&round.best);
    }
    for (;; budget->notes->round++) {
        play_round(&self, budget->notes->round);
    }
}
