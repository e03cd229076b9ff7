/* The two clocks that the program reads: wall time that never jumps, and the process's CPU time. */
#ifndef MKEC_UTIL_CLOCK_H
#define MKEC_UTIL_CLOCK_H

#include <stdint.h>
#include <time.h>

static inline uint64_t ns_on_clock(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}

/* Monotonic wall time from an arbitrary start. */
static inline uint64_t clock_ns(void) {
    return ns_on_clock(CLOCK_MONOTONIC);
}

/* The CPU time that this process has used. */
static inline uint64_t cpu_clock_ns(void) {
    return ns_on_clock(CLOCK_PROCESS_CPUTIME_ID);
}

static inline double clock_seconds(void) {
    return (double)clock_ns() * 1e-9;
}

#endif
