/* The relaxation chooses which edges to colour and knows nothing of colours, so it has no symmetry.
 * A whole-numbered choice that breaks no odd-set inequality can nearly always be coloured. Where it
 * cannot, SAT finds an uncolourable part of it, and a cut forbids choosing all of that part. */
#include "exact/lp/branch_and_cut.h"

#include "core/bits.h"
#include "exact/heuristics/local_search.h"
#include "exact/heuristics/weighted_search.h"
#include "exact/lp/glpk_guard.h"
#include "exact/lp/relaxation.h"

#include <math.h>
#include <string.h>

enum {
    MAX_EDGES = 100000,
    /* Rounds of cuts that may leave the bound where it is. Branching on one edge rarely moves it
     * either, so the root is patient. */
    ROOT_ROUNDS = 120,
    WEIGHTED_ROOT_ROUNDS = 8,
    NODE_ROUNDS = 2,
    FIRST_SAT_WAIT = 3,
    SAT_STEPS = 500000
};

typedef struct {
    uint32_t edge;
    bool last; /* false while the edge is fixed to 1, and 0 is still to come */
} decision;

typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    mkec_relaxation relaxation;
    decision *path;
    uint32_t depth;
    uint32_t branches; /* taken so far; 0 at the root */
    uint32_t sat_wait; /* stalled rounds before SAT is asked; doubles while it finds nothing */

    mkec_problem trial; /* the colouring of the relaxation's choice; it counts edges */
    bool *chosen;
} tree;

typedef enum {
    SETTLED,
    UNDECIDED,
    ABANDONED
} outcome;

/* Starts from the best colouring, and replaces it unless that would be a loss. */
static void color_choice(tree *t, uint32_t patience) {
    uint32_t m = t->problem->graph.edge_count;
    t->trial.lower = mkec_count_colored(t->trial.colors, m);
    mkec_follow_matching(t->search, &t->trial, t->chosen, patience, 0);
    mkec_adopt_coloring(t->problem, t->trial.colors);
    for (uint32_t e = 0; e < m; e++) {
        t->trial.colors[e] = t->chosen[e] ? t->trial.colors[e] : MKEC_UNCOLORED;
    }
}

static uint64_t weigh_choice(const tree *t) {
    uint64_t weight = 0;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        weight += t->relaxation.x[e] > 0.5 ? mkec_edge_weight(t->problem, e) : 0;
    }
    return weight;
}

/* Colours the relaxation's whole-numbered choice, or cuts it off. False if neither succeeds. */
static bool resolve_choice(tree *t, uint64_t weight) {
    uint32_t size = 0;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        t->chosen[e] = t->relaxation.x[e] > 0.5;
        t->trial.colors[e] = t->chosen[e] ? t->problem->colors[e] : MKEC_UNCOLORED;
        size += t->chosen[e];
    }
    t->trial.upper = size;
    for (uint32_t scale = 1; scale <= MAX_EDGES && !mkec_search_is_over(t->search); scale *= 2) {
        color_choice(t, 16 * scale * mkec_min(t->search->k, 64));
        if (t->problem->lower >= weight ||
            mkec_cut_chosen_cores(&t->relaxation, &t->trial, t->chosen, scale) > 0) {
            return true;
        }
    }
    return false;
}

static uint32_t most_fractional_edge(const tree *t) {
    uint32_t best = MKEC_NONE;
    double nearest = 0.5 - MKEC_LP_TOLERANCE;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        double distance = fabs(t->relaxation.x[e] - 0.5);
        if (distance < nearest) {
            nearest = distance - MKEC_LP_TOLERANCE;
            best = e;
        }
    }
    return best;
}

static uint32_t cut_tight_cores(tree *t) {
    memcpy(t->trial.colors, t->problem->colors,
           t->problem->graph.edge_count * sizeof *t->trial.colors);
    return mkec_cut_tight_cores(&t->relaxation, &t->trial,
                                SAT_STEPS + mkec_search_steps_left(t->search) / 64);
}

/* At the root, SAT joins in when the cheaper cuts run out or stall. */
static uint32_t cut_fractional(tree *t, uint32_t stalled, uint32_t odd_set_cuts) {
    uint32_t cuts = odd_set_cuts + mkec_cut_by_parity(&t->relaxation);
    if (t->branches == 0 && (cuts == 0 || stalled % t->sat_wait == t->sat_wait - 1)) {
        uint32_t cores = cut_tight_cores(t);
        t->sat_wait = cores > 0 ? t->sat_wait : mkec_min(2 * t->sat_wait, ROOT_ROUNDS / 2);
        cuts += cores;
    }
    return cuts;
}

/* Much of a fractional solution is whole, and shows the colouring where it can gain. */
static void follow_rounding(tree *t) {
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        t->chosen[e] = t->relaxation.x[e] > 0.5;
    }
    if (t->problem->weights) {
        mkec_color_heaviest(t->search, t->problem, t->chosen);
    } else {
        mkec_follow_matching(t->search, t->problem, t->chosen, t->search->k, t->search->k);
    }
}

static bool is_fixed(const tree *t, uint32_t edge) {
    return glp_get_col_type(t->relaxation.lp, (int)edge + 1) == GLP_FX;
}

static void fix_edge(tree *t, uint32_t edge, int value, bool last) {
    t->path[t->depth++] = (decision){edge, last};
    t->branches += !last;
    mkec_relaxation_bound_edge(&t->relaxation, edge, value, value);
}

/* To go against the sign of an edge's gain lowers the bound by that gain. Where that leaves no
 * better colouring, the edge is decided. */
static void fix_by_gains(tree *t) {
    const mkec_relaxation *relaxation = &t->relaxation;
    mkec_wide room = relaxation->bound - MKEC_LP_ONE * mkec_next_better_weight(t->problem);
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        bool colored = relaxation->gain[e] > 0;
        if ((colored ? relaxation->gain[e] : -relaxation->gain[e]) > room &&
            fabs(relaxation->x[e] - colored) < MKEC_LP_TOLERANCE && !is_fixed(t, e)) {
            fix_edge(t, e, colored, true);
        }
    }
}

/* No more than the edges that are not fixed to 0 weigh, which is exact once all are fixed. */
static uint64_t node_bound(const tree *t) {
    uint64_t allowed = 0;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        allowed +=
            glp_get_col_ub(t->relaxation.lp, (int)e + 1) > 0 ? mkec_edge_weight(t->problem, e) : 0;
    }
    mkec_wide bound = t->relaxation.bound > 0 ? t->relaxation.bound / MKEC_LP_ONE : 0;
    return mkec_round_to_unit(t->problem, bound < allowed ? (uint64_t)bound : allowed);
}

/* A whole-numbered choice stays open where the weights have more digits than GLPK. */
static uint32_t branching_edge(const tree *t) {
    uint32_t edge = most_fractional_edge(t);
    for (uint32_t e = 0; edge == MKEC_NONE && e < t->problem->graph.edge_count; e++) {
        edge = is_fixed(t, e) ? MKEC_NONE : e;
    }
    return edge;
}

static outcome process_node(tree *t) {
    mkec_relaxation *relaxation = &t->relaxation;
    mkec_problem *problem = t->problem;
    mkec_wide record = 0;
    for (uint32_t stalled = 0;;) {
        bool solved = mkec_relaxation_solve(relaxation);
        uint64_t bound = node_bound(t);
        if (t->branches == 0 && bound < problem->upper) {
            mkec_limit_optimum(t->search, problem, mkec_larger(bound, problem->lower));
        }
        if (bound <= problem->lower || problem->lower >= problem->upper) {
            return SETTLED;
        }
        if (!solved || mkec_search_is_over(t->search)) {
            return ABANDONED;
        }
        mkec_wide gap = relaxation->bound - MKEC_LP_ONE * problem->lower;
        mkec_wide progress = (problem->weights ? gap : MKEC_LP_ONE) / 20;
        stalled = record == 0 || relaxation->bound < record - progress ? 0 : stalled + 1;
        record = stalled == 0 ? relaxation->bound : record;
        if (problem->weights) {
            fix_by_gains(t);
        }
        uint32_t cuts = mkec_cut_odd_sets(relaxation);
        if (most_fractional_edge(t) == MKEC_NONE) {
            uint64_t weight = weigh_choice(t);
            if (cuts == 0 && weight <= problem->lower) {
                return problem->weights ? UNDECIDED : ABANDONED;
            }
            if (cuts == 0 && !resolve_choice(t, weight)) {
                return ABANDONED;
            }
            continue;
        }
        follow_rounding(t);
        if (bound <= problem->lower) {
            return SETTLED;
        }
        uint32_t root_rounds = problem->weights ? WEIGHTED_ROOT_ROUNDS : ROOT_ROUNDS;
        if (stalled >= (t->branches == 0 ? root_rounds : NODE_ROUNDS) ||
            cut_fractional(t, stalled, cuts) == 0) {
            return UNDECIDED;
        }
    }
}

/* Moves to the next open node; false if there is none. */
static bool backtrack(tree *t) {
    while (t->depth > 0 && t->path[t->depth - 1].last) {
        mkec_relaxation_bound_edge(&t->relaxation, t->path[--t->depth].edge, 0, 1);
    }
    if (t->depth > 0) {
        t->path[t->depth - 1].last = true;
        mkec_relaxation_bound_edge(&t->relaxation, t->path[t->depth - 1].edge, 0, 0);
    }
    return t->depth > 0;
}

static void explore(tree *t) {
    while (t->problem->lower < t->problem->upper) {
        outcome result = process_node(t);
        if (result == ABANDONED) {
            return;
        }
        if (result == UNDECIDED) {
            uint32_t edge = branching_edge(t);
            if (edge != MKEC_NONE) {
                fix_edge(t, edge, 1, false);
            }
        } else if (!backtrack(t)) {
            t->problem->upper = t->problem->lower;
        }
    }
}

static void relax_and_explore(void *context) {
    tree *t = context;
    if (mkec_relaxation_open(&t->relaxation, t->search, t->problem)) {
        explore(t);
        mkec_relaxation_close(&t->relaxation);
    }
}

void mkec_branch_and_cut(mkec_search *search, mkec_problem *problem) {
    uint32_t m = problem->graph.edge_count;
    if (m > MAX_EDGES || problem->lower >= problem->upper || mkec_search_is_over(search)) {
        return;
    }
    size_t mark = mkec_scratch_mark(&search->workspace);
    tree t = {.search = search,
              .problem = problem,
              .trial = mkec_without_weights(problem),
              .sat_wait = FIRST_SAT_WAIT};
    t.path = mkec_search_take(search, m, sizeof *t.path);
    t.trial.colors = mkec_search_take(search, m, sizeof *t.trial.colors);
    t.chosen = mkec_search_take(search, m, sizeof *t.chosen);
    if (t.path && t.trial.colors && t.chosen) {
        mkec_search_check(search, mkec_guard_glpk(relax_and_explore, &t));
    }
    mkec_scratch_rewind(&search->workspace, mark);
}
