/* The starts and the ends of all events are merged by time. Each changes the value of a pair, or of
 * one of its directions. Steps without weights are counts that are cut down to 1. */
#include "readers/demands.h"

#include "util/alloc.h"

typedef struct {
    moment time;
    size_t index; /* of the event */
} timed_index;

typedef struct {
    timed_index *items;
    size_t count;
} agenda;

/* Only the first of each two is used, unless the directions are kept apart. */
typedef struct {
    uint64_t value[2];
    size_t replaced_at[2]; /* the index + 1 of the last event that wiped out those before it */
} pair_values;

typedef struct {
    reader *in;
    const timeline *line;
    step_list *steps;
    pair_values *pairs;
    size_t pair_count, capacity;
    int exponent;
    uint64_t total, heaviest;
    bool overflowed, warned;
    moment step_end; /* the first time past the open step */
} player;

static const event *event_at(const timeline *line, size_t index) {
    return &line->events[line->has_ends ? 2 * index : index];
}

static int compare_times(const void *one, const void *other) {
    const timed_index *a = one, *b = other;
    return moment_before(a->time, b->time)   ? -1
           : moment_before(b->time, a->time) ? 1
                                             : (a->index > b->index) - (a->index < b->index);
}

/* The starts or the ends of the events that are no loops, in order. */
static agenda sorted_times(const timeline *line, bool ends) {
    size_t events = line->has_ends ? line->count / 2 : line->count;
    agenda list = {reallocate(NULL, events, sizeof *list.items), 0};
    bool sorted = true;
    for (size_t i = 0; i < events; i++) {
        const event *start = event_at(line, i);
        moment time = !ends            ? start->time
                      : line->has_ends ? start[1].time
                                       : moment_sum(start->time, line->window);
        if (start->u != start->v && !(ends && start->deletes)) {
            sorted &= !list.count || !moment_before(time, list.items[list.count - 1].time);
            list.items[list.count++] = (timed_index){time, i};
        }
    }
    if (!sorted) {
        qsort(list.items, list.count, sizeof *list.items, compare_times);
    }
    return list;
}

static void advance_to(player *play, moment time) {
    if (!moment_before(time, play->step_end)) {
        steps_close(play->steps);
        play->step_end = moment_next_multiple(time, play->line->step);
    }
}

static uint64_t amount_of(const player *play, size_t index) {
    return event_at(play->line, index)->deletes ? 0
           : play->line->amounts ? amount_scaled(play->line->amounts[index], play->exponent)
                                 : 1;
}

static uint32_t line_of(const player *play, size_t index) {
    return play->line->amounts ? play->line->amounts[index].line : 0;
}

static bool precedes(const timeline *line, size_t a, size_t b) {
    timed_index first = {event_at(line, a)->time, a}, second = {event_at(line, b)->time, b};
    return compare_times(&first, &second) < 0;
}

/* Under `set`, the event `index` is about to give another value than `earlier` gave. */
static bool check_replacement(player *play, size_t earlier, size_t index) {
    const timeline *line = play->line;
    const event *before = event_at(line, earlier), *now = event_at(line, index);
    bool reversed = before->u != now->u, at_once = !moment_before(before->time, now->time);
    if (reversed && (at_once || line->is_static)) {
        name_buffer buffers[2];
        return fail_in(
                   play->in, line_of(play, index),
                   "the two directions between '%s' and '%s' have different weights at one "
                   "time, but each can keep its own, and the two be added",
                   SHOWN(span_of(vertex_names_text(play->in->out.names, now->u, buffers[0].text))),
                   SHOWN(
                       span_of(vertex_names_text(play->in->out.names, now->v, buffers[1].text)))) ||
               offer(play->in, KEY_DIRECTED, "yes");
    }
    if (!play->warned && !now->deletes && (line->is_static || (reversed && line->holds_records))) {
        WARN(play->in, "line %u replaces an earlier weight of its pair; to add them, give %s",
             line_of(play, index), reversed ? "--directed or --weights sum" : "--weights sum");
        play->warned = true;
    }
    return true;
}

static bool apply(player *play, size_t index, bool ending) {
    const timeline *line = play->line;
    const event *now = event_at(line, index);
    size_t pair = steps_pair(play->steps, now->u, now->v);
    if (pair >= play->pair_count) {
        RESERVE(play->pairs, play->capacity, pair + 1);
        play->pairs[play->pair_count++] = (pair_values){{0, 0}, {0, 0}};
    }
    pair_values *held = &play->pairs[pair];
    unsigned way = line->directed && now->u > now->v;
    uint64_t given = amount_of(play, index), before = held->value[way], after;
    size_t replaced_at = held->replaced_at[way];
    if (ending) {
        after = replaced_at && precedes(line, index, replaced_at - 1) ? before : before - given;
    } else if (line->rule == WEIGHTS_SET || now->deletes) {
        if (line->rule == WEIGHTS_SET && replaced_at && given != amount_of(play, replaced_at - 1) &&
            !check_replacement(play, replaced_at - 1, index)) {
            return false;
        }
        held->replaced_at[way] = index + 1;
        after = given;
    } else {
        after = given > MKEC_MAX_WEIGHT ? given : before + given;
    }
    play->overflowed = after > MKEC_MAX_WEIGHT - (play->total - before);
    if (play->overflowed) {
        return fail_in(play->in, line_of(play, index),
                       "here the total weight passes the limit of 2^63 - 1; write the weights in "
                       "a larger unit");
    }
    play->total += after - before;
    held->value[way] = after;
    uint64_t weight = held->value[0] + held->value[1];
    play->heaviest = weight > play->heaviest ? weight : play->heaviest;
    steps_set(play->steps, pair, (mkec_demand){now->u, now->v, line->rule ? weight : weight > 0});
    return true;
}

/* At one time the starts go first, so that no event ends before it has begun. Only the net change
 * of a step shows. */
static bool merge(player *play, agenda starts, agenda ends) {
    bool done = true;
    for (size_t start = 0, end = 0; done && starts.count;) {
        bool over = start == starts.count;
        moment next = starts.items[start - over].time;
        bool ending = end < ends.count && (over ? !moment_before(next, ends.items[end].time)
                                                : moment_before(ends.items[end].time, next));
        if (over && !ending) {
            break;
        }
        timed_index item = ending ? ends.items[end++] : starts.items[start++];
        advance_to(play, item.time);
        done = apply(play, item.index, ending);
    }
    steps_close(play->steps);
    return done;
}

bool play_demands(reader *in) {
    const timeline *line = &in->events;
    size_t events = line->has_ends ? line->count / 2 : line->count;
    agenda starts = sorted_times(line, false);
    agenda ends = line->has_ends || line->has_window ? sorted_times(line, true) : (agenda){0};
    builder *out = &in->out;
    out->in_steps = true;
    out->weighted = line->rule != WEIGHTS_NONE;
    out->weight_exponent = line->amounts ? amounts_exponent(line->amounts, events) : 0;
    out->notes.loops += events - starts.count;
    out->notes.timed = starts.count && !line->holds_records;
    if (starts.count) {
        out->notes.first_time = moment_value(starts.items[0].time);
        out->notes.last_time = moment_value(starts.items[starts.count - 1].time);
    }
    in->events.expired =
        ends.count && !moment_before(starts.items[starts.count - 1].time, ends.items[0].time);
    bool done, again = false;
    do {
        player play = {in,
                       line,
                       &out->steps,
                       .exponent = out->weight_exponent,
                       .warned = again,
                       .step_end = {INT64_MIN, 0}};
        done = merge(&play, starts, ends);
        free(play.pairs);
        /* Decimals can give up a digit, while the largest weight keeps 12. */
        again = play.overflowed && play.exponent < 0 && play.heaviest >= 1000000000000U;
        if (again) {
            steps_free(&out->steps);
            out->weight_exponent++;
        }
    } while (again);
    free(starts.items);
    free(ends.items);
    return done;
}
