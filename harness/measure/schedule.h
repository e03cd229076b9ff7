/* After which steps of a stream a run is looked at. */
#ifndef MKEC_HARNESS_SCHEDULE_H
#define MKEC_HARNESS_SCHEDULE_H

#include "stream.h"

/* At a stop the whole colouring is verified and compared with the optimum. A checkpoint is a stop
 * that is stored. On a small stream every step ends in a stop. */
typedef struct {
    size_t step_count;
    size_t checkpoint_count; /* at least 1 */
    size_t stop_count;
    bool rounds_up;
} schedule;

/* With 0 for `checkpoints`, their number follows the size of the stream. */
schedule schedule_for(const stream *updates, uint64_t checkpoints);

/* How many steps have been applied at a checkpoint or a stop. The last is at the end. */
size_t schedule_checkpoint(const schedule *when, size_t index);
size_t schedule_stop(const schedule *when, size_t index);

/* The number of updates in the first `steps` steps. */
static inline size_t updates_in_steps(const stream *updates, size_t steps) {
    return steps ? stream_step_end(updates, steps - 1) : 0;
}

/* As "step 7", or "update 7" in a stream without steps. */
typedef struct {
    char text[32];
} step_text;
step_text text_of_step(const stream *updates, size_t steps);

#endif
