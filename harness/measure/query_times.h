/* Finds work that an algorithm puts off until it is asked for colours.
 *
 * Each question is asked twice in a row. Work that was put off is done for the first answer only,
 * so the time of the second is the price of merely looking the answer up. */
#ifndef MKEC_HARNESS_QUERY_TIMES_H
#define MKEC_HARNESS_QUERY_TIMES_H

#include "stream.h"

typedef enum {
    QUERY_FEW, /* the edges that a step deleted, or the first edge at a stop */
    QUERY_ALL, /* all edges at a stop */
    QUERY_KINDS
} query_kind;

typedef struct {
    double first_ns, second_ns;
    double edges; /* that were asked about, each counted once for both times */
} query_time;

/* A stretch of steps, short enough that the system seldom interrupts it in every replay. */
typedef struct {
    double step_ns;
    query_time queries[QUERY_KINDS];
} stretch_times;

enum {
    STRETCH_COUNT = 4096
};

typedef struct {
    stretch_times stretches[STRETCH_COUNT];
} query_times;

/* The stretch of the step that ends after so many steps. */
static inline stretch_times *stretch_at(query_times *times, size_t steps, size_t step_count) {
    return &times->stretches[steps * STRETCH_COUNT / (step_count + 1)];
}

/* Keeps the shorter of each time in two replays of one stream. */
void query_times_keep_least(query_times *least, const query_times *other);

typedef struct {
    double ns;            /* that all queries took beyond looking up */
    bool is_beyond_noise; /* caches and branches do not explain it */
} query_excess;

query_excess query_times_excess(const query_times *times, const stream *updates, uint32_t k);

double query_times_step_ns(const query_times *times);

#endif
