#include "measure/stopwatch.h"

#include "util/clock.h"

#include <sys/resource.h>

/* The share of its wall time that a pass may spend waiting. Undisturbed times differ by about as
 * much, and the report calls such a difference a tie. */
static const double TOLERATED_SHARE = 0.05;
/* Some sandboxes count CPU time in ticks of 10 ms, so a pass can seem to lack up to two. */
static const double COARSE_CLOCK_ERROR_NS = 2e7;

/* The wall clock is read last here and first at the stop, so it covers none of the system calls. */
stopwatch stopwatch_start(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    stopwatch start = {.involuntary_switches = usage.ru_nivcsw,
                       .voluntary_switches = usage.ru_nvcsw};
    uint64_t earlier_cpu_ns = cpu_clock_ns();
    start.cpu_ns = cpu_clock_ns();
    start.cpu_clock_is_coarse = start.cpu_ns == earlier_cpu_ns;
    start.wall_ns = clock_ns();
    return start;
}

stopwatch stopwatch_stop(const stopwatch *start) {
    stopwatch spent = *start;
    spent.wall_ns = clock_ns() - start->wall_ns;
    spent.cpu_ns = cpu_clock_ns() - start->cpu_ns;
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    spent.involuntary_switches = usage.ru_nivcsw - start->involuntary_switches;
    spent.voluntary_switches = usage.ru_nvcsw - start->voluntary_switches;
    return spent;
}

/* Waiting counts even without a context switch, since a hypervisor takes the processor away without
 * causing one. */
bool stopwatch_was_disturbed(const stopwatch *spent, bool may_block) {
    double waited_ns = (double)spent->wall_ns - (double)spent->cpu_ns -
                       (spent->cpu_clock_is_coarse ? COARSE_CLOCK_ERROR_NS : 0);
    bool waited_by_choice =
        may_block && spent->voluntary_switches > 0 && spent->involuntary_switches == 0;
    return waited_ns > TOLERATED_SHARE * (double)spent->wall_ns && !waited_by_choice;
}
