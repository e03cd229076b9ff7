#include "measure/attempts.h"

#include "process/workers.h"
#include "util/alloc.h"
#include "util/clock.h"

#include <stdlib.h>

/* One of three attempts at a short pass is mostly undisturbed. A long pass on a machine that stays
 * busy is disturbed every time, so more attempts would not help. */
enum {
    MOST_ATTEMPTS = 3
};

static void record(const measurement *task, const pass_kind *kind, const timed_replay *timed,
                   run_row *run) {
    *APPEND(run->passes, run->pass_count) = (pass_attempt){
        .repetition = task->repetition,
        .pass = text_copy(kind->name),
        .wall_ns = (double)timed->spent.wall_ns,
        .cpu_ns = (double)timed->spent.cpu_ns,
        .involuntary_switches = (double)timed->spent.involuntary_switches,
        .disturbed = timed->disturbed,
    };
}

bool attempt_pass(const measurement *task, const pass_kind *kind, timed_replay *used, run_row *run,
                  failure *why) {
    *used = (timed_replay){0};
    size_t used_index = 0;
    double last_seconds = 0;
    for (size_t attempt = 0; attempt == 0 || (used->disturbed && attempt < MOST_ATTEMPTS);
         attempt++) {
        /* Repeating a pass must not bring the run over its time limit. */
        worker_extend_time_limit(last_seconds);
        double start = clock_seconds();
        timed_replay timed = {.step_ns =
                                  kind->times_steps ? step_times_create(task->updates) : NULL};
        if (!kind->replay(task, &timed, kind->context, why)) {
            free(timed.step_ns);
            return false;
        }
        last_seconds = clock_seconds() - start;
        timed.disturbed = stopwatch_was_disturbed(&timed.spent, task->is_plugin);
        record(task, kind, &timed, run);
        if (attempt == 0 || !timed.disturbed || timed.spent.wall_ns < used->spent.wall_ns) {
            free(used->step_ns);
            *used = timed;
            used_index = run->pass_count - 1;
        } else {
            free(timed.step_ns);
        }
    }
    run->passes[used_index].used = true;
    run->disturbed |= used->disturbed;
    return true;
}
