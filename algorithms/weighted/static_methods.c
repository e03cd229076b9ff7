#include "weighted/static_methods.h"

void mkec_list_edges_afresh(mkec_weighted_graph *graph, const mkec_vertex_set *ends,
                            mkec_static_edges *listed) {
    mkec_colored_graph *base = &graph->base;
    const uint32_t count = ends ? ends->count : base->nobody;
    listed->edges.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t v = ends ? *mkec_vertices_at(ends, i) : i;
        mkec_weighted_unpaint_all_at(graph, v);
        const mkec_edges_at at_v = mkec_uncolored_at(graph, v);
        if (!mkec_edges_reserve(&listed->edges, &base->memory, listed->edges.count + at_v.count)) {
            graph->status = MKEC_OUT_OF_MEMORY;
            return;
        }
        for (uint32_t at = 0; at < at_v.count; at++) {
            const uint32_t other = at_v.neighbors[at];
            listed->edges.edges[listed->edges.count] =
                (mkec_demand){mkec_min(v, other), mkec_max(v, other), at_v.weights[at]};
            listed->edges.count += (v < other) | (ends && !ends->has[other]);
        }
        base->work += at_v.count;
    }
    mkec_weighted_require(graph, mkec_edges_sort(&listed->edges, &listed->spare, &base->memory));
}

/* The heaviest uncoloured edge at v whose other end has the colour free, and is not `shunned`. */
static mkec_demand heaviest_taker(mkec_weighted_graph *graph, uint32_t v, uint32_t color,
                                  uint32_t shunned) {
    const mkec_edges_at at_v = mkec_uncolored_at(graph, v);
    mkec_demand best = {v, MKEC_NO_VERTEX, 0};
    for (uint32_t at = 0; at < at_v.count; at++) {
        const uint32_t other = at_v.neighbors[at];
        const uint64_t is_free = !mkec_uses(&graph->base.masks, other, color);
        if (MKEC_UNLIKELY((at_v.weights[at] & (0 - is_free)) > best.weight) && other != shunned) {
            best = (mkec_demand){v, other, at_v.weights[at]};
        }
    }
    graph->base.work += at_v.count;
    return best;
}

/* Gives the edge's colour to one uncoloured edge at each end, if those weigh more together. */
static bool swap(mkec_weighted_graph *graph, mkec_demand edge, uint32_t color) {
    const mkec_demand first = heaviest_taker(graph, edge.u, color, MKEC_NO_VERTEX);
    const mkec_demand second = heaviest_taker(graph, edge.v, color, first.v);
    if (first.weight + second.weight <= edge.weight) {
        return false;
    }
    mkec_weighted_unpaint(graph, edge.u, color);
    if (first.weight > 0) {
        mkec_weighted_paint(graph, first.u, first.v, color);
    }
    if (second.weight > 0) {
        mkec_weighted_paint(graph, second.u, second.v, color);
    }
    return true;
}

/* Colours what it can, and notes in `taken` where those edges are: as u, their position. They stay
 * in the list with the weight 0, as a swap may give them back. An edge that a swap has coloured is
 * dropped when its turn comes. */
static void take_matching(mkec_weighted_graph *graph, mkec_edge_list *list, uint32_t color,
                          mkec_edge_list *taken) {
    const mkec_color_masks *masks = &graph->base.masks;
    uint32_t kept = 0;
    taken->count = 0;
    for (uint32_t i = 0; i < list->count; i++) {
        const mkec_demand edge = list->edges[i];
        list->edges[kept] = edge;
        const int busy_ends = mkec_uses(masks, edge.u, color) + mkec_uses(masks, edge.v, color);
        if (edge.weight > 0 && busy_ends == 0) {
            if (mkec_uncolored_weight(graph, edge.u, edge.v) == 0) {
                continue;
            }
            mkec_weighted_paint(graph, edge.u, edge.v, color);
            mkec_weighted_append(graph, taken, (mkec_demand){kept, 0, edge.weight});
            list->edges[kept++].weight = 0;
        } else {
            kept += edge.weight > 0;
        }
    }
    graph->base.work += list->count;
    list->count = kept;
}

void mkec_color_greedily(mkec_weighted_graph *graph, mkec_static_edges *listed) {
    mkec_edge_list *taken = &listed->spare;
    for (uint32_t color = 0; color < graph->base.k && listed->edges.count > 0; color++) {
        take_matching(graph, &listed->edges, color, taken);
        for (uint32_t i = 0; i < taken->count; i++) {
            mkec_demand *entry = &listed->edges.edges[taken->edges[i].u];
            const mkec_demand edge = {entry->u, entry->v, taken->edges[i].weight};
            entry->weight = swap(graph, edge, color) ? edge.weight : 0;
        }
    }
}

void mkec_color_by_fans(mkec_weighted_graph *graph, mkec_fan_method *fan,
                        const mkec_static_edges *listed) {
    for (uint32_t i = 0; i < listed->edges.count; i++) {
        (void)mkec_fan_color(fan, listed->edges.edges[i].u, listed->edges.edges[i].v);
    }
    graph->base.work += listed->edges.count;
}

static bool paint(mkec_colored_graph *graph, uint32_t u, uint32_t v, uint32_t color) {
    mkec_weighted_paint((mkec_weighted_graph *)graph, u, v, color);
    return true;
}

static bool unpaint(mkec_colored_graph *graph, uint32_t v, uint32_t color) {
    mkec_weighted_unpaint((mkec_weighted_graph *)graph, v, color);
    return true;
}

static void flip_path(mkec_colored_graph *graph, uint32_t start, uint32_t used, uint32_t unused) {
    mkec_weighted_flip_path((mkec_weighted_graph *)graph, start, used, unused);
}

bool mkec_weighted_fan_init(mkec_fan_method *fan, mkec_weighted_graph *graph) {
    return mkec_fan_method_init(fan, &graph->base, MKEC_SHORT_FAN,
                                (mkec_recoloring){paint, unpaint, flip_path});
}
