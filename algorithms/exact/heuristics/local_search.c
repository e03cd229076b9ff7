/* The edges in which a k-matching and the colouring differ form alternating trails, along which the
 * holes can move to meet. Random moves get them past odd cycles.
 *
 * Following one k-matching takes O(n + m) time besides the moves. Each move scans the edges of a
 * vertex and follows a few Kempe chains. */
#include "exact/heuristics/local_search.h"

#include "exact/heuristics/holes.h"
#include "exact/matching/k_matching.h"

enum {
    ROAMING_SCAN = 64,    /* edges looked at for one move, so that hubs stay cheap */
    WORK_PER_MOVE = 8,    /* besides its Kempe chain */
    FLIP_ODDS = 4,        /* one random move in so many first changes the colour of the hole */
    RETRY_ODDS = 4,       /* one in so many edges that an odd cycle blocks is matched again */
    WANDERING_MOVES = 10, /* of a hole in one round */
    IDLE_ROUNDS = 16, /* that wandering goes on, beyond as many as it took to make the last gain */
    MOVES_PER_COLOR = 4,  /* a hole's patience, which grows with the colours that it can try */
    EXTRA_ROAMING = 16,   /* moves that it may roam beyond that */
    CACHED_EDGES = 100000 /* a larger graph misses the processor's cache, so work counts twice */
};

typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    const bool *wanted; /* NULL while it wanders, when any edge will do */
    uint64_t goal;      /* the number of coloured edges at which it stops */
    mkec_color_table table;
} walker;

static bool has_hole(const walker *w, uint32_t v) {
    return mkec_has_hole(&w->table, v);
}

static bool is_colored(const walker *w, uint32_t edge) {
    return w->problem->colors[edge] != MKEC_UNCOLORED;
}

static bool join_holes(walker *w, uint32_t edge) {
    mkec_edge ends = w->problem->graph.edges[edge];
    bool joined =
        has_hole(w, ends.u) && has_hole(w, ends.v) && mkec_color_between_holes(&w->table, edge);
    if (joined) {
        mkec_ledger_count_edge(w->problem);
    }
    return joined;
}

/* A random edge at v that is wanted but uncoloured; or, if not `wanted`, one that is coloured but
 * unwanted. NULL if there is none. */
static const mkec_incident *draw_differing_edge(walker *w, uint32_t v, bool wanted) {
    const mkec_incident *entries = w->problem->incidence.entries + w->problem->incidence.start[v];
    uint32_t degree = mkec_degree(w->problem, v);
    for (uint32_t left = degree, i = mkec_draw(w->search, degree); left > 0; left--) {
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
    if (mkec_color_between_holes(&w->table, edge)) {
        return true;
    }
    mkec_table_color(&w->table, victim, color);
    return false;
}

/* Gives the edge `along` a free colour of v, which an edge at its far end loses. Returns a vertex
 * at which to go on with a hole, or MKEC_NONE if no edge had to lose its colour. */
static uint32_t steal(walker *w, uint32_t v, mkec_incident along) {
    uint32_t color = mkec_draw_hole(w->search, &w->table, v);
    uint32_t other = mkec_draw(w->search, w->table.palette_size);
    if (mkec_draw(w->search, FLIP_ODDS) == 0 && !mkec_table_is_free(&w->table, v, other)) {
        mkec_table_flip_path(&w->table, v, other, color);
        color = other;
    }
    mkec_arc victim = mkec_table_arc(&w->table, along.neighbor, color);
    if (victim.edge != MKEC_ABSENT) {
        mkec_table_uncolor(&w->table, victim.edge);
    }
    mkec_table_color(&w->table, along.edge, color);
    w->search->workspace.work += WORK_PER_MOVE;
    if (victim.edge == MKEC_ABSENT) {
        mkec_ledger_count_edge(w->problem);
        return MKEC_NONE;
    }
    return has_hole(w, along.neighbor) && mkec_draw(w->search, 2) ? along.neighbor
                                                                  : victim.neighbor;
}

/* Moves a hole of v along wanted edges until it meets another or none is left to take. False if it
 * got stuck or could not move at all. */
static bool push_hole(walker *w, uint32_t v, uint32_t patience) {
    bool moved = false;
    while (v != MKEC_NONE && !mkec_search_is_over(w->search)) {
        const mkec_incident *along = draw_differing_edge(w, v, true);
        if (!along) {
            return moved;
        }
        if (join_holes(w, along->edge)) {
            return true;
        }
        const mkec_incident *victim =
            has_hole(w, along->neighbor) ? NULL : draw_differing_edge(w, along->neighbor, false);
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

/* A random walk of a hole of v along uncoloured edges, wanted or not. */
static void roam(walker *w, uint32_t v, uint32_t moves) {
    const mkec_incidence *incidence = &w->problem->incidence;
    for (; moves > 0 && v != MKEC_NONE && !mkec_search_is_over(w->search); moves--) {
        const mkec_incident *entries = incidence->entries + incidence->start[v];
        uint32_t degree = mkec_incident_count(incidence, v);
        uint32_t left = mkec_min(degree, ROAMING_SCAN);
        uint32_t choices = 0;
        const mkec_incident *along = NULL;
        w->search->workspace.work += left;
        for (uint32_t i = mkec_draw(w->search, degree); left > 0; left--) {
            i = i + 1 == degree ? 0 : i + 1;
            if (is_colored(w, entries[i].edge)) {
                continue;
            }
            if (join_holes(w, entries[i].edge)) {
                return;
            }
            along = mkec_draw(w->search, ++choices) == 0 ? &entries[i] : along;
        }
        v = along ? steal(w, v, *along) : MKEC_NONE;
    }
}

static bool goes_on(walker *w) {
    return mkec_lower(w->problem) < w->goal && !mkec_search_is_over(w->search);
}

/* Colours the wanted edges that lie between holes, then moves the other holes along wanted edges,
 * and last lets those roam that are still blocked. */
static void walk(walker *w, uint32_t patience, uint32_t roaming) {
    const mkec_graph graph = w->problem->graph;
    for (uint32_t e = 0; e < graph.edge_count; e++) {
        if (w->wanted[e] && !is_colored(w, e) && goes_on(w)) {
            join_holes(w, e);
        }
    }
    for (uint32_t v = 0; v < graph.vertex_count; v++) {
        bool pushing = mkec_degree(w->problem, v) > 0;
        while (pushing && has_hole(w, v) && goes_on(w)) {
            pushing = push_hole(w, v, patience);
        }
    }
    for (uint32_t e = 0; e < graph.edge_count && roaming > 0; e++) {
        if (w->wanted[e] && !is_colored(w, e) && goes_on(w)) {
            mkec_edge ends = graph.edges[e];
            uint32_t v = has_hole(w, ends.u) && (!has_hole(w, ends.v) || mkec_draw(w->search, 2))
                             ? ends.u
                             : ends.v;
            roam(w, v, has_hole(w, v) ? roaming : 0);
        }
    }
}

/* Runs even when the search is over, so that every answer is a maximal colouring. */
static void fill_first_fit(walker *w) {
    for (uint32_t e = 0; e < w->problem->graph.edge_count; e++) {
        mkec_edge ends = w->problem->graph.edges[e];
        uint32_t color = is_colored(w, e)
                             ? MKEC_ABSENT
                             : mkec_table_common_color(&w->table, ends.u, ends.v, 0, MKEC_MAX_K);
        if (color != MKEC_ABSENT) {
            mkec_table_color(&w->table, e, color);
            mkec_ledger_count_edge(w->problem);
        }
    }
}

void mkec_follow_matching(mkec_search *search, mkec_problem *problem, const bool *wanted,
                          uint64_t goal, uint32_t patience, uint32_t roaming) {
    MKEC_SCRATCH_SCOPE(search);
    walker w = {search, problem, wanted, .goal = mkec_smaller(goal, mkec_upper(problem))};
    if (mkec_open_table(search, &problem->graph, problem->colors, &w.table)) {
        walk(&w, patience, roaming);
        if (mkec_lower(problem) < w.goal) {
            fill_first_fit(&w);
        }
    }
    search->workspace.work += problem->graph.edge_count;
}

/* Each hole with an uncoloured edge changes its colour by a Kempe chain, and then roams. */
static void wander_once(walker *w) {
    for (uint32_t v = 0; v < w->problem->graph.vertex_count; v++) {
        if (!has_hole(w, v) || !draw_differing_edge(w, v, true) || !goes_on(w)) {
            continue;
        }
        uint32_t color = mkec_draw_hole(w->search, &w->table, v);
        uint32_t other = mkec_draw(w->search, w->table.palette_size);
        if (!mkec_table_is_free(&w->table, v, other)) {
            mkec_table_flip_path(&w->table, v, other, color);
        }
        roam(w, v, WANDERING_MOVES);
    }
    w->search->workspace.work += 1 + w->problem->graph.vertex_count / 8;
}

void mkec_wander(mkec_search *search, mkec_problem *problem) {
    walker w = {.search = search, .problem = problem, .goal = mkec_upper(problem)};
    if (goes_on(&w) && mkec_open_table(search, &problem->graph, problem->colors, &w.table)) {
        for (uint64_t round = 0, last_gain = 0; round < 2 * last_gain + IDLE_ROUNDS && goes_on(&w);
             round++) {
            uint64_t before = mkec_lower(problem);
            wander_once(&w);
            mkec_search_from_holes(search, problem, &w.table);
            last_gain = mkec_lower(problem) > before ? round : last_gain;
        }
    }
}

/* Grows the coloured edges to a k-matching, in a random order of the edges. An uncoloured edge with
 * a hole at each end has been blocked by an odd cycle. Most of these are left out, so that their
 * holes look for another way. */
static void draw_matching(mkec_search *search, const mkec_problem *problem, bool *wanted) {
    MKEC_SCRATCH_SCOPE(search);
    uint32_t m = problem->graph.edge_count;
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
        bool blocked = problem->colors[e] == MKEC_UNCOLORED &&
                       mkec_max(load[ends.u], load[ends.v]) < search->k;
        wanted[e] = false;
        if (!blocked || mkec_draw(search, RETRY_ODDS) == 0) {
            uint32_t other = mkec_draw(search, count + 1);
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
    bool *wanted = mkec_search_take(search, problem->graph.edge_count, sizeof *wanted);
    uint32_t moves = MOVES_PER_COLOR * search->k;
    for (uint32_t missed = 0; missed < misses && mkec_should_go_on(search, problem);) {
        uint64_t before = mkec_lower(problem);
        uint64_t start = search->workspace.work;
        /* A matching that is cut short is still worth following, so half the effort is kept. */
        uint64_t limit = mkec_search_restrict(search, mkec_search_effort_left(search) / 2);
        draw_matching(search, problem, wanted);
        search->work_limit = limit;
        mkec_follow_matching(search, problem, wanted, UINT64_MAX, moves, moves + EXTRA_ROAMING);
        missed = mkec_lower(problem) > before ? 0 : missed + 1;
        if (problem->graph.edge_count > CACHED_EDGES) {
            search->workspace.work += search->workspace.work - start;
        }
    }
}
