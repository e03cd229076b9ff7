/* Dynamic integral b-matching, after Bhattacharya, Gupta and Mohan (ESA 2017): MatchO's source.
 *
 * A vertex is *deficient* with fewer than (1 - epsilon) * b_v matched edges. Three invariants hold
 * between updates: no vertex exceeds its capacity; only vertices of the lowest level are deficient;
 * and every unmatched edge has an end that is not. By the last, the vertices that are not deficient
 * cover all unmatched edges, which gives the ratio 2 / (1 - epsilon).
 *
 * With alpha = 5 / epsilon, a vertex that becomes deficient moves to the level where it has about
 * 2 * b_v * alpha^level neighbours below it, and matches random ones. That costs about
 * alpha^(level + 1) * b_v, but an oblivious adversary must delete a share of all those edges to
 * make it deficient again. The paper cites O(1 / epsilon^4) as the expected amortised update time.
 *
 * Levels here are one above those of the source and the public interface; see level_lists.h. */
#include <mkec/dynamic_matching.h>

#include "matching/level_lists.h"
#include "matching/source.h"

/* alpha is at least 15 and degrees are below 2^31, so no vertex reaches the last of these. */
enum {
    MAX_LEVELS = 10
};

typedef struct {
    mkec_host *host;
    mkec_level_lists lists;
    double thresholds[MAX_LEVELS]; /* t_v(j) / b_v = 2 * alpha^j, at index j + 1 */
    double satisfied_share;        /* 1 - epsilon */
    uint32_t *queue;
    uint32_t queue_size;
    uint32_t size;
} integral;

static mkec_level_vertex *vertex_of(const integral *matching, uint32_t v) {
    return mkec_lists_vertex(&matching->lists, v);
}

static bool has_room(const mkec_level_vertex *vertex) {
    return vertex->load < vertex->capacity;
}

static bool is_deficient(const integral *matching, const mkec_level_vertex *vertex) {
    return vertex->load < matching->satisfied_share * vertex->capacity;
}

static bool reaches(const integral *matching, const mkec_level_vertex *vertex, uint32_t neighbors,
                    uint32_t level) {
    return neighbors >= matching->thresholds[level] * vertex->capacity;
}

/* Whether the vertex has at least the threshold of neighbours below this level, which is its own or
 * a higher one. In the source's terms, Phi_v(level) >= t_v(level). */
static bool is_crowded(const integral *matching, const mkec_level_vertex *vertex, uint32_t level) {
    return reaches(matching, vertex, mkec_section_start(vertex, 2 * level), level);
}

static void lose_edge(integral *matching, uint32_t v) {
    mkec_level_vertex *vertex = vertex_of(matching, v);
    bool was_deficient = is_deficient(matching, vertex);
    vertex->load--;
    if (!was_deficient && is_deficient(matching, vertex) && !vertex->queued) {
        vertex->queued = true;
        matching->queue[matching->queue_size++] = v;
    }
}

/* Counts an edge that has just joined the matching. */
static inline void count_matched(integral *matching, uint32_t id, mkec_edge edge) {
    mkec_level_vertex *u = vertex_of(matching, edge.u);
    mkec_level_vertex *v = vertex_of(matching, edge.v);
    MKEC_ASSERT(has_room(u) && has_room(v));
    u->load++;
    v->load++;
    matching->size++;
    mkec_host_choose(matching->host, id, edge, true);
}

/* Moves an edge between the unmatched and the matched section at both its ends, and returns it. */
static mkec_edge toggle_sections(integral *matching, uint32_t id) {
    const mkec_level_edge *edge = &matching->lists.edges[id];
    mkec_lists_move(&matching->lists, 2 * id, edge->sections[0] ^ 1U);
    mkec_lists_move(&matching->lists, 2 * id + 1, edge->sections[1] ^ 1U);
    return (mkec_edge){edge->ends[0], edge->ends[1]};
}

static void match(integral *matching, uint32_t id) {
    count_matched(matching, id, toggle_sections(matching, id));
}

/* Unmatches an edge at a vertex that gets another one at once, and so need not be queued. */
static void evict(integral *matching, mkec_level_vertex *vertex, uint32_t arc) {
    mkec_host_choose(matching->host, arc / 2, toggle_sections(matching, arc / 2), false);
    vertex->load--;
    lose_edge(matching, mkec_arc_head(&matching->lists, arc));
    matching->size--;
    matching->host->workspace.work++;
}

static void move(integral *matching, uint32_t v, uint32_t level) {
    if (level != vertex_of(matching, v)->level) {
        matching->host->workspace.work += mkec_lists_set_level(&matching->lists, v, level);
    }
}

/* The level that a deficient vertex moves to: it rises while it is crowded at the level above, and
 * then falls while it is not crowded at its own. */
static uint32_t level_for(integral *matching, const mkec_level_vertex *vertex) {
    uint32_t level = vertex->level;
    while (is_crowded(matching, vertex, level + 1)) {
        level++;
    }
    if (level == 0 || is_crowded(matching, vertex, level)) {
        return level;
    }
    if (level == 1) {
        return 0;
    }
    uint32_t at_level[MAX_LEVELS] = {0};
    uint32_t below = mkec_section_start(vertex, 2 * level);
    for (uint32_t i = 0; i < below; i++) {
        at_level[vertex_of(matching, mkec_arc_head(&matching->lists, vertex->arcs[i]))->level]++;
    }
    matching->host->workspace.work += below;
    while (level > 0 && !reaches(matching, vertex, below, level)) {
        below -= at_level[--level];
    }
    return level;
}

/* Matches the vertex to neighbours of the lowest level that have room. Matching an arc swaps it
 * with the last unmatched one, so the scan runs backwards. */
static void settle_at_bottom(integral *matching, const mkec_level_vertex *vertex) {
    uint32_t count = mkec_section_start(vertex, 1);
    for (uint32_t i = count; i-- > 0 && has_room(vertex);) {
        uint32_t arc = vertex->arcs[i];
        matching->host->workspace.work++;
        if (has_room(vertex_of(matching, mkec_arc_head(&matching->lists, arc)))) {
            match(matching, arc / 2);
        }
    }
}

/* The first section that holds a matched edge; there is one. */
static uint32_t lowest_matched_section(const mkec_level_vertex *vertex) {
    uint32_t section = mkec_section_for(vertex->level, 0) + 1;
    while (vertex->limits[section] == vertex->limits[section - 1]) {
        section += 2;
    }
    return section;
}

/* Matches the vertex to random neighbours below its level. A full neighbour gives up its lowest
 * matched edge if that is below this level. Otherwise it rises to that edge's level, and the draw
 * is repeated. */
static void settle_at_random(integral *matching, const mkec_level_vertex *vertex) {
    const uint32_t level = vertex->level;
    mkec_workspace *workspace = &matching->host->workspace;
    while (has_room(vertex) && is_crowded(matching, vertex, level)) {
        uint32_t unmatched_below = mkec_section_start(vertex, 2 * level - 1);
        uint32_t arc = vertex->arcs[mkec_random_below(&workspace->random, unmatched_below)];
        uint32_t u = mkec_arc_head(&matching->lists, arc);
        mkec_level_vertex *drawn = vertex_of(matching, u);
        workspace->work++;
        if (!has_room(drawn)) {
            uint32_t section = lowest_matched_section(drawn);
            uint32_t lowest_level = mkec_max(section / 2, drawn->level);
            if (lowest_level >= level) {
                move(matching, u, lowest_level);
                continue;
            }
            evict(matching, drawn, drawn->arcs[drawn->limits[section - 1]]);
        }
        match(matching, arc / 2);
    }
}

/* Restores the invariants at v. Evictions make other vertices deficient, but the process ends,
 * since each trades an edge below v's level for one at that level. */
static void fix(integral *matching, uint32_t v) {
    const mkec_level_vertex *vertex = vertex_of(matching, v);
    while (is_deficient(matching, vertex)) {
        move(matching, v, level_for(matching, vertex));
        if (vertex->level == 0) {
            settle_at_bottom(matching, vertex);
            return;
        }
        settle_at_random(matching, vertex);
    }
}

static bool insert_edge(void *state, uint32_t id, mkec_edge edge) {
    integral *matching = state;
    bool matched = has_room(vertex_of(matching, edge.u)) && has_room(vertex_of(matching, edge.v));
    if (matched) {
        count_matched(matching, id, edge);
    }
    return mkec_lists_insert(&matching->lists, id, edge, matched);
}

static bool remove_edge(void *state, uint32_t id) {
    integral *matching = state;
    mkec_lists_remove(&matching->lists, id);
    if (mkec_lists_matched(&matching->lists, id)) {
        lose_edge(matching, matching->lists.edges[id].ends[0]);
        lose_edge(matching, matching->lists.edges[id].ends[1]);
        matching->size--;
    }
    while (matching->queue_size > 0) {
        uint32_t v = matching->queue[--matching->queue_size];
        vertex_of(matching, v)->queued = false;
        fix(matching, v);
        MKEC_ASSERT(vertex_of(matching, v)->level == 0 ||
                    !is_deficient(matching, vertex_of(matching, v)));
    }
    return true;
}

static void *create(mkec_host *host, const uint32_t *capacities) {
    mkec_memory *memory = &host->workspace.memory;
    integral *matching = mkec_allocate(memory, 1, sizeof *matching);
    if (!matching) {
        return NULL;
    }
    matching->host = host;
    matching->satisfied_share = 1 - host->epsilon;
    uint32_t level_count = 1;
    for (uint32_t level = 1; level < MAX_LEVELS; level++) {
        matching->thresholds[level] =
            level == 1 ? 2 : matching->thresholds[level - 1] * (5 / host->epsilon);
        level_count += matching->thresholds[level] * mkec_max(host->k, 1) < host->vertex_count;
    }
    matching->queue = mkec_allocate(memory, host->vertex_count, sizeof *matching->queue);
    if (!matching->queue ||
        !mkec_lists_init(&matching->lists, memory, host->vertex_count, level_count)) {
        return NULL;
    }
    for (uint32_t v = 0; v < host->vertex_count; v++) {
        vertex_of(matching, v)->capacity = capacities ? capacities[v] : host->k;
    }
    return matching;
}

static bool reserve(void *state, uint32_t capacity) {
    mkec_level_lists *lists = &((integral *)state)->lists;
    lists->edges = mkec_resize(lists->pool.memory, lists->edges, capacity, sizeof *lists->edges);
    return lists->edges != NULL;
}

static void prefetch(const void *state, mkec_edge soon, mkec_edge later) {
    MKEC_PREFETCH(vertex_of(state, later.u)->limits);
    MKEC_PREFETCH(vertex_of(state, later.v)->limits);
    MKEC_PREFETCH(vertex_of(state, soon.u)->arcs);
    MKEC_PREFETCH(vertex_of(state, soon.v)->arcs);
}

const mkec_source mkec_integral_source = {create,      reserve, insert_edge,
                                          remove_edge, NULL,    prefetch};

struct mkec_integral {
    mkec_host host;
};

mkec_status mkec_integral_create(uint32_t vertex_count, const uint32_t *capacities, double epsilon,
                                 uint64_t seed, mkec_integral **matching) {
    if (!matching) {
        return MKEC_INVALID_ARGUMENT;
    }
    void *host;
    mkec_parameters parameters = {.vertex_count = vertex_count, .epsilon = epsilon, .seed = seed};
    mkec_status status =
        mkec_host_create(&mkec_integral_source, &parameters, capacities, sizeof **matching, &host);
    *matching = host;
    return status;
}

void mkec_integral_destroy(mkec_integral *matching) {
    mkec_destroy_owner(matching);
}

mkec_status mkec_integral_insert(mkec_integral *matching, uint32_t u, uint32_t v) {
    uint32_t id;
    return mkec_host_insert(&matching->host, (mkec_edge){u, v}, &id);
}

mkec_status mkec_integral_delete(mkec_integral *matching, uint32_t u, uint32_t v) {
    uint32_t id;
    return mkec_host_remove(&matching->host, (mkec_edge){u, v}, &id);
}

bool mkec_integral_contains(const mkec_integral *matching, uint32_t u, uint32_t v) {
    const integral *state = matching->host.state;
    uint32_t id = mkec_host_find(&matching->host, (mkec_edge){u, v});
    return id != MKEC_NOT_FOUND && mkec_lists_matched(&state->lists, id);
}

uint32_t mkec_integral_size(const mkec_integral *matching) {
    const integral *state = matching->host.state;
    return state->size;
}

int32_t mkec_integral_level(const mkec_integral *matching, uint32_t v) {
    return v < matching->host.vertex_count ? vertex_of(matching->host.state, v)->level - 1 : -1;
}
