#include "matching/fractional.h"

#include <math.h>

static bool extend_weights(mkec_levels *levels) {
    uint32_t level = levels->weight_count;
    uint64_t *weights = mkec_grow_array(&levels->workspace->memory, levels->weights,
                                        &levels->weight_count, level + 1, sizeof *weights);
    if (!weights) {
        return false;
    }
    for (; level < levels->weight_count; level++) {
        weights[level] = (uint64_t)levels->next_weight;
        levels->next_weight /= levels->growth;
    }
    levels->weights = weights;
    return true;
}

bool mkec_levels_init(mkec_levels *levels, mkec_workspace *workspace, uint32_t vertex_count,
                      const uint32_t *capacities, uint32_t k, double epsilon) {
    mkec_memory *memory = &workspace->memory;
    /* The weight 1 in fixed point: as fine as a double's 52 bits, unless a load of n would
     * overflow. */
    uint64_t unit = (uint64_t)1 << 52;
    while (unit > UINT64_MAX / mkec_max(vertex_count, 1)) {
        unit /= 2;
    }
    *levels =
        (mkec_levels){.workspace = workspace,
                      .vertices = mkec_allocate(memory, vertex_count, sizeof *levels->vertices),
                      .pool = {.memory = memory},
                      .growth = 1 + epsilon,
                      .next_weight = (double)unit,
                      .queue = mkec_allocate(memory, vertex_count, sizeof *levels->queue),
                      .top = mkec_allocate(memory, vertex_count, sizeof *levels->top),
                      .watched_level = UINT32_MAX};
    if (!levels->vertices || !levels->queue || !levels->top || !extend_weights(levels)) {
        return false;
    }
    for (uint32_t v = 0; v < vertex_count; v++) {
        levels->vertices[v].capacity = mkec_min(capacities ? capacities[v] : k, vertex_count);
    }
    mkec_levels_set_lambda(levels, mkec_published_lambda(epsilon));
    return true;
}

void mkec_levels_set_lambda(mkec_levels *levels, double lambda) {
    levels->light_per_unit = (uint64_t)ceil((double)levels->weights[0] / lambda);
}

bool mkec_levels_reserve(mkec_levels *levels, uint32_t capacity) {
    levels->edges =
        mkec_resize(&levels->workspace->memory, levels->edges, capacity, sizeof *levels->edges);
    return levels->edges != NULL;
}

uint32_t mkec_edge_level(const mkec_levels *levels, uint32_t id) {
    const mkec_fractional_edge *edge = &levels->edges[id];
    return mkec_max(levels->vertices[edge->ends[0]].level, levels->vertices[edge->ends[1]].level);
}

MKEC_INLINE void put(mkec_levels *levels, mkec_fractional_vertex *vertex, uint32_t place,
                     mkec_fractional_arc entry) {
    vertex->heap[place] = entry;
    levels->edges[entry.arc / 2].places[entry.arc & 1] = place;
}

MKEC_INLINE void sift_up(mkec_levels *levels, mkec_fractional_vertex *vertex, uint32_t place,
                         mkec_fractional_arc entry) {
    while (place > 0 && vertex->heap[(place - 1) / 2].level > entry.level) {
        put(levels, vertex, place, vertex->heap[(place - 1) / 2]);
        place = (place - 1) / 2;
        levels->workspace->work++;
    }
    put(levels, vertex, place, entry);
}

MKEC_INLINE void sift_down(mkec_levels *levels, mkec_fractional_vertex *vertex, uint32_t place,
                           mkec_fractional_arc entry) {
    for (uint32_t child = 2 * place + 1; child < vertex->degree; child = 2 * place + 1) {
        child +=
            child + 1 < vertex->degree && vertex->heap[child + 1].level < vertex->heap[child].level;
        if (vertex->heap[child].level >= entry.level) {
            break;
        }
        put(levels, vertex, place, vertex->heap[child]);
        place = child;
        levels->workspace->work++;
    }
    put(levels, vertex, place, entry);
}

static inline bool is_heavy(const mkec_levels *levels, const mkec_fractional_vertex *vertex) {
    return vertex->load > vertex->capacity * levels->weights[0];
}

static inline bool is_light(const mkec_levels *levels, const mkec_fractional_vertex *vertex) {
    return vertex->level > 0 && vertex->load < vertex->capacity * levels->light_per_unit;
}

static inline void queue_if_unbalanced(mkec_levels *levels, uint32_t v) {
    mkec_fractional_vertex *vertex = &levels->vertices[v];
    if ((is_heavy(levels, vertex) || is_light(levels, vertex)) && !vertex->queued) {
        vertex->queued = true;
        levels->queue[levels->queue_size++] = v;
    }
}

/* Lists the places of the edges at the vertex's own level, in rising order, and tells the lowest
 * level among the other edges. */
static uint32_t find_top(mkec_levels *levels, const mkec_fractional_vertex *vertex,
                         uint32_t *next_level) {
    uint32_t count = 0;
    *next_level = UINT32_MAX;
    for (uint32_t first = 0, end = 1, done = 0;; end = first + 2) {
        for (uint32_t place = first; place < mkec_min(end, vertex->degree); place++) {
            mkec_fractional_arc entry = vertex->heap[place];
            MKEC_ASSERT(entry.level >= vertex->level);
            if (entry.level == vertex->level) {
                MKEC_PREFETCH(&levels->edges[entry.arc / 2]);
                levels->top[count++] = place;
            } else {
                *next_level = mkec_min(*next_level, entry.level);
            }
        }
        if (done == count) {
            levels->workspace->work += count;
            return count;
        }
        first = 2 * levels->top[done++] + 1;
    }
}

/* Gives an edge its new level at the far end of the arc. */
MKEC_INLINE void reweigh_far_end(mkec_levels *levels, uint32_t arc, uint32_t from, uint32_t to) {
    const mkec_fractional_edge *edge = &levels->edges[arc / 2];
    uint32_t u = edge->ends[~arc & 1];
    mkec_fractional_vertex *far = &levels->vertices[u];
    MKEC_ASSERT(far->heap[edge->places[~arc & 1]].level == from);
    if (to > from) {
        sift_down(levels, far, edge->places[~arc & 1], (mkec_fractional_arc){arc ^ 1, to});
    } else {
        sift_up(levels, far, edge->places[~arc & 1], (mkec_fractional_arc){arc ^ 1, to});
    }
    far->load += levels->weights[to] - levels->weights[from];
    queue_if_unbalanced(levels, u);
    if (mkec_max(from, to) >= levels->watched_level) {
        levels->watcher(levels->watcher_context, arc / 2);
    }
}

/* Moves up one level after another, while the vertex is heavy and the same edges move with it. The
 * neighbours are updated once, for the whole rise. */
static bool rise(mkec_levels *levels, mkec_fractional_vertex *vertex) {
    const uint32_t from = vertex->level;
    uint32_t next_level;
    const uint32_t count = find_top(levels, vertex, &next_level);
    if (count == 0) {
        vertex->level = next_level; /* no weight changes on the way there */
        return true;
    }
    do {
        if (++vertex->level == levels->weight_count && !extend_weights(levels)) {
            return false;
        }
        vertex->load -=
            count * (levels->weights[vertex->level - 1] - levels->weights[vertex->level]);
    } while (is_heavy(levels, vertex) && vertex->level < next_level);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t arc = vertex->heap[levels->top[i]].arc;
        const mkec_fractional_edge *edge = &levels->edges[arc / 2];
        MKEC_PREFETCH(levels->vertices[edge->ends[~arc & 1]].heap + edge->places[~arc & 1]);
    }
    for (uint32_t i = 0; i < count; i++) {
        mkec_fractional_arc *entry = &vertex->heap[levels->top[i]];
        entry->level = vertex->level;
        reweigh_far_end(levels, entry->arc, from, vertex->level);
    }
    return true;
}

/* Moves down one level, with the edges whose other end is lower. Sifting one of them up displaces
 * only entries at earlier places, which have been dealt with. */
static void fall(mkec_levels *levels, mkec_fractional_vertex *vertex) {
    uint32_t next_level;
    const uint32_t count = find_top(levels, vertex, &next_level);
    if (count == 0) {
        vertex->level = 0; /* the neighbours set all its weights, so it stays light all the way */
        return;
    }
    const uint32_t to = --vertex->level;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t arc = vertex->heap[levels->top[i]].arc;
        if (mkec_edge_level(levels, arc / 2) == to) {
            sift_up(levels, vertex, levels->top[i], (mkec_fractional_arc){arc, to});
            vertex->load += levels->weights[to] - levels->weights[to + 1];
            reweigh_far_end(levels, arc, to + 1, to);
        }
    }
}

static inline bool report_move(const mkec_levels *levels, uint32_t v) {
    return !levels->after_move ||
           levels->after_move(levels->move_context, v, levels->vertices[v].level);
}

/* Restores the invariant after an update of this edge. */
static bool settle(mkec_levels *levels, mkec_edge updated) {
    queue_if_unbalanced(levels, updated.u);
    queue_if_unbalanced(levels, updated.v);
    while (levels->queue_size > 0) {
        const uint32_t v = levels->queue[--levels->queue_size];
        mkec_fractional_vertex *vertex = &levels->vertices[v];
        vertex->queued = false;
        while (is_heavy(levels, vertex)) {
            if (!rise(levels, vertex) || !report_move(levels, v)) {
                return false;
            }
        }
        while (is_light(levels, vertex)) {
            fall(levels, vertex);
            if (!report_move(levels, v)) {
                return false;
            }
        }
    }
    return true;
}

static bool fit_heap(mkec_levels *levels, mkec_fractional_vertex *vertex, uint32_t degree) {
    mkec_fractional_arc *heap =
        mkec_pool_fit(&levels->pool, vertex->heap, 2 * (size_t)vertex->degree, 2 * (size_t)degree,
                      &vertex->order);
    vertex->heap = heap ? heap : vertex->heap;
    return heap != NULL;
}

bool mkec_levels_insert(mkec_levels *levels, uint32_t id, mkec_edge edge) {
    levels->edges[id] = (mkec_fractional_edge){.ends = {edge.u, edge.v}};
    uint32_t level = mkec_edge_level(levels, id);
    for (uint32_t end = 0; end < 2; end++) {
        mkec_fractional_vertex *vertex = &levels->vertices[end ? edge.v : edge.u];
        if (!fit_heap(levels, vertex, vertex->degree + 1)) {
            return false;
        }
        sift_up(levels, vertex, vertex->degree++, (mkec_fractional_arc){2 * id + end, level});
        vertex->load += levels->weights[level];
    }
    return settle(levels, edge);
}

bool mkec_levels_remove(mkec_levels *levels, uint32_t id) {
    const mkec_fractional_edge edge = levels->edges[id];
    const uint32_t level = mkec_edge_level(levels, id);
    for (uint32_t end = 0; end < 2; end++) {
        mkec_fractional_vertex *vertex = &levels->vertices[edge.ends[end]];
        mkec_fractional_arc last = vertex->heap[--vertex->degree];
        if (last.level < level) {
            sift_up(levels, vertex, edge.places[end], last);
        } else {
            sift_down(levels, vertex, edge.places[end], last);
        }
        vertex->load -= levels->weights[level];
        fit_heap(levels, vertex, vertex->degree);
    }
    return settle(levels, (mkec_edge){edge.ends[0], edge.ends[1]});
}
