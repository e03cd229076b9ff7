#include "readers/events/timeline.h"

#include "util/alloc.h"

/* Ends at the same time go in the order of their edges, so that the heap's shape does not show. */
static bool ends_before(event a, event b) {
    return moment_before(a.time, b.time) ||
           (!moment_before(b.time, a.time) && edge_key(a.u, a.v) < edge_key(b.u, b.v));
}

static void heap_push(timeline *line, event end) {
    RESERVE(line->due, line->due_capacity, line->due_count + 1);
    size_t at = line->due_count++;
    for (; at && ends_before(end, line->due[(at - 1) / 2]); at = (at - 1) / 2) {
        line->due[at] = line->due[(at - 1) / 2];
    }
    line->due[at] = end;
}

static event heap_pop(timeline *line) {
    event first = line->due[0], last = line->due[--line->due_count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < line->due_count; at = child) {
        child += child + 1 < line->due_count && ends_before(line->due[child + 1], line->due[child]);
        if (!ends_before(line->due[child], last)) {
            break;
        }
        line->due[at] = line->due[child];
    }
    line->due[at] = last;
    return first;
}

static void play_interval(timeline *line, event start, event end) {
    while (line->due_count && !moment_before(start.time, line->due[0].time)) {
        event over = heap_pop(line);
        uint64_t key = edge_key(over.u, over.v);
        if (key_table_set(&line->pending, key, key_table_get(&line->pending, key) - 1) == 1) {
            builder_add(line->out, over.u, over.v, false);
        }
    }
    builder_add(line->out, start.u, start.v, true);
    if (start.u != start.v) {
        uint64_t key = edge_key(start.u, start.v);
        key_table_set(&line->pending, key, key_table_get(&line->pending, key) + 1);
        heap_push(line, end);
    }
}

static uint64_t key_of(const timeline *line, uint32_t u, uint32_t v) {
    return line->directed ? (uint64_t)u << 32 | v : edge_key(u, v);
}

/* The edge stays while its other direction does. */
static void delete_direction(timeline *line, uint32_t u, uint32_t v) {
    if (!line->directed || !key_table_get(&line->pending, key_of(line, v, u))) {
        builder_add(line->out, u, v, false);
    }
}

static void expire_window(timeline *line, moment now) {
    while (line->due_count && !moment_before(now, line->due[line->due_first].time)) {
        event over = line->due[line->due_first++];
        line->due_count--;
        if (key_table_get(&line->pending, key_of(line, over.u, over.v)) == ++line->expired) {
            key_table_set(&line->pending, key_of(line, over.u, over.v), 0);
            delete_direction(line, over.u, over.v);
        }
    }
    if (line->due_first > line->due_count) {
        memmove(line->due, line->due + line->due_first, line->due_count * sizeof *line->due);
        line->due_first = 0;
    }
}

static void play_event(timeline *line, event now) {
    uint64_t place = !now.deletes && now.u != now.v;
    if (line->has_window) {
        expire_window(line, now.time);
        if (place) {
            RESERVE(line->due, line->due_capacity, line->due_first + line->due_count + 1);
            line->due[line->due_first + line->due_count++] =
                event_of(moment_sum(now.time, line->window), now.u, now.v, true);
            place = line->expired + line->due_count;
        }
    }
    if (line->has_window || line->directed) {
        key_table_set(&line->pending, key_of(line, now.u, now.v), place);
    }
    if (now.deletes) {
        delete_direction(line, now.u, now.v);
    } else {
        builder_add(line->out, now.u, now.v, true);
    }
}

void timeline_add_record(timeline *line, uint32_t u, uint32_t v, bool deletes) {
    event record = event_of((moment){(int64_t)line->out->notes.events, 0}, u, v, deletes);
    line->holds_records |= line->in_steps;
    if (line->holds_records) {
        timeline_add_event(line, record);
    } else {
        line->out->notes.events++;
        play_event(line, record);
    }
}

void timeline_add_event(timeline *line, event happening) {
    size_t stride = line->has_ends ? 2 : 1;
    line->out->notes.events++;
    line->out->notes.out_of_order +=
        line->count && moment_before(happening.time, line->events[line->count - stride].time);
    RESERVE(line->events, line->capacity, line->count + 2);
    line->events[line->count++] = happening;
    if (timeline_needs_amounts(line)) {
        RESERVE(line->amounts, line->amount_capacity, line->out->notes.events);
        timeline_weigh(line, (amount){0});
    }
}

void timeline_weigh(timeline *line, amount value) {
    if (line->amounts) {
        line->amounts[line->out->notes.events - 1] = value;
    }
}

void timeline_add_interval(timeline *line, event start, moment end) {
    line->has_ends = true;
    timeline_add_event(line, start);
    line->events[line->count++] = event_of(end, start.u, start.v, true);
}

/* A stable merge sort of groups of `stride` events, by the first of each. `spare` holds half. */
static void merge_sort(event *events, size_t groups, size_t stride, event *spare) {
    if (groups < 2) {
        return;
    }
    event *right = events + groups / 2 * stride, *end = events + groups * stride;
    merge_sort(events, groups / 2, stride, spare);
    merge_sort(right, groups - groups / 2, stride, spare);
    if (!moment_before(right->time, (right - stride)->time)) {
        return;
    }
    event *left = spare, *left_end = spare + (right - events);
    memcpy(left, events, (size_t)(right - events) * sizeof *events);
    while (left < left_end) {
        event **from = right < end && moment_before(right->time, left->time) ? &right : &left;
        for (size_t i = 0; i < stride; i++) {
            *events++ = *(*from)++;
        }
    }
}

static void sort_events(timeline *line) {
    if (line->out->notes.out_of_order && !line->sorted) {
        size_t stride = line->has_ends ? 2 : 1;
        event *spare = reallocate(NULL, line->count / 2, sizeof *spare);
        merge_sort(line->events, line->count / stride, stride, spare);
        free(spare);
    }
    line->sorted = true;
}

double timeline_share_of_effective_deletes(timeline *line) {
    sort_events(line);
    key_table live = {0};
    size_t deletes = 0, effective = 0;
    for (size_t i = 0; i < line->count; i++) {
        event now = line->events[i];
        bool present = key_table_set(&live, edge_key(now.u, now.v), !now.deletes);
        deletes += now.deletes;
        effective += now.deletes && present;
    }
    key_table_free(&live);
    return deletes ? (double)effective / (double)deletes : 1;
}

void timeline_make_all_inserts(timeline *line) {
    for (size_t i = 0; i < line->count; i++) {
        line->events[i].deletes = false;
    }
}

void timeline_play(timeline *line) {
    if (!line->count) {
        return;
    }
    sort_events(line);
    size_t stride = line->has_ends ? 2 : 1;
    stream_notes *notes = &line->out->notes;
    notes->timed = !line->holds_records;
    notes->first_time = moment_value(line->events[0].time);
    notes->last_time = moment_value(line->events[line->count - stride].time);
    for (size_t i = 0; i < line->count; i += stride) {
        if (line->has_ends) {
            play_interval(line, line->events[i], line->events[i + 1]);
        } else {
            play_event(line, line->events[i]);
        }
    }
}

void timeline_free(timeline *line) {
    free(line->events);
    free(line->amounts);
    free(line->due);
    key_table_free(&line->pending);
    *line = (timeline){0};
}
