/* Dynamic fractional b-matching, after Bhattacharya, Henzinger and Italiano (arXiv 1604.05337).
 *
 * Each vertex has a level. An edge weighs (1 + epsilon)^-level, by the higher level of its ends,
 * and the *load* of a vertex is the weight of its edges. A vertex is *heavy* if its load exceeds
 * b_v, and *light* if it is above level 0 with a load below b_v / lambda. After an update, heavy
 * vertices rise and light ones fall until there are none. The vertices above level 0 and the edges
 * of weight 1 then form a dual solution, which gives the ratio 2 * lambda.
 *
 * The slack lambda keeps a vertex from moving to and fro. docs/tight-levels.md proves that an
 * update touches amortised O(log(n) / epsilon^2) edges, each with a heap operation. */
#ifndef MKEC_MATCHING_FRACTIONAL_H
#define MKEC_MATCHING_FRACTIONAL_H

#include "core/pool.h"
#include "core/workspace.h"

/* There are up to ln(degree) / epsilon levels, and the table of their weights must fit. */
#define MKEC_LEVELS_LEAST_EPSILON 1e-6

static inline double mkec_published_lambda(double epsilon) {
    return (3 + 6 * epsilon) * (1 + epsilon);
}

static inline double mkec_tight_lambda(double epsilon) {
    return (1 + 3 * epsilon) * (1 + epsilon);
}

/* An edge seen from one end. */
typedef struct {
    uint32_t arc; /* twice its id, plus the index of that end */
    uint32_t level;
} mkec_fractional_arc;

typedef struct {
    /* A min-heap by level. A move changes the edges at the vertex's own level: the heap's top. */
    mkec_fractional_arc *heap;
    uint64_t load; /* W_v, in fixed point */
    uint32_t degree, capacity, level;
    uint8_t order; /* of the pool block */
    bool queued;
} mkec_fractional_vertex;

typedef struct {
    uint32_t ends[2];
    uint32_t places[2];
} mkec_fractional_edge;

typedef struct {
    mkec_workspace *workspace;
    mkec_fractional_vertex *vertices;
    mkec_fractional_edge *edges;
    mkec_pool pool;

    double growth;     /* 1 + epsilon */
    uint64_t *weights; /* by level, in fixed point, as far as a vertex has come */
    uint32_t weight_count;
    double next_weight;
    uint64_t light_per_unit; /* weights[0] / lambda */

    uint32_t *queue;
    uint32_t queue_size;
    uint32_t *top; /* room for the top of any heap */

    /* Told when an edge moves from or to a level of at least `watched_level`. */
    void (*watcher)(void *context, uint32_t id);
    void *watcher_context;
    uint32_t watched_level;

    /* Optional, for checks of the proof: told after each move. False makes the update fail. */
    bool (*after_move)(void *context, uint32_t v, uint32_t level);
    void *move_context;
} mkec_levels;

/* Starts with the published lambda. `capacities` is NULL if all are k. */
bool mkec_levels_init(mkec_levels *levels, mkec_workspace *workspace, uint32_t vertex_count,
                      const uint32_t *capacities, uint32_t k, double epsilon);
bool mkec_levels_reserve(mkec_levels *levels, uint32_t capacity);

/* Only before the first edge. */
void mkec_levels_set_lambda(mkec_levels *levels, double lambda);

/* Both restore the invariant. False if memory ran out. */
bool mkec_levels_insert(mkec_levels *levels, uint32_t id, mkec_edge edge);
bool mkec_levels_remove(mkec_levels *levels, uint32_t id);

uint32_t mkec_edge_level(const mkec_levels *levels, uint32_t id);

#endif
