/* The random edits of a draft from which annealing chooses. Besides adding, dropping and moving
 * single updates, they act on a pair in all its updates, and copy weights from one edge to another,
 * since worst cases are made of edges that block others for a while, and of ties. An edit takes
 * linear time. */
#ifndef MKEC_WORST_MUTATION_H
#define MKEC_WORST_MUTATION_H

#include "worst/draft.h"
#include "worst/draws.h"

/* The most that a draft may have. */
typedef struct {
    uint32_t vertices, updates;
    uint64_t weight; /* 1 without weights */
} size_bounds;

static inline bool draft_fits(const draft *tidy, size_bounds bounds) {
    return tidy->count <= bounds.updates && tidy->vertex_count <= bounds.vertices;
}

/* Makes one edit or a few, and tidies the draft. It may then have too many updates or vertices. */
void mutate(draft *edited, size_bounds bounds, draws *random);

#endif
