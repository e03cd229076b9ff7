/* The coloured buckets of the paper's sparsification scheme. The bucket of a level holds the edges
 * of that level, properly coloured from a palette of three times its degree bound. So a random
 * colour is free at both ends of a new edge with a chance above 1/3, and an update takes expected
 * O(1) time. Palettes are huge, so only the colours in use are stored, each as a linked list of its
 * edges. */
#ifndef MKEC_MATCHING_BUCKETS_H
#define MKEC_MATCHING_BUCKETS_H

#include "core/map.h"
#include "core/workspace.h"

/* The edges of one colour in one bucket. */
typedef struct {
    uint32_t level, color;
    uint32_t first_edge; /* of a spare class: the next spare one, plus one */
    uint32_t place;      /* in its bucket's list */
} mkec_color_class;

typedef struct {
    uint32_t color_class;
    uint32_t previous, next; /* ids, or MKEC_NOT_FOUND */
} mkec_class_link;

typedef struct {
    uint32_t *classes;
    uint32_t count, capacity;
    uint32_t palette_size;
} mkec_bucket;

typedef struct {
    mkec_workspace *workspace;
    double growth; /* 1 + epsilon */

    mkec_bucket *buckets; /* by level */
    uint32_t bucket_count;
    double next_degree_bound; /* of the first bucket not yet made */

    mkec_color_class *classes;
    uint32_t class_count, class_capacity;
    uint32_t spare_class; /* plus one */
    mkec_map class_of;    /* (level, colour) */
    mkec_map present;     /* (vertex, class) */

    mkec_class_link *links; /* by id */
    uint32_t link_capacity;
} mkec_buckets;

void mkec_buckets_init(mkec_buckets *buckets, mkec_workspace *workspace, uint32_t k,
                       double epsilon);

/* Gives the edge a random colour that is free at both ends in the bucket of this level. */
bool mkec_buckets_add(mkec_buckets *buckets, uint32_t id, mkec_edge edge, uint32_t level);
void mkec_buckets_remove(mkec_buckets *buckets, uint32_t id, mkec_edge edge);

/* Draws this many colours of each bucket's palette without replacement, and visits their edges. */
void mkec_buckets_sample(mkec_buckets *buckets, uint32_t color_count,
                         void (*visit)(void *context, uint32_t id), void *context);

#endif
