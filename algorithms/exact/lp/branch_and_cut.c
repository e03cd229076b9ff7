#include "exact/lp/branch_and_cut.h"

#include "core/bits.h"
#include "exact/heuristics/local_search.h"
#include "exact/heuristics/weighted_search.h"
#include "exact/lp/glpk_guard.h"
#include "exact/lp/relaxation.h"

#include <math.h>
#include <string.h>

enum {
    MAX_EDGES = 100000, /* beyond, the simplex is too slow and its bound could overflow */
    /* Rounds of cuts that may leave the bound where it is, before a node branches. Where edges are
     * counted, branching on one rarely moves it either, so the root is patient. */
    ROOT_ROUNDS = 120,
    WEIGHTED_ROOT_ROUNDS = 8,
    NODE_ROUNDS = 2,
    PROGRESS_DIVISOR = 20, /* a fall by 1/20 of an edge, or of a weighted gap, is progress */
    FIRST_SAT_WAIT = 3,    /* stalled rounds before cores are first sought */
    BALL_SCALE = 16,       /* the largest ball for a fractional solution, in first balls */
    /* A search for cores may waste this effort, and 1/64 of what is left. */
    SAT_EFFORT = 500000,
    SAT_SHARE_DIVISOR = 64,
    /* The patience of a hole, per colour up to so many, in a first attempt to colour a choice. */
    MOVES_PER_COLOR = 16,
    MAX_PATIENT_COLORS = 64,
    MAX_PROOF_TERMS = 1 << 21 /* of one tree: 64 MiB here, and a few times that in the checker */
};

typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    mkec_relaxation relaxation;
    mkec_decision *path; /* from the root; a branch colours its edge first */
    uint32_t depth;
    uint32_t branches; /* taken so far; 0 at the root */
    uint32_t sat_wait; /* stalled rounds before SAT is asked; doubles while it finds nothing */

    /* For the proof log, per edge: the line that assumes its decision, and the bound of the branch
     * that colours it, once that is done. */
    mkec_line *assumptions, *bounds_with;
    uint32_t first_term; /* of this tree */

    mkec_problem trial; /* counts edges, and holds a colouring of the relaxation's choice */
    bool *chosen;       /* the edges above 1/2 in the solution */
} tree;

typedef enum {
    PRUNED,    /* the node holds no better colouring */
    UNDECIDED, /* cuts do not help any more, so it must branch */
    ABANDONED  /* it can be neither solved nor split, which ends the search */
} outcome;

/* Rounds the solution into `chosen`, and returns the weight of that choice. */
static uint64_t choose_edges(tree *t) {
    uint64_t weight = 0;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        t->chosen[e] = t->relaxation.x[e] > 0.5;
        weight += t->chosen[e] ? mkec_edge_weight(t->problem, e) : 0;
    }
    return weight;
}

/* Gives the trial these colours on the chosen edges only, and counts the chosen edges. */
static uint32_t restrict_to_choice(tree *t, const int32_t *colors) {
    uint32_t size = 0;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        t->trial.colors[e] = t->chosen[e] ? colors[e] : MKEC_UNCOLORED;
        size += t->chosen[e];
    }
    return size;
}

/* Colours a whole-numbered choice of this weight, or cuts it off. Local search and SAT alternate,
 * with twice the patience and balls twice as large each time. False if neither succeeds. */
static bool resolve_choice(tree *t, uint64_t weight) {
    uint32_t size = restrict_to_choice(t, t->problem->colors);
    uint32_t patience = MOVES_PER_COLOR * mkec_min(t->search->k, MAX_PATIENT_COLORS);
    for (uint32_t scale = 1; scale <= MAX_EDGES && !mkec_search_is_over(t->search); scale *= 2) {
        mkec_ledger_reweigh(t->search, &t->trial);
        mkec_follow_matching(t->search, &t->trial, t->chosen, size, scale * patience, 0);
        mkec_ledger_adopt(t->search, t->problem, t->trial.colors);
        restrict_to_choice(t, t->trial.colors);
        if (mkec_lower(t->problem) >= weight ||
            mkec_cut_cores(&t->relaxation, &t->trial, t->chosen, scale, UINT64_MAX) > 0) {
            return true;
        }
    }
    return false;
}

/* MKEC_NONE if the solution is whole. */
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

/* Adds zero-half cuts and, at the root, core cuts once the cheaper ones run out or stall. Returns
 * the number of all cuts of this round. */
static uint32_t cut_fractional(tree *t, uint32_t stalled, uint32_t odd_set_cuts) {
    uint32_t cuts = odd_set_cuts + mkec_cut_zero_half(&t->relaxation);
    if (t->branches == 0 && (cuts == 0 || stalled % t->sat_wait == t->sat_wait - 1)) {
        memcpy(t->trial.colors, t->problem->colors, t->trial.graph.edge_count * sizeof(int32_t));
        uint64_t allowance = SAT_EFFORT + mkec_search_effort_left(t->search) / SAT_SHARE_DIVISOR;
        uint32_t cores = mkec_cut_cores(&t->relaxation, &t->trial, NULL, BALL_SCALE, allowance);
        t->sat_wait = cores > 0 ? t->sat_wait : mkec_min(2 * t->sat_wait, ROOT_ROUNDS / 2);
        cuts += cores;
    }
    return cuts;
}

/* A rounding heuristic. Much of a fractional solution is whole, and shows where the colouring can
 * gain. */
static void follow_choice(tree *t) {
    uint32_t moves = t->search->k;
    if (t->problem->weights) {
        mkec_color_heaviest(t->search, t->problem, t->chosen);
    } else {
        mkec_follow_matching(t->search, t->problem, t->chosen, UINT64_MAX, moves, moves);
    }
}

static bool is_fixed(const tree *t, uint32_t edge) {
    return glp_get_col_type(t->relaxation.lp, (int)edge + 1) == GLP_FX;
}

static void decide(tree *t, mkec_decision decision) {
    MKEC_ASSERT(t->depth < t->problem->graph.edge_count);
    t->path[t->depth++] = decision;
    t->branches += !decision.forced;
    if (t->search->proof) {
        t->assumptions[decision.edge] =
            mkec_derive_assumption(t->search, t->problem, decision.edge, decision.colored);
    }
    mkec_relaxation_bound_edge(&t->relaxation, decision.edge, decision.colored, decision.colored);
}

/* Reduced-cost fixing. Going against the sign of an edge's reduced cost lowers the node's bound by
 * its size. Where that leaves no better colouring, the edge is fixed for this subtree. Only edges
 * that have that value in the solution are fixed, so that the solution stays valid. A certificate
 * does without it, since each fixed edge would cost it a line as long as a leaf's. */
static void fix_by_reduced_costs(tree *t) {
    const mkec_relaxation *relaxation = &t->relaxation;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        mkec_wide cost = relaxation->reduced_costs[e];
        bool colored = cost > 0;
        if (fabs(relaxation->x[e] - colored) < MKEC_LP_TOLERANCE && !is_fixed(t, e)) {
            mkec_wide against = (relaxation->bound - (colored ? cost : -cost)) / MKEC_LP_ONE;
            t->path[t->depth] = (mkec_decision){e, !colored, false};
            if (mkec_ledger_discard(t->search, t->problem, MKEC_RULE_FIXED_BY_RELAXATION, t->path,
                                    t->depth + 1, against)) {
                decide(t, (mkec_decision){e, colored, true});
            }
        }
    }
}

/* The weight of the edges that are not fixed to 0. */
static uint64_t allowed_weight(const tree *t) {
    uint64_t allowed = 0;
    for (uint32_t e = 0; e < t->problem->graph.edge_count; e++) {
        allowed +=
            glp_get_col_ub(t->relaxation.lp, (int)e + 1) > 0 ? mkec_edge_weight(t->problem, e) : 0;
    }
    return allowed;
}

/* The relaxation's bound, or the allowed weight if that is less. The second is exact once all edges
 * are fixed, however GLPK has rounded. */
static uint64_t node_bound(const tree *t) {
    uint64_t allowed = allowed_weight(t);
    mkec_wide bound = t->relaxation.bound > 0 ? t->relaxation.bound / MKEC_LP_ONE : 0;
    return mkec_round_to_unit(t->problem, bound < allowed ? (uint64_t)bound : allowed);
}

static mkec_line derive_node_bound(tree *t) {
    bool priced = t->search->proof && t->relaxation.bound / MKEC_LP_ONE < allowed_weight(t);
    return mkec_relaxation_derive(&t->relaxation, t->assumptions, priced);
}

static bool is_proof_too_long(const tree *t) {
    return t->search->proof && t->search->proof->term_count - t->first_term > MAX_PROOF_TERMS;
}

/* The most fractional edge, or else any that is not fixed. A node can have a whole solution and
 * still be open if the weights have more digits than GLPK can tell apart. */
static uint32_t branching_edge(const tree *t) {
    uint32_t edge = most_fractional_edge(t);
    for (uint32_t e = 0; edge == MKEC_NONE && e < t->problem->graph.edge_count; e++) {
        edge = is_fixed(t, e) ? MKEC_NONE : e;
    }
    return edge;
}

static bool prunes(const tree *t, uint64_t bound) {
    return mkec_ledger_discard(t->search, t->problem, MKEC_RULE_PRUNED_NODE, t->path, t->depth,
                               bound);
}

/* Solves the node and adds cuts, round after round, while its bound keeps falling. */
static outcome process_node(tree *t) {
    mkec_relaxation *relaxation = &t->relaxation;
    mkec_problem *problem = t->problem;
    uint32_t root_rounds = problem->weights ? WEIGHTED_ROOT_ROUNDS : ROOT_ROUNDS;
    mkec_wide record = 0; /* the bound when it last made progress */
    for (uint32_t stalled = 0;;) {
        bool solved = mkec_relaxation_solve(relaxation);
        uint64_t bound = node_bound(t);
        /* Fixing at the root may have cut off the present colouring, but never a better one. */
        if (t->branches == 0 && bound < mkec_upper(problem)) {
            mkec_ledger_prove(t->search, problem, MKEC_RULE_RELAXATION,
                              mkec_larger(bound, mkec_lower(problem)), derive_node_bound(t));
        }
        if (prunes(t, bound) || !mkec_is_open(problem)) {
            return PRUNED;
        }
        if (!solved || mkec_search_is_over(t->search) || is_proof_too_long(t)) {
            return ABANDONED;
        }
        mkec_wide gap = relaxation->bound - MKEC_LP_ONE * mkec_lower(problem);
        mkec_wide progress = (problem->weights ? gap : MKEC_LP_ONE) / PROGRESS_DIVISOR;
        stalled = record == 0 || relaxation->bound < record - progress ? 0 : stalled + 1;
        record = stalled == 0 ? relaxation->bound : record;
        if (problem->weights && !t->search->proof) {
            fix_by_reduced_costs(t);
        }
        uint32_t cuts = mkec_cut_odd_sets(relaxation);
        uint64_t weight = choose_edges(t);
        if (most_fractional_edge(t) == MKEC_NONE) {
            if (cuts == 0 && weight <= mkec_lower(problem)) {
                return problem->weights ? UNDECIDED : ABANDONED;
            }
            if (cuts == 0 && !resolve_choice(t, weight)) {
                return ABANDONED;
            }
            continue;
        }
        follow_choice(t);
        if (prunes(t, bound)) {
            return PRUNED;
        }
        if (stalled >= (t->branches == 0 ? root_rounds : NODE_ROUNDS) ||
            cut_fractional(t, stalled, cuts) == 0) {
            return UNDECIDED;
        }
    }
}

/* Leaves a pruned node for the next open one, which leaves out the edge of the deepest branch that
 * is not forced yet. If there is none, the tree is exhausted. On the way up, the bounds of the two
 * branches of each edge are joined. */
static void backtrack(tree *t) {
    mkec_line line = derive_node_bound(t);
    while (t->depth > 0 && t->path[t->depth - 1].forced) {
        uint32_t edge = t->path[--t->depth].edge;
        mkec_relaxation_bound_edge(&t->relaxation, edge, 0, 1);
        if (t->search->proof) {
            line = mkec_derive_either(t->search, t->problem, edge, line, t->bounds_with[edge]);
        }
    }
    if (t->depth == 0) {
        mkec_ledger_prove(t->search, t->problem, MKEC_RULE_BRANCHING, mkec_lower(t->problem), line);
        return;
    }
    uint32_t edge = t->path[--t->depth].edge;
    if (t->search->proof) {
        t->bounds_with[edge] = line;
    }
    decide(t, (mkec_decision){edge, false, true});
}

/* Runs inside the guard, so an error of GLPK may cut it off anywhere. */
static void explore(void *context) {
    tree *t = context;
    if (!mkec_relaxation_open(&t->relaxation, t->search, t->problem)) {
        return;
    }
    for (outcome result = UNDECIDED;
         result != ABANDONED && mkec_is_open(t->problem) && t->search->status == MKEC_OK;) {
        result = process_node(t);
        uint32_t edge = result == UNDECIDED ? branching_edge(t) : MKEC_NONE;
        if (edge != MKEC_NONE) {
            decide(t, (mkec_decision){edge, true, false});
        } else if (result == PRUNED) {
            backtrack(t);
        }
    }
    mkec_relaxation_close(&t->relaxation);
}

void mkec_branch_and_cut(mkec_search *search, mkec_problem *problem) {
    uint32_t m = problem->graph.edge_count;
    if (m > MAX_EDGES || !mkec_should_go_on(search, problem)) {
        return;
    }
    tree t = {.search = search, .problem = problem, .sat_wait = FIRST_SAT_WAIT};
    t.path = mkec_search_take(search, m, sizeof *t.path);
    t.trial = mkec_without_weights(problem);
    t.trial.colors = mkec_search_take(search, m, sizeof *t.trial.colors);
    t.chosen = mkec_search_take(search, m, sizeof *t.chosen);
    if (search->proof) {
        t.assumptions = mkec_search_take(search, m, sizeof *t.assumptions);
        t.bounds_with = mkec_search_take(search, m, sizeof *t.bounds_with);
        t.first_term = search->proof->term_count;
    }
    if (search->status == MKEC_OK) {
        mkec_search_check(search, mkec_guard_glpk(explore, &t));
    }
}
