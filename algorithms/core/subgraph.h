/* A subset of the live edges, packed without gaps into the arrays that the static routines read. So
 * a rebuild starts from its last result, with nothing to collect. An index from edge id to place
 * makes adding, finding and dropping an edge O(1). */
#ifndef MKEC_CORE_SUBGRAPH_H
#define MKEC_CORE_SUBGRAPH_H

#include "core/workspace.h"

#define MKEC_OUTSIDE UINT32_MAX

typedef struct {
    uint32_t count;
    mkec_edge *edges;
    uint32_t *ids;
    bool *chosen;    /* for the k-matching */
    int32_t *colors; /* only if `has_colors` */
    bool has_colors;
    uint32_t *places; /* by id, plus one; 0 for an edge outside */
} mkec_subgraph;

/* Makes room for all ids below `capacity`, after which no other call can fail. */
bool mkec_subgraph_reserve(mkec_subgraph *subgraph, mkec_memory *memory, uint32_t capacity);

/* The edge's index in the arrays, or MKEC_OUTSIDE. */
static inline uint32_t mkec_subgraph_place(const mkec_subgraph *subgraph, uint32_t id) {
    return subgraph->places[id] - 1;
}

/* Adds the edge, uncoloured, unless it is inside already. Then sets whether it is chosen, and
 * returns its place. */
static inline uint32_t mkec_subgraph_add(mkec_subgraph *subgraph, uint32_t id, mkec_edge edge,
                                         bool chosen) {
    uint32_t place = mkec_subgraph_place(subgraph, id);
    if (place == MKEC_OUTSIDE) {
        place = subgraph->count++;
        subgraph->places[id] = place + 1;
        subgraph->edges[place] = edge;
        subgraph->ids[place] = id;
        if (subgraph->has_colors) {
            subgraph->colors[place] = MKEC_UNCOLORED;
        }
    }
    subgraph->chosen[place] = chosen;
    return place;
}

/* Removes the edge at this place, and moves the last edge there. */
void mkec_subgraph_drop(mkec_subgraph *subgraph, uint32_t place);

/* Only for a subgraph that has colours. */
void mkec_subgraph_swap(mkec_subgraph *subgraph, uint32_t a, uint32_t b);

/* The first `count` edges as a static graph. If they are few for the number of vertices, their ends
 * are numbered anew in scratch memory, so that no routine pays for all n. `numbers` has an entry
 * per vertex, all 0 before and after. */
mkec_status mkec_subgraph_view(const mkec_subgraph *subgraph, uint32_t count,
                               mkec_workspace *workspace, uint32_t vertex_count, uint32_t *numbers,
                               mkec_graph *view);

#endif
