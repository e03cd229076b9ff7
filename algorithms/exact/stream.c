/* The optimum of a changing graph. Between solves the stream keeps what is still true of the last
 * one, so that most solves have little to do.
 *
 * The colouring stays proper when edges come and go. An upper bound stays true if it rises by what
 * an update adds: one edge, or the increase of a weight. The last flow and its prices are the start
 * for the next. An update takes expected constant time, and a solve at least linear time. */
#include "core/map.h"
#include "exact/solver.h"

#include <stdlib.h>

struct mkec_exact_stream {
    mkec_search search;
    mkec_map index; /* from an edge's lower and higher end to its place in the arrays */
    mkec_edge *edges;
    int32_t *colors;
    uint64_t *weights;
    uint8_t *flow;
    mkec_price *prices; /* NULL until the first solve under weights */
    uint32_t vertex_count, edge_count;
    size_t capacity;
    uint64_t total_weight;
    mkec_bound upper_count, upper_weight; /* for the two objectives, which may be mixed */
};

mkec_status mkec_exact_stream_create(uint32_t vertex_count, uint32_t k,
                                     mkec_exact_stream **stream) {
    if (!stream || k < 1 || k > MKEC_MAX_K) {
        return MKEC_INVALID_ARGUMENT;
    }
    if (vertex_count > MKEC_MAX_COUNT) {
        return MKEC_TOO_LARGE;
    }
    *stream = malloc(sizeof **stream);
    if (*stream) {
        **stream = (mkec_exact_stream){.search.k = k, .vertex_count = vertex_count};
        mkec_workspace_init(&(*stream)->search.workspace, 0);
    }
    return mkec_status_of(*stream);
}

void mkec_exact_stream_destroy(mkec_exact_stream *stream) {
    if (stream) {
        mkec_release_all(&stream->search.workspace.memory);
        free(stream);
    }
}

mkec_search *mkec_stream_search(mkec_exact_stream *stream) {
    return &stream->search;
}

static bool is_pair(const mkec_exact_stream *stream, uint32_t u, uint32_t v) {
    return stream && u != v && mkec_max(u, v) < stream->vertex_count;
}

/* Returns the array with room for `capacity` edges; or as it was, with `*failed` set. */
static void *grow(mkec_exact_stream *stream, void *array, size_t capacity, size_t size,
                  bool *failed) {
    void *grown = mkec_resize(&stream->search.workspace.memory, array, capacity, size);
    *failed |= !grown;
    return grown ? grown : array;
}

static bool make_room(mkec_exact_stream *stream) {
    bool failed = false;
    if (stream->edge_count == stream->capacity) {
        size_t capacity = 2 * stream->capacity + 64;
        stream->edges = grow(stream, stream->edges, capacity, sizeof *stream->edges, &failed);
        stream->colors = grow(stream, stream->colors, capacity, sizeof *stream->colors, &failed);
        stream->weights = grow(stream, stream->weights, capacity, sizeof *stream->weights, &failed);
        stream->flow = grow(stream, stream->flow, capacity, sizeof *stream->flow, &failed);
        stream->capacity = failed ? stream->capacity : capacity;
    }
    return !failed;
}

static uint32_t place_of(const mkec_exact_stream *stream, uint32_t u, uint32_t v) {
    return mkec_map_get(&stream->index, mkec_min(u, v), mkec_max(u, v));
}

/* Takes note that an edge has changed its weight, where 0 stands for no edge. */
static void carry_bounds(mkec_exact_stream *stream, uint64_t before, uint64_t after) {
    uint64_t increase = after > before ? after - before : 0;
    stream->total_weight += after - before;
    stream->upper_weight = mkec_ledger_carry(stream->upper_weight, increase, stream->total_weight);
    stream->upper_count = mkec_ledger_carry(stream->upper_count, before == 0, stream->edge_count);
}

static mkec_status add_edge(mkec_exact_stream *stream, uint32_t u, uint32_t v, uint64_t weight) {
    if (weight > MKEC_MAX_WEIGHT - stream->total_weight || stream->edge_count == MKEC_MAX_COUNT) {
        return MKEC_TOO_LARGE;
    }
    mkec_memory *memory = &stream->search.workspace.memory;
    mkec_edge edge = {mkec_min(u, v), mkec_max(u, v)};
    uint32_t *place =
        make_room(stream) ? mkec_map_put(&stream->index, memory, edge.u, edge.v) : NULL;
    if (!place) {
        return MKEC_OUT_OF_MEMORY;
    }
    *place = stream->edge_count++;
    stream->edges[*place] = edge;
    stream->colors[*place] = MKEC_UNCOLORED;
    stream->weights[*place] = weight;
    stream->flow[*place] = 0;
    carry_bounds(stream, 0, weight);
    return MKEC_OK;
}

mkec_status mkec_exact_stream_insert(mkec_exact_stream *stream, uint32_t u, uint32_t v) {
    if (!is_pair(stream, u, v)) {
        return MKEC_INVALID_ARGUMENT;
    }
    return place_of(stream, u, v) == MKEC_NOT_FOUND ? add_edge(stream, u, v, 1) : MKEC_EDGE_PRESENT;
}

mkec_status mkec_exact_stream_delete(mkec_exact_stream *stream, uint32_t u, uint32_t v) {
    if (!is_pair(stream, u, v)) {
        return MKEC_INVALID_ARGUMENT;
    }
    uint32_t place = mkec_map_remove(&stream->index, mkec_min(u, v), mkec_max(u, v));
    if (place == MKEC_NOT_FOUND) {
        return MKEC_EDGE_ABSENT;
    }
    uint64_t weight = stream->weights[place];
    uint32_t last = --stream->edge_count;
    if (place != last) {
        mkec_edge moved = stream->edges[place] = stream->edges[last];
        stream->colors[place] = stream->colors[last];
        stream->weights[place] = stream->weights[last];
        stream->flow[place] = stream->flow[last];
        mkec_map_probe(&stream->index, moved.u, moved.v)->value = place;
    }
    carry_bounds(stream, weight, 0);
    return MKEC_OK;
}

mkec_status mkec_exact_stream_set(mkec_exact_stream *stream, uint32_t u, uint32_t v,
                                  uint64_t weight) {
    if (!is_pair(stream, u, v)) {
        return MKEC_INVALID_ARGUMENT;
    }
    uint32_t place = place_of(stream, u, v);
    if (place == MKEC_NOT_FOUND) {
        return weight > 0 ? add_edge(stream, u, v, weight) : MKEC_OK;
    }
    if (weight == 0) {
        return mkec_exact_stream_delete(stream, u, v);
    }
    if (weight > MKEC_MAX_WEIGHT - (stream->total_weight - stream->weights[place])) {
        return MKEC_TOO_LARGE;
    }
    carry_bounds(stream, stream->weights[place], weight);
    stream->weights[place] = weight;
    return MKEC_OK;
}

static mkec_status solve(mkec_exact_stream *stream, mkec_problem problem, mkec_bound *carried,
                         const mkec_exact_limits *limits, mkec_exact_weighted_result *result) {
    problem.graph = (mkec_graph){stream->vertex_count, stream->edge_count, stream->edges};
    problem.properties = MKEC_PLAIN_GRAPH;
    problem.colors = stream->colors;
    return mkec_solve_from(&stream->search, problem, carried,
                           limits ? *limits : (mkec_exact_limits){MKEC_EFFORT_QUICK, 0}, result);
}

mkec_status mkec_exact_stream_solve(mkec_exact_stream *stream, const mkec_exact_limits *limits,
                                    mkec_exact_result *result) {
    if (!stream || !result) {
        return MKEC_INVALID_ARGUMENT;
    }
    mkec_exact_weighted_result found;
    mkec_status status = solve(stream, (mkec_problem){0}, &stream->upper_count, limits, &found);
    if (status == MKEC_OK) {
        *result = mkec_as_counts(found);
    }
    return status;
}

mkec_status mkec_exact_stream_solve_weighted(mkec_exact_stream *stream,
                                             const mkec_exact_limits *limits,
                                             mkec_exact_weighted_result *result) {
    if (!stream || !result) {
        return MKEC_INVALID_ARGUMENT;
    }
    if (!stream->prices) {
        stream->prices = mkec_allocate(&stream->search.workspace.memory, stream->vertex_count,
                                       sizeof *stream->prices);
    }
    mkec_problem problem = {
        .weights = stream->weights, .flow = stream->flow, .prices = stream->prices};
    return stream->prices ? solve(stream, problem, &stream->upper_weight, limits, result)
                          : MKEC_OUT_OF_MEMORY;
}

int32_t mkec_exact_stream_color(const mkec_exact_stream *stream, uint32_t u, uint32_t v) {
    uint32_t place = is_pair(stream, u, v) ? place_of(stream, u, v) : MKEC_NOT_FOUND;
    return place == MKEC_NOT_FOUND ? MKEC_UNCOLORED : stream->colors[place];
}
