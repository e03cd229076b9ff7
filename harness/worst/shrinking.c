#include "worst/shrinking.h"

#include "util/alloc.h"

enum {
    /* Merging tries all pairs of vertices, so it is left out beyond this many. */
    MOST_MERGED_VERTICES = 40,
    /* Two weights can let each other fall by tiny amounts for very long, so the simplifications are
     * made at most so often. */
    MOST_SIMPLIFICATIONS = 6,
    /* Beyond this many updates, weights and steps are only simplified all at once. */
    MOST_SINGLY_SIMPLIFIED = 200,
    /* In so long a draft, ranges up to this size are left out once larger ones have all failed.
     * They would cost more than the single updates, which follow in any case. */
    FINE_RANGE = 8
};

typedef struct {
    draft *kept;
    draft trial;
    shrink_goal *goal;
    uint64_t successes;
} shrinker;

static draft *start_trial(shrinker *self) {
    draft_copy(&self->trial, self->kept);
    return &self->trial;
}

/* A trial that has changed nothing fails. */
static bool finish_trial(shrinker *self) {
    draft *trial = &self->trial;
    draft_tidy(trial);
    if (self->goal->is_stopped || trial->count == 0 || drafts_are_equal(trial, self->kept) ||
        !self->goal->is_kept_by(self->goal, trial)) {
        return false;
    }
    draft_copy(self->kept, trial);
    self->successes++;
    return true;
}

static void cut_end(shrinker *self) {
    for (uint32_t too_few = 0; too_few + 1 < self->kept->count;) {
        uint32_t middle = too_few + (self->kept->count - too_few) / 2;
        start_trial(self)->count = middle;
        too_few = finish_trial(self) ? too_few : middle;
    }
}

typedef enum {
    VERTICES,
    PAIRS,
    UPDATES
} unit;

static uint32_t count_of(const draft *kept, unit kind) {
    return kind == VERTICES ? kept->vertex_count : kind == PAIRS ? kept->pair_count : kept->count;
}

static void remove_range(draft *trial, unit kind, uint32_t first, uint32_t size) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < trial->count; i++) {
        draft_update update = trial->updates[i];
        trial->updates[kept] = update;
        /* A number below `first` wraps around to a large one. */
        kept += kind == VERTICES ? update.u - first >= size && update.v - first >= size
                                 : (kind == PAIRS ? update.pair : i) - first >= size;
    }
    trial->count = kept;
}

/* From the back, so that a removal leaves the numbers of the ranges to come much as they were. */
static void remove_ranges(shrinker *self, unit kind, uint32_t size) {
    uint32_t end = count_of(self->kept, kind);
    while (end > 0 && !self->goal->is_stopped) {
        uint32_t first = end > size ? end - size : 0;
        remove_range(start_trial(self), kind, first, end - first);
        finish_trial(self);
        uint32_t left = count_of(self->kept, kind);
        end = first < left ? first : left;
    }
}

/* Single updates are left to the caller. */
static void remove_ever_smaller_ranges(shrinker *self) {
    uint32_t sizes[] = {[VERTICES] = UINT32_MAX, [PAIRS] = UINT32_MAX, [UPDATES] = UINT32_MAX};
    bool has_failed[COUNT_OF(sizes)] = {false};
    while (sizes[VERTICES] > 1 || sizes[PAIRS] > 1 || sizes[UPDATES] > 1) {
        /* The kind whose ranges are fewest goes next, since its trials cost least and gain most. */
        unit next = UPDATES;
        uint32_t fewest = UINT32_MAX;
        for (unit kind = VERTICES; kind <= UPDATES; kind++) {
            uint32_t count = count_of(self->kept, kind);
            sizes[kind] = count < sizes[kind] ? count : sizes[kind];
            if (sizes[kind] > 1 && count / sizes[kind] < fewest) {
                fewest = count / sizes[kind];
                next = kind;
            }
        }
        sizes[next] = (sizes[next] + 1) / 2;
        bool pairs_are_updates = self->kept->pair_count == self->kept->count;
        bool is_futile = has_failed[next] && sizes[next] <= FINE_RANGE &&
                         self->kept->count > MOST_SINGLY_SIMPLIFIED;
        if (!is_futile &&
            (next == UPDATES ? sizes[next] > 1 : next == VERTICES || !pairs_are_updates)) {
            uint64_t before = self->successes;
            remove_ranges(self, next, sizes[next]);
            has_failed[next] = self->successes == before;
        }
    }
}

static void remove_single_updates(shrinker *self) {
    uint64_t before = 0;
    do {
        before = self->successes;
        remove_ranges(self, UPDATES, 1);
    } while (self->successes > before);
}

/* Makes a step of each update in the range. */
static bool split_steps(shrinker *self, uint32_t first, uint32_t end) {
    draft *trial = start_trial(self);
    for (uint32_t i = first; i < end; i++) {
        trial->updates[i].step = trial->step_count++;
    }
    return finish_trial(self);
}

static bool divide_weights(shrinker *self, uint64_t divisor) {
    draft *trial = start_trial(self);
    for (draft_update *at = trial->updates; at < trial->updates + trial->count; at++) {
        at->weight = at->weight / divisor + (at->weight % divisor > 0);
    }
    return finish_trial(self);
}

/* Lowers one weight by ever smaller amounts, alone or with all that equal it. A weight is often
 * held by a tie, which only the second way keeps. */
static void lower_weight(shrinker *self, uint32_t index, bool with_equals) {
    const uint32_t count = self->kept->count;
    uint64_t weight = self->kept->updates[index].weight;
    for (uint64_t by = weight ? weight - 1 : 0; by > 0 && self->kept->count == count;) {
        draft *trial = start_trial(self);
        for (uint32_t i = 0; i < count; i++) {
            bool falls = i == index || (with_equals && trial->updates[i].weight == weight);
            trial->updates[i].weight -= falls ? by : 0;
        }
        weight -= finish_trial(self) ? by : 0;
        by = (by < weight ? by : weight) / 2;
    }
}

static bool is_first_of_its_weight(const draft *kept, uint32_t index) {
    uint32_t first = 0;
    while (kept->updates[first].weight != kept->updates[index].weight) {
        first++;
    }
    return first == index;
}

static void simplify_weights_and_steps(shrinker *self) {
    const draft *kept = self->kept;
    split_steps(self, 0, kept->count);
    for (uint64_t divisor = UINT64_C(1) << 32; divisor > 1;) {
        divisor = divide_weights(self, divisor) ? divisor : divisor / 2;
    }
    for (uint32_t i = 0; i < kept->count && kept->count <= MOST_SINGLY_SIMPLIFIED; i++) {
        if (is_first_of_its_weight(kept, i)) {
            lower_weight(self, i, true);
        }
        if (i < kept->count) {
            lower_weight(self, i, false);
        }
        if (i < kept->count) {
            split_steps(self, i, i + 1);
        }
    }
}

static void merge_vertices(shrinker *self) {
    const draft *kept = self->kept;
    for (uint32_t from = kept->vertex_count;
         from-- > 0 && kept->vertex_count <= MOST_MERGED_VERTICES;) {
        for (uint32_t to = 0; to < from && from < kept->vertex_count; to++) {
            draft_rename(start_trial(self), from, to);
            to = finish_trial(self) ? from : to;
        }
    }
}

/* Numbers the vertices as they appear, and puts the lower end of each edge first. */
static void renumber_vertices(shrinker *self) {
    draft *trial = start_trial(self);
    AUTO_FREE uint32_t *numbers = allocate(trial->vertex_count, sizeof *numbers); /* plus 1 */
    uint32_t seen = 0;
    for (draft_update *at = trial->updates; at < trial->updates + trial->count; at++) {
        at->u = (numbers[at->u] = numbers[at->u] ? numbers[at->u] : ++seen) - 1;
        at->v = (numbers[at->v] = numbers[at->v] ? numbers[at->v] : ++seen) - 1;
    }
    finish_trial(self);
    trial = start_trial(self);
    for (draft_update *at = trial->updates; at < trial->updates + trial->count; at++) {
        uint32_t low = at->u < at->v ? at->u : at->v;
        at->v ^= at->u ^ low;
        at->u = low;
    }
    finish_trial(self);
}

void shrink(draft *kept, shrink_goal *goal) {
    shrinker self = {.kept = kept, .goal = goal};
    cut_end(&self);
    remove_ever_smaller_ranges(&self);
    renumber_vertices(&self);
    remove_single_updates(&self);
    for (uint32_t pass = 0; pass < MOST_SIMPLIFICATIONS && !goal->is_stopped; pass++) {
        uint64_t before = self.successes;
        if (kept->form.in_steps) {
            simplify_weights_and_steps(&self);
        }
        if (goal->merges_vertices) {
            merge_vertices(&self);
        }
        renumber_vertices(&self);
        if (self.successes == before) {
            break;
        }
        remove_single_updates(&self);
    }
    draft_free(&self.trial);
}
