/* Cuts from unsatisfiable cores. The relaxation's solution makes requirements: this edge is
 * coloured, that vertex has all k colours. Around each one that a colouring misses, the SAT solver
 * tries to meet all requirements in balls of growing size.
 *
 * If some of them cannot be met together in a ball, no colouring of the whole graph meets them
 * either. Each is an inequality that holds with equality when it is met, x(e) <= 1 or the row of a
 * vertex, so their sum holds with a limit that is 1 lower. Each ball costs one SAT problem.
 *
 * A certificate cannot rest on the SAT solver's word. There a cut counts only if a sweep over its
 * edges confirms it. */
#include "exact/bounds/sweep.h"
#include "exact/lp/relaxation.h"
#include "exact/sat/sat.h"

enum {
    FIRST_BALL = 24 /* edges, enough for a Petersen graph and its surroundings; then it doubles */
};

typedef struct {
    mkec_relaxation *relaxation;
    mkec_problem *trial;
    bool *requirements; /* per edge, then per vertex */
    bool *available;    /* the edges that balls are made of */
    bool *examined;     /* per edge: it lies in a first ball that could be coloured */
    bool *reached;
    uint32_t *ball, *names;
    uint32_t cores, cuts;
} examiner;

/* A vertex on the rim may get its colours from edges outside the ball. A core that has it would
 * give a cut which the solution does not violate, so its requirement is left out. */
static void copy_requirements(const examiner *x, const mkec_problem *part, bool *requirements) {
    for (uint32_t e = 0; e < part->graph.edge_count; e++) {
        requirements[e] = x->requirements[x->ball[e]];
    }
    for (uint32_t inside = 0; inside < part->graph.vertex_count; inside++) {
        uint32_t v = mkec_parent_vertex(part, inside);
        bool on_rim = mkec_degree(part, inside) < mkec_degree(x->trial, v);
        requirements[part->graph.edge_count + inside] =
            x->requirements[x->trial->graph.edge_count + v] && !on_rim;
    }
}

/* Sweeps the edges of the cut in `row`, with its coefficients as their weights. MKEC_NO_LINE if
 * they are too wide for that. */
static mkec_line derive_by_sweep(const examiner *x, const mkec_row *row) {
    mkec_search *search = x->relaxation->search;
    MKEC_SCRATCH_SCOPE(search);
    uint32_t count = (uint32_t)row->length;
    uint32_t *edges = mkec_search_take(search, count, sizeof *edges);
    uint64_t *weights = mkec_search_take(search, count, sizeof *weights);
    for (uint32_t i = 0; edges && weights && i < count; i++) {
        edges[i] = (uint32_t)row->columns[i + 1] - 1;
        weights[i] = (uint64_t)row->coefficients[i + 1];
    }
    mkec_problem core;
    if (search->status != MKEC_OK ||
        !mkec_extract(search, x->trial, edges, count, x->names, &core)) {
        return MKEC_NO_LINE;
    }
    core.weights = weights;
    mkec_ledger_open(&core);
    mkec_sweep_above(search, &core, (uint64_t)row->limit);
    return mkec_upper(&core) <= (uint64_t)row->limit
               ? mkec_bound_line(mkec_ledger_save(search, &core))
               : MKEC_NO_LINE;
}

/* Tries the cut of a core, and withdraws the core's requirements, so that the next core is
 * another. */
static void cut_core(examiner *x, const mkec_problem *part, const bool *core) {
    const bool *core_vertices = core + part->graph.edge_count;
    bool *vertex_requirements = x->requirements + x->trial->graph.edge_count;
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
        x->requirements[x->ball[i]] &= !core[i];
        vertex_requirements[outside.u] &= !core_vertices[inside.u];
        vertex_requirements[outside.v] &= !core_vertices[inside.v];
    }
    x->cores++;
    bool certifies = x->relaxation->search->proof;
    if (mkec_relaxation_needs_cut(x->relaxation)) {
        mkec_line line = certifies ? derive_by_sweep(x, row) : MKEC_NO_LINE;
        if (!certifies || line != MKEC_NO_LINE) {
            mkec_relaxation_cut(x->relaxation, MKEC_RULE_CORE_CUT, true, line);
            x->cuts++;
        }
    }
}

/* Asks SAT about a ball of up to `size` edges around `edge`. True if a larger ball may still give a
 * core. */
static bool examine_ball(examiner *x, uint32_t edge, uint32_t size) {
    mkec_search *search = x->relaxation->search;
    MKEC_SCRATCH_SCOPE(search);
    uint32_t count = mkec_collect_ball(x->trial, edge, size, x->available, x->reached, x->ball);
    bool *requirements = mkec_search_take(search, 3 * (size_t)count, sizeof *requirements);
    mkec_problem part;
    mkec_verdict verdict = MKEC_UNDECIDED;
    if (requirements && mkec_extract(search, x->trial, x->ball, count, x->names, &part)) {
        copy_requirements(x, &part, requirements);
        verdict = mkec_sat_meet(search, &part, requirements);
    }
    if (verdict == MKEC_UNCOLORABLE) {
        cut_core(x, &part, requirements);
    }
    bool whole_component = count < size;
    for (uint32_t i = 0; i < count; i++) {
        x->available[x->ball[i]] = true;
        x->examined[x->ball[i]] |= verdict == MKEC_COLORABLE && size == FIRST_BALL;
        if (verdict == MKEC_COLORABLE && whole_component && x->cores == 0) {
            x->trial->colors[x->ball[i]] = part.colors[i];
        }
    }
    return verdict == MKEC_COLORABLE && !whole_component;
}

static bool misses_requirement(const examiner *x, uint32_t v) {
    const mkec_problem *trial = x->trial;
    if (!x->requirements[trial->graph.edge_count + v]) {
        return false;
    }
    uint32_t load = 0;
    for (MKEC_EDGES_AT(at, trial->incidence, v)) {
        load += trial->colors[at->edge] != MKEC_UNCOLORED;
    }
    x->relaxation->search->workspace.work += mkec_degree(trial, v);
    return load < x->relaxation->search->k;
}

/* Stops when the searches that found no core have spent the effort `allowance`. */
static void examine_missed_requirements(examiner *x, uint32_t scale, uint64_t allowance) {
    mkec_search *search = x->relaxation->search;
    const mkec_graph graph = x->trial->graph;
    uint32_t first = mkec_draw(search, graph.edge_count);
    uint64_t wasted = 0;
    for (uint32_t i = 0; i < graph.edge_count && wasted < allowance && !mkec_search_is_over(search);
         i++) {
        uint32_t e = (first + i) % graph.edge_count;
        bool open = !x->examined[e] && x->trial->colors[e] == MKEC_UNCOLORED &&
                    (x->requirements[e] || misses_requirement(x, graph.edges[e].u) ||
                     misses_requirement(x, graph.edges[e].v));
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

/* Requires the full vertices and the whole edges of the solution. An edge between two full vertices
 * is left to SAT, since a core without it excludes more solutions. If edges are `chosen`, it
 * requires just these, and balls have no others. */
static void require_what_is_tight(examiner *x, const bool *chosen) {
    const mkec_problem *trial = x->trial;
    const double *value = x->relaxation->x;
    bool *full = x->requirements + trial->graph.edge_count;
    for (uint32_t v = 0; !chosen && v < trial->graph.vertex_count; v++) {
        double load = 0;
        for (MKEC_EDGES_AT(at, trial->incidence, v)) {
            load += value[at->edge];
        }
        full[v] = load > x->relaxation->search->k - MKEC_LP_TOLERANCE;
    }
    for (uint32_t e = 0; e < trial->graph.edge_count; e++) {
        mkec_edge ends = trial->graph.edges[e];
        bool whole = chosen ? chosen[e] : value[e] > 1 - MKEC_LP_TOLERANCE;
        x->requirements[e] = whole && !(full[ends.u] && full[ends.v]);
        x->available[e] = !chosen || chosen[e];
    }
}

uint32_t mkec_cut_cores(mkec_relaxation *relaxation, mkec_problem *trial, const bool *chosen,
                        uint32_t scale, uint64_t allowance) {
    mkec_search *search = relaxation->search;
    MKEC_SCRATCH_SCOPE(search);
    size_t m = trial->graph.edge_count;
    size_t n = trial->graph.vertex_count;
    examiner x = {.relaxation = relaxation, .trial = trial};
    x.requirements = mkec_search_take(search, m + n, sizeof *x.requirements);
    x.available = mkec_search_take(search, m, sizeof *x.available);
    x.examined = mkec_search_take(search, m, sizeof *x.examined);
    x.reached = mkec_search_take(search, n, sizeof *x.reached);
    x.ball = mkec_search_take(search, m, sizeof *x.ball);
    x.names = mkec_search_take(search, n, sizeof *x.names);
    if (search->status == MKEC_OK) {
        require_what_is_tight(&x, chosen);
        examine_missed_requirements(&x, scale, allowance);
    }
    return x.cuts;
}
