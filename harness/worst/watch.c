#include "worst/watch.h"

#include "process/workers.h"
#include "util/alloc.h"
#include "util/clock.h"

#include <math.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* A worker that is past its deadline has so long to notice, before its parent kills it. */
static const double GRACE_SECONDS = 0.02;

void *shared_memory_create(size_t bytes) {
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) {
        exit_out_of_memory();
    }
    return memory;
}

void shared_memory_free(void *memory, size_t bytes) {
    munmap(memory, bytes);
}

void watch_spend(watch *self, uint64_t effort) {
    if (self->is_binding && self->notes->effort + effort > self->most_effort) {
        watch_end(self, WORKER_DONE);
    }
    self->notes->effort += effort;
}

double watch_beat(watch *self, double extra_seconds) {
    double now = clock_seconds();
    if (self->is_binding && now > self->deadline) {
        watch_end(self, WORKER_DONE);
    }
    self->notes->last_beat = now;
    double until = fmin(now + self->patience + extra_seconds, self->deadline + GRACE_SECONDS);
    if (until > self->granted_until) {
        worker_extend_time_limit(until - self->granted_until);
        self->granted_until = until;
    }
    return now;
}

void watch_note_replay(watch *self, const draft *played, uint64_t seed) {
    self->notes->seed = seed;
    self->notes->count = played->count;
    if (played->count > 0) {
        memcpy(self->notes->updates, played->updates, played->count * sizeof *played->updates);
    }
}

_Noreturn void watch_end(watch *self, worker_ending ending) {
    self->notes->ending = ending;
    fflush(stdout);
    _exit(EXIT_SUCCESS);
}
