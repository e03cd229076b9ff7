/* The value of a draft that has just been replayed: the ratio, work or recourse at its end, or at
 * its best step. A ratio rests on the lower bound of the optimum, so it is never overstated.
 *
 * Callers pass the least value that is of use to them, which spares most solves. Looking at all
 * steps needs few more, since the optimum rises by no more than the edges gain, and a step is no
 * peak if the next one loses no edge and colours no more. */
#ifndef MKEC_WORST_VALUE_H
#define MKEC_WORST_VALUE_H

#include "worst/replay.h"

/* `padding` is added to the coloured weight under the ratio. A result below `least` may be too low,
 * and that of the empty draft is 0. */
double final_value(replayer *self, const draft *played, double least, double padding,
                   thoroughness care);

typedef struct {
    double value;
    uint32_t count; /* of updates, up to the end of that step; 0 if there is none */
} peak;

/* The step with the highest value above `to_beat`. */
peak find_peak(replayer *self, const draft *played, double to_beat, thoroughness care);

#endif
