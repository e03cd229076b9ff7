/* Turns events into updates: sorts them by time, and deletes edges when their time is up. */
#ifndef MKEC_GENERATORS_TIMELINE_H
#define MKEC_GENERATORS_TIMELINE_H

#include "core/builder.h"
#include "readers/cells/amount.h"

typedef struct {
    moment time;
    uint32_t u;
    unsigned v : 31, deletes : 1;
} event;

static inline event event_of(moment time, uint32_t u, uint32_t v, bool deletes) {
    return (event){time, u, v & MKEC_MAX_COUNT, deletes};
}

typedef enum {
    WEIGHTS_NONE,
    WEIGHTS_SET,
    WEIGHTS_SUM,
    WEIGHTS_COUNT
} weight_rule;

/* Starts as {builder}. Events are added in one of the three ways below, never in two. */
typedef struct {
    builder *out;
    bool has_window, has_ends;
    moment window;
    bool directed; /* each direction of a pair comes and goes on its own */

    bool in_steps; /* the events are for play_demands */
    weight_rule rule;
    moment step;     /* 0 for a step at each distinct time */
    bool is_static;  /* the records are the edges of one graph */
    amount *amounts; /* of each event, under WEIGHTS_SET and WEIGHTS_SUM */
    size_t amount_capacity;

    event *events; /* with ends, each is followed by its deletion */
    size_t count, capacity;
    bool sorted;
    bool holds_records; /* so that their deletions can be judged before they take effect */

    event *due; /* deletions to come: a queue under a window, and a heap with ends */
    size_t due_first, due_count, due_capacity;
    uint64_t expired;
    key_table pending; /* for each edge, its latest place in the queue, or its open intervals */
} timeline;

/* Its time is its number. Takes effect at once, unless `holds_records`. */
void timeline_add_record(timeline *line, uint32_t u, uint32_t v, bool deletes);
void timeline_add_event(timeline *line, event happening);
void timeline_add_interval(timeline *line, event start, moment end);

static inline bool timeline_needs_amounts(const timeline *line) {
    return line->rule == WEIGHTS_SET || line->rule == WEIGHTS_SUM;
}

/* Gives the latest event its amount, which is 0 until then. */
void timeline_weigh(timeline *line, amount value);

/* The share of the deleting events that meet a live edge; 1 if there are none. */
double timeline_share_of_effective_deletes(timeline *line);
void timeline_make_all_inserts(timeline *line);

/* Sends all events to the builder. */
void timeline_play(timeline *line);
void timeline_free(timeline *line);

#endif
