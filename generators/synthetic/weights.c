#include "synthetic/weights.h"

#include "core/phrases.h"
#include "synthetic/families.h"
#include "util/alloc.h"

#include <math.h>
#include <string.h>

/* Uniform weights run from 1 to this. */
#define HEAVIEST_UNIFORM 1000

/* Heavy-tailed weights and the masses of the gravity model are Pareto variables, drawn by
 * inversion. They start at 10, so that rounding down keeps their shape. These shares of their tails
 * are cut off, which ends weights at 10^6 and masses at 1,000. */
#define LEAST_PARETO 10
#define WEIGHT_TAIL_CUT 1e-5
#define MASS_TAIL_CUT 1e-4

/* A drifting weight stays within this factor of its first value, so the distribution keeps its
 * shape. */
#define DRIFT_RANGE 4

typedef struct {
    mkec_demand now;
    uint64_t first_weight;
} live_edge;

typedef struct {
    const settings *values;
    const given_weights *given;
    uint64_t seed;
    rng random;
    builder out;
    live_edge *edges;
    size_t count;
    key_table places; /* a live edge's index + 1 */
} weigher;

bool draws_weights(const settings *values) {
    return values->text[KEY_WEIGHTS] &&
           list_has_word("uniform heavy-tailed gravity", values->text[KEY_WEIGHTS],
                         strlen(values->text[KEY_WEIGHTS]));
}

/* A vertex's mass is above x with a chance that falls as 1/x^2. It is drawn from the seed and the
 * vertex alone, so it needs no storage. */
static uint64_t mass_of(const weigher *state, uint32_t vertex) {
    rng own = rng_seeded(scramble(state->seed) + vertex);
    return (uint64_t)(LEAST_PARETO / sqrt(1 - rng_unit(&own) * (1 - MASS_TAIL_CUT)));
}

static uint64_t first_weight(weigher *state, mkec_demand edge) {
    if (state->given) {
        return key_table_get(&state->given->of_pair, edge_key(edge.u, edge.v));
    }
    if (setting_is(state->values, KEY_WEIGHTS, "uniform")) {
        return 1 + rng_below(&state->random, HEAVIEST_UNIFORM);
    }
    if (setting_is(state->values, KEY_WEIGHTS, "heavy-tailed")) {
        return (uint64_t)(LEAST_PARETO / (1 - rng_unit(&state->random) * (1 - WEIGHT_TAIL_CUT)));
    }
    return state->out.weighted ? mass_of(state, edge.u) * mass_of(state, edge.v) : 1;
}

static void insert_or_delete(weigher *state, mkec_demand update) {
    uint64_t key = edge_key(update.u, update.v), before = 0;
    if (update.weight) {
        update.weight = first_weight(state, update);
        state->edges[state->count++] = (live_edge){update, update.weight};
        key_table_set(&state->places, key, state->count);
    } else {
        uint64_t place = key_table_get(&state->places, key);
        before = state->edges[place - 1].now.weight;
        live_edge last = state->edges[place - 1] = state->edges[--state->count];
        key_table_set(&state->places, edge_key(last.now.u, last.now.v), place);
        key_table_set(&state->places, key, 0);
    }
    steps_set(&state->out.steps, update, before);
}

/* One move of a random live edge's random walk, by a factor of up to 2 and by at least 1. */
static void drift(weigher *state) {
    live_edge *edge = &state->edges[rng_below(&state->random, state->count)];
    double factor = 1 + rng_unit(&state->random), first = (double)edge->first_weight;
    double up = floor((double)edge->now.weight * factor) + 1;
    double down = ceil((double)edge->now.weight / factor) - 1;
    bool rises = down < fmax(1, first / DRIFT_RANGE) ||
                 (up <= DRIFT_RANGE * first && rng_below(&state->random, 2));
    uint64_t before = edge->now.weight;
    edge->now.weight = (uint64_t)fmin(rises ? up : down, 0x1p63);
    steps_set(&state->out.steps, edge->now, before);
}

/* The number of inserts before the first delete. Weights drift only after these. */
static size_t opening_length(const stream *updates) {
    size_t length = 0;
    while (length < updates->update_count && stream_demand(updates, length).weight) {
        length++;
    }
    return length;
}

static void play(weigher *state, const stream *updates) {
    double share = state->values->number[KEY_DRIFT];
    size_t opening = opening_length(updates), next = 0, step = 0;
    uint64_t usual =
        updates->update_count * (opening == updates->update_count ? UPDATES_PER_LIVE_EDGE : 1);
    uint64_t length =
        share > 0 ? setting_or(state->values, KEY_UPDATES, usual) : updates->update_count;
    const char *step_text = state->values->text[KEY_STEP];
    uint64_t step_size = step_text ? (uint64_t)fmax(1, strtod(step_text, NULL)) : 1;
    for (uint64_t done = 1; done <= length; done++) {
        bool over = next == updates->update_count;
        if (share > 0 && state->count && next >= opening &&
            (over || rng_unit(&state->random) < share)) {
            drift(state);
        } else if (over) {
            break;
        } else {
            insert_or_delete(state, stream_demand(updates, next++));
        }
        if (updates->demands ? next == updates->step_ends[step] : done % step_size == 0) {
            steps_close(&state->out.steps);
            step++;
        }
    }
    steps_close(&state->out.steps);
}

bool add_weights_and_steps(stream *updates, const settings *values, const given_weights *given,
                           uint64_t seed, failure *why) {
    bool weighted = given || draws_weights(values);
    if (!weighted && (updates->demands || !setting_is_given(values, KEY_STEP))) {
        return true;
    }
    weigher state = {values,
                     given,
                     seed,
                     rng_seeded(~seed),
                     {.in_steps = true,
                      .weighted = weighted,
                      .weight_exponent = given ? given->exponent : 0,
                      .names = updates->names,
                      .notes = updates->notes},
                     .edges = allocate_table(updates->peak_edges, sizeof *state.edges)};
    if (draws_weights(values)) {
        NOTE(state.out.notes.reading, "%s weights", values->text[KEY_WEIGHTS]);
        state.out.notes.notice[0] = '\0';
    }
    play(&state, updates);
    free(state.edges);
    key_table_free(&state.places);
    updates->names = NULL;
    stream_free(updates);
    return builder_finish(&state.out, updates, why);
}
