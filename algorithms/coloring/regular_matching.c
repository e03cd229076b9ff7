/* Every edge starts with weight 1, so the weights at each vertex sum to the degree. Moving weight
 * around a cycle, from every second edge to the others, keeps those sums. When the edges with
 * weight form no cycle any more, each of them holds the whole sum of both its ends: they are a
 * perfect matching.
 *
 * `thin` first leaves O(n log(degree)) edges, in O(m) time. In `concentrate`, each further cycle
 * empties an edge. Its other edges stay together as paths in splay trees (weighted_paths.h), which
 * a later walk crosses in amortised O(log n) time. */
#include "coloring/regular_matching.h"

#include "coloring/weighted_paths.h"

#include <string.h>

#define NONE UINT32_MAX

/* Edge e has the ends 2e, at its u, and 2e + 1, at its v. */
typedef struct {
    mkec_workspace *workspace;
    mkec_graph graph;
    uint32_t *weight;   /* out of date, though not 0, while the edge is on a weighted path */
    uint32_t *first;    /* by vertex: the head of its list of ends */
    uint32_t *next;     /* by end */
    uint32_t *entering; /* by vertex: the edge by which its path reaches it */
    uint32_t *leaving;
    mkec_weighted_paths paths;
} matcher;

static uint32_t other_end(const matcher *state, uint32_t edge, uint32_t v) {
    return state->graph.edges[edge].u ^ state->graph.edges[edge].v ^ v;
}

static void list_edge(matcher *state, uint32_t edge) {
    mkec_edge ends = state->graph.edges[edge];
    state->next[2 * edge] = state->first[ends.u];
    state->next[2 * edge + 1] = state->first[ends.v];
    state->first[ends.u] = 2 * edge;
    state->first[ends.v] = 2 * edge + 1;
    state->workspace->work++;
}

/* Removes entries from v's list until it finds an edge of this weight, other than the one by which
 * the walk came. Returns that edge, or NONE. */
static uint32_t take_edge(matcher *state, uint32_t v, uint32_t weight) {
    while (state->first[v] != NONE) {
        uint32_t edge = state->first[v] / 2;
        state->first[v] = state->next[state->first[v]];
        state->workspace->work++;
        if (state->weight[edge] == weight && edge != state->entering[v]) {
            return edge;
        }
    }
    return NONE;
}

/* A depth-first walk that doubles and empties the edges of each cycle in turn, and appends the
 * doubled ones to `doubled`. The edge into a dead end keeps its weight. */
static uint32_t *cancel_cycles(matcher *state, uint32_t start, uint32_t weight, uint32_t *doubled) {
    for (uint32_t v = start;;) {
        uint32_t edge = take_edge(state, v, weight);
        if (edge == NONE && v == start) {
            return doubled;
        }
        if (edge == NONE) {
            v = other_end(state, state->entering[v], v);
            continue;
        }
        uint32_t target = other_end(state, edge, v);
        if (target != start && state->entering[target] == NONE) {
            state->entering[target] = edge;
            v = target;
            continue;
        }
        for (bool doubles = true;; doubles = !doubles) {
            state->weight[edge] = doubles ? 2 * weight : 0;
            if (doubles) {
                *doubled++ = edge;
            }
            if (v == target) {
                break;
            }
            edge = state->entering[v];
            state->entering[v] = NONE;
            v = other_end(state, edge, v);
        }
    }
}

static void forget_walks(matcher *state) {
    memset(state->entering, 0xff, state->graph.vertex_count * sizeof *state->entering);
}

/* Leaves a forest of each weight 1, 2, 4, ..., and all lists empty. */
static void thin(matcher *state, uint32_t *edges) {
    uint32_t count = state->graph.edge_count;
    for (uint32_t e = 0; e < count; e++) {
        state->weight[e] = 1;
        edges[e] = e;
    }
    for (uint32_t weight = 1; count > 0; weight *= 2) {
        forget_walks(state);
        for (uint32_t i = 0; i < count; i++) {
            list_edge(state, edges[i]);
        }
        uint32_t *doubled = edges;
        for (uint32_t v = 0; v < state->graph.vertex_count; v++) {
            doubled = cancel_cycles(state, v, weight, doubled);
        }
        count = (uint32_t)(doubled - edges);
    }
}

/* An edge with weight at the last vertex of a path, other than the path's own; or NONE. */
static uint32_t onward_edge(matcher *state, uint32_t v) {
    for (uint32_t *link = &state->first[v]; *link != NONE;) {
        uint32_t edge = *link / 2;
        state->workspace->work++;
        if (state->weight[edge] == 0) {
            *link = state->next[*link];
        } else if (edge == state->entering[v]) {
            link = &state->next[*link];
        } else {
            return edge;
        }
    }
    return NONE;
}

static void cut_after(matcher *state, uint32_t v) {
    uint32_t edge = state->leaving[v];
    state->weight[edge] = mkec_paths_cut_after(&state->paths, v);
    state->entering[other_end(state, edge, v)] = NONE;
}

/* Continues the path over the edge: along the rest of the path that it meets, or round a cycle. */
static void advance(matcher *state, uint32_t last, uint32_t edge) {
    uint32_t target = other_end(state, edge, last);
    if (state->entering[target] != NONE) {
        cut_after(state, other_end(state, state->entering[target], target));
    }
    if (mkec_paths_last(&state->paths, target) != last) {
        mkec_paths_join(&state->paths, last, state->weight[edge], target);
        state->leaving[last] = state->entering[target] = edge;
        return;
    }
    state->weight[edge] = mkec_paths_shift(&state->paths, last, state->weight[edge]);
    for (uint32_t v; (v = mkec_paths_first_empty(&state->paths, last)) != MKEC_NO_VERTEX;) {
        cut_after(state, v);
    }
}

static void concentrate(matcher *state, uint8_t *matched) {
    forget_walks(state);
    for (uint32_t e = 0; e < state->graph.edge_count; e++) {
        matched[e] = 0;
        if (state->weight[e] > 0) {
            list_edge(state, e);
        }
    }
    for (uint32_t v = 0; v < state->paths.side_size;) {
        uint32_t last = mkec_paths_last(&state->paths, v);
        uint32_t edge = onward_edge(state, last);
        if (edge != NONE) {
            advance(state, last, edge);
        } else {
            matched[state->entering[last]] = 1;
            v++;
        }
    }
}

mkec_status mkec_match_regular(mkec_workspace *workspace, const mkec_graph *graph,
                               uint8_t *matched) {
    size_t mark = mkec_scratch_mark(workspace);
    size_t n = graph->vertex_count;
    size_t m = graph->edge_count;
    matcher state = {.workspace = workspace, .graph = *graph};
    uint32_t *by_vertex = mkec_scratch_filled(workspace, n, 3 * sizeof *by_vertex, 0xff);
    uint32_t *by_edge = mkec_scratch(workspace, m, 4 * sizeof *by_edge);
    mkec_status status = by_vertex && by_edge
                             ? mkec_paths_init(&state.paths, workspace, graph->vertex_count / 2)
                             : MKEC_OUT_OF_MEMORY;
    if (status == MKEC_OK) {
        state.first = by_vertex;
        state.entering = by_vertex + n;
        state.leaving = by_vertex + 2 * n;
        state.weight = by_edge;
        state.next = by_edge + m;
        thin(&state, by_edge + 3 * m);
        concentrate(&state, matched);
    }
    mkec_scratch_rewind(workspace, mark);
    return status;
}
