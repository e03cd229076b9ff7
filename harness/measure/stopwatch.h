/* Times a pass, and tells whether a busy machine has added to that time.
 *
 * A process that computes all the time uses as much CPU time as wall time. The difference is what
 * it spent waiting: for the processor, which is a disturbance, or for something of its own. Other
 * work that only shares a cache or a core's second thread slows both clocks alike, and is not seen.
 */
#ifndef MKEC_HARNESS_STOPWATCH_H
#define MKEC_HARNESS_STOPWATCH_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t wall_ns, cpu_ns;
    long involuntary_switches, voluntary_switches;
    bool cpu_clock_is_coarse;
} stopwatch;

/* The readings at the start. */
stopwatch stopwatch_start(void);

/* What each reading has grown by since then. */
stopwatch stopwatch_stop(const stopwatch *start);

/* With `may_block`, the code could have slept or waited for a thread of its own. If it did, and was
 * never preempted, then the waiting is part of its time and no disturbance. */
bool stopwatch_was_disturbed(const stopwatch *spent, bool may_block);

#endif
