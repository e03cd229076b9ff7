/* Finds work that an algorithm puts off until it is asked for colours.
 *
 * Each question is asked twice in a row. Work that was put off is done only once, so the time of
 * the quicker answer is the price of merely looking it up. */
#ifndef MKEC_HARNESS_QUERY_TIMES_H
#define MKEC_HARNESS_QUERY_TIMES_H

#include "stream.h"

typedef enum {
    QUERY_FEW, /* the edges that a step deleted or changed, or the first edge at a stop */
    QUERY_ALL, /* all edges at a stop */
    QUERY_KINDS
} query_kind;

typedef struct {
    double first_ns, second_ns;
    double questions, edges; /* each counted once for both times */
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
    double few_ns, all_ns; /* that the queries of each kind took beyond looking up */
    bool is_beyond_noise;  /* caches and branches do not explain it */
} query_excess;

query_excess query_times_excess(const query_times *times, const stream *updates, uint32_t k);

/* Another estimate of few_ns, for an algorithm that is known to put work off. It may do a little
 * for every answer, so the price of a look-up is taken from the second scans, which find nothing
 * left. */
double query_times_spread_excess(const query_times *times, double clock_ns);

double query_times_step_ns(const query_times *times);

#endif
