/* Cuts from SAT. The relaxation's solution makes demands: this edge is coloured, that vertex has
 * all k colours. Around each demand that a colouring misses, SAT tries to meet all demands in balls
 * of growing size. If some of them cannot be met together, their sum is at least 1 lower. */
#include "exact/lp/relaxation.h"
#include "exact/sat/sat.h"

#include <string.h>

enum {
    FIRST_BALL = 24,
    TIGHT_SCALE = 16
};

typedef struct {
    mkec_relaxation *relaxation;
    mkec_problem *trial;
    bool *demands;   /* per edge, then per vertex */
    bool *available; /* the edges that balls are made of */
    bool *examined;
    bool *reached;
    uint32_t *ball, *names;
    uint32_t cores, cuts;
} examiner;

static bool open_examiner(examiner *x, mkec_relaxation *relaxation, mkec_problem *trial) {
    mkec_search *search = relaxation->search;
    size_t m = trial->graph.edge_count;
    size_t n = trial->graph.vertex_count;
    *x = (examiner){.relaxation = relaxation, .trial = trial};
    x->demands = mkec_search_take(search, m + n, sizeof *x->demands);
    x->available = mkec_search_take(search, m, sizeof *x->available);
    x->examined = mkec_search_take(search, m, sizeof *x->examined);
    x->reached = mkec_search_take(search, n, sizeof *x->reached);
    x->ball = mkec_search_take(search, m, sizeof *x->ball);
    x->names = mkec_search_take(search, n, sizeof *x->names);
    return x->demands && x->available && x->examined && x->reached && x->ball && x->names;
}

/* A vertex on the rim has edges outside the ball, so its demand is left out. */
static void copy_demands(const examiner *x, const mkec_problem *part, bool *demands) {
    const mkec_problem *whole = x->trial;
    for (uint32_t i = 0; i < 2 * part->graph.edge_count; i++) {
        mkec_edge outside = whole->graph.edges[x->ball[i / 2]];
        uint32_t v = i % 2 ? outside.v : outside.u;
        uint32_t inside = i % 2 ? part->graph.edges[i / 2].v : part->graph.edges[i / 2].u;
        demands[i / 2] = x->demands[x->ball[i / 2]];
        demands[part->graph.edge_count + inside] = x->demands[whole->graph.edge_count + v] &&
                                                   mkec_incident_count(&part->incidence, inside) ==
                                                       mkec_incident_count(&whole->incidence, v);
    }
}

/* Also withdraws the core's demands, so that the next core is another. */
static void cut_core(examiner *x, const mkec_problem *part, const bool *core) {
    const bool *core_vertices = core + part->graph.edge_count;
    bool *vertex_demands = x->demands + x->trial->graph.edge_count;
    mkec_row *row = &x->relaxation->row;
    row->length = 0;
    row->limit = -1;
    for (uint32_t v = 0; v < part->graph.vertex_count; v++) {
        row->limit += core_vertices[v] ? x->relaxation->search->k : 0;
    }
    for (uint32_t i = 0; i < part->graph.edge_count; i++) {
        mkec_edge inside = part->graph.edges[i];
        mkec_edge outside = x->trial->graph.edges[x->ball[i]];
        int coefficient = core[i] + core_vertices[inside.u] + core_vertices[inside.v];
        if (coefficient > 0) {
            mkec_row_append(row, x->ball[i], coefficient);
        }
        row->limit += core[i];
        x->demands[x->ball[i]] &= !core[i];
        vertex_demands[outside.u] &= !core_vertices[inside.u];
        vertex_demands[outside.v] &= !core_vertices[inside.v];
    }
    x->cores++;
    x->cuts += mkec_relaxation_cut(x->relaxation, true);
}

/* True if a larger ball may still give a core. */
static bool examine_ball(examiner *x, uint32_t edge, uint32_t size) {
    mkec_search *search = x->relaxation->search;
    size_t mark = mkec_scratch_mark(&search->workspace);
    uint32_t count = mkec_collect_ball(x->trial, edge, size, x->available, x->reached, x->ball);
    bool *demands = mkec_search_take(search, 3 * (size_t)count, sizeof *demands);
    mkec_problem part;
    mkec_verdict verdict = MKEC_UNDECIDED;
    if (demands && mkec_extract(search, x->trial, x->ball, count, x->names, &part)) {
        copy_demands(x, &part, demands);
        verdict = mkec_sat_meet(search, &part, demands);
    }
    if (verdict == MKEC_UNCOLORABLE) {
        cut_core(x, &part, demands);
    }
    bool whole_component = count < size;
    for (uint32_t i = 0; i < count; i++) {
        x->available[x->ball[i]] = true;
        x->examined[x->ball[i]] |= verdict == MKEC_COLORABLE && size == FIRST_BALL;
        if (verdict == MKEC_COLORABLE && whole_component && x->cores == 0) {
            x->trial->colors[x->ball[i]] = part.colors[i];
        }
    }
    mkec_scratch_rewind(&search->workspace, mark);
    return verdict == MKEC_COLORABLE && !whole_component;
}

static bool misses_demand(const examiner *x, uint32_t v) {
    const mkec_problem *trial = x->trial;
    if (!x->demands[trial->graph.edge_count + v]) {
        return false;
    }
    uint32_t load = 0;
    for (uint32_t i = trial->incidence.start[v]; i < trial->incidence.start[v + 1]; i++) {
        load += trial->colors[trial->incidence.entries[i].edge] != MKEC_UNCOLORED;
    }
    x->relaxation->search->workspace.work += mkec_incident_count(&trial->incidence, v);
    return load < x->relaxation->search->k;
}

/* Stops when searches that found no core have taken `allowance` steps. */
static void examine_missed_demands(examiner *x, uint32_t scale, uint64_t allowance) {
    mkec_search *search = x->relaxation->search;
    const mkec_graph graph = x->trial->graph;
    uint32_t first = mkec_random_below(&search->workspace.random, graph.edge_count);
    uint64_t wasted = 0;
    for (uint32_t i = 0; i < graph.edge_count && wasted < allowance && !mkec_search_is_over(search);
         i++) {
        uint32_t e = (first + i) % graph.edge_count;
        bool open = !x->examined[e] && x->trial->colors[e] == MKEC_UNCOLORED &&
                    (x->demands[e] || misses_demand(x, graph.edges[e].u) ||
                     misses_demand(x, graph.edges[e].v));
        uint32_t cores = x->cores;
        uint64_t start = search->workspace.work;
        uint64_t limit = mkec_search_restrict(search, allowance);
        for (uint32_t size = FIRST_BALL; open && size <= FIRST_BALL * scale; size *= 2) {
            open = examine_ball(x, e, size);
        }
        search->work_limit = limit;
        wasted += x->cores == cores ? search->workspace.work - start : 0;
    }
}

uint32_t mkec_cut_chosen_cores(mkec_relaxation *relaxation, mkec_problem *trial, const bool *chosen,
                               uint32_t scale) {
    size_t mark = mkec_scratch_mark(&relaxation->search->workspace);
    examiner x;
    if (open_examiner(&x, relaxation, trial)) {
        memcpy(x.demands, chosen, trial->graph.edge_count * sizeof *chosen);
        memcpy(x.available, chosen, trial->graph.edge_count * sizeof *chosen);
        examine_missed_demands(&x, scale, UINT64_MAX);
    }
    mkec_scratch_rewind(&relaxation->search->workspace, mark);
    return x.cuts;
}

/* Between two full vertices SAT may choose other edges, which makes a core say more. */
static void demand_what_is_tight(examiner *x) {
    const mkec_problem *trial = x->trial;
    const double *weight = x->relaxation->x;
    bool *full = x->demands + trial->graph.edge_count;
    for (uint32_t v = 0; v < trial->graph.vertex_count; v++) {
        double load = 0;
        for (uint32_t i = trial->incidence.start[v]; i < trial->incidence.start[v + 1]; i++) {
            load += weight[trial->incidence.entries[i].edge];
        }
        full[v] = load > x->relaxation->search->k - MKEC_LP_TOLERANCE;
    }
    for (uint32_t e = 0; e < trial->graph.edge_count; e++) {
        mkec_edge ends = trial->graph.edges[e];
        x->demands[e] = weight[e] > 1 - MKEC_LP_TOLERANCE && !(full[ends.u] && full[ends.v]);
        x->available[e] = true;
    }
}

uint32_t mkec_cut_tight_cores(mkec_relaxation *relaxation, mkec_problem *trial,
                              uint64_t allowance) {
    size_t mark = mkec_scratch_mark(&relaxation->search->workspace);
    examiner x;
    if (open_examiner(&x, relaxation, trial)) {
        demand_what_is_tight(&x);
        examine_missed_demands(&x, TIGHT_SCALE, allowance);
    }
    mkec_scratch_rewind(&relaxation->search->workspace, mark);
    return x.cuts;
}
