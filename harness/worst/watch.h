/* A worker's budget, and the notes by which its parent survives it.
 *
 * Before each replay the worker copies the stream to memory that it shares with its parent, which
 * so has the stream of a crash or a hang. The worker counts its effort, and ends on the spot when
 * the effort or the time is spent. It reads the clock for nothing else, so a shorter search is
 * always the beginning of a longer one, and the effort at which the time ran out repeats it. */
#ifndef MKEC_WORST_WATCH_H
#define MKEC_WORST_WATCH_H

#include "worst/draft.h"

typedef enum {
    WORKER_INTERRUPTED, /* it crashed, or was killed */
    WORKER_DONE,
    WORKER_SAW_FAULT /* on the stream in the notes */
} worker_ending;

/* In shared memory. */
typedef struct {
    worker_ending ending;
    uint64_t effort;  /* so far */
    double last_beat; /* by clock_seconds */
    uint64_t round;   /* of the search */
    double unshrunk;  /* the value of the best stream that has yet to be shrunk, or 0 */
    uint64_t seed;    /* of the latest replay, whose stream follows */
    uint32_t count;
    draft_update updates[];
} watch_notes;

typedef struct {
    watch_notes *notes;
    uint64_t most_effort;
    double deadline;      /* by clock_seconds */
    bool is_binding;      /* the two limits above apply */
    double patience;      /* in seconds: so long a silence is a hang */
    double granted_until; /* when the parent will take this process to hang */
} watch;

/* Zeroed memory that a worker shares with its parent. Pages that stay untouched cost nothing. */
void *shared_memory_create(size_t bytes);
void shared_memory_free(void *memory, size_t bytes);

/* Counts effort, in units of about one replayed update. It may end the process. */
void watch_spend(watch *self, uint64_t effort);

/* Tells the parent that all is well, and that the next sign of life may come so many seconds later
 * than usual. It may end the process. Returns the time. */
double watch_beat(watch *self, double extra_seconds);

void watch_note_replay(watch *self, const draft *played, uint64_t seed);

_Noreturn void watch_end(watch *self, worker_ending ending);

#endif
