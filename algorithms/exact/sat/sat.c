#include "exact/sat/sat.h"

#include "core/bits.h"
#include "exact/sat/cadical_guard.h"

#include <ccadical.h>
#include <stdlib.h>

enum {
    MAX_VARIABLES = 200000,     /* of edges and their colours; a larger formula is not tried */
    BYTES_PER_VARIABLE = 2048,  /* a generous estimate of what CaDiCaL needs, clauses included */
    MAX_LOSSES = 12,            /* the most that a formula is asked to count */
    MAX_PAIRWISE = 8,           /* literals for which "at most one" takes a clause per pair */
    MAX_EDGES_TO_SHRINK = 400,  /* in a larger ball, all requirements together serve as the core */
    CONFLICTS_TO_SHRINK = 1000, /* allowed for showing that a core can do without one requirement */
    WORK_PER_SOLVER = 20000,    /* for making and releasing one */
    WORK_PER_CLAUSE = 24,
    WORK_PER_POLL = 2000 /* and a third of the variables, for the search between two polls */
};

/* Variable d + 1 says that requirement d is met: the edges come first, and then the vertices. After
 * these, each edge has a variable for each colour. The rest are auxiliary. */
typedef struct {
    mkec_search *search;
    mkec_problem *problem;
    CCaDiCaL *solver;
    uint32_t requirement_count;
    int variable_count;
    int *literals; /* the list from which the next clauses are made */

    bool *requirements; /* to meet; if NULL, losses are limited instead */
    int most_losses;
    int counter;             /* the first variable of the latest possible loss; 0 at the start */
    bool losses_at_vertices; /* or else a loss is an uncoloured edge */
    mkec_verdict verdict;
} formula;

static int met(uint32_t requirement) {
    return (int)requirement + 1;
}

static int has_color(const formula *f, uint32_t edge, uint32_t color) {
    return (int)(f->requirement_count + edge * f->search->k + color) + 1;
}

/* A clause of up to three literals; 0 stands for none. */
static void add_clause(formula *f, int a, int b, int c) {
    const int literals[] = {a, b, c};
    for (size_t i = 0; i < 3; i++) {
        if (literals[i] != 0) {
            ccadical_add(f->solver, literals[i]);
        }
    }
    ccadical_add(f->solver, 0);
    f->search->workspace.work += WORK_PER_CLAUSE;
}

/* At most one of the first `count` listed literals holds. Long lists take the sequential encoding,
 * with a variable for "one of those so far holds". */
static void add_at_most_one(formula *f, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (count <= MAX_PAIRWISE) {
            for (uint32_t j = 0; j < i; j++) {
                add_clause(f, -f->literals[i], -f->literals[j], 0);
            }
            continue;
        }
        int so_far = ++f->variable_count;
        add_clause(f, -f->literals[i], so_far, 0);
        if (i > 0) {
            add_clause(f, -(so_far - 1), so_far, 0);
            add_clause(f, -(so_far - 1), -f->literals[i], 0);
        }
    }
}

/* At least one of the first `count` listed literals holds, or else `excuse` does. */
static void add_at_least_one(formula *f, uint32_t count, int excuse) {
    for (uint32_t i = 0; i < count; i++) {
        ccadical_add(f->solver, f->literals[i]);
    }
    add_clause(f, excuse, 0, 0);
}

/* Lists the literals that use this colour at v, and counts them. */
static uint32_t list_uses(formula *f, uint32_t v, uint32_t color) {
    uint32_t count = 0;
    for (MKEC_EDGES_AT(at, f->problem->incidence, v)) {
        f->literals[count++] = has_color(f, at->edge, color);
    }
    return count;
}

/* A vertex has each colour at most once, and exactly once if it is full. The last clause says that
 * a vertex of degree k is full if all its edges are coloured. That excludes no colouring, and
 * spares the solver a pigeonhole argument. */
static void describe_vertex(formula *f, uint32_t v) {
    int full = met(f->problem->graph.edge_count + v);
    for (uint32_t color = 0; color < f->search->k; color++) {
        uint32_t uses = list_uses(f, v, color);
        add_at_most_one(f, uses);
        add_at_least_one(f, uses, -full);
    }
    if (mkec_degree(f->problem, v) == f->search->k) {
        uint32_t count = 0;
        for (MKEC_EDGES_AT(at, f->problem->incidence, v)) {
            f->literals[count++] = -met(at->edge);
        }
        add_at_least_one(f, count, full);
    }
}

/* Colours can be renamed, so at one vertex with at most k edges the i-th takes colour i or none. */
static void break_symmetry(formula *f) {
    const mkec_incidence *incidence = &f->problem->incidence;
    uint32_t best = 0;
    uint32_t most = 0;
    for (uint32_t v = 0; v < f->problem->graph.vertex_count; v++) {
        uint32_t degree = mkec_incident_count(incidence, v);
        if (degree > most && degree <= f->search->k) {
            best = v;
            most = degree;
        }
    }
    for (uint32_t i = 0; i < most; i++) {
        uint32_t edge = incidence->entries[incidence->start[best] + i].edge;
        add_clause(f, -met(edge), has_color(f, edge, i), 0);
    }
}

/* CaDiCaL polls at fixed points of its search, so counting the polls repeats exactly. */
static int poll(void *context) {
    formula *f = context;
    f->search->workspace.work += WORK_PER_POLL + (uint64_t)f->variable_count / 3;
    return mkec_search_is_over(f->search);
}

static void open_formula(formula *f) {
    MKEC_ASSERT(mkec_has_properties(f->problem, MKEC_COUNTED | MKEC_INTERCHANGEABLE_COLORS));
    const mkec_problem *problem = f->problem;
    uint32_t k = f->search->k;
    uint32_t m = problem->graph.edge_count;
    f->requirement_count = m + problem->graph.vertex_count;
    f->variable_count = (int)(f->requirement_count + m * k);
    f->solver = ccadical_init();
    ccadical_set_option(f->solver, "quiet", 1);
    /* With `factor` on, CaDiCaL 3 aborts at a variable that was not declared to it. */
    ccadical_set_option(f->solver, "factor", 0);
    /* Its `sweep` is written in C, and aborts if it runs out of memory. */
    ccadical_set_option(f->solver, "sweep", 0);
    ccadical_set_terminate(f->solver, f, poll);
    f->search->workspace.work += WORK_PER_SOLVER;
    for (uint32_t e = 0; e < m; e++) {
        for (uint32_t color = 0; color < k; color++) {
            f->literals[color] = has_color(f, e, color);
            add_clause(f, -f->literals[color], met(e), 0);
        }
        add_at_least_one(f, k, -met(e));
        add_at_most_one(f, k);
    }
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        describe_vertex(f, v);
    }
    break_symmetry(f);
}

/* CaDiCaL may allocate when it is first asked for a value. So one is asked for before any colour
 * changes, and a failure leaves the colouring whole. */
static void read_coloring(const formula *f) {
    mkec_problem *problem = f->problem;
    ccadical_val(f->solver, met(0));
    for (uint32_t e = 0; e < problem->graph.edge_count; e++) {
        problem->colors[e] = MKEC_UNCOLORED;
        for (uint32_t color = 0; color < f->search->k; color++) {
            if (ccadical_val(f->solver, has_color(f, e, color)) > 0) {
                problem->colors[e] = (int32_t)color;
            }
        }
    }
    mkec_ledger_reweigh(f->search, problem);
}

/* Narrows the requirements to a core if they cannot be met. */
static mkec_verdict solve_assuming(formula *f, bool *requirements) {
    for (uint32_t d = 0; d < f->requirement_count; d++) {
        if (requirements[d]) {
            ccadical_assume(f->solver, met(d));
        }
    }
    mkec_verdict verdict = (mkec_verdict)ccadical_solve(f->solver);
    for (uint32_t d = 0; d < f->requirement_count && verdict == MKEC_UNCOLORABLE; d++) {
        requirements[d] = requirements[d] && ccadical_failed(f->solver, met(d));
    }
    return verdict;
}

/* Drops each requirement in turn, if the rest still cannot be met. A smaller core is a stronger
 * cut. The edges are tried first, since the requirement of a vertex holds for more choices of
 * edges. */
static void shrink_core(formula *f, bool *core) {
    for (uint32_t d = 0; d < f->requirement_count && !mkec_search_is_over(f->search); d++) {
        if (core[d]) {
            core[d] = false;
            ccadical_limit(f->solver, "conflicts", CONFLICTS_TO_SHRINK);
            core[d] = solve_assuming(f, core) != MKEC_UNCOLORABLE;
        }
    }
}

static mkec_verdict meet_requirements(formula *f) {
    if (f->problem->graph.edge_count <= MAX_EDGES_TO_SHRINK) {
        mkec_verdict verdict = solve_assuming(f, f->requirements);
        if (verdict == MKEC_UNCOLORABLE) {
            shrink_core(f, f->requirements);
        }
        return verdict;
    }
    for (uint32_t d = 0; d < f->requirement_count; d++) {
        if (f->requirements[d]) {
            add_clause(f, met(d), 0, 0); /* units simplify the formula, assumptions do not */
        }
    }
    return (mkec_verdict)ccadical_solve(f->solver);
}

/* A sequential counter. Each possible loss adds `most_losses` + 1 variables, of which the j-th
 * holds if more than j losses have occurred so far. The last of them must be false. */
static void count_loss(formula *f, int lost) {
    int before = f->counter;
    f->counter = f->variable_count + 1;
    f->variable_count += f->most_losses + 1;
    add_clause(f, -lost, f->counter, 0);
    for (int j = 0; j <= f->most_losses && before != 0; j++) {
        add_clause(f, -(before + j), f->counter + j, 0);
        if (j > 0) {
            add_clause(f, -lost, -(before + j - 1), f->counter + j);
        }
    }
    add_clause(f, -f->variable_count, 0, 0);
}

/* A vertex could have min(degree, k) coloured edges, and each one fewer is a loss. */
static void count_losses_at(formula *f, uint32_t v) {
    const mkec_incident *entries = f->problem->incidence.entries + f->problem->incidence.start[v];
    uint32_t degree = mkec_degree(f->problem, v);
    for (uint32_t i = 0; i < degree && degree <= f->search->k; i++) {
        count_loss(f, -met(entries[i].edge));
    }
    for (uint32_t color = 0; color < f->search->k && degree > f->search->k; color++) {
        int missing = ++f->variable_count;
        add_at_least_one(f, list_uses(f, v, color), missing);
        count_loss(f, missing);
    }
}

static mkec_verdict limit_losses(formula *f) {
    for (uint32_t e = 0; e < f->problem->graph.edge_count && !f->losses_at_vertices; e++) {
        count_loss(f, -met(e));
    }
    for (uint32_t v = 0; v < f->problem->graph.vertex_count && f->losses_at_vertices; v++) {
        count_losses_at(f, v);
    }
    return (mkec_verdict)ccadical_solve(f->solver);
}

static void run_cadical(void *context) {
    formula *f = context;
    open_formula(f);
    mkec_verdict verdict = f->requirements ? meet_requirements(f) : limit_losses(f);
    if (verdict == MKEC_COLORABLE) {
        read_coloring(f);
    }
    ccadical_release(f->solver);
    f->verdict = verdict;
}

/* An exception can leave CaDiCaL in a state in which releasing it would crash, so its memory is
 * then lost. Asking first for about as much as it needs makes that rare. */
static bool has_room(uint64_t variables) {
    void *volatile room = malloc(variables * BYTES_PER_VARIABLE);
    bool granted = room != NULL;
    free(room);
    return granted;
}

static mkec_verdict decide(formula *f) {
    mkec_search *search = f->search;
    uint32_t m = f->problem->graph.edge_count;
    uint64_t variables = (uint64_t)m * (search->k + 1);
    if (variables > MAX_VARIABLES || mkec_search_is_over(search)) {
        return MKEC_UNDECIDED;
    }
    MKEC_SCRATCH_SCOPE(search);
    f->literals = mkec_search_take(search, mkec_max(m, search->k), sizeof *f->literals);
    mkec_search_check(search, f->literals && has_room(variables + 1)
                                  ? mkec_guard_cadical(run_cadical, f)
                                  : MKEC_OUT_OF_MEMORY);
    return f->verdict;
}

mkec_verdict mkec_sat_meet(mkec_search *search, mkec_problem *problem, bool *requirements) {
    return decide(&(formula){.search = search, .problem = problem, .requirements = requirements});
}

/* A target can be stated as a limit on the uncoloured edges, or on the losses at the vertices. The
 * formula takes the smaller limit, for which the counter is smaller. */
mkec_verdict mkec_sat_reach(mkec_search *search, mkec_problem *problem, uint32_t target) {
    uint32_t uncolored = problem->graph.edge_count - target;
    uint32_t at_vertices = 0;
    for (uint32_t v = 0; v < problem->graph.vertex_count; v++) {
        at_vertices += mkec_min(mkec_degree(problem, v), search->k);
    }
    if (at_vertices / 2 < target) {
        return MKEC_UNCOLORABLE;
    }
    at_vertices -= 2 * target;
    formula f = {.search = search,
                 .problem = problem,
                 .most_losses = (int)mkec_min(uncolored, at_vertices),
                 .losses_at_vertices = at_vertices <= uncolored};
    return mkec_min(uncolored, at_vertices) <= MAX_LOSSES ? decide(&f) : MKEC_UNDECIDED;
}

void mkec_refute_upper(mkec_search *search, mkec_problem *problem) {
    while (mkec_is_open(problem) &&
           mkec_sat_reach(search, problem, (uint32_t)mkec_upper(problem)) == MKEC_UNCOLORABLE) {
        mkec_ledger_prove(search, problem, MKEC_RULE_REFUTATION, mkec_upper(problem) - 1,
                          MKEC_NO_LINE);
    }
}
