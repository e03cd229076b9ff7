/* Random events are played under every combination of ends, deletions, directions, weights and
 * steps, and held against a model. The model keeps no state: it works out the graph at any moment
 * from the rules of docs/formats.md, by looking at all events so far. */
#include "generators/loading.h"

#include "synthetic/rng.h"
#include "util/text.h"

#include <inttypes.h>
#include <string.h>

enum {
    VERTICES = 4,
    MOST_EVENTS = 40,
    LONG_AFTER = 1000 /* a time past all events */
};

typedef enum {
    UNWEIGHTED,
    SET,
    SUM,
    COUNT
} weighing;

typedef struct {
    int time, end, u, v, amount;
    bool deletes;
} model_event;

typedef struct {
    uint64_t seed;
    model_event events[MOST_EVENTS]; /* sorted by time */
    int count, window;
    bool timed, has_ends, directed;
    weighing weights;
    char *text;
} scenario;

typedef struct {
    uint64_t weight[VERTICES][VERTICES]; /* symmetric */
} graph;

static int draw(rng *random, int bound) {
    return (int)rng_below(random, (size_t)bound);
}

/* Few vertices and times, so that loops, repeats, ties and intervals of no length are common. */
static scenario draw_scenario(uint64_t seed) {
    rng random = rng_seeded(seed);
    scenario one = {seed, .count = 1 + draw(&random, MOST_EVENTS)};
    one.timed = draw(&random, 4);
    one.has_ends = one.timed && !draw(&random, 3);
    one.window = !one.has_ends && draw(&random, 4) ? 1 + draw(&random, 9) : 0;
    one.directed = draw(&random, 2);
    one.weights = draw(&random, 2) ? UNWEIGHTED : (weighing)(1 + draw(&random, 3));
    bool deletions = !one.has_ends && draw(&random, 2), shuffled = draw(&random, 2);
    for (int i = 0; i < one.count; i++) {
        model_event now = {.time = !one.timed ? i : shuffled ? draw(&random, 30) - 5 : i / 2};
        now.end = now.time + (one.has_ends ? draw(&random, 6)
                              : one.window ? one.window
                                           : LONG_AFTER);
        now.u = draw(&random, VERTICES);
        now.v = draw(&random, VERTICES);
        if (one.weights == SET && !one.directed && now.u > now.v) {
            now.u = now.v; /* two directions with different weights would be refused */
        }
        now.amount = one.weights == SET || one.weights == SUM ? draw(&random, 4) : 1;
        now.deletes = deletions && !draw(&random, 3);
        text_append(&one.text, "%d,%d,%d,%d,%d,%d\n", now.u, now.v, now.time, now.amount,
                    !now.deletes, now.end);
        int at = i;
        for (; at && one.events[at - 1].time > now.time; at--) {
            one.events[at] = one.events[at - 1];
        }
        one.events[at] = now;
    }
    return one;
}

static stream play(const scenario *one, int step) {
    static const char *const rules[] = {"none", "set", "sum", "count"};
    char *line = text_format(
        "format=csv header=no directed=%d weights=%s columns=u=1,v=2,time=%s,%s%s", one->directed,
        rules[one->weights], one->timed ? "3" : "none", one->has_ends ? "end=6" : "op=5",
        one->weights == SET || one->weights == SUM ? ",weight=4" : "");
    if (one->window) {
        text_append(&line, " window=%d", one->window);
    }
    if (step) {
        text_append(&line, " step=%d", step);
    }
    stream found;
    failure why;
    require(try_read("a.csv", one->text, strlen(one->text), line, &found, &why), "%s\n%s%s", line,
            one->text, why.message);
    free(line);
    return found;
}

static bool is_wiped_out(const scenario *one, int index, int played) {
    const model_event *old = &one->events[index];
    for (const model_event *later = old + 1; later < one->events + played; later++) {
        bool same = (later->u == old->u && later->v == old->v) ||
                    (!one->directed && later->u == old->v && later->v == old->u);
        if (same && (later->deletes || one->weights == SET)) {
            return true;
        }
    }
    return false;
}

/* The graph at a time, after the first `played` events. The event `fresh` has only just begun, so
 * it counts even if it has no length. */
static graph graph_at(const scenario *one, int time, int played, int fresh) {
    graph result = {0};
    for (int i = 0; i < played; i++) {
        model_event now = one->events[i];
        if (now.u != now.v && !now.deletes && (now.end > time || i == fresh) &&
            !is_wiped_out(one, i, played)) {
            uint64_t weight = one->weights ? result.weight[now.u][now.v] + (uint64_t)now.amount : 1;
            result.weight[now.u][now.v] = result.weight[now.v][now.u] = weight;
        }
    }
    return result;
}

static size_t differences(const graph *a, const graph *b) {
    size_t count = 0;
    for (int u = 0; u < VERTICES; u++) {
        for (int v = 0; v < u; v++) {
            count += a->weight[u][v] != b->weight[u][v];
        }
    }
    return count;
}

/* A stream that is being replayed. */
typedef struct {
    const stream *updates;
    size_t done;
    graph now;
} replay;

static void replay_up_to(replay *state, size_t end) {
    for (; state->done < end; state->done++) {
        mkec_demand update = stream_demand(state->updates, state->done);
        name_buffer name;
        int u = *stream_vertex_name(state->updates, update.u, &name) - '0';
        int v = *stream_vertex_name(state->updates, update.v, &name) - '0';
        state->now.weight[u][v] = state->now.weight[v][u] = update.weight;
    }
}

/* The next updates must lead to this graph by the shortest way. */
static void expect_graph(const scenario *one, replay *state, graph wanted) {
    size_t end = state->done + differences(&state->now, &wanted);
    require(end <= state->updates->update_count, "seed %" PRIu64 ": too few updates", one->seed);
    replay_up_to(state, end);
    require(!differences(&state->now, &wanted), "seed %" PRIu64 ": wrong graph after %zu updates",
            one->seed, end);
}

static void check_single_updates(const scenario *one, const stream *found) {
    replay state = {found, .done = 0};
    for (int i = 0; i < one->count; i++) {
        expect_graph(one, &state, graph_at(one, one->events[i].time, i, -1));
        expect_graph(one, &state, graph_at(one, one->events[i].time, i + 1, i));
    }
    require(state.done == found->update_count, "seed %" PRIu64 ": too many updates", one->seed);
}

static void check_steps(const scenario *one, const stream *found, int length) {
    replay state = {found, .done = 0};
    size_t step = 0;
    int last = one->events[one->count - 1].time;
    for (int time = one->events[0].time, played = 0; time <= last; time++) {
        while (played < one->count && one->events[played].time <= time) {
            played++;
        }
        size_t before = state.done;
        if ((time + 1) % length == 0 || time == last) {
            expect_graph(one, &state, graph_at(one, time, played, one->count - 1));
        }
        require(state.done == before ||
                    (step < found->step_count && stream_step_end(found, step++) == state.done),
                "seed %" PRIu64 ": no step ends at the time %d", one->seed, time);
    }
    require(step == found->step_count, "seed %" PRIu64 ": too many steps", one->seed);
}

static void check_notes(const scenario *one, const stream_notes *notes) {
    uint64_t loops = 0, repeated = 0, absent = 0;
    for (int i = 0; i < one->count; i++) {
        model_event now = one->events[i];
        bool present = graph_at(one, now.time, i, -1).weight[now.u][now.v];
        bool deletes = now.deletes || (one->weights == SET && !now.amount);
        loops += now.u == now.v;
        repeated += present && !deletes && !one->weights;
        absent += now.u != now.v && !present && deletes;
    }
    require(notes->events == (uint64_t)one->count && notes->loops == loops &&
                notes->repeated_inserts == repeated && notes->absent_deletes == absent,
            "seed %" PRIu64 ": wrong counts", one->seed);
    require(notes->timed == one->timed &&
                (!one->timed || (notes->first_time == one->events[0].time &&
                                 notes->last_time == one->events[one->count - 1].time)),
            "seed %" PRIu64 ": wrong times", one->seed);
}

/* Without the model: the finer stream passes through the graph of each step, and ends alike. */
static void check_same_graphs(const scenario *one, const stream *fine, const stream *coarse) {
    replay slow = {fine, .done = 0}, quick = {coarse, .done = 0};
    for (size_t step = 0, fine_step = 0; step < coarse->step_count; step++) {
        replay_up_to(&quick, stream_step_end(coarse, step));
        while (differences(&slow.now, &quick.now)) {
            require(fine_step < fine->step_count, "seed %" PRIu64 ": step %zu is never reached",
                    one->seed, step);
            replay_up_to(&slow, stream_step_end(fine, fine_step++));
        }
    }
    replay_up_to(&slow, fine->update_count);
    require(!differences(&slow.now, &quick.now), "seed %" PRIu64 ": the ends differ", one->seed);
}

static void streams_follow_the_model_with_and_without_steps(void **state) {
    (void)state;
    uint64_t seeds = getenv("MKEC_SLOW_TESTS") ? 30000 : 800;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        scenario one = draw_scenario(seed);
        int length = 1 + (int)(seed % 7);
        stream fine = play(&one, 0), coarse = play(&one, length);
        if (one.weights) {
            check_steps(&one, &fine, 1);
        } else {
            check_single_updates(&one, &fine);
        }
        check_steps(&one, &coarse, length);
        check_notes(&one, &fine.notes);
        check_notes(&one, &coarse.notes);
        check_same_graphs(&one, &fine, &coarse);
        stream_free(&fine);
        stream_free(&coarse);
        free(one.text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(streams_follow_the_model_with_and_without_steps)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
