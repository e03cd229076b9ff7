#include "matching/level_lists.h"

bool mkec_lists_init(mkec_level_lists *lists, mkec_memory *memory, uint32_t vertex_count,
                     uint32_t level_count) {
    size_t bytes = offsetof(mkec_level_vertex, limits) + sizeof(uint32_t) * 2 * level_count;
    lists->vertex_bytes = (bytes + 15) / 16 * 16;
    lists->vertices = mkec_allocate(memory, vertex_count, lists->vertex_bytes);
    lists->pool.memory = memory;
    return lists->vertices != NULL;
}

MKEC_INLINE void put(mkec_level_lists *lists, uint32_t *arcs, uint32_t place, uint32_t arc) {
    arcs[place] = arc;
    lists->edges[arc / 2].places[arc & 1] = place;
}

MKEC_INLINE void open_sections(mkec_level_vertex *vertex, uint32_t section) {
    for (; MKEC_UNLIKELY(vertex->section_count <= section); vertex->section_count++) {
        vertex->limits[vertex->section_count] = mkec_section_start(vertex, vertex->section_count);
    }
}

/* This and lower_gap move the place of one arc, the *gap*, to another section and return it. Each
 * section on the way fills the gap with its last or first arc, and shifts its limit by one. An
 * empty section would fill the gap with the gap's own content. So the moving arc is always written
 * into the gap, which makes that harmless and costs less than a branch. The caller then records the
 * moving arc's place. */
MKEC_INLINE uint32_t raise_gap(mkec_level_lists *lists, mkec_level_vertex *vertex, uint32_t gap,
                               uint32_t from, uint32_t to) {
    uint32_t *arcs = vertex->arcs;
    for (uint32_t section = from, owner = arcs[gap]; section < to; section++) {
        uint32_t last = --vertex->limits[section];
        put(lists, arcs, gap, arcs[last]);
        arcs[gap = last] = owner;
    }
    return gap;
}

MKEC_INLINE uint32_t lower_gap(mkec_level_lists *lists, mkec_level_vertex *vertex, uint32_t gap,
                               uint32_t from, uint32_t to) {
    uint32_t *arcs = vertex->arcs;
    for (uint32_t section = from, owner = arcs[gap]; section > to; section--) {
        uint32_t first = vertex->limits[section - 1]++;
        put(lists, arcs, gap, arcs[first]);
        arcs[gap = first] = owner;
    }
    return gap;
}

MKEC_INLINE bool attach(mkec_level_lists *lists, mkec_level_vertex *vertex, uint32_t arc,
                        uint32_t section) {
    open_sections(vertex, section);
    uint32_t degree = vertex->limits[vertex->section_count - 1];
    uint32_t *arcs =
        mkec_pool_fit(&lists->pool, vertex->arcs, degree, (size_t)degree + 1, &vertex->order);
    if (!arcs) {
        return false;
    }
    vertex->arcs = arcs;
    arcs[degree] = arc;
    put(lists, arcs, lower_gap(lists, vertex, degree, vertex->section_count, section), arc);
    lists->edges[arc / 2].sections[arc & 1] = (uint8_t)section;
    return true;
}

bool mkec_lists_insert(mkec_level_lists *lists, uint32_t id, mkec_edge edge, bool matched) {
    mkec_level_vertex *u = mkec_lists_vertex(lists, edge.u);
    mkec_level_vertex *v = mkec_lists_vertex(lists, edge.v);
    MKEC_PREFETCH(v->arcs);
    lists->edges[id] = (mkec_level_edge){.ends = {edge.u, edge.v}};
    return attach(lists, u, 2 * id, mkec_section_for(u->level, v->level) + matched) &&
           attach(lists, v, 2 * id + 1, mkec_section_for(v->level, u->level) + matched);
}

void mkec_lists_remove(mkec_level_lists *lists, uint32_t id) {
    const mkec_level_edge edge = lists->edges[id];
    MKEC_PREFETCH(mkec_lists_vertex(lists, edge.ends[1])->arcs + edge.places[1]);
    for (uint32_t end = 0; end < 2; end++) {
        mkec_level_vertex *vertex = mkec_lists_vertex(lists, edge.ends[end]);
        uint32_t degree =
            raise_gap(lists, vertex, edge.places[end], edge.sections[end], vertex->section_count);
        vertex->arcs = mkec_pool_fit(&lists->pool, vertex->arcs, degree, degree, &vertex->order);
    }
}

void mkec_lists_move(mkec_level_lists *lists, uint32_t arc, uint32_t section) {
    mkec_level_edge *edge = &lists->edges[arc / 2];
    mkec_level_vertex *vertex = mkec_lists_vertex(lists, edge->ends[arc & 1]);
    uint32_t from = edge->sections[arc & 1];
    uint32_t gap = edge->places[arc & 1];
    MKEC_ASSERT(vertex->arcs[gap] == arc);
    open_sections(vertex, section);
    gap = from < section ? raise_gap(lists, vertex, gap, from, section)
                         : lower_gap(lists, vertex, gap, from, section);
    edge->places[arc & 1] = gap;
    edge->sections[arc & 1] = (uint8_t)section;
}

static inline void refile(mkec_level_lists *lists, uint32_t arc, uint32_t own_level) {
    const mkec_level_edge *edge = &lists->edges[arc / 2];
    uint32_t other_level = mkec_lists_vertex(lists, mkec_arc_head(lists, arc))->level;
    uint32_t matched = mkec_lists_matched(lists, arc / 2);
    uint32_t here = mkec_section_for(own_level, other_level) + matched;
    uint32_t there = mkec_section_for(other_level, own_level) + matched;
    if (edge->sections[~arc & 1] != there) {
        mkec_lists_move(lists, arc ^ 1, there);
    }
    if (edge->sections[arc & 1] != here) {
        mkec_lists_move(lists, arc, here);
    }
}

/* When the vertex rises its arcs move only to later sections, and when it falls only to earlier
 * ones. The loop starts at the end that they move towards, so a moving arc displaces only arcs that
 * have been dealt with. */
uint32_t mkec_lists_set_level(mkec_level_lists *lists, uint32_t v, uint32_t level) {
    mkec_level_vertex *vertex = mkec_lists_vertex(lists, v);
    bool rising = level > vertex->level;
    uint32_t count = mkec_section_start(vertex, 2 * mkec_max(level, vertex->level) + 2);
    vertex->level = (uint8_t)level;
    for (uint32_t i = 0; i < count; i++) {
        refile(lists, vertex->arcs[rising ? count - 1 - i : i], level);
    }
    return count;
}
