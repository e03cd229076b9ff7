#include "augment/trail_search.h"

enum {
    /* A search reads at most so many slots of one vertex, so that a hub does not use it up. */
    WINDOW = 64
};

bool mkec_search_init(mkec_trail_search *search, mkec_recolorer *recolorer, uint32_t most_work) {
    mkec_rows *rows = &recolorer->graph->rows;
    size_t vertices = (size_t)rows->vertex_count + 1;
    size_t nodes = (size_t)most_work + WINDOW + 2;
    search->recolorer = recolorer;
    search->graph = recolorer->graph;
    search->marks = mkec_allocate(&rows->memory, vertices, sizeof *search->marks);
    search->reached_in = mkec_allocate(&rows->memory, vertices, sizeof *search->reached_in);
    search->outers = mkec_allocate(&rows->memory, nodes, sizeof *search->outers);
    search->inners = mkec_allocate(&rows->memory, nodes, sizeof *search->inners);
    search->time = MKEC_MAX_COUNT; /* so that the zeroed marks are too old */
    return search->marks && search->reached_in && search->outers && search->inners;
}

/* What the inner loops read, as a local copy that no store can alias. The search is compiled twice,
 * with `has_table` as a constant: with a table, a mask is one word and a mate one load away. */
typedef struct {
    const mkec_colored_graph *graph;
    const uint64_t *masks;
    const uint32_t *table;
    mkec_tree_mark *marks;
    uint64_t all_colors;
    uint32_t row_order, sentinel, root, time, lifetime;
    bool has_table;
} search_view;

MKEC_INLINE bool has_hole(const search_view *view, uint32_t v) {
    return view->has_table ? view->masks[v] != view->all_colors
                           : !mkec_is_full(&view->graph->rows, v);
}

MKEC_INLINE bool uses(const search_view *view, uint32_t v, uint32_t color) {
    return view->has_table ? view->masks[v] >> color & 1
                           : mkec_uses(&view->graph->rows.masks, v, color);
}

MKEC_INLINE uint32_t mate_of(const search_view *view, uint32_t v, uint32_t color) {
    return view->has_table ? view->table[((size_t)v << view->row_order) + color]
                           : mkec_mate(&view->graph->rows, v, color);
}

MKEC_INLINE uint32_t is_recent(const search_view *view, const mkec_tree_mark *mark) {
    return view->time - mark->time <= view->lifetime;
}

/* Whether the mark's tree still counts. Like the filters below it takes no branch, since the
 * outcome cannot be predicted. */
MKEC_INLINE bool is_alive(const search_view *view, const mkec_tree_mark *mark) {
    return is_recent(view, mark) & has_hole(view, mark->root);
}

/* Writes the trail from the root to an outer vertex, if that leaves room to go on. */
static bool trace_back(mkec_trail_search *search, uint32_t index) {
    const mkec_tree_node *outers = search->outers;
    uint32_t length = 1;
    for (uint32_t i = index; i > 0; i = outers[i].parent) {
        length += 2;
    }
    if (length >= MKEC_LONGEST_TRAIL) {
        return false;
    }
    search->trail.length = length;
    for (uint32_t i = index; i > 0; i = outers[i].parent) {
        search->trail.vertices[--length] = outers[i].vertex;
        search->trail.vertices[--length] = outers[i].via;
    }
    search->trail.vertices[0] = outers[0].vertex;
    return true;
}

/* The root can be both ends of a trail only with two holes. */
static bool can_end_at(mkec_trail_search *search, uint32_t outer, uint32_t color, uint32_t end) {
    const mkec_rows *rows = &search->graph->rows;
    return (end != search->outers[0].vertex || rows->vertices[end].colored_count + 2U <= rows->k) &&
           mkec_can_join(search->recolorer, outer, color, end);
}

/* Goes on from an outer vertex that is inner to an older tree, towards that tree's root. */
static bool meet(mkec_trail_search *search, uint32_t index) {
    mkec_rows *rows = &search->graph->rows;
    mkec_trail *trail = &search->trail;
    const uint32_t color = search->outers[index].color;
    uint32_t v = search->outers[index].vertex;
    if (!trace_back(search, index)) {
        return false;
    }
    for (;;) {
        mkec_tree_mark mark = search->marks[v];
        rows->work += 2;
        if (!mkec_graph_has_uncolored(search->graph, v, mark.outer)) {
            return false;
        }
        trail->vertices[trail->length++] = mark.outer;
        if (!mkec_is_full(rows, mark.outer)) {
            return can_end_at(search, v, color, mark.outer);
        }
        if (trail->length == MKEC_LONGEST_TRAIL || mark.inner == MKEC_NO_VERTEX ||
            mkec_rows_color(rows, mark.outer, mark.inner) == MKEC_UNCOLORED) {
            return false;
        }
        trail->vertices[trail->length++] = v = mark.inner;
    }
}

/* This and the functions below return whether they found a trail. If the new outer vertex is inner
 * to an older tree, whose root has a hole of the same colour, the trail may go on through that
 * tree. */
MKEC_INLINE bool add_outer(mkec_trail_search *search, const search_view *view,
                           mkec_tree_node node) {
    const mkec_vertex *vertex = &view->graph->rows.vertices[node.vertex];
    const mkec_tree_mark *mark = &view->marks[node.vertex];
    MKEC_PREFETCH(vertex->uncolored);
    search->outers[search->outer_count] = node;
    bool can_meet =
        is_recent(view, mark) & (mark->root != view->root) & !uses(view, mark->root, node.color);
    if (MKEC_UNLIKELY(can_meet) && meet(search, search->outer_count)) {
        return true;
    }
    search->outer_count += vertex->uncolored_count > 0;
    return false;
}

/* Tries to end the trail at one of these uncoloured neighbours of an outer vertex, which have
 * holes. */
static bool try_ends(mkec_trail_search *search, uint32_t index, const uint32_t *ends,
                     uint32_t count) {
    const mkec_tree_node node = search->outers[index];
    for (uint32_t i = 0; i < count; i++) {
        const mkec_tree_mark *mark = &search->marks[ends[i]];
        bool failed_before = mark->time == search->time && mark->root == search->outers[0].vertex &&
                             mkec_uses(&search->graph->rows.masks, ends[i], node.color);
        if (!failed_before && can_end_at(search, node.vertex, node.color, ends[i]) &&
            trace_back(search, index)) {
            search->trail.vertices[search->trail.length++] = ends[i];
            return true;
        }
    }
    return false;
}

/* Adds these inner vertices, and their mates in the hole's colour as outer ones. It takes two
 * loops, so that the cache misses of the first overlap. */
MKEC_INLINE bool grow_in_color(mkec_trail_search *search, const search_view *view, uint32_t index,
                               const uint32_t *inners, uint32_t count) {
    const mkec_tree_node node = search->outers[index];
    mkec_tree_node *added = search->inners + search->inner_count;
    search->inner_count += count;
    search->graph->rows.work += count;
    uint32_t mates[WINDOW];
    for (uint32_t i = 0; i < count; i++) {
        view->marks[inners[i]] = (mkec_tree_mark){view->root, node.vertex, node.via, view->time};
        added[i] = (mkec_tree_node){inners[i], 0, index, node.color};
        mates[i] = mate_of(view, inners[i], node.color);
        MKEC_PREFETCH(&view->graph->rows.vertices[mates[i]]);
        MKEC_PREFETCH(&view->marks[mates[i]]);
    }
    for (uint32_t i = 0; i < count; i++) {
        if (add_outer(search, view, (mkec_tree_node){mates[i], inners[i], index, node.color})) {
            return true;
        }
    }
    return false;
}

/* Sorts the uncoloured neighbours of an outer vertex, or just `only`, into possible ends and new
 * inner vertices. */
MKEC_INLINE bool expand_outer(mkec_trail_search *search, const search_view *view, uint32_t index,
                              uint32_t only) {
    const mkec_tree_node node = search->outers[index];
    mkec_slots slots = only == MKEC_NO_VERTEX ? mkec_uncolored_slots(view->graph, node.vertex)
                                              : (mkec_slots){&only, 1};
    if (slots.count > WINDOW) {
        /* Fibonacci hashing of the search's number spreads successive searches over the windows. */
        const uint64_t window =
            (search->searches * 0x9e3779b9U) * (uint64_t)(slots.count / WINDOW) >> 32;
        slots = (mkec_slots){slots.neighbors + window * WINDOW, WINDOW};
    }
    uint32_t ends[WINDOW];
    uint32_t inners[WINDOW];
    uint32_t end_count = 0;
    uint32_t inner_count = 0;
    uint32_t edges = 0;
    for (size_t i = 0; i < slots.count; i++) {
        const uint32_t v = slots.neighbors[i];
        const mkec_tree_mark *mark = &view->marks[v];
        bool own_old_tree = (mark->root == view->root) & (mark->time != view->time);
        bool taken = is_alive(view, mark);
        bool has_mate = uses(view, v, node.color);
        bool open = (own_old_tree | !taken) & has_mate & (v != view->sentinel);
        ends[end_count] = inners[inner_count] = v;
        end_count += has_hole(view, v) ? 1 : 0;
        inner_count += open ? 1 : 0;
        edges += v != view->sentinel;
    }
    search->graph->rows.work += edges;
    return (end_count > 0 && try_ends(search, index, ends, end_count)) ||
           grow_in_color(search, view, index, inners, inner_count);
}

/* Moves the hole to the other mates of a full inner vertex, which changes its colour. */
MKEC_INLINE bool expand_inner(mkec_trail_search *search, const search_view *view,
                              mkec_tree_node inner, uint64_t limit) {
    mkec_rows *rows = &search->graph->rows;
    if (has_hole(view, inner.vertex)) {
        return false;
    }
    for (uint32_t offset = 1; offset < rows->k && rows->work < limit; offset++) {
        uint32_t color = inner.color + offset - (inner.color + offset < rows->k ? 0 : rows->k);
        uint32_t mate = mate_of(view, inner.vertex, color);
        rows->work++;
        if (search->reached_in[mate] != search->searches) {
            search->reached_in[mate] = search->searches;
            if (add_outer(search, view,
                          (mkec_tree_node){mate, inner.vertex, inner.parent, color})) {
                return true;
            }
        }
    }
    return false;
}

MKEC_INLINE bool grow_tree(mkec_trail_search *search, uint32_t first, uint32_t work,
                           bool has_table) {
    const mkec_rows *rows = &search->graph->rows;
    const search_view view = {.graph = search->graph,
                              .masks = rows->masks.used,
                              .table = rows->table,
                              .marks = search->marks,
                              .all_colors = rows->masks.last_word,
                              .row_order = rows->row_order,
                              .sentinel = mkec_sentinel(rows),
                              .root = search->outers[0].vertex,
                              .time = search->time,
                              .lifetime = rows->edge_count / MKEC_LIFETIME_DIVISOR,
                              .has_table = has_table};
    const uint64_t limit = rows->work + work;
    bool found = false;
    for (uint32_t outer = 0, inner = 0; !found && rows->work < limit;) {
        if (outer < search->outer_count) {
            found = expand_outer(search, &view, outer++, first);
            first = MKEC_NO_VERTEX;
        } else if (inner < search->inner_count) {
            found = expand_inner(search, &view, search->inners[inner++], limit);
        } else {
            break;
        }
    }
    return found;
}

bool mkec_find_trail(mkec_trail_search *search, uint32_t root, uint32_t first, uint32_t work) {
    mkec_rows *rows = &search->graph->rows;
    uint32_t color = mkec_free_color(rows, root);
    search->reached_in[root] = ++search->searches;
    search->outers[0] = (mkec_tree_node){root, MKEC_NO_VERTEX, 0, color};
    search->outer_count = 1;
    search->inner_count = 0;
    bool found =
        rows->table ? grow_tree(search, first, work, true) : grow_tree(search, first, work, false);
    /* A tree that has found a trail blocks nothing. The sentinel has no hole, so it is a dead
     * root. */
    for (uint32_t i = 0; found && i < search->inner_count; i++) {
        search->marks[search->inners[i].vertex].root = mkec_sentinel(rows);
    }
    return found;
}
