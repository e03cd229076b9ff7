/* The state of the weighted blossom algorithm: the matching, the dual and the blossoms.
 *
 * A blossom is a single vertex, or an odd cycle of smaller blossoms, its children, that are joined
 * by tight edges: edges that weigh exactly what the dual pays for them. Whichever of its vertices
 * is chosen as its base, tight edges can match all the others among themselves. So the matching is
 * stored only between outermost blossoms, and is decided inside one when that is expanded.
 *
 * An outermost blossom is named by one of its vertices, its leader, which is that of its largest
 * child. Shrinking and expanding touch only the vertices of the other children, so building a
 * blossom of s vertices, or taking it apart, costs O(s log s) however deep it is.
 *
 * The dual changes with a clock. Prices and values are stored as they would be at time 0 under the
 * present label, so advancing the clock changes them all in constant time.
 *
 * An arc is an edge with a direction: arc 2e leads from the u of edge e to its v, and 2e + 1 back.
 */
#ifndef MKEC_EXACT_MATCHING_NESTED_BLOSSOMS_H
#define MKEC_EXACT_MATCHING_NESTED_BLOSSOMS_H

#include "exact/matching/heaviest_matching.h"

/* Whether a blossom lies at an even or an odd depth of an alternating tree. The number is the rate
 * at which the prices of its vertices change. Its value changes twice as fast the other way, so the
 * edges inside it keep their slack. */
typedef enum {
    MKEC_EVEN = -1,
    MKEC_UNLABELED = 0,
    MKEC_ODD = 1
} mkec_label;

typedef struct {
    mkec_wide price; /* less the offset of its outermost blossom */
    uint32_t leader; /* of its outermost blossom */
    uint32_t next;   /* each blossom's vertices follow its leader in this list */
} mkec_blossom_vertex;

/* A child in its cycle. */
typedef struct {
    uint32_t leader;
    uint32_t arc; /* to the next child */
} mkec_child;

typedef struct {
    mkec_wide offset; /* of the prices of its vertices */
    mkec_wide value;  /* has no meaning for a single vertex */
    mkec_label label;
    uint32_t size, last; /* the number of its vertices, and the last in their list */
    uint32_t base;
    uint32_t matched;       /* the arc out of the base, or MKEC_NONE */
    uint32_t largest_child; /* in `covered` */
    uint32_t sibling, arc;  /* while it is a child: the next one's leader, and the arc to that */
} mkec_blossom;

typedef struct {
    mkec_search *search;
    const mkec_problem *problem;
    mkec_wide now;
    mkec_blossom_vertex *vertices;
    /* By leader. The entry of a child rests there until its parent is expanded. Only the largest
     * child must make room for the parent, and moves to `covered`. */
    mkec_blossom *outermost, *covered;
    uint32_t covered_count, first_vacant; /* vacant entries are linked by `largest_child` */
    mkec_child *cycle;                    /* room for the children of one blossom */
} mkec_blossoms;

/* The head of a `for` loop over the `count` vertices that start with `leader`. */
// NOLINTBEGIN(bugprone-macro-parentheses): `v` is declared here
#define MKEC_VERTICES_FROM(v, all, leader, count)                                                  \
    uint32_t v = (leader), v##_left = (count);                                                     \
    v##_left > 0;                                                                                  \
    v = (all)->vertices[v].next, v##_left--
// NOLINTEND(bugprone-macro-parentheses)

static inline mkec_wide mkec_scaled_weight(const mkec_problem *problem, uint32_t edge) {
    return MKEC_DUAL_SCALE * (mkec_wide)mkec_edge_weight(problem, edge);
}

static inline uint32_t mkec_arc_tail(const mkec_blossoms *all, uint32_t arc) {
    mkec_edge ends = all->problem->graph.edges[arc / 2];
    return arc % 2 ? ends.v : ends.u;
}

/* The leader of the outermost blossom from which the arc starts. */
static inline uint32_t mkec_tail_leader(const mkec_blossoms *all, uint32_t arc) {
    return all->vertices[mkec_arc_tail(all, arc)].leader;
}

static inline uint32_t mkec_head_leader(const mkec_blossoms *all, uint32_t arc) {
    return mkec_tail_leader(all, arc ^ 1);
}

static inline mkec_wide mkec_current_price(const mkec_blossoms *all, uint32_t v) {
    const mkec_blossom *blossom = &all->outermost[all->vertices[v].leader];
    return all->vertices[v].price + blossom->offset + blossom->label * all->now;
}

/* Makes each vertex an unlabelled and unmatched blossom with this price, in scratch memory. */
bool mkec_start_blossoms(mkec_search *search, const mkec_problem *problem, const mkec_wide *prices,
                         mkec_blossoms *all);

/* Leaves the current prices and the current value as they are. */
void mkec_set_label(mkec_blossoms *all, uint32_t leader, mkec_label label);

/* Matches the outermost blossoms at the two ends of the arc with each other. */
void mkec_match_arc(mkec_blossoms *all, uint32_t arc);

/* Makes a blossom of the first `count` entries of `cycle`, and returns its leader. It is
 * unlabelled, has the value 0, and is matched as the child `base_child` was. */
uint32_t mkec_shrink_cycle(mkec_blossoms *all, uint32_t count, uint32_t base_child);

/* Replaces a blossom by its children, unlabelled, and returns their number. They are listed in
 * `cycle`. The first has the base, and the others are matched in pairs: 1 with 2, 3 with 4, and so
 * on. */
uint32_t mkec_expand_blossom(mkec_blossoms *all, uint32_t leader);

#endif
