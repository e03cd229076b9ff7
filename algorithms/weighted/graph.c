#include "weighted/graph.h"

#include <string.h>

#include "core/colored_row.h"

enum {
    PREFETCH_DISTANCE = 6
};

static bool allocate_weights(mkec_weighted_graph *graph, uint32_t count) {
    mkec_colored_graph *base = &graph->base;
    if (base->table) {
        graph->weight_table =
            mkec_allocate(&base->memory, count, sizeof(uint64_t) << base->row_order);
        return graph->weight_table != NULL;
    }
    graph->packed_weights = mkec_allocate(&base->memory, count, sizeof *graph->packed_weights);
    graph->unpacked = mkec_allocate(&base->memory, base->k, 2 * sizeof *graph->unpacked);
    return graph->packed_weights && graph->unpacked;
}

void *mkec_weighted_create(const mkec_parameters *parameters, size_t size, mkec_notes notes) {
    mkec_weighted_graph *graph = mkec_graph_create(parameters, size);
    if (!graph) {
        return NULL;
    }
    mkec_memory *memory = &graph->base.memory;
    const uint32_t count = parameters->vertex_count;
    graph->notes = notes;
    graph->arriving = mkec_allocate(memory, count, sizeof *graph->arriving);
    if (!graph->arriving || !allocate_weights(graph, count) ||
        (notes >= MKEC_NOTE_VERTICES && !mkec_vertices_init(&graph->lighter, memory, count)) ||
        (notes == MKEC_NOTE_COLORS &&
         !mkec_masks_init(&graph->lighter_colors, memory, count, parameters->k))) {
        mkec_destroy_owner(graph);
        return NULL;
    }
    return graph;
}

MKEC_INLINE void report(const mkec_weighted_graph *graph, uint32_t u, uint32_t v, int32_t before,
                        int32_t after) {
    if (MKEC_UNLIKELY(graph->base.observer)) {
        graph->base.observer(graph->base.observer_context, (mkec_change){u, v, before, after});
    }
}

MKEC_INLINE void note_lighter(mkec_weighted_graph *graph, uint32_t v, uint32_t color) {
    if (graph->notes != MKEC_NOTE_NOTHING) {
        mkec_vertices_add(&graph->lighter, v);
    }
    if (graph->notes == MKEC_NOTE_COLORS) {
        mkec_mask_of(&graph->lighter_colors, v)[color / 64] |= (uint64_t)1 << (color % 64);
    }
}

MKEC_INLINE void note_candidate(mkec_weighted_graph *graph, mkec_demand edge) {
    if (graph->notes != MKEC_NOTE_NOTHING) {
        mkec_weighted_append(graph, &graph->candidates, edge);
    }
}

MKEC_INLINE uint32_t place_of(const mkec_weighted_graph *graph, uint32_t v, uint32_t color) {
    return MKEC_UNLIKELY(!graph->weight_table) ? mkec_color_rank(&graph->base.masks, v, color)
                                               : color;
}

MKEC_INLINE void add_to_row(mkec_weighted_graph *graph, uint32_t v, uint32_t color,
                            uint32_t neighbor, uint64_t weight) {
    const uint32_t place = place_of(graph, v, color);
    uint64_t *entry = mkec_weight_row(graph, v) + place;
    if (MKEC_UNLIKELY(!graph->weight_table)) {
        memmove(entry + 1, entry, (graph->base.vertices[v].colored_count - place) * sizeof *entry);
    }
    *entry = weight;
    mkec_row_add(&graph->base, v, color, neighbor);
}

/* Gives the edge that was there. */
MKEC_INLINE mkec_demand take_from_row(mkec_weighted_graph *graph, uint32_t v, uint32_t color) {
    const uint32_t place = place_of(graph, v, color);
    uint64_t *entry = mkec_weight_row(graph, v) + place;
    const mkec_demand edge = {v, mkec_graph_row(&graph->base, v)[place], *entry};
    *entry = 0;
    if (MKEC_UNLIKELY(!graph->weight_table)) {
        memmove(entry, entry + 1,
                (graph->base.vertices[v].colored_count - place - 1) * sizeof *entry);
    }
    mkec_row_remove(&graph->base, v, color);
    return edge;
}

MKEC_INLINE mkec_demand unlink_edge(mkec_weighted_graph *graph, uint32_t v, uint32_t color) {
    const mkec_demand edge = take_from_row(graph, v, color);
    take_from_row(graph, edge.v, color);
    graph->base.colored_count--;
    graph->colored_weight -= edge.weight;
    note_lighter(graph, edge.u, color);
    note_lighter(graph, edge.v, color);
    report(graph, edge.u, edge.v, (int32_t)color, MKEC_UNCOLORED);
    return edge;
}

void mkec_weighted_paint(mkec_weighted_graph *graph, uint32_t u, uint32_t v, uint32_t color) {
    mkec_colored_graph *base = &graph->base;
    const uint32_t at_u = mkec_list_find(base, &base->vertices[u], v);
    const uint32_t at_v = mkec_list_find(base, &base->vertices[v], u);
    const uint64_t weight = mkec_list_weights(&base->vertices[u])[at_u];
    mkec_list_remove(base, &base->vertices[u], at_u);
    mkec_list_remove(base, &base->vertices[v], at_v);
    add_to_row(graph, u, color, v, weight);
    add_to_row(graph, v, color, u, weight);
    base->colored_count++;
    base->work++;
    graph->colored_weight += weight;
    report(graph, u, v, MKEC_UNCOLORED, (int32_t)color);
}

mkec_demand mkec_weighted_unpaint(mkec_weighted_graph *graph, uint32_t v, uint32_t color) {
    mkec_colored_graph *base = &graph->base;
    const mkec_demand edge = unlink_edge(graph, v, color);
    mkec_list_add(base, &base->vertices[edge.u], edge.v, edge.weight);
    mkec_list_add(base, &base->vertices[edge.v], edge.u, edge.weight);
    note_candidate(graph, edge);
    base->work++;
    return edge;
}

void mkec_weighted_unpaint_all_at(mkec_weighted_graph *graph, uint32_t v) {
    const uint64_t *used = mkec_mask_of(&graph->base.masks, v);
    for (uint32_t word = 0; graph->base.vertices[v].colored_count > 0; word++) {
        while (used[word]) {
            mkec_weighted_unpaint(graph, v, word * 64 + mkec_lowest_bit(used[word]));
        }
    }
}

void mkec_paint_over(mkec_weighted_graph *graph, uint32_t u, uint32_t v, uint32_t color,
                     mkec_demand displaced[2]) {
    for (uint32_t end = 0; end < 2; end++) {
        const uint32_t at = end ? v : u;
        displaced[end] = mkec_uses(&graph->base.masks, at, color)
                             ? mkec_weighted_unpaint(graph, at, color)
                             : (mkec_demand){at, at, 0};
    }
    mkec_weighted_paint(graph, u, v, color);
}

/* Changes the colour of an edge at this end only, and gives the other end. */
static uint32_t rename_end(mkec_weighted_graph *graph, uint32_t v, uint32_t from, uint32_t to) {
    const mkec_demand edge = take_from_row(graph, v, from);
    add_to_row(graph, v, to, edge.v, edge.weight);
    if (graph->notes == MKEC_NOTE_COLORS) {
        note_lighter(graph, v, from);
    }
    return edge.v;
}

void mkec_weighted_repaint(mkec_weighted_graph *graph, uint32_t v, uint32_t from, uint32_t to) {
    const uint32_t mate = rename_end(graph, v, from, to);
    rename_end(graph, mate, from, to);
    graph->base.work++;
    report(graph, v, mate, (int32_t)from, (int32_t)to);
}

void mkec_weighted_flip_path(mkec_weighted_graph *graph, uint32_t start, uint32_t used,
                             uint32_t unused) {
    uint32_t behind = start;
    uint32_t v = rename_end(graph, start, used, unused);
    for (uint32_t before = used, after = unused;; before = after, after ^= used ^ unused) {
        report(graph, behind, v, (int32_t)before, (int32_t)after);
        graph->base.work++;
        if (!mkec_uses(&graph->base.masks, v, after)) {
            rename_end(graph, v, before, after);
            return;
        }
        const uint32_t back = place_of(graph, v, before);
        const uint32_t onward = place_of(graph, v, after);
        uint32_t *row = mkec_graph_row(&graph->base, v);
        uint64_t *weights = mkec_weight_row(graph, v);
        const mkec_demand ahead = {v, row[onward], weights[onward]};
        row[onward] = behind;
        weights[onward] = weights[back];
        row[back] = ahead.v;
        weights[back] = ahead.weight;
        if (graph->notes == MKEC_NOTE_COLORS) {
            note_lighter(graph, v, weights[back] < weights[onward] ? before : after);
        }
        behind = v;
        v = ahead.v;
    }
}

const uint64_t *mkec_weights_by_color(mkec_weighted_graph *graph, uint32_t v,
                                      uint32_t scratch_row) {
    const uint64_t *row = mkec_weight_row(graph, v);
    if (graph->weight_table || mkec_graph_is_full(&graph->base, v)) {
        return row;
    }
    uint64_t *weights = graph->unpacked + (size_t)scratch_row * graph->base.k;
    for (uint32_t color = 0; color < graph->base.k; color++) {
        weights[color] = mkec_uses(&graph->base.masks, v, color) ? *row++ : 0;
    }
    return weights;
}

uint32_t mkec_lightest_color(mkec_weighted_graph *graph, uint32_t u, uint32_t v, uint64_t *weight) {
    const uint64_t *at_u = mkec_weights_by_color(graph, u, 0);
    const uint64_t *at_v = mkec_weights_by_color(graph, v, 1);
    uint64_t least = UINT64_MAX;
    uint32_t lightest = 0;
    for (uint32_t color = 0; color < graph->base.k; color++) {
        const uint64_t sum = at_u[color] + at_v[color];
        lightest = sum < least ? color : lightest;
        least = sum < least ? sum : least;
    }
    graph->base.colors_examined += graph->base.k;
    *weight = least;
    return lightest;
}

static bool widen_packed_row(mkec_weighted_graph *graph, uint32_t v, size_t length) {
    mkec_colored_graph *base = &graph->base;
    mkec_neighbors *vertex = &base->vertices[v];
    uint32_t order = MKEC_POOL_MIN_ORDER;
    while ((size_t)1 << order < length && 1U << order < base->k) {
        order++;
    }
    if (order <= vertex->colored_order) {
        return true;
    }
    uint64_t *weights = mkec_pool_take(&base->pool, order + 1);
    const uint32_t old_order = vertex->colored_order;
    uint32_t *row = weights ? mkec_pool_move(&base->pool, base->packed_rows[v],
                                             vertex->colored_count, &vertex->colored_order, order)
                            : NULL;
    if (!row) {
        return false;
    }
    if (graph->packed_weights[v]) {
        memcpy(weights, graph->packed_weights[v], vertex->colored_count * sizeof *weights);
        mkec_pool_return(&base->pool, graph->packed_weights[v], old_order + 1);
    }
    base->packed_rows[v] = row;
    graph->packed_weights[v] = weights;
    return true;
}

MKEC_INLINE bool make_room(mkec_weighted_graph *graph, uint32_t v, size_t new_edges) {
    mkec_neighbors *vertex = &graph->base.vertices[v];
    const size_t degree = vertex->colored_count + vertex->uncolored_count + new_edges;
    return (degree <= mkec_list_capacity(vertex->uncolored_order) ||
            mkec_list_resize(&graph->base, vertex, degree)) &&
           (graph->weight_table || widen_packed_row(graph, v, degree));
}

/* Without memory for a shorter list, the longer one still serves. */
MKEC_INLINE void give_up_room(mkec_weighted_graph *graph, uint32_t v) {
    mkec_neighbors *vertex = &graph->base.vertices[v];
    const size_t degree = (size_t)vertex->colored_count + vertex->uncolored_count;
    if (MKEC_UNLIKELY(mkec_list_has_index(vertex) &&
                      degree < mkec_list_capacity(vertex->uncolored_order) / 8)) {
        (void)mkec_list_resize(&graph->base, vertex, 2 * degree);
    }
}

/* When all lists grow at once, the blocks that they outgrow find no second use. So a step that may
 * double the graph gives each list its final size first. */
static bool make_room_for_step(mkec_weighted_graph *graph, const mkec_demand *demands,
                               size_t count) {
    for (size_t i = 0; i < count; i++) {
        graph->arriving[demands[i].u] += demands[i].weight > 0;
        graph->arriving[demands[i].v] += demands[i].weight > 0;
    }
    for (size_t i = 0; i < 2 * count; i++) {
        const uint32_t v = i % 2 ? demands[i / 2].v : demands[i / 2].u;
        if (graph->arriving[v] > 0 &&
            !make_room(graph, v, mkec_min(graph->arriving[v], graph->base.nobody))) {
            return false;
        }
        graph->arriving[v] = 0;
    }
    return graph->notes == MKEC_NOTE_NOTHING ||
           mkec_edges_reserve(&graph->candidates, &graph->base.memory, (uint32_t)count);
}

MKEC_INLINE uint64_t set_uncolored(mkec_weighted_graph *graph, mkec_demand edge, uint32_t at_u) {
    mkec_colored_graph *base = &graph->base;
    mkec_neighbors *list_u = &base->vertices[edge.u];
    mkec_neighbors *list_v = &base->vertices[edge.v];
    const uint32_t at_v = mkec_list_find(base, list_v, edge.u);
    const uint64_t old_weight = mkec_list_weights(list_u)[at_u];
    mkec_list_weights(list_u)[at_u] = mkec_list_weights(list_v)[at_v] = edge.weight;
    if (edge.weight == 0) {
        mkec_list_remove(base, list_u, at_u);
        mkec_list_remove(base, list_v, at_v);
    }
    return old_weight;
}

MKEC_INLINE uint64_t set_colored(mkec_weighted_graph *graph, mkec_demand edge, uint32_t color) {
    if (edge.weight == 0) {
        return unlink_edge(graph, edge.u, color).weight;
    }
    uint64_t *at_u = mkec_weight_row(graph, edge.u) + place_of(graph, edge.u, color);
    const uint64_t old_weight = *at_u;
    *at_u = mkec_weight_row(graph, edge.v)[place_of(graph, edge.v, color)] = edge.weight;
    graph->colored_weight += edge.weight - old_weight;
    if (edge.weight < old_weight) {
        note_lighter(graph, edge.u, color);
        note_lighter(graph, edge.v, color);
    }
    return old_weight;
}

MKEC_INLINE void add_edge(mkec_weighted_graph *graph, mkec_demand edge) {
    mkec_colored_graph *base = &graph->base;
    if (MKEC_UNLIKELY(base->edge_count == MKEC_MAX_COUNT)) {
        graph->status = MKEC_TOO_LARGE;
    } else if (make_room(graph, edge.u, 1) && make_room(graph, edge.v, 1)) {
        mkec_list_add(base, &base->vertices[edge.u], edge.v, edge.weight);
        mkec_list_add(base, &base->vertices[edge.v], edge.u, edge.weight);
        base->edge_count++;
    } else {
        graph->status = MKEC_OUT_OF_MEMORY;
    }
}

MKEC_INLINE mkec_weight_change set_weight(mkec_weighted_graph *graph, mkec_demand edge) {
    mkec_colored_graph *base = &graph->base;
    mkec_weight_change change = {edge, 0, MKEC_UNCOLORED};
    const uint32_t at_u = mkec_list_find(base, &base->vertices[edge.u], edge.v);
    if (at_u < base->vertices[edge.u].uncolored_count) {
        change.old_weight = set_uncolored(graph, edge, at_u);
    } else {
        change.color = mkec_row_find(base, edge.u, edge.v);
        if (change.color != MKEC_UNCOLORED) {
            change.old_weight = set_colored(graph, edge, (uint32_t)change.color);
        } else if (edge.weight > 0) {
            add_edge(graph, edge);
        }
    }
    if (edge.weight == 0 && change.old_weight > 0) {
        base->edge_count--;
        give_up_room(graph, edge.u);
        give_up_room(graph, edge.v);
    } else if (edge.weight > change.old_weight && change.color == MKEC_UNCOLORED) {
        note_candidate(graph, edge);
    }
    graph->total_carry -= graph->total_weight < change.old_weight;
    graph->total_weight += edge.weight - change.old_weight;
    graph->total_carry += graph->total_weight < edge.weight;
    return change;
}

MKEC_INLINE void prefetch_end(const mkec_weighted_graph *graph, uint32_t v, uint32_t neighbor) {
    const mkec_neighbors *list = &graph->base.vertices[v];
    if (mkec_list_has_index(list)) {
        const uint32_t order = list->uncolored_order - 1U;
        MKEC_PREFETCH(list->uncolored + ((size_t)1 << order) +
                      mkec_list_home(&graph->base, order, neighbor));
    } else if (list->uncolored) {
        MKEC_PREFETCH(list->uncolored);
        MKEC_PREFETCH(list->uncolored + list->uncolored_count);
        MKEC_PREFETCH(mkec_list_weights(list) + list->uncolored_count);
    }
    MKEC_PREFETCH(mkec_graph_row(&graph->base, v));
    MKEC_PREFETCH(mkec_mask_of(&graph->base.masks, v));
}

bool mkec_weighted_set(mkec_weighted_graph *graph, const mkec_demand *demands, size_t count,
                       mkec_change_handler *handler) {
    if (count > graph->base.edge_count && count <= MKEC_MAX_COUNT) {
        mkec_weighted_require(graph, make_room_for_step(graph, demands, count));
    }
    const bool exceeds_cache = graph->base.memory.held > (size_t)1 << 20;
    for (size_t i = 0; i < count && graph->status == MKEC_OK; i++) {
        if (exceeds_cache && count - i > 2 * (size_t)PREFETCH_DISTANCE) {
            const mkec_demand *soon = &demands[i + PREFETCH_DISTANCE];
            MKEC_PREFETCH(&graph->base.vertices[soon[PREFETCH_DISTANCE].u]);
            MKEC_PREFETCH(&graph->base.vertices[soon[PREFETCH_DISTANCE].v]);
            prefetch_end(graph, soon->u, soon->v);
            prefetch_end(graph, soon->v, soon->u);
        }
        const mkec_weight_change change = set_weight(graph, demands[i]);
        if (handler && change.old_weight != change.edge.weight && graph->status == MKEC_OK) {
            handler(graph, &change);
        }
    }
    graph->base.work += count;
    if (graph->status == MKEC_OK && (graph->total_carry || graph->total_weight > MKEC_MAX_WEIGHT)) {
        graph->status = MKEC_TOO_LARGE;
    }
    return graph->status == MKEC_OK;
}
