#include "core/subgraph.h"

/* With up to so many vertices for each edge, it is cheaper to let a routine clear its arrays for
 * all of them than to renumber the ends of the edges. */
enum {
    IDLE_VERTICES_PER_EDGE = 4
};

bool mkec_subgraph_reserve(mkec_subgraph *subgraph, mkec_memory *memory, uint32_t capacity) {
    subgraph->edges = mkec_resize(memory, subgraph->edges, capacity, sizeof *subgraph->edges);
    subgraph->ids = mkec_resize(memory, subgraph->ids, capacity, sizeof *subgraph->ids);
    subgraph->chosen = mkec_resize(memory, subgraph->chosen, capacity, sizeof *subgraph->chosen);
    subgraph->places = mkec_resize(memory, subgraph->places, capacity, sizeof *subgraph->places);
    subgraph->colors = mkec_resize(memory, subgraph->colors, subgraph->has_colors ? capacity : 0,
                                   sizeof *subgraph->colors);
    return subgraph->edges && subgraph->ids && subgraph->chosen && subgraph->places &&
           subgraph->colors;
}

static inline void move(mkec_subgraph *subgraph, uint32_t from, uint32_t to) {
    subgraph->edges[to] = subgraph->edges[from];
    subgraph->ids[to] = subgraph->ids[from];
    subgraph->chosen[to] = subgraph->chosen[from];
    if (subgraph->has_colors) {
        subgraph->colors[to] = subgraph->colors[from];
    }
    subgraph->places[subgraph->ids[to]] = to + 1;
}

void mkec_subgraph_drop(mkec_subgraph *subgraph, uint32_t place) {
    MKEC_ASSERT(place < subgraph->count && subgraph->places[subgraph->ids[place]] == place + 1);
    uint32_t id = subgraph->ids[place];
    move(subgraph, --subgraph->count, place);
    subgraph->places[id] = 0;
}

void mkec_subgraph_swap(mkec_subgraph *subgraph, uint32_t a, uint32_t b) {
    mkec_edge edge = subgraph->edges[a];
    uint32_t id = subgraph->ids[a];
    bool chosen = subgraph->chosen[a];
    int32_t color = subgraph->colors[a];
    move(subgraph, b, a);
    subgraph->edges[b] = edge;
    subgraph->ids[b] = id;
    subgraph->chosen[b] = chosen;
    subgraph->colors[b] = color;
    subgraph->places[id] = b + 1;
}

static inline uint32_t renumber(uint32_t *numbers, uint32_t v, uint32_t *count) {
    *count += numbers[v] == 0;
    numbers[v] = numbers[v] ? numbers[v] : *count;
    return numbers[v] - 1;
}

mkec_status mkec_subgraph_view(const mkec_subgraph *subgraph, uint32_t count,
                               mkec_workspace *workspace, uint32_t vertex_count, uint32_t *numbers,
                               mkec_graph *view) {
    *view = (mkec_graph){vertex_count, count, subgraph->edges};
    if (vertex_count <= (uint64_t)IDLE_VERTICES_PER_EDGE * count) {
        return MKEC_OK;
    }
    mkec_edge *edges = mkec_scratch(workspace, count, sizeof *edges);
    if (!edges) {
        return MKEC_OUT_OF_MEMORY;
    }
    uint32_t used = 0;
    for (uint32_t e = 0; e < count; e++) {
        edges[e].u = renumber(numbers, subgraph->edges[e].u, &used);
        edges[e].v = renumber(numbers, subgraph->edges[e].v, &used);
    }
    for (uint32_t e = 0; e < count; e++) {
        numbers[subgraph->edges[e].u] = 0;
        numbers[subgraph->edges[e].v] = 0;
    }
    workspace->work += count;
    *view = (mkec_graph){used, count, edges};
    return MKEC_OK;
}
