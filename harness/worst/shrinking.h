/* Shrinks a draft while it keeps some property, by delta debugging (Zeller and Hildebrandt, 2002).
 *
 * It cuts the end off by bisection, and then removes ever smaller ranges of vertices, of pairs and
 * of updates. A long stream of which few updates matter thus takes O(log n) trials for each of
 * those. Then steps are split, weights lowered, and vertices merged and renumbered. All is repeated
 * until no single update can go, which takes at least one trial for each update that stays. */
#ifndef MKEC_WORST_SHRINKING_H
#define MKEC_WORST_SHRINKING_H

#include "worst/draft.h"

typedef struct shrink_goal {
    /* Gets a tidy draft that is not empty, and may cut it short. */
    bool (*is_kept_by)(struct shrink_goal *goal, draft *candidate);
    void *context;
    bool merges_vertices; /* which gives a fault fewer vertices, but would tangle a picture */
    bool is_stopped;      /* set by the function above to end the shrinking early */
} shrink_goal;

/* The draft is tidy, and has the property. */
void shrink(draft *kept, shrink_goal *goal);

#endif
