/* A free colour at a vertex is a hole. An uncoloured edge between two holes can be coloured after
 * flipping a two-colour path, unless that path closes an odd cycle. Any other uncoloured edge at a
 * hole can take a colour from an edge at its far end, which moves the hole two steps on. A maximum
 * k-matching tells the holes where to go to meet; chance gets them past odd cycles. */
#include "exact/heuristics/local_search.h"

#include "coloring/chain.h"
#include "exact/heuristics/hole_search.h"

enum {
    ROAMING_SCAN = 64, /* edges looked at in one step, so that hubs stay cheap */
    STEP_COST = 8,
    WANDERING_STEPS = 10,
    IDLE_ROUNDS = 16,
    CACHED_EDGES = 100000
};

typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    const bool *wanted; /* NULL while it wanders */
    mkec_color_table table;
} walker;

static uint32_t draw(walker *w, uint32_t bound) {
    return mkec_random_below(&w->search->workspace.random, bound);
}

static bool has_hole(const walker *w, uint32_t v) {
    return mkec_table_free_color(&w->table, v) != MKEC_ABSENT;
}

static bool is_colored(const walker *w, uint32_t edge) {
    return w->problem->colors[edge] != MKEC_UNCOLORED;
}

/* Both ends have a hole. Changes nothing if it fails. */
static bool color_by_path(walker *w, uint32_t edge) {
    return mkec_color_by_path(&w->table, edge, w->table.palette_size, MKEC_MAX_COUNT);
}

static bool join_holes(walker *w, uint32_t edge) {
    mkec_edge ends = w->problem->graph.edges[edge];
    bool joined = has_hole(w, ends.u) && has_hole(w, ends.v) && color_by_path(w, edge);
    w->problem->lower += joined;
    return joined;
}

/* A random edge at v that is wanted but uncoloured, or else coloured but unwanted. */
static const mkec_incident *draw_misfit(walker *w, uint32_t v, bool wanted) {
    const mkec_incident *entries = w->problem->incidence.entries + w->problem->incidence.start[v];
    uint32_t degree = mkec_incident_count(&w->problem->incidence, v);
    for (uint32_t left = degree, i = draw(w, degree); left > 0; left--) {
        i = i + 1 == degree ? 0 : i + 1;
        w->search->workspace.work++;
        if ((!w->wanted || w->wanted[entries[i].edge] == wanted) &&
            is_colored(w, entries[i].edge) != wanted) {
            return &entries[i];
        }
    }
    return NULL;
}

/* Colours `edge` in place of `victim`, or changes nothing. */
static bool replace(walker *w, uint32_t victim, uint32_t edge) {
    uint32_t color = (uint32_t)w->problem->colors[victim];
    mkec_table_uncolor(&w->table, victim);
    if (color_by_path(w, edge)) {
        return true;
    }
    mkec_table_color(&w->table, victim, color);
    return false;
}

/* Gives the edge a hole of v, now and then after changing that hole's colour by a flip. Returns
 * where the hole is now, or MKEC_NONE if it met another. */
static uint32_t steal(walker *w, uint32_t v, mkec_incident along) {
    uint32_t color = mkec_draw_free_color(w->search, &w->table, v);
    uint32_t other = draw(w, w->table.palette_size);
    if (draw(w, 4) == 0 && !mkec_table_is_free(&w->table, v, other)) {
        mkec_table_flip_path(&w->table, v, other, color);
        color = other;
    }
    mkec_arc victim = mkec_table_arc(&w->table, along.neighbor, color);
    if (victim.edge != MKEC_ABSENT) {
        mkec_table_uncolor(&w->table, victim.edge);
    }
    mkec_table_color(&w->table, along.edge, color);
    w->search->workspace.work += STEP_COST;
    if (victim.edge == MKEC_ABSENT) {
        w->problem->lower++;
        return MKEC_NONE;
    }
    return has_hole(w, along.neighbor) && draw(w, 2) ? along.neighbor : victim.neighbor;
}

/* Pushes a hole of v along the matching. False if it got stuck or there was nothing to do. */
static bool push_hole(walker *w, uint32_t v, uint32_t patience) {
    bool moved = false;
    while (v != MKEC_NONE && !mkec_search_is_over(w->search)) {
        const mkec_incident *along = draw_misfit(w, v, true);
        if (!along) {
            return moved;
        }
        if (join_holes(w, along->edge)) {
            return true;
        }
        const mkec_incident *victim =
            has_hole(w, along->neighbor) ? NULL : draw_misfit(w, along->neighbor, false);
        if (victim && replace(w, victim->edge, along->edge)) {
            v = victim->neighbor;
        } else if (patience-- > 0) {
            v = steal(w, v, *along);
        } else {
            return false;
        }
        moved = true;
    }
    return v == MKEC_NONE;
}

static void roam(walker *w, uint32_t v, uint32_t steps) {
    const mkec_incidence *incidence = &w->problem->incidence;
    for (; steps > 0 && v != MKEC_NONE && !mkec_search_is_over(w->search); steps--) {
        const mkec_incident *entries = incidence->entries + incidence->start[v];
        uint32_t degree = mkec_incident_count(incidence, v);
        uint32_t left = mkec_min(degree, ROAMING_SCAN);
        uint32_t choices = 0;
        const mkec_incident *along = NULL;
        w->search->workspace.work += left;
        for (uint32_t i = draw(w, degree); left > 0; left--) {
            i = i + 1 == degree ? 0 : i + 1;
            if (is_colored(w, entries[i].edge)) {
                continue;
            }
            if (join_holes(w, entries[i].edge)) {
                return;
            }
            along = draw(w, ++choices) == 0 ? &entries[i] : along;
        }
        v = along ? steal(w, v, *along) : MKEC_NONE;
    }
}

static bool goes_on(walker *w) {
    return w->problem->lower < w->problem->upper && !mkec_search_is_over(w->search);
}

static void walk(walker *w, uint32_t patience, uint32_t roaming) {
    const mkec_graph graph = w->problem->graph;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        if (w->wanted[e] && !is_colored(w, e) && goes_on(w)) {
            join_holes(w, e);
        }
    }
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        bool pushing = mkec_incident_count(&w->problem->incidence, v) > 0;
        while (pushing && has_hole(w, v) && goes_on(w)) {
            pushing = push_hole(w, v, patience);
        }
    }
    for (uint32_t e = 0; e < graph.edge_count && roaming > 0; e++) {
        if (w->wanted[e] && !is_colored(w, e) && goes_on(w)) {
            mkec_edge ends = graph.edges[e];
            uint32_t v =
                has_hole(w, ends.u) && (!has_hole(w, ends.v) || draw(w, 2)) ? ends.u : ends.v;
            roam(w, v, has_hole(w, v) ? roaming : 0);
        }
    }
}

/* Runs even when time is up, so that every answer is a maximal colouring. */
static void fill_first_fit(walker *w) {
    for (uint32_t e = 0; e < w->problem->graph.edge_count; e++) {
        mkec_edge ends = w->problem->graph.edges[e];
        uint32_t color = is_colored(w, e)
                             ? MKEC_ABSENT
                             : mkec_table_common_color(&w->table, ends.u, ends.v, 0, MKEC_MAX_K);
        if (color != MKEC_ABSENT) {
            mkec_table_color(&w->table, e, color);
            w->problem->lower++;
        }
    }
}

void mkec_follow_matching(mkec_search *search, mkec_problem *problem, const bool *wanted,
                          uint32_t patience, uint32_t roaming) {
    mkec_workspace *workspace = &search->workspace;
    size_t mark = mkec_scratch_mark(workspace);
    walker w = {.search = search, .problem = problem, .wanted = wanted};
    if (mkec_open_table(search, &problem->graph, problem->colors, &w.table)) {
        walk(&w, patience, roaming);
        if (problem->lower < problem->upper) {
            fill_first_fit(&w);
        }
    }
    workspace->work += problem->graph.edge_count;
    mkec_scratch_rewind(workspace, mark);
}

/* Each hole that can move changes its colour by a flip, and then roams. */
static void wander_once(walker *w) {
    for (uint32_t v = 0; v < w->problem->graph.vertex_count; v++) {
        if (!has_hole(w, v) || !draw_misfit(w, v, true) || !goes_on(w)) {
            continue;
        }
        uint32_t color = mkec_draw_free_color(w->search, &w->table, v);
        uint32_t other = draw(w, w->table.palette_size);
        if (!mkec_table_is_free(&w->table, v, other)) {
            mkec_table_flip_path(&w->table, v, other, color);
        }
        roam(w, v, WANDERING_STEPS);
    }
    w->search->workspace.work += 1 + w->problem->graph.vertex_count / 8;
}

void mkec_wander(mkec_search *search, mkec_problem *problem) {
    mkec_workspace *workspace = &search->workspace;
    size_t mark = mkec_scratch_mark(workspace);
    walker w = {.search = search, .problem = problem};
    if (goes_on(&w) && mkec_open_table(search, &problem->graph, problem->colors, &w.table)) {
        for (uint64_t round = 0, last_gain = 0; round < 2 * last_gain + IDLE_ROUNDS && goes_on(&w);
             round++) {
            uint64_t before = problem->lower;
            wander_once(&w);
            mkec_search_from_holes(search, problem, &w.table);
            last_gain = problem->lower > before ? round : last_gain;
        }
    }
    mkec_scratch_rewind(workspace, mark);
}

/* Grows the coloured edges to a k-matching, in a random order of the edges. It avoids most of the
 * wanted edges that resisted last time, so that their holes look for another way out. */
static void draw_matching(mkec_search *search, const mkec_problem *problem, bool *wanted) {
    uint32_t m = problem->graph.edge_count;
    mkec_random *random = &search->workspace.random;
    uint32_t *order = mkec_search_take(search, m, sizeof *order);
    mkec_edge *edges = mkec_search_take(search, m, sizeof *edges);
    bool *matched = mkec_search_take(search, m, sizeof *matched);
    uint32_t *load = mkec_search_take(search, problem->graph.vertex_count, sizeof *load);
    if (!order || !edges || !matched || !load) {
        return;
    }
    for (uint32_t e = 0; e < m; e++) {
        load[problem->graph.edges[e].u] += problem->colors[e] != MKEC_UNCOLORED;
        load[problem->graph.edges[e].v] += problem->colors[e] != MKEC_UNCOLORED;
    }
    uint32_t count = 0;
    for (uint32_t e = 0; e < m; e++) {
        mkec_edge ends = problem->graph.edges[e];
        bool resisted = problem->colors[e] == MKEC_UNCOLORED &&
                        mkec_max(load[ends.u], load[ends.v]) < search->k;
        wanted[e] = false;
        if (!resisted || mkec_random_below(random, 4) == 0) {
            uint32_t other = mkec_random_below(random, count + 1);
            order[count++] = order[other];
            order[other] = e;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        edges[i] = problem->graph.edges[order[i]];
        matched[i] = problem->colors[order[i]] != MKEC_UNCOLORED;
    }
    mkec_match_up_to_k(search, &(mkec_graph){problem->graph.vertex_count, count, edges}, matched);
    for (uint32_t i = 0; i < count; i++) {
        wanted[order[i]] = matched[i];
    }
    search->workspace.work += 2 * (uint64_t)m;
}

void mkec_improve_coloring(mkec_search *search, mkec_problem *problem, uint32_t misses) {
    size_t mark = mkec_scratch_mark(&search->workspace);
    bool *wanted = mkec_search_take(search, problem->graph.edge_count, sizeof *wanted);
    size_t round_mark = mkec_scratch_mark(&search->workspace);
    for (uint32_t missed = 0; wanted && missed < misses && problem->lower < problem->upper &&
                              !mkec_search_is_over(search);) {
        uint64_t before = problem->lower;
        uint64_t start = search->workspace.work;
        /* A matching that is cut short is still worth following. */
        uint64_t limit = mkec_search_restrict(search, mkec_search_steps_left(search) / 2);
        draw_matching(search, problem, wanted);
        search->work_limit = limit;
        mkec_scratch_rewind(&search->workspace, round_mark);
        mkec_follow_matching(search, problem, wanted, 4 * search->k, 16 + 4 * search->k);
        missed = problem->lower > before ? 0 : missed + 1;
        if (problem->graph.edge_count > CACHED_EDGES) { /* steps that miss the cache count twice */
            search->workspace.work += search->workspace.work - start;
        }
    }
    mkec_scratch_rewind(&search->workspace, mark);
}
