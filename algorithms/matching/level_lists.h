/* The graph under the integral b-matching. Each vertex keeps its edges in one array, sorted into
 * sections by level, so that counting or drawing the neighbours below a level takes O(1) time.
 * Adding, removing or moving an edge takes O(1) for each section that it crosses.
 *
 * Here levels count from 0, one above the source's -1. At v, the edge to u lies in the section of
 * u's level, but all neighbours below v share the section of the level just below v's. So a vertex
 * that moves never has to tell a neighbour that stays above it. Each level has two sections:
 * unmatched edges, then matched ones. */
#ifndef MKEC_MATCHING_LEVEL_LISTS_H
#define MKEC_MATCHING_LEVEL_LISTS_H

#include "core/pool.h"

typedef struct {
    uint32_t ends[2];
    uint32_t places[2];
    uint8_t sections[2];
} mkec_level_edge;

/* An arc is an edge seen from one end: twice its id, plus the index of that end. */
typedef struct {
    uint32_t *arcs;
    uint32_t capacity, load; /* b_v, and the matched edges */
    uint8_t order;           /* of the pool block */
    uint8_t level;
    uint8_t section_count; /* those from here on are empty, and their limits stale */
    bool queued;
    uint32_t limits[]; /* where each section ends */
} mkec_level_vertex;

typedef struct {
    char *vertices;
    size_t vertex_bytes;
    mkec_level_edge *edges;
    mkec_pool pool;
} mkec_level_lists;

bool mkec_lists_init(mkec_level_lists *lists, mkec_memory *memory, uint32_t vertex_count,
                     uint32_t level_count);

static inline mkec_level_vertex *mkec_lists_vertex(const mkec_level_lists *lists, uint32_t v) {
    return (mkec_level_vertex *)(void *)(lists->vertices + v * lists->vertex_bytes);
}

/* The number of arcs in lower sections. */
static inline uint32_t mkec_section_start(const mkec_level_vertex *vertex, uint32_t section) {
    section = mkec_min(section, vertex->section_count);
    return section ? vertex->limits[section - 1] : 0;
}

/* The section for the unmatched edge from a vertex of level `own` to one of level `other`. */
static inline uint32_t mkec_section_for(uint32_t own, uint32_t other) {
    return 2 * (other < own ? own - 1 : other);
}

static inline uint32_t mkec_arc_head(const mkec_level_lists *lists, uint32_t arc) {
    return lists->edges[arc / 2].ends[~arc & 1];
}

static inline bool mkec_lists_matched(const mkec_level_lists *lists, uint32_t id) {
    return lists->edges[id].sections[0] & 1;
}

bool mkec_lists_insert(mkec_level_lists *lists, uint32_t id, mkec_edge edge, bool matched);
void mkec_lists_remove(mkec_level_lists *lists, uint32_t id);

/* Moves an arc to another section of its vertex. */
void mkec_lists_move(mkec_level_lists *lists, uint32_t arc, uint32_t section);

/* Changes v's level, and returns the number of edges that this touched. */
uint32_t mkec_lists_set_level(mkec_level_lists *lists, uint32_t v, uint32_t level);

#endif
